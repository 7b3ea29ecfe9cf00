// The chance that one side lies below the other, as an integral over the normal score of one of them,
// the outer side:  P(other < outer) = ∫ P(other < x(z)) dP(z).
// Between independent sides the factor P(other < x) rises with z, and that bounds whatever part of the range
// is left out.
#pragma once

#include "core/copulas/copula.h"
#include "core/reliability/outcome.h"
#include "core/reliability/system.h"

namespace ss {

/// Where a system's strength lies, on the normal score of one unit's strength.
struct ScoreSpread {
  double centre = 0;
  double width = 1;

  static ScoreSpread of(const System& system);
};

/// The distribution of a system's strength at one unit's normal score.
struct Mass {
  double density;
  double below;
  double above;

  static lanes::Lanes densityAt(const System& system, const Percentile& a, const Percentile& b);
  static Mass at(const System& system, const Percentile& percentile);
};

/// The integrand at a batch of nodes.
struct Factors {
  Quantiles outer;
  Tails outerTails;         ///< Only under a copula, from `evaluateOther`.
  Tails other;              ///< `below` and `above` are of the other side's system, and the rest of one unit.
  Column perUnit;           ///< d below / d(one unit's below).
  Column perOuterT;         ///< d below / d(the outer side's t).
  Column perOuterLogit;     ///< Under a copula, d below / d(the outer side's logit),
  Column perDependence;     ///< and d below / d(the copula's working parameter).
  std::size_t outside = 0;  ///< So many of the first nodes lie below the other side's origin.
};

struct Integrand {
  const Distribution& outer;
  const System& outerSystem;
  const Distribution& other;
  const System& otherSystem;
  Dependence dependence{};  ///< With a copula, the outer side is one unit.
  bool rough = false;

  [[nodiscard]] bool rises() const { return dependence.independent(); }

  /// A rough integral has half as many digits.
  [[nodiscard]] double allowed(double tolerance) const { return rough ? std::sqrt(tolerance) : tolerance; }

  /// At up to kBatch rising percentiles.
  void evaluate(std::span<const Percentile> percentiles, Factors& out) const;

  /// At rising points that `out.outer.t` already holds.
  void evaluateOther(std::size_t count, Factors& out) const;

 private:
  void otherTails(std::size_t count, Factors& out) const;
  void ofSystem(std::size_t count, Factors& out) const;
};

struct Integral {
  bool ofBelow = true;  ///< Whether `value` is P(other < outer) or its complement: the smaller, roughly.
  double value = 0;
  Slopes slope;  ///< Of P(other < outer), in the outer side's parameters and then the other's.

  [[nodiscard]] const Column& factor(const Factors& factors) const {
    return ofBelow ? factors.other.below : factors.other.above;
  }
  void add(const Integrand& integrand, const Factors& factors, std::span<const double> weights);
};

}  // namespace ss
