#pragma once

// The mean log-likelihood of a right-censored sample, as a sum over a grid, and how it changes when the
// distribution that the data come from changes.

#include <vector>

#include "core/distributions/distribution.h"
#include "core/schemes/scheme.h"

namespace ss {

class ExpectedLikelihood {
 public:
  /// The grid is laid over `fitted`.
  ExpectedLikelihood(const Distribution& fitted, const Scheme& scheme);

  /// The expected number of failures in each cell of the grid, then of units censored at each edge.
  [[nodiscard]] std::vector<double> counts(const Distribution& truth) const;
  /// The log-likelihood of one unit in each of those places.
  [[nodiscard]] std::vector<Derivatives> terms(const Distribution& at) const;

 private:
  double units_;
  std::vector<double> edges_;       ///< On the family's axis.
  std::vector<double> middles_;     ///< Of the cells, one more than the edges.
  std::vector<double> censoredAt_;  ///< The chance that a unit's censoring point is at each edge.
};

}  // namespace ss
