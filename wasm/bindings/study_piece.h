// A tally on its way between workers. As one list of numbers it crosses far sooner than in a checkpoint's
// form.
#pragma once

#include "core/study/tally.h"
#include "wasm/bindings/values.h"

namespace ss::bindings {

val writePiece(const Tally& tally);

/// `tally` must be the study's empty one.
Tally readPiece(const val& piece, Tally tally);

}  // namespace ss::bindings
