// R = P(system strength > stress) and its complement, each to a relative 1e-8 down to about 1e-290,
// with the derivatives in every parameter.
#pragma once

#include "core/reliability/trapezoid.h"

namespace ss {

/// Keeps its quadrature nodes between calls, so one object should serve a whole job.
class Reliability {
 public:
  explicit Reliability(const System& system, Ties ties = {})
      : system_(system),
        spread_(ScoreSpread::of(system)),
        ties_(ties),
        overStrength_(system),
        overStress_(single_) {}

  /// From now on integrals are to half as many digits.
  void makeRough() { rough_ = true; }

  /// Of independent sides.
  [[nodiscard]] bool hasFormula(const Distributions& pair) const;

  /// By a formula if there is one, else the quick integral, else the sure one.
  Outcome operator()(const Distribution& strength, const Distribution& stress) const {
    return byParts({strength, stress}, ties_);
  }

  /// Given the stress, a system's units are independent, and each depends on it through the copula.
  Outcome operator()(const Distribution& strength, const Distribution& stress,
                     const Dependence& dependence) const;

  /// By the sure integral alone, against which the other two are tested.
  [[nodiscard]] Outcome byPanels(const Distribution& strength, const Distribution& stress,
                                 const Dependence& dependence = {}) const;

 private:
  [[nodiscard]] Outcome byParts(const Distributions& pair, const Ties& ties) const;
  [[nodiscard]] Outcome ofPair(const Distribution& strength, const Distribution& stress,
                               const Ties& ties) const;
  [[nodiscard]] Outcome integrated(const Distribution& strength, const Distribution& stress,
                                   const Dependence& dependence = {}) const;
  [[nodiscard]] Integrand integrandOf(const Distribution& strength, const Distribution& stress,
                                      const Dependence& dependence, bool strengthCarries) const;
  [[nodiscard]] bool strengthMayCarry(const Dependence& dependence) const {
    return dependence.independent() || system_.single();
  }

  System system_;
  System single_;
  ScoreSpread spread_;
  Ties ties_;
  bool rough_ = false;
  mutable Trapezoid overStrength_;
  mutable Trapezoid overStress_;
};

}  // namespace ss
