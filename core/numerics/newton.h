// Newton's method for a maximum. Its steps and its stopping rule do not depend on the units of the
// coordinates. It finds the local maximum uphill of its start, or reports that it found none.
#pragma once

#include "core/numerics/function_ref.h"
#include "core/numerics/search.h"

namespace ss {

/// A function at a point. `information` is minus its Hessian.
struct Expansion {
  double value = 0;
  Vector gradient;
  Matrix information;

  void clear(int size) {
    value = 0;
    gradient.resize(size);
    information.resize(size, size);
    // Constant lengths are cleared without a call, and two unknowns are the commonest case.
    std::fill_n(gradient.data(), 2, 0);
    std::fill_n(information.data(), 4, 0);
    if (size <= 2) return;
    gradient.setZero();
    information.setZero();
  }
};

/// Fills in the expansion at a point. A value that is not finite marks a point out of bounds.
using Objective = FunctionRef<void(const Vector&, Expansion&)>;

/// Moves `search.at` uphill. False if it reached no maximum; `search.at` then shows where it was heading.
bool maximize(Objective objective, Search& search);

}  // namespace ss
