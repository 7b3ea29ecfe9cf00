// Summaries of a list of draws.
#pragma once

#include <span>
#include <vector>

namespace ss {

void sortInPlace(std::span<double> values);
std::vector<double> sorted(std::vector<double> values);

/// Infinite if there are no values.
double smallestOf(std::span<const double> values);
double largestOf(std::span<const double> values);

double mean(std::span<const double> values);

/// With divisor n − 1.
double variance(std::span<const double> values);

/// Order statistic (n + 1)·p, interpolated, as Davison and Hinkley (1997) take it. Reorders `values`,
/// which may be infinite.
double quantile(std::span<double> values, double p);

struct Histogram {
  double from = 0;
  double width = 0;
  std::vector<int> counts;
  int outside = 0;  ///< Draws beyond the bins, which span the middle 99.8%.
};

/// Reorders `values`.
Histogram histogram(std::span<double> values);

}  // namespace ss
