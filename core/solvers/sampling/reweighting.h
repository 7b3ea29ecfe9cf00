// Where lines do not fit an outcome, its own points carry its chance to other parameters: each is weighted by
// the ratio of its densities there and at the centre.
#pragma once

#include "core/solvers/sampling/sampler.h"

namespace ss {

class Reweighting {
 public:
  /// It needs supports that stay where they are, and densities that multiply.
  static bool serves(const Problem& problem);

  /// The space must be at `centre`, where the hits have this chance in all.
  Reweighting(const Problem& problem, StandardSpace& space, const Theta& centre, std::span<const Hit> hits,
              double chance);

  /// Takes the logit of escaping some other outcome, which may be NaN for none, and gives that of escaping
  /// both. Likewise with the gradient, if that has a size.
  double logitBeside(double other, const Theta& theta, Vector& gradient) const;

 private:
  struct Batch {
    std::size_t count;
    InputColumns values;
    Column logWeights{};  ///< Less the log of the density at the centre.
  };

  /// Adds the log densities to `logs`, and their slopes to `slopes` unless that is empty.
  void addDensities(const Batch& batch, const Theta& theta, Column& logs, std::vector<Column>& slopes) const;

  const Problem& problem_;
  std::vector<Batch> batches_;
};

}  // namespace ss
