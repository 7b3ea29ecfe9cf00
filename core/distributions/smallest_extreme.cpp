// S = exp(−e^z): Gumbel's distribution of minima on x, and the Weibull and the exponential on log x.
#include "core/distributions/location_scale.h"

namespace ss {
namespace {

struct SmallestExtreme {
  static constexpr Kernel kKernel = Kernel::kSmallestExtreme;

  static CurveOfBoth logDensity(lanes::Lanes z) {
    const lanes::Lanes hazard = lanes::exp(z);
    return {z - hazard, 1.0 - hazard, -hazard};
  }
  static CurveSums sumLogDensity(std::span<const double> t, double mu, double perSigma) {
    using lanes::sum;
    lanes::Lanes sumZ{};
    std::array<lanes::Lanes, 3> moments{};  // Σ e^z·z^j
    lanes::forPairs(
        t, [&](lanes::Lanes point, lanes::Lanes counts) __attribute__((always_inline)) {
          const lanes::Lanes z = (point - mu) * perSigma;
          const lanes::Lanes hazard = lanes::exp(z) * counts;
          sumZ += z * counts;
          moments[0] += hazard;
          moments[1] += hazard * z;
          moments[2] += hazard * z * z;
        });
    const double hazard = sum(moments[0]);
    const double hazardZ = sum(moments[1]);
    return {
        sum(sumZ) - hazard, static_cast<double>(t.size()) - hazard, sum(sumZ) - hazardZ, -hazard, -hazardZ,
        -sum(moments[2])};
  }
  static Curve logSurvival(double z) {
    const double hazard = std::exp(z);
    return {-hazard, -hazard, -hazard};
  }

  static lanes::Lanes exponentialPart(lanes::Lanes z) {
    return lanes::exp(lanes::atMost(z, lanes::both(700)));
  }
  static StandardTails tail(lanes::Lanes /*z*/, lanes::Lanes hazard) {
    const lanes::Exponential above = lanes::exponential(-hazard);
    return {-above.minusOne, above.value, hazard * above.value, 1.0 - hazard};
  }

  static lanes::Lanes quantile(lanes::Lanes hazard) { return lanes::log(hazard); }
  static double quantile(double hazard) { return std::log(hazard); }
  static lanes::Lanes quantile(const Percentile& a, const Percentile& b) {
    return lanes::Lanes{a.logCumulativeHazard, b.logCumulativeHazard};
  }
  static double centre(double average, double /*low*/, double high, double sigma) {
    return std::max(average + 0.3 * sigma, high - 5 * sigma);
  }
};

class Weibull final : public LocationScale<SmallestExtreme> {
 public:
  Weibull() : LocationScale(Axis::kLog, kShapeThenScale, shapeAndScale()) {}

  [[nodiscard]] std::optional<Jet<3>> sumWithOrigin(const Coordinates& w,
                                                    const Points& points) const override {
    using lanes::Lanes;
    const double k = std::exp(w[0]);
    std::array<Lanes, 5> sums{};     // Of 1/x, 1/x², and H times 1/x, 1/x² and z/x, with H = e^z.
    std::array<Lanes, 5> moments{};  // Of t, z, and H times 1, z and z².
    for (std::size_t i = 0; i < points.x.size(); i += 2) {
      const Lanes counts{1, i + 1 < points.x.size() ? 1.0 : 0.0};
      const Lanes inverse = counts / lanes::load(points.x, i);
      const Lanes t = lanes::load(points.t, i);
      const Lanes z = k * (t - w[1]);
      const Lanes hazard = lanes::exp(z) * counts;
      const Lanes scaled = hazard * inverse;
      sums = {sums[0] + inverse, sums[1] + inverse * inverse, sums[2] + scaled, sums[3] + scaled * inverse,
              sums[4] + scaled * z};
      moments = {moments[0] + t * counts, moments[1] + z * counts, moments[2] + hazard,
                 moments[3] + hazard * z, moments[4] + hazard * z * z};
    }
    const auto count = static_cast<double>(points.x.size());
    const auto [t, z, hazard, first, second] =
        std::array{lanes::sum(moments[0]), lanes::sum(moments[1]), lanes::sum(moments[2]),
                   lanes::sum(moments[3]), lanes::sum(moments[4])};
    const Jet<2> plain = makeJet(count * w[0] + z - hazard - t, count + z - first, k * (hazard - count),
                                 z - first - second, k * (hazard + first - count), -k * k * hazard);
    const double inverse = lanes::sum(sums[0]);
    const double scaled = lanes::sum(sums[2]);
    Jet<3> jet{plain.value, {plain.gradient[0], plain.gradient[1], k * scaled - (k - 1) * inverse}};
    jet.hessian.topLeftCorner<2, 2>() = plain.hessian;
    jet.hessian(0, 2) = jet.hessian(2, 0) = k * (scaled + lanes::sum(sums[4]) - inverse);
    jet.hessian(1, 2) = jet.hessian(2, 1) = -k * k * scaled;
    jet.hessian(2, 2) = -(k - 1) * (lanes::sum(sums[1]) + k * lanes::sum(sums[3]));
    return jet;
  }
};

/// Works on x itself, since the smallest value sits at x = 0 when the location is estimated.
class Exponential final : public LocationScale<SmallestExtreme> {
 public:
  Exponential() : LocationScale(Axis::kLog, kScaleAlone, scaleAlone(), true) {}

  [[nodiscard]] Jet<2> sumLogPdf(const Coordinates& w, const Points& points) const override {
    const auto count = static_cast<double>(points.x.size());
    double hazard = 0;
    for (const double x : points.x) hazard += x;
    hazard *= std::exp(-w[0]);
    return makeJet(-count * w[0] - hazard, hazard - count, 0, -hazard, 0, 0);
  }

  [[nodiscard]] Coordinates start(const Points& points, const Known& known) const override {
    const double average = mean(points.x);
    return {known[0].value_or(average > 0 ? std::log(average) : 0), 0};
  }
};

}  // namespace

const AnalyticPointer& gumbelMinFamily() {
  static const AnalyticPointer family = std::make_shared<LocationScale<SmallestExtreme>>(
      Axis::kLinear, kLocationThenSpread, locationAndScale());
  return family;
}

const AnalyticPointer& weibullFamily() {
  static const AnalyticPointer family = std::make_shared<Weibull>();
  return family;
}

const AnalyticPointer& exponentialFamily() {
  static const AnalyticPointer family = std::make_shared<Exponential>();
  return family;
}

}  // namespace ss
