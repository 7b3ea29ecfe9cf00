// Families for which z = (t − μ)/σ has a fixed standard distribution.
//
// A `Standard` gives kKernel and, as functions of z: logDensity and tail on two lanes,
// logSurvival, quantile (of a hazard, and of two Percentiles), and centre, a starting μ at which no term
// overflows. To be faster it may give sumLogDensity, and quantile on two lanes. The exponential with which a
// tail begins is given apart, as exponentialPart, and has a pass of its own.
#pragma once

#include <algorithm>

#include "core/distributions/analytic.h"
#include "core/numerics/lanes.h"
#include "core/numerics/score_table.h"
#include "core/numerics/summaries.h"

namespace ss {

struct StandardTails {
  lanes::Lanes below;
  lanes::Lanes above;
  lanes::Lanes density;
  lanes::Lanes score;  ///< The slope of the density's logarithm.
};

struct CurveOfBoth {
  lanes::Lanes value;
  lanes::Lanes slope;
  lanes::Lanes curvature;
};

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

/// The same sums, in two halves.
struct CurveSumsOfBoth {
  lanes::Lanes value{}, slope{}, slopeZ{}, curvature{}, curvatureZ{}, curvatureZZ{};

  [[nodiscard]] CurveSums total() const {
    using lanes::sum;
    return {sum(value), sum(slope), sum(slopeZ), sum(curvature), sum(curvatureZ), sum(curvatureZZ)};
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
                        .reachesEnds = reachesEnds,
                        .readsScores = Standard::kKernel == Kernel::kNormal},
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
      CurveSumsOfBoth both;
      lanes::forPairs(points.t, [&](lanes::Lanes t, lanes::Lanes counts) {
        const lanes::Lanes z = (t - mu) * perSigma;
        const CurveOfBoth at = Standard::logDensity(z);
        const lanes::Lanes slope = at.slope * counts;
        const lanes::Lanes curvature = at.curvature * counts;
        // A lane that does not count must not make NaN of an infinite value.
        both = {both.value + (counts > 0.0 ? at.value : counts),
                both.slope + slope,
                both.slopeZ + slope * z,
                both.curvature + curvature,
                both.curvatureZ + curvature * z,
                both.curvatureZZ + curvature * z * z};
      });
      sums = both.total();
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

  void logPdf(const Coordinates& w, const Points& points, Order order,
              std::span<Derivatives> out) const override {
    if (order != Order::kGradient || sign_ == 0) return AnalyticFamily::logPdf(w, points, order, out);
    const double perSigma = std::exp(-logSigma(w));
    for (std::size_t i = 0; i < points.t.size(); i += 2) {
      const lanes::Lanes t = lanes::load(points.t, i);
      const lanes::Lanes z = (t - w[location_]) * perSigma;
      const CurveOfBoth at = Standard::logDensity(z);
      for (std::size_t lane = 0; lane < 2 && i + lane < points.t.size(); ++lane) {
        Derivatives& own = out[i + lane];
        own.reset(2, order, at.value[lane] - logSigma(w) - (logAxis() ? t[lane] : 0));
        own.gradient(location_) = -at.slope[lane] * perSigma;
        own.gradient(spread_) = -(at.slope[lane] * z[lane] + 1) * sign_;
      }
    }
  }

  [[nodiscard]] Jet<2> logSurvivalAt(const Coordinates& w, double t) const override {
    return logSurvivalFrom(t - w[location_], std::exp(-logSigma(w)));
  }

  [[nodiscard]] Jet<2> sumLogSurvival(const Coordinates& w, std::span<const double> t,
                                      std::span<const double> weights) const override {
    const std::optional<Jet<2>> quick = sumLogTail(w, t, weights, -1);
    return quick ? *quick : AnalyticFamily::sumLogSurvival(w, t, weights);
  }

  bool addLogCdf(const Coordinates& w, std::span<const double> t, std::span<const double> weights,
                 Derivatives& sum) const override {
    const std::optional<Jet<2>> quick = sumLogTail(w, t, weights, 1);
    if (quick) sum.add(*quick);
    return quick.has_value();
  }

  void logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                   std::span<Derivatives> out) const override {
    const double perSigma = std::exp(-logSigma(w));
    for (std::size_t i = 0; i < t.size(); ++i) {
      out[i].reset(size(), order, t[i] == kInfinity ? -kInfinity : 0);
      if (!std::isinf(t[i])) out[i].add(logSurvivalFrom(t[i] - w[location_], perSigma));
    }
  }

  bool addLogIntervals(const Coordinates& w, std::span<const double> ends, std::span<const double> weights,
                       Derivatives& sum) const override {
    using lanes::Lanes;
    const double perSigma = std::exp(-logSigma(w));
    // z, the tails, the density g, and g′.
    std::array<std::array<double, kBatch + 2>, 5> at;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    const double mu = w[location_];
    for (std::size_t i = 0; i < ends.size(); i += 2) {
      const Lanes z = standardized(lanes::load(ends, i), mu, perSigma);
      lanes::storeBoth(at[0], i, z);
      lanes::storeBoth(at[1], i, Standard::exponentialPart(z));
    }
    for (std::size_t i = 0; i < ends.size(); i += 2) {
      const StandardTails own = Standard::tail(lanes::loadBoth(at[0], i), lanes::loadBoth(at[1], i));
      const std::array row{own.below, own.above, own.density, own.density * own.score};
      for (std::size_t j = 0; j < row.size(); ++j) lanes::storeBoth(at[1 + j], i, row[j]);
    }
    // Separate intervals have a gap after each, which takes no lane.
    std::array<std::size_t, kBatch + 1> uppers;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    std::size_t count = 0;
    for (std::size_t i = 1; i < ends.size(); ++i) {
      uppers[count] = i;
      count += weights[i] != 0 ? 1 : 0;
    }
    CurveSumsOfBoth both;
    Column chances;
    Column counted;
    for (std::size_t k = 0; k < count; k += 2) {
      const std::size_t first = uppers[k];
      const std::size_t second = uppers[std::min(k + 1, count - 1)];
      const Lanes weight{weights[first], k + 1 < count ? weights[second] : 0};
      const auto endsOf = [&](int j) {
        const Lanes one = lanes::loadBoth(at[j], first - 1);
        const Lanes other = lanes::loadBoth(at[j], second - 1);
        return std::array{Lanes{one[0], other[0]}, Lanes{one[1], other[1]}};
      };
      const auto [z, below, above, density, bend] =
          std::array{endsOf(0), endsOf(1), endsOf(2), endsOf(3), endsOf(4)};
      const Lanes chance = below[0] < 0.5 ? below[1] - below[0] : above[0] - above[1];
      if (!(chance[0] > 1e-140 && chance[1] > 1e-140)) return false;
      lanes::storeBoth(chances, k, chance);
      lanes::storeBoth(counted, k, weight);
      const Lanes per = 1.0 / chance;
      const Lanes slope = (density[1] - density[0]) * per;
      const Lanes slopeZ = (density[1] * z[1] - density[0] * z[0]) * per;
      const std::array bendZ{bend[0] * z[0], bend[1] * z[1]};
      both.slope += weight * slope;
      both.slopeZ += weight * slopeZ;
      both.curvature += weight * ((bend[1] - bend[0]) * per - slope * slope);
      both.curvatureZ += weight * ((bendZ[1] - bendZ[0]) * per - slope * slopeZ);
      both.curvatureZZ += weight * ((bendZ[1] * z[1] - bendZ[0] * z[0]) * per - slopeZ * slopeZ);
    }
    for (std::size_t k = 0; k < count; k += 2)
      both.value += lanes::loadBoth(counted, k) * lanes::log(lanes::loadBoth(chances, k));
    sum.add(inParameters(both.total(), perSigma));
    return true;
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

  void invert(const Coordinates& w, std::span<double> hazards) const override {
    const double sigma = std::exp(logSigma(w));
    for (double& hazard : hazards) hazard = w[location_] + sigma * Standard::quantile(hazard);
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
    for (std::size_t i = 0; i < percentiles.size(); i += 2) {
      const lanes::Lanes offset =
          sigma * Standard::quantile(percentiles[i], percentiles[std::min(i + 1, percentiles.size() - 1)]);
      lanes::storeBoth(out.t, i, mu + offset);
      lanes::storeBoth(perLocation, i, lanes::both(1));
      lanes::storeBoth(perSpread, i, sign * offset);
    }
  }

  void atScores(const Coordinates& w, std::span<const double> z, Quantiles& out,
                Column* perScore) const override {
    static const auto kTable = std::make_unique<ScoreTable>([](double score) {
      const Percentile percentile = Percentile::atScore(score);
      return Standard::quantile(percentile, percentile)[0];
    });
    ScoreTable& table = *kTable;
    const double sigma = std::exp(logSigma(w));
    const double mu = w[location_];
    for (std::size_t i = 0; i < z.size(); ++i) {
      const lanes::Lanes offset =
          sigma * (Standard::kKernel == Kernel::kNormal ? lanes::Lanes{z[i], 1} : table.at(z[i]));
      out.t[i] = mu + offset[0];
      if (perScore == nullptr) continue;
      (*perScore)[i] = offset[1];
      out.slope[location_][i] = 1;
      out.slope[spread_][i] = sign_ * offset[0];
    }
  }

  void tails(const Coordinates& w, std::span<const double> t, Tails& out) const override {
    const double perSigma = std::exp(-logSigma(w));
    const double mu = w[location_];
    const double sign = sign_;
    Column& perLocation = out.slope[location_];
    Column& perSpread = out.slope[spread_];
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const lanes::Lanes z = standardized(lanes::load(t, i), mu, perSigma);
      lanes::storeBoth(perSpread, i, z);
      lanes::storeBoth(out.density, i, Standard::exponentialPart(z));
    }
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const lanes::Lanes z = lanes::loadBoth(perSpread, i);
      const StandardTails at = Standard::tail(z, lanes::loadBoth(out.density, i));
      lanes::storeBoth(out.below, i, at.below);
      lanes::storeBoth(out.above, i, at.above);
      lanes::storeBoth(out.density, i, at.density * perSigma);
      lanes::storeBoth(perLocation, i, -at.density * perSigma);
      lanes::storeBoth(perSpread, i, -at.density * z * sign);
    }
  }

 private:
  /// Σ weight·log F for a sign of 1, and Σ weight·log S for −1. Nothing where a tail is too small for this
  /// way.
  [[nodiscard]] std::optional<Jet<2>> sumLogTail(const Coordinates& w, std::span<const double> t,
                                                 std::span<const double> weights, double sign) const {
    using lanes::Lanes;
    const double perSigma = std::exp(-logSigma(w));
    CurveSumsOfBoth both;
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const Lanes z = standardized(lanes::load(t, i), w[location_], perSigma);
      const Lanes weight{weights[i], i + 1 < t.size() ? weights[i + 1] : 0};
      CurveOfBoth log;
      if (Standard::kKernel == Kernel::kSmallestExtreme && sign < 0) {
        log.value = log.slope = log.curvature = -lanes::exp(z);
      } else {
        const StandardTails at = Standard::tail(z, Standard::exponentialPart(z));
        const Lanes chance = sign > 0 ? at.below : at.above;
        if (!(chance[0] > 1e-30 && chance[1] > 1e-30)) return std::nullopt;
        // What rounding took from a chance near 1 is added back.
        const Lanes lost = chance > 0.5 ? (1.0 - chance) - (sign > 0 ? at.above : at.below) : Lanes{};
        log.value = lanes::log(chance) + lost;
        log.slope = sign * at.density / chance;
        log.curvature = log.slope * (at.score - log.slope);
      }
      const Lanes slope = weight * log.slope;
      const Lanes curvature = weight * log.curvature;
      both = {both.value + weight * log.value, both.slope + slope,
              both.slopeZ + slope * z,         both.curvature + curvature,
              both.curvatureZ + curvature * z, both.curvatureZZ + curvature * z * z};
    }
    if (!std::isfinite(lanes::sum(both.curvatureZZ))) return std::nullopt;
    return inParameters(both.total(), perSigma);
  }

  static lanes::Lanes quantileOfBoth(lanes::Lanes hazard) {
    if constexpr (requires { Standard::quantile(hazard); }) {
      return Standard::quantile(hazard);
    } else {
      return lanes::Lanes{Standard::quantile(hazard[0]), Standard::quantile(hazard[1])};
    }
  }

  static lanes::Lanes standardized(lanes::Lanes t, double mu, double perSigma) {
    return lanes::atMost(lanes::atLeast((t - mu) * perSigma, lanes::both(-1e100)), lanes::both(1e100));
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
