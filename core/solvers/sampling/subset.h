// Subset simulation (Au and Beck, 2001), for outcomes that no mixture of normals fits: a thin band that
// curves, or many comparisons that must fail together. Markov chains climb a ladder of ever deeper levels. A
// first climb fixes the levels and the steps, so that each later one is unbiased, and their scatter gives
// the error.
#pragma once

#include "core/solvers/sampling/depth.h"
#include "core/solvers/sampling/sampler.h"

namespace ss {

class SubsetSampler final : public ChanceSampler {
 public:
  /// Runs its pilot. A mode is given up once its chance is known to be below e to the power `logFloor`.
  SubsetSampler(const Problem& problem, StandardSpace space, bool ofFailure, const Sampling& sampling,
                double logFloor, Random& random);

  /// Whether the chains reached a piece that is thin.
  [[nodiscard]] bool metThinPiece() const { return thin_; }

  [[nodiscard]] int blocksWanted(std::span<const double> rows) const override;
  std::vector<Hit> hits(Random& random) override;

 private:
  struct Rung {
    double level;
    double step;  ///< Of the chains that move above that level.
  };

  /// Each mode has its own, since the chains would all go to the one that looks nearest at first.
  struct Ladder {
    Depth depth;
    std::vector<Rung> rungs;
    double logChance = 0;
  };

  struct Batch {
    InputColumns u;
    Column depth{};
  };

  void scatter(Depth& depth, Random& random);
  [[nodiscard]] std::vector<std::size_t> above(double level) const;
  double spread(Depth& depth, const Rung& rung, Random& random);
  bool build(Ladder& ladder, double logFloor, Random& random);
  double climb(Ladder& ladder, Random& random, std::vector<Hit>* found);
  void addBlock(Random& random, Sums& sums) override;

  StandardSpace space_;
  std::vector<Ladder> ladders_;
  std::vector<Batch> points_;
  int fewestBlocks_ = 0;
  bool thin_ = false;
};

}  // namespace ss
