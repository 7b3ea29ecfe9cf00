// Draws of the parameters whose target is costly leave it out, and find it later where a percentile needs it.
#pragma once

#include "core/inference/simulation.h"

namespace ss {

/// Stands in a row for the target.
inline constexpr Probability kDeferred{0.5, 0.5};

class DeferredTarget {
 public:
  /// Both must outlive it.
  DeferredTarget(const Context& context, const Draws& draws);

  /// The target's logit at each row, as `screenedValues` gives it. What is `found` is kept there, and used
  /// again.
  [[nodiscard]] std::vector<double> logits(const Target& target, std::span<const double> shares,
                                           std::vector<double>* found = nullptr) const;

 private:
  const Context& context_;
  const Draws& draws_;
  int width_ = 1;
  std::vector<double> traits_;  ///< Rows from which the target is foretold.
};

/// The draws' cells with the context's target filled in, for a lower bound at the share `lower` of them.
std::vector<double> withTarget(const Context& context, const Draws& draws, double lower);

}  // namespace ss
