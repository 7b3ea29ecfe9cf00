// One side's units from the most dangerous to the least, for whatever counts them and assumes no family.
#pragma once

#include "core/inference/context.h"

namespace ss {

/// A load as it is and a strength negated, so that the larger is the more dangerous. A strength fails under a
/// load if their severities add up to 0 or more. The function is its own inverse.
inline double severityOf(int side, double x) { return side == kStress ? x : -x; }

/// Whether the side's observations are independent units from its population, each known to lie in some
/// range.
bool isCountable(const Context& context, int side);

/// What part of a population its units came from: all, or by the fit, the part within one window.
struct SeenPart {
  double share = 1;
  double hidden = 0;  ///< The chance of being too severe for the window.
};

/// Nothing unless the side is countable, or would be but for one window.
std::optional<SeenPart> seenPart(const Context& context, int side, int role);
inline std::optional<SeenPart> seenPart(const Context& context, int side) {
  return seenPart(context, side, side);
}

class Severities {
 public:
  /// A censored or rounded unit is surely as severe as one end of its range, and possibly as the other.
  enum class End { kSure, kPossible };

  /// Units that surely lie outside `within` are left out.
  Severities(const Observations& data, int side, End end, Support within = {})
      : Severities(data, side, end, within, -kInfinity) {}

  /// With steps down to the severity `least` only, which spares sorting a long list. If `coarse`, very many
  /// values are also gathered in narrow cells, each at its mildest value.
  Severities(const Observations& data, int side, End end, Support within, double least, bool coarse = false);

  /// With the sure steps of little more than the most severe `share` of the units.
  static Severities outer(const Observations& data, int side, double share);

  /// A severity, and the number of units that reach it.
  struct Step {
    double severity;
    double count;
  };

  /// The most severe first. No two are equal.
  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
  [[nodiscard]] double units() const { return units_; }
  [[nodiscard]] double reaching(double severity) const;

 private:
  /// False, with nothing added, unless the list is long.
  bool addByCells(std::span<const double> values, int side, Support within, double least);

  std::vector<Step> steps_;
  double units_ = 0;
};

/// Clopper and Pearson's (1934) lower bound on a chance, with its complement. It is too high with the chance
/// `tail`.
Probability leastChance(double hits, double trials, double tail);

}  // namespace ss
