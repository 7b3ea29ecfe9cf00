// Where a family's best fit is its limit, members short of the limit may fit nearly as well, with far heavier
// tails.
#pragma once

#include "core/distributions/catalog.h"
#include "core/selection/fitter.h"

namespace ss {

class ShortOfLimit {
 public:
  /// `spec` and `context` have the limit as the variable's family. The context must outlive this.
  ShortOfLimit(ModelSpec spec, const Context& context, int variable, const NamedFamily& named);

  /// Moves the bounds out over the members of the named family, as a profile would.
  void widen(Answer& answer);

  /// One for each member that `widen` consults.
  void addParts(std::vector<Part>& parts);

 private:
  // A member's distance from the limit is the inverse of the parameter that grows toward it.

  /// Bounds are found at these shares of the furthest distance that fits. As a rule the outermost lies near
  /// the far end.
  static constexpr std::array kSharesOfDistance{0.015, 0.06, 0.25, 0.45, 0.6, 0.72, 0.82, 0.9, 0.96};

  /// What the fall in likelihood at this distance leaves of the level's score. NaN if that is nothing.
  double scoreAt(double distance);
  double furthest();

  /// The best fit of that member, set to its score. Null if it has none.
  Inference* fitted(std::size_t member);

  Part::Found boundsOf(std::size_t member);

  [[nodiscard]] double scoreLeftBy(double logLikelihood) const;

  ModelSpec member_;
  const Context& context_;
  int variable_;
  std::string toLimit_;
  double top_;
  std::unique_ptr<Fitter> fitter_;
  std::optional<double> furthest_;
  std::array<std::optional<Part::Found>, kSharesOfDistance.size()> found_;
};

}  // namespace ss
