#pragma once

#include <optional>

#include "core/formula/graph.h"

namespace ss::formula {

/// In x, with `kOnX`, or in a parameter, with `onParameter`.
Value derivative(Value of, unsigned in);

/// The input on which `of` depends, x or log x, with its value where `of` equals `y`. Nothing unless the
/// input enters by one way alone, through steps that can be undone.
struct Solution {
  Value input;
  Value value;
};
std::optional<Solution> solve(Value of, Value y);

}  // namespace ss::formula
