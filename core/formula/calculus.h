#pragma once

#include <optional>

#include "core/formula/graph.h"

namespace ss::formula {

/// In x, with `kOnX`, or in a parameter, with `onParameter`.
Value derivative(Value of, unsigned in);

/// In each of so many inputs, by one sweep backward, so that the cost does not grow with their number.
std::vector<Expr> gradientOf(Value of, std::size_t inputs);

/// With one expression in place of another, wherever that stands.
Value substituted(Value of, Expr old, Expr replacement);

/// The inputs on which it depends.
std::vector<int> inputsOf(Value of);

/// The input on which `of` depends, x or log x, with its value where `of` equals `y`. Nothing unless the
/// input enters by one way alone, through steps that can be undone.
struct Solution {
  Value input;
  Value value;
};
std::optional<Solution> solve(Value of, Value y);

}  // namespace ss::formula
