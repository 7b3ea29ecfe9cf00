// A resonance, a notch or a pole may be far too narrow for a grid or a sample to meet. But the formula shows
// where it is: at a zero of a divisor, of a factor, of what is squared, or of an exponent. Those are its
// landmarks.
#pragma once

#include "core/formula/graph.h"

namespace ss {

/// Of these margins, the outermost first.
std::vector<formula::Expr> landmarksOf(std::span<const formula::Expr> margins);

}  // namespace ss
