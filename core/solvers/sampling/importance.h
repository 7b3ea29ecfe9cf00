// Importance sampling from a mixture.
#pragma once

#include "core/solvers/sampling/indicator.h"
#include "core/solvers/sampling/mixture.h"
#include "core/solvers/sampling/sampler.h"

namespace ss {

class ImportanceSampler final : public ChanceSampler {
 public:
  /// It keeps copies of the space and the indicator, since its blocks may be asked for later.
  ImportanceSampler(StandardSpace space, Indicator indicator, NormalMixture mixture,
                    const Sampling& sampling);

  /// Draws until the precision is met, or the pilot's points are spent. With `watchful` it stops at a stray:
  /// a point of so much weight that no part explains it.
  std::optional<Vector> pilot(Random& random, bool watchful);

  std::vector<Hit> hits(Random& random) override;

 private:
  void addBlock(Random& random, Sums& sums) override;
  void addBatch(Random& random, Sums& sums);

  StandardSpace space_;
  Indicator indicator_;
  NormalMixture mixture_;
  double mostFruitless_;
  int batchesInBlock_;
  double unit_ = 0;  ///< Of the weights, beside the mixture's own.
  Vector heaviest_;
  InputColumns u_;
};

}  // namespace ss
