#pragma once

#include "core/distributions/family.h"

namespace ss {

/// A member of a family, as a function of x in the data's units.
struct Distribution {
  const Family* family = nullptr;
  Coordinates w{};

  [[nodiscard]] bool logAxis() const { return family->logAxis(); }
  [[nodiscard]] double origin() const { return family->origin(w); }
  [[nodiscard]] Support support() const { return family->support(w); }

  /// The one value that it takes, if it has no spread.
  [[nodiscard]] std::optional<double> pointMass() const {
    const int at = family->traits().pointMass;
    return at < 0 ? std::nullopt : std::optional(w[at]);
  }

  [[nodiscard]] bool sharesAxisWith(const Distribution& other) const {
    return logAxis() == other.logAxis() && origin() == other.origin();
  }

  /// −∞ at and below the origin of a logarithmic axis.
  [[nodiscard]] double toAxis(double x) const {
    if (!logAxis()) return x;
    return x > origin() ? std::log(x - origin()) : -kInfinity;
  }
  void toAxis(std::span<const double> x, std::span<double> t) const;
  [[nodiscard]] double fromAxis(double t) const { return logAxis() ? origin() + std::exp(t) : t; }

  [[nodiscard]] Derivatives logPdf(double x, Order order) const;
  [[nodiscard]] Derivatives logCdf(double x, Order order) const;
  [[nodiscard]] Derivatives logSurvival(double x, Order order) const;

  /// log P(lower < X ≤ upper). Either end may be infinite.
  [[nodiscard]] Derivatives logMass(double lower, double upper, Order order) const;

  /// −log S(x).
  [[nodiscard]] double cumulativeHazard(double x) const { return -logSurvival(x, Order::kValue).value(); }
  [[nodiscard]] double pdf(double x) const { return std::exp(logPdf(x, Order::kValue).value()); }
  [[nodiscard]] double cdf(double x) const { return -std::expm1(-cumulativeHazard(x)); }
  [[nodiscard]] double survival(double x) const { return std::exp(-cumulativeHazard(x)); }

  [[nodiscard]] double inverseCumulativeHazard(double hazard) const {
    family->invert(w, {&hazard, 1});
    return fromAxis(hazard);
  }
  [[nodiscard]] double quantile(double p) const { return inverseCumulativeHazard(-std::log1p(-p)); }

  /// Replaces each cumulative hazard by the x that has it.
  void toValues(std::span<double> hazards) const {
    family->toValues(w, hazards);
    shift(hazards);
  }

  void draw(Random& random, std::span<double> out) const {
    family->draw(w, random, out);
    shift(out);
  }

 private:
  void shift(std::span<double> values) const {
    const double by = origin();
    if (by == 0) return;
    for (double& x : values) x += by;
  }
};

/// The strength's, and the stress's.
using Distributions = std::array<Distribution, 2>;

}  // namespace ss
