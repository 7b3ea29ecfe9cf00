#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <memory>
#include "core/inference/loss.h"
#include "core/inference/memo.h"

namespace ss {

/// A sample that serves a bound or a search is one of many, and is drawn by one worker. It is no more
/// precise.
inline constexpr double kFinestUnshared = 0.004;

struct Settings {
  std::vector<std::string> methods{"recommended"};
  double level = 0.95;
  bool lowerOnly = false;
  std::optional<int> replicates;
  std::uint64_t seed = 1;
  std::vector<double> linex;
  std::vector<double> entropy;

  /// The relative standard error that is wanted of a probability that must be sampled.
  std::optional<double> precision;

  /// If given, workers share a long sampling of the estimate, and these are the blocks that they have drawn.
  std::optional<std::vector<double>> blocks;

  /// Whether only the bounds are wanted, so that the estimate may be sampled roughly.
  bool boundsOnly = false;

  /// Whether answers carry histograms, diagnostics and notes. A study has no use for them.
  bool described = true;

  /// Whether methods that must search for the parameters' bounds do so.
  bool parameterBounds = true;

  /// Whether each of the two bounds on R has the level by itself, as a verdict needs.
  bool eachSide = false;

  std::shared_ptr<Memo> memo = Memo::shared();

  /// Those that were asked for, and last the precautionary one, which needs no constant.
  [[nodiscard]] std::vector<Loss> losses() const {
    std::vector<Loss> all;
    all.reserve(linex.size() + entropy.size() + 1);
    for (int i = 0; i < std::ssize(linex); ++i) all.push_back({Loss::Kind::kLinex, linex[i], i});
    for (int i = 0; i < std::ssize(entropy); ++i) all.push_back({Loss::Kind::kEntropy, entropy[i], i});
    all.push_back(Loss::precautionary());
    return all;
  }

  /// The chance that R lies below the lower bound.
  [[nodiscard]] double tail() const { return lowerOnly || eachSide ? 1 - level : twoSidedTail(); }

  /// Intervals for the parameters always have two sides.
  [[nodiscard]] double twoSidedTail() const { return (1 - level) / 2; }
};

}  // namespace ss
