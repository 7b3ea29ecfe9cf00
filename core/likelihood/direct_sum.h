// The likelihood that simulations meet most: values and survivors, under an analytic family of two free
// parameters. It gives the very digits of the sum of terms, without passing them from hand to hand.
#pragma once

#include "core/distributions/analytic.h"
#include "core/numerics/ascent.h"

namespace ss {

struct DirectSum {
  const AnalyticFamily* family = nullptr;
  Points values;
  std::span<const double> survivors;  ///< On the axis.
  std::span<const double> weights;
  Coordinates w{};

  [[gnu::always_inline]] void operator()(const Eigen::Vector2d& at, ExpansionOfTwo& out) {
    w[0] = at[0];
    w[1] = at[1];
    Jet<2> sum = family->sumLogPdf(w, values);
    if (!survivors.empty()) sum += family->sumLogSurvival(w, survivors, weights);
    out = {sum.value, sum.gradient, -sum.hessian};
  }
};

}  // namespace ss
