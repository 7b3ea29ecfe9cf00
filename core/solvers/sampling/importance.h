// Importance sampling from a mixture. A pilot run is all that most events need. What it leaves is drawn in
// blocks, each from random numbers of its own, so that any worker can draw any of them.
#pragma once

#include "core/solvers/sampling/indicator.h"
#include "core/solvers/sampling/mixture.h"

namespace ss {

class ImportanceSampler final : public LongSampling {
 public:
  /// Sums over the points that count.
  struct Sums {
    double count = 0;  ///< Of all the points.
    double weights = 0;
    double squares = 0;
    double largest = 0;

    /// Relative.
    [[nodiscard]] double error() const;

    /// Whether one point's weight is most of the variance.
    [[nodiscard]] bool uneven() const;
  };

  /// It keeps copies of the space and the indicator, since its blocks may be asked for later.
  ImportanceSampler(StandardSpace space, Indicator indicator, NormalMixture mixture,
                    const Sampling& sampling);

  /// Draws until the precision is met, or the pilot's points are spent. With `watchful` it stops at a stray:
  /// a point of so much weight that no part explains it.
  std::optional<Vector> pilot(Random& random, bool watchful);

  [[nodiscard]] int blocksWanted(std::span<const double> rows) const override;
  void draw(int from, std::span<double> rows) override;

  /// Of the pilot and these blocks.
  [[nodiscard]] Sums sums(std::span<const double> rows = {}) const;
  [[nodiscard]] double chance(const Sums& sums) const;

  /// The relative error that is wanted of these.
  [[nodiscard]] double wantedOf(const Sums& sums) const;

  /// Whether so many blocks take no longer than starting another worker would.
  [[nodiscard]] static bool isBrief(int blocks);

 private:
  void addBatch(Random& random, Sums& sums);

  StandardSpace space_;
  Indicator indicator_;
  NormalMixture mixture_;
  std::uint64_t seed_;
  double precision_;
  int mostBlocks_;
  int batchesInBlock_;
  double unit_ = 0;  ///< Of the weights, so that their squares stay in range.
  Sums pilot_;
  Vector heaviest_;
  InputColumns u_;
};

}  // namespace ss
