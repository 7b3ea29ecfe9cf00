// Plots, checks and design as the objects of wasm/result/.
#pragma once

#include "core/analysis.h"
#include "core/diagnostics/fit_check.h"
#include "wasm/bindings/values.h"

namespace ss::bindings {

Object writePlots(Analysis& analysis);
Object writeFitReport(const Model& model, const FitReport& report);
Object writeRankings(const ModelSpec& spec);
Object writeTargetDesign(Analysis& analysis, double target);

/// Each variable's samples and fitted parameters, as a study takes them.
Object writeFittedDesign(Analysis& analysis);

}  // namespace ss::bindings
