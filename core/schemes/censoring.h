// The distribution of the points at which units are right-censored.
#pragma once

#include "core/numerics/random.h"
#include "core/schemes/sample.h"

namespace ss {

struct Censoring {
  std::vector<double> points;
  std::vector<double>
      reached;  ///< The probability that a unit's point is one of those so far. The rest have none.

  /// Kaplan and Meier's estimate with the roles reversed, as in Efron (1981). For a test stopped at one
  /// point it gives exactly that point.
  static Censoring estimated(const std::vector<double>& failures, const std::vector<double>& censored);

  /// From a study's points and their probabilities, which the field names. Throws InputError.
  static Censoring planned(const std::vector<double>& points, const std::vector<double>& chances,
                           const std::string& field);

  [[nodiscard]] bool empty() const { return points.empty(); }
  [[nodiscard]] std::vector<double> chances() const;

  /// One unit's point, which may be infinite.
  double draw(Random& random) const;
};

}  // namespace ss
