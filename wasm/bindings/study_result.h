// A study's tallies, as checkpoints hold them, and its results as the objects of wasm/result/.
#pragma once

#include "core/study/study.h"
#include "wasm/bindings/values.h"

namespace ss::bindings {

Object writeTally(const Study& study, const Tally& tally);
Tally readTally(const Study& study, const val& from);
Object writeCell(const Study& study, const Tally& tally);

/// The values and the survivors of each of one variable's samples.
val writeDrawn(const Observations& data);

}  // namespace ss::bindings
