#pragma once

#include "core/analysis.h"
#include "wasm/bindings/values.h"

namespace ss::bindings {

/// Adds what a model with an event has beside the rest. Its variables must have been written.
void writeEvent(const Analysis& analysis, Object& out);

void writeEventPlots(const Context& context, Object& out);

/// Of the one variable that is held against limits.
Object writePerformance(const Context& context, const Support& limits);

Object writeSolved(const val& request);

Object writeFormulaPreview(const std::string& text);

}  // namespace ss::bindings
