// How a strength depends on the stress that it meets. With u = F(strength) and v = G(stress), a copula is
// their joint distribution function C(u, v), and has one parameter, theta. It must equal C(v, u).
#pragma once

#include <span>
#include <string_view>

#include "core/copulas/term.h"
#include "core/distributions/family.h"
#include "core/parameters/parameter.h"

namespace ss {
namespace copula {

/// u or v.
template <class Number>
struct Margin {
  Number logBelow;
  Number logAbove;
};

/// ∂C/∂v at a batch of points: the chance of a strength below u, given the stress. A processor overlaps the
/// turns of a loop only while they are short, so each copula finds this in several passes.
struct Conditional {
  /// u and 1 − u, at least 1e-300, with an even count. The copula replaces them by the conditional chances.
  Column& below;
  Column& above;
  std::span<const Percentile> v;  ///< Its scores are needed only if the copula `readsScores`.

  // The slopes of `below`: in the logits of u and v, and in theta.
  Column& perU;
  Column& perV;
  Column& perTheta;

  /// Calls visit(i) for the points i and i + 1.
  template <class Visit>
  [[gnu::always_inline]] void pass(Visit visit) const {
    for (std::size_t i = 0; i < v.size(); i += 2) visit(i);
  }

  [[nodiscard, gnu::always_inline]] Lanes ofV(double Percentile::*field, std::size_t i) const {
    return Lanes{v[i].*field, v[std::min(i + 1, v.size() - 1)].*field};
  }

  /// log u.
  [[nodiscard, gnu::always_inline]] Lanes logBelow(std::size_t i) const {
    const Lanes u = lanes::loadBoth(below, i);
    return lanes::log(u) + (u > 0.5 ? ((1.0 - u) - lanes::loadBoth(above, i)) / u : Lanes{});
  }

  /// Where `below` holds the log of the conditional chance and the slopes are of that log, this ends the
  /// work.
  void fromLogs() const;
};

template <class Number>
using Formula = Number (*)(const Margin<Number>& u, const Margin<Number>& v, const Number& theta);

}  // namespace copula

struct Copula {
  std::string_view name;
  double lower;  ///< The bounds of theta.
  double upper;

  void (*condition)(const copula::Conditional& at, double theta);
  copula::Formula<copula::Sloped> logDensity;
  copula::Formula<copula::Curved> logDensityCurved;

  /// Kendall's.
  double (*tau)(double theta);
  bool readsScores = false;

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

  /// Its slope in theta is in the working value.
  void condition(const copula::Conditional& at) const;
  [[nodiscard]] bool readsScores() const { return copula_->readsScores; }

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
