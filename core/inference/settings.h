#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ss {

struct Settings {
  std::vector<std::string> methods{"recommended"};
  double level = 0.95;
  bool lowerOnly = false;
  std::optional<int> replicates;
  std::uint64_t seed = 1;
  std::vector<double> linex;

  /// The relative standard error that is wanted of a probability that must be sampled.
  std::optional<double> precision;

  /// Whether only the bounds are wanted, so that the estimate may be sampled roughly.
  bool roughEstimate = false;

  /// Whether answers carry histograms, diagnostics and notes. A study has no use for them.
  bool described = true;

  /// Whether methods that must search for the parameters' bounds do so.
  bool parameterBounds = true;

  /// Whether each of the two bounds on R has the level by itself, as a verdict needs.
  bool eachSide = false;

  /// The chance that R lies below the lower bound.
  [[nodiscard]] double tail() const { return lowerOnly || eachSide ? 1 - level : twoSidedTail(); }

  /// Intervals for the parameters always have two sides.
  [[nodiscard]] double twoSidedTail() const { return (1 - level) / 2; }
};

}  // namespace ss
