// Between the core's types and a request whose shape has been checked, and whose `data` are lists of samples.
#pragma once

#include "core/diagnostics/family_fit.h"
#include "core/inference/settings.h"
#include "core/input_error.h"
#include "core/model/spec.h"
#include "wasm/bindings/values.h"

namespace ss::bindings {

// What is absent gives nothing.
std::vector<val> items(const val& list);
std::optional<double> readNumber(const val& number);
std::string readText(const val& text);
std::vector<std::string> readTexts(const val& list);

PopulationSpec readPopulation(const val& from);
std::vector<FamilyToFit> readFamiliesToFit(const val& list);
ModelSpec readModel(const val& request);
Settings readSettings(const val& request);

/// A study's sample.
Object writeDesign(const Sample& sample);

Object writeProblem(const InputError& error);

}  // namespace ss::bindings
