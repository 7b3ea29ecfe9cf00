// F = Φ(z): the normal on x, and the lognormal on log x.
#include "core/distributions/location_scale.h"
#include "core/numerics/normal_lanes.h"
#include "core/numerics/normal_quantiles.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

/// Σ(t − centre), and the sum of its squares.
[[gnu::always_inline]] inline std::array<double, 2> sumsAbout(double centre, std::span<const double> t) {
  lanes::Lanes firsts{};
  lanes::Lanes seconds{};
  lanes::forPairs(
      t, [&](lanes::Lanes point, lanes::Lanes counts) __attribute__((always_inline)) {
        const lanes::Lanes gap = (point - centre) * counts;
        firsts += gap;
        seconds += gap * gap;
      });
  return {lanes::sum(firsts), lanes::sum(seconds)};
}

struct StandardNormal {
  static constexpr Kernel kKernel = Kernel::kNormal;

  static Curve logSurvival(double z) { return normalLogSurvival(z); }
  static lanes::Lanes exponentialPart(lanes::Lanes z) { return lanes::exp(-0.5 * z * z - kLogSqrtTwoPi); }
  static StandardTails tail(lanes::Lanes z, lanes::Lanes density) {
    const lanes::Lanes size = lanes::atMost(lanes::atLeast(z, -z), lanes::both(40));
    const lanes::Lanes small = density * lanes::millsRatio(size);
    return {z < 0.0 ? small : 1.0 - small, z < 0.0 ? 1.0 - small : small, density, -z};
  }
  static double quantile(double hazard) { return normalScore(hazard); }
  static lanes::Lanes quantile(const Percentile& a, const Percentile& b) {
    return lanes::Lanes{a.score, b.score};
  }
  static double centre(double average, double /*low*/, double /*high*/, double /*sigma*/) { return average; }

  static CurveOfBoth logDensity(lanes::Lanes z) {
    return {-0.5 * z * z - kLogSqrtTwoPi, -z, lanes::both(-1)};
  }
  static CurveSums sumLogDensity(std::span<const double> t, double mu, double perSigma) {
    const auto [first, second] = sumsAbout(mu, t);
    const auto count = static_cast<double>(t.size());
    const double sum = first * perSigma;
    const double squares = second * perSigma * perSigma;
    return {-squares / 2 - count * kLogSqrtTwoPi, -sum, -squares, -count, -sum, -squares};
  }
};

class Normal final : public LocationScale<StandardNormal> {
 public:
  using LocationScale::LocationScale;

  void draw(const Coordinates& w, Random& random, std::span<double> out) const override {
    random.scores(out);
    const double sigma = std::exp(w[1]);
    for (double& z : out) z = w[0] + sigma * z;
    if (logAxis()) lanes::transform(out, [](lanes::Lanes t) { return lanes::exp(t); });
  }

  std::optional<bool> maximizeSum(const Points& points, std::span<const double> survivors,
                                  std::span<const double> /*weights*/, Search& search) const override {
    if (!survivors.empty()) return std::nullopt;
    const auto count = static_cast<double>(points.t.size());
    const double centre = points.t[0] + sumsAbout(points.t[0], points.t)[0] / count;
    const std::array<double, 2> sums = sumsAbout(centre, points.t);
    const double variance = (sums[1] - square(sums[0]) / count) / count;
    if (!(variance > 1e-300 && variance < 1e300)) return std::nullopt;
    const double logSigma = std::log(variance) / 2;
    search.at[0] = centre + sums[0] / count;
    search.at[1] = logSigma;
    search.value = -count * (kLogSqrtTwoPi + 0.5 + logSigma + (logAxis() ? search.at[0] : 0));
    search.levelled = false;
    search.covariance.setZero(2, 2);
    search.covariance(0, 0) = variance / count;
    search.covariance(1, 1) = 0.5 / count;
    return true;
  }
};

AnalyticPointer normalOn(Axis axis, const char* mean, const char* sd) {
  return std::make_shared<Normal>(axis, kLocationThenSpread,
                                  std::vector<Parameter>{{mean}, Parameter::positive(sd)});
}

}  // namespace

const AnalyticPointer& normalFamily() {
  static const AnalyticPointer family = normalOn(Axis::kLinear, "mean", "sd");
  return family;
}

const AnalyticPointer& lognormalFamily() {
  static const AnalyticPointer family = normalOn(Axis::kLog, "meanlog", "sdlog");
  return family;
}

}  // namespace ss
