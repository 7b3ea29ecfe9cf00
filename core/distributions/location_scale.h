// Families for which z = (t − μ)/σ has a fixed standard distribution.
//
// A `Standard` gives kKernel and, as functions of z: logDensity and logSurvival (each a Curve), tail,
// quantile (of a hazard, and of a Percentile), and centre, a starting μ at which no term overflows.
// To be faster it may give tail and quantile on two lanes, and sumLogDensity. A tail that begins with an
// exponential is faster still if that is given as exponentialPart, which then has a pass of its own.
#pragma once

#include <algorithm>

#include "core/distributions/analytic.h"
#include "core/numerics/lanes.h"
#include "core/numerics/summaries.h"

namespace ss {

template <class Number>
struct StandardTails {
  Number below;
  Number above;
  Number density;
};

using StandardTail = StandardTails<double>;

/// Where μ and log σ sit among the parameters.
struct Layout {
  int location;
  double spreadSign;  ///< log σ is this times the other parameter; 0 fixes σ at 1.
};

inline constexpr Layout kLocationThenSpread{0, 1};
inline constexpr Layout kShapeThenScale{1, -1};
inline constexpr Layout kScaleAlone{0, 0};

inline std::vector<Parameter> locationAndScale() { return {{"location"}, Parameter::positive("scale")}; }
inline std::vector<Parameter> shapeAndScale() {
  return {Parameter::positive("shape"), Parameter::positive("scale")};
}
inline std::vector<Parameter> scaleAlone() { return {Parameter::positive("scale")}; }

/// The sums over points from which the derivatives in μ and log σ follow.
struct CurveSums {
  double value{}, slope{}, slopeZ{}, curvature{}, curvatureZ{}, curvatureZZ{};

  void add(double z, double atValue, double atSlope, double atCurvature) {
    value += atValue;
    slope += atSlope;
    slopeZ += atSlope * z;
    curvature += atCurvature;
    curvatureZ += atCurvature * z;
    curvatureZZ += atCurvature * z * z;
  }
};

template <class Standard>
class LocationScale : public AnalyticFamily {
 public:
  LocationScale(Axis axis, Layout layout, std::vector<Parameter> parameters, bool reachesEnds = false)
      : AnalyticFamily({.parameters = std::move(parameters),
                        .axis = axis,
                        .paper = Standard::kKernel,
                        .form = LocationScaleForm{Standard::kKernel, layout.location, layout.spreadSign},
                        .reachesEnds = reachesEnds},
                       {layout.location, 1}),
        location_(layout.location),
        spread_(1 - layout.location),
        sign_(layout.spreadSign) {}

  [[nodiscard]] Jet<2> sumLogPdf(const Coordinates& w, const Points& points) const override {
    const double mu = w[location_];
    const double perSigma = std::exp(-logSigma(w));
    CurveSums sums;
    if constexpr (requires { Standard::sumLogDensity(points.t, mu, perSigma); }) {
      sums = Standard::sumLogDensity(points.t, mu, perSigma);
    } else {
      for (const double t : points.t) {
        const double z = (t - mu) * perSigma;
        const Curve at = Standard::logDensity(z);
        sums.add(z, at.value, at.slope, at.curvature);
      }
    }
    Jet<2> jet = inParameters(sums, perSigma);
    const auto count = static_cast<double>(points.t.size());
    jet.value -= count * logSigma(w);
    jet.gradient[spread_] -= count * sign_;
    if (logAxis()) {
      lanes::Lanes total{};
      lanes::forPairs(points.t, [&](lanes::Lanes t, lanes::Lanes counts) { total += t * counts; });
      jet.value -= lanes::sum(total);
    }
    return jet;
  }

  [[nodiscard]] Jet<2> logSurvivalAt(const Coordinates& w, double t) const override {
    return logSurvivalFrom(t - w[location_], std::exp(-logSigma(w)));
  }

  void logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                   std::span<Derivatives> out) const override {
    const double perSigma = std::exp(-logSigma(w));
    for (std::size_t i = 0; i < t.size(); ++i) {
      out[i].reset(size(), order, t[i] == kInfinity ? -kInfinity : 0);
      if (!std::isinf(t[i])) out[i].add(logSurvivalFrom(t[i] - w[location_], perSigma));
    }
  }

  [[nodiscard]] double inverseAt(const Coordinates& w, double hazard) const override {
    return w[location_] + std::exp(logSigma(w)) * Standard::quantile(hazard);
  }

  [[nodiscard]] Coordinates start(const Points& points, const Known& known) const override {
    const auto [low, high] = std::minmax_element(points.t.begin(), points.t.end());
    const double average = mean(points.t);
    const double mu = known[location_].value_or(average);
    Coordinates w{};
    if (known[spread_]) {
      w[spread_] = *known[spread_];
    } else if (sign_ != 0) {
      double squares = 0;
      for (const double t : points.t) squares += square(t - mu);
      const double sigma = std::max(
          {std::sqrt(squares / static_cast<double>(points.t.size())), (*high - mu) / 10, (mu - *low) / 10});
      w[spread_] = sigma > 0 ? sign_ * std::log(sigma) : 0;
    }
    w[location_] = known[location_].value_or(Standard::centre(average, *low, *high, std::exp(logSigma(w))));
    return w;
  }

  void toValues(const Coordinates& w, std::span<double> hazards) const override {
    const double sigma = std::exp(logSigma(w));
    const double mu = w[location_];
    lanes::transform(hazards, [&](lanes::Lanes hazard) { return mu + sigma * quantileOfBoth(hazard); });
    if (logAxis()) lanes::transform(hazards, [](lanes::Lanes t) { return lanes::exp(t); });
  }

  void quantiles(const Coordinates& w, std::span<const Percentile> percentiles,
                 Quantiles& out) const override {
    const double sigma = std::exp(logSigma(w));
    const double mu = w[location_];
    const double sign = sign_;
    Column& perLocation = out.slope[location_];
    Column& perSpread = out.slope[spread_];
    for (std::size_t i = 0; i < percentiles.size(); ++i) {
      const double offset = sigma * Standard::quantile(percentiles[i]);
      out.t[i] = mu + offset;
      perLocation[i] = 1;
      perSpread[i] = sign * offset;
    }
  }

  void tails(const Coordinates& w, std::span<const double> t, Tails& out) const override {
    const double perSigma = std::exp(-logSigma(w));
    const double mu = w[location_];
    const double sign = sign_;
    Column& perLocation = out.slope[location_];
    Column& perSpread = out.slope[spread_];
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const lanes::Lanes z = lanes::atMost(
          lanes::atLeast((lanes::load(t, i) - mu) * perSigma, lanes::both(-1e100)), lanes::both(1e100));
      lanes::storeBoth(perSpread, i, z);
      if constexpr (requires { Standard::exponentialPart(z); })
        lanes::storeBoth(out.density, i, Standard::exponentialPart(z));
    }
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const lanes::Lanes z = lanes::loadBoth(perSpread, i);
      const StandardTails<lanes::Lanes> at = tailOfBoth(z, out.density, i);
      lanes::storeBoth(out.below, i, at.below);
      lanes::storeBoth(out.above, i, at.above);
      lanes::storeBoth(out.density, i, at.density * perSigma);
      lanes::storeBoth(perLocation, i, -at.density * perSigma);
      lanes::storeBoth(perSpread, i, -at.density * z * sign);
    }
  }

 private:
  static lanes::Lanes quantileOfBoth(lanes::Lanes hazard) {
    if constexpr (requires { Standard::quantile(hazard); }) {
      return Standard::quantile(hazard);
    } else {
      return lanes::Lanes{Standard::quantile(hazard[0]), Standard::quantile(hazard[1])};
    }
  }

  static StandardTails<lanes::Lanes> tailOfBoth(lanes::Lanes z, const Column& parts, std::size_t i) {
    if constexpr (requires { Standard::exponentialPart(z); }) {
      return Standard::tail(z, lanes::loadBoth(parts, i));
    } else if constexpr (requires { Standard::tail(z); }) {
      return Standard::tail(z);
    } else {
      const StandardTail a = Standard::tail(z[0]);
      const StandardTail b = Standard::tail(z[1]);
      return {lanes::Lanes{a.below, b.below}, lanes::Lanes{a.above, b.above},
              lanes::Lanes{a.density, b.density}};
    }
  }
  [[nodiscard]] double logSigma(const Coordinates& w) const { return sign_ * w[spread_]; }

  [[nodiscard]] Jet<2> logSurvivalFrom(double gap, double perSigma) const {
    const double z = gap * perSigma;
    const Curve at = Standard::logSurvival(z);
    CurveSums sums;
    sums.add(z, at.value, at.slope, at.curvature);
    return inParameters(sums, perSigma);
  }

  [[nodiscard]] Jet<2> inParameters(const CurveSums& sums, double perSigma) const {
    Jet<2> jet{sums.value};
    jet.gradient[location_] = -sums.slope * perSigma;
    jet.gradient[spread_] = -sums.slopeZ * sign_;
    jet.hessian(location_, location_) = sums.curvature * perSigma * perSigma;
    jet.hessian(0, 1) = jet.hessian(1, 0) = (sums.curvatureZ + sums.slope) * perSigma * sign_;
    jet.hessian(spread_, spread_) = (sums.curvatureZZ + sums.slopeZ) * sign_ * sign_;
    return jet;
  }

  int location_;
  int spread_;
  double sign_;
};

}  // namespace ss
