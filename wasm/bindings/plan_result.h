// Trials that were made, and tests that are planned, as the objects of wasm/result/. Each throws InputError.
#pragma once

#include "core/study/study.h"
#include "wasm/bindings/values.h"

namespace ss::bindings {

Object writeTrials(const val& request);
Object writeTrialsPlan(const val& request);

/// For a normal sample against a constant, if R is the request's `guess`.
Object writeSpecimenPlan(const val& request);

/// Of some runs of a study, how many show the target.
Object writePasses(Study& study, int from, int to, double target);

/// The true parameter that would put R this `share` of the way from the target to the guess, in its logit.
Object writeMovedTruth(const Study& study, double target, double share);

}  // namespace ss::bindings
