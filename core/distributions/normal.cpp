// F = Φ(z): the normal on x, and the lognormal on log x.
#include "core/distributions/location_scale.h"
#include "core/numerics/normal_lanes.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

struct StandardNormal {
  static constexpr Kernel kKernel = Kernel::kNormal;

  static Curve logDensity(double z) { return {-0.5 * z * z - kLogSqrtTwoPi, -z, -1}; }
  static Curve logSurvival(double z) { return normalLogSurvival(z); }
  static lanes::Lanes exponentialPart(lanes::Lanes z) { return lanes::exp(-0.5 * z * z - kLogSqrtTwoPi); }
  static StandardTails<lanes::Lanes> tail(lanes::Lanes z, lanes::Lanes density) {
    const lanes::Lanes size = lanes::atMost(lanes::atLeast(z, -z), lanes::both(40));
    const lanes::Lanes small = density * lanes::millsRatio(size);
    return {z < 0.0 ? small : 1.0 - small, z < 0.0 ? 1.0 - small : small, density};
  }
  static double quantile(double hazard) { return normalScore(hazard); }
  static double quantile(const Percentile& percentile) { return percentile.score; }
  static double centre(double average, double /*low*/, double /*high*/, double /*sigma*/) { return average; }
};

struct QuickStandardNormal : StandardNormal {
  static CurveSums sumLogDensity(std::span<const double> t, double mu, double perSigma) {
    lanes::Lanes firsts{};
    lanes::Lanes seconds{};
    lanes::forPairs(
        t, [&](lanes::Lanes point, lanes::Lanes counts) __attribute__((always_inline)) {
          const lanes::Lanes gap = (point - mu) * counts;
          firsts += gap;
          seconds += gap * gap;
        });
    const auto count = static_cast<double>(t.size());
    const double sum = lanes::sum(firsts) * perSigma;
    const double squares = lanes::sum(seconds) * perSigma * perSigma;
    return {-squares / 2 - count * kLogSqrtTwoPi, -sum, -squares, -count, -sum, -squares};
  }
};

class QuickNormal final : public LocationScale<QuickStandardNormal> {
 public:
  using LocationScale::LocationScale;

  void draw(const Coordinates& w, Random& random, std::span<double> out) const override {
    random.scores(out);
    const double sigma = std::exp(w[1]);
    for (double& z : out) z = w[0] + sigma * z;
    if (logAxis()) lanes::transform(out, [](lanes::Lanes t) { return lanes::exp(t); });
  }
};

AnalyticPointer normalOn(Axis axis, const char* mean, const char* sd, Arithmetic arithmetic) {
  const std::vector<Parameter> parameters{{mean}, Parameter::positive(sd)};
  if (arithmetic == Arithmetic::kQuick)
    return std::make_shared<QuickNormal>(axis, kLocationThenSpread, parameters);
  return std::make_shared<LocationScale<StandardNormal>>(axis, kLocationThenSpread, parameters);
}

}  // namespace

AnalyticPointer normalFamily(Arithmetic arithmetic) {
  return normalOn(Axis::kLinear, "mean", "sd", arithmetic);
}

AnalyticPointer lognormalFamily(Arithmetic arithmetic) {
  return normalOn(Axis::kLog, "meanlog", "sdlog", arithmetic);
}

}  // namespace ss
