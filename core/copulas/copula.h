// How a strength depends on the stress that it meets. With u = F(strength) and v = G(stress), a copula is
// their joint distribution function C(u, v), and has one parameter, theta. It must equal C(v, u).
#pragma once

#include <span>
#include <string_view>

#include "core/copulas/term.h"
#include "core/parameters/parameter.h"

namespace ss {
namespace copula {

/// u or v.
template <class Number>
struct Margin {
  Number logBelow;
  Number logAbove;
};

/// The same at two points, as plain numbers.
struct Chance {
  Lanes below;
  Lanes above;
  Lanes logBelow;
  Lanes logAbove;

  static Chance ofLogs(Lanes logBelow, Lanes logAbove) {
    const lanes::Lanes small = lanes::exp(lanes::atMost(logBelow, logAbove));
    return {logBelow < logAbove ? small : 1.0 - small, logBelow < logAbove ? 1.0 - small : small, logBelow,
            logAbove};
  }
};

template <class Number>
using Formula = Number (*)(const Margin<Number>& u, const Margin<Number>& v, const Number& theta);

}  // namespace copula

struct Copula {
  std::string_view name;
  double lower;  ///< The bounds of theta.
  double upper;

  /// log ∂C/∂v: the probability of a strength below u, given the stress. It keeps its digits near 0.
  copula::Formula<copula::Sloped> logConditional;

  copula::Formula<copula::Sloped> logDensity;
  copula::Formula<copula::Curved> logDensityCurved;

  /// Kendall's.
  double (*tau)(double theta);

  [[nodiscard]] Parameter parameter() const {
    return {.name = "theta", .lower = lower, .upper = upper, .closed = lower == 1};
  }
};

extern const Copula kGaussianCopula;
extern const Copula kClaytonCopula;
extern const Copula kGumbelCopula;
extern const Copula kFrankCopula;

std::span<const Copula* const> copulas();

/// A copula with its parameter; or with none, independence.
class Dependence {
 public:
  Dependence() = default;
  Dependence(const Copula& copula, double working);

  [[nodiscard]] bool independent() const { return copula_ == nullptr; }
  [[nodiscard]] double theta() const { return theta_.value[0]; }

  /// log ∂C/∂v. Its slopes are in the logits of u and v, and in the working theta.
  [[nodiscard]] copula::Sloped logConditional(const copula::Chance& u, const copula::Chance& v) const;

  /// From the two log S. Its derivatives are in those, and in the working theta.
  template <class Number>
  [[nodiscard]] Number logDensity(lanes::Lanes logAboveU, lanes::Lanes logAboveV) const;

  /// The cumulative hazard of the strength whose conditional one is `hazard`, where the stress has
  /// `ofStress`. The search for it begins at `near`.
  [[nodiscard]] double strengthHazard(double hazard, double ofStress, double near) const;

  /// The reverse.
  [[nodiscard]] double conditionalHazard(double ofStrength, double ofStress) const;

 private:
  const Copula* copula_ = nullptr;
  copula::Curves theta_{};  ///< As a function of the working value.
};

}  // namespace ss
