// What the ways of sampling an outcome have in common. A pilot run is all that most events need. What it
// leaves is drawn in blocks, each from random numbers of its own, so that any worker can draw any of them.
#pragma once

#include "core/solvers/sampling/standard_space.h"

namespace ss {

/// A point that counts, with a weight in any unit.
struct Hit {
  Vector u;
  double weight;
};

/// The chance is the mean of independent weights.
class ChanceSampler : public LongSampling {
 public:
  struct Sums {
    double count = 0;  ///< Of all the weights, with those that are 0.
    double weights = 0;
    double squares = 0;
    double largest = 0;

    /// Relative.
    [[nodiscard]] double error() const;

    /// Whether one weight of many is most of the variance.
    [[nodiscard]] bool uneven() const;
  };

  [[nodiscard]] int blocksWanted(std::span<const double> rows) const override;
  void draw(int from, std::span<double> rows) final;

  /// Of the pilot and these blocks.
  [[nodiscard]] Sums sums(std::span<const double> rows = {}) const;
  [[nodiscard]] double chance(const Sums& sums) const;

  /// The relative error that is wanted of these.
  [[nodiscard]] double wantedOf(const Sums& sums) const;

  /// The relative error that the most blocks would leave, as the pilot foretells it. Infinite without a hit.
  [[nodiscard]] double leastError() const;

  /// Whether so many blocks take no longer than starting another worker would.
  [[nodiscard]] bool isBrief(int blocks) const { return blocks <= briefBlocks_; }

  /// Some hundreds, which stand for the outcome.
  virtual std::vector<Hit> hits(Random& random) = 0;

 protected:
  /// Work is counted in inputs drawn, not in time, so that a seed gives the same digits on any machine. This
  /// much takes a few milliseconds.
  static constexpr double kWorkOfBlock = 2e5;
  static constexpr int kPilotBlocks = 20;
  static constexpr double kFewestPoints = 500;

  ChanceSampler(const Sampling& sampling, bool ofFailure);

  virtual void addBlock(Random& random, Sums& sums) = 0;

  Sums pilot_;
  double logUnit_ = 0;  ///< Of the weights, so that their squares stay in range.
  double countInBlock_ = 1;
  int mostBlocks_;
  int briefBlocks_ = 3 * kPilotBlocks;

 private:
  std::uint64_t seed_;
  double precision_;
  bool ofFailure_;
};

}  // namespace ss
