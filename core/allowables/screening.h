// The tests of CMH-17, volume 1, chapter 8.
#pragma once

#include <span>
#include <vector>

#include "core/distributions/distribution.h"

namespace ss {

using Groups = std::vector<std::vector<double>>;

/// Both are NaN where the test cannot be made.
struct Significance {
  double statistic = kNaN;
  double pValue = kNaN;
};

inline constexpr double kScreeningLevel = 0.05;
inline constexpr double kBatchLevel = 0.025;

/// The values that the maximum normed residual flags, each in the sample without those before it.
std::vector<double> outliersAmong(std::vector<double> values);

/// The k-sample Anderson–Darling test of Scholz and Stephens (1987), in their form for ties.
Significance sameDistribution(const Groups& groups);

/// Levene's test, about the medians.
Significance sameVariance(const Groups& groups);

// Anderson and Darling's statistic, with the handbook's observed significance level.
Significance fitOfNormal(std::vector<double> values);
Significance fitOfWeibull(std::vector<double> values, const Distribution& fitted);

}  // namespace ss
