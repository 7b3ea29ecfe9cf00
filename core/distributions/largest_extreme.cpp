// F = exp(−e^(−z)): Gumbel's distribution of maxima on x, and the Fréchet and the inverted exponential on log
// x.
#include "core/distributions/location_scale.h"

namespace ss {
namespace {

struct LargestExtreme {
  static constexpr Kernel kKernel = Kernel::kLargestExtreme;

  static lanes::Lanes exponentialPart(lanes::Lanes z) {
    return lanes::exp(lanes::atMost(-z, lanes::both(700)));
  }
  static CurveOfBoth logDensity(lanes::Lanes z) {
    const lanes::Lanes e = lanes::exp(-z);
    return {-z - e, e - 1.0, -e};
  }
  static Curve logSurvival(double z) {
    if (z > 40) return {-z, -1, 0};
    if (z < -7) return {0, 0, 0};
    const double e = std::exp(-z);
    const double hazard = e / std::expm1(e);
    return {logOneMinusExp(e), -hazard, hazard * (1 - e - hazard)};
  }
  static StandardTails tail(lanes::Lanes /*z*/, lanes::Lanes e) {
    const lanes::Exponential below = lanes::exponential(-e);
    return {below.value, -below.minusOne, e * below.value, e - 1.0};
  }
  static double quantile(double hazard) { return hazard > 40 ? hazard : -std::log(-logOneMinusExp(hazard)); }
  static lanes::Lanes quantile(const Percentile& a, const Percentile& b) {
    return -lanes::log(-lanes::Lanes{a.logCdf, b.logCdf});
  }
  static double centre(double average, double low, double /*high*/, double sigma) {
    return std::min(average - 0.3 * sigma, low + 5 * sigma);
  }
};

}  // namespace

const AnalyticPointer& gumbelMaxFamily() {
  static const AnalyticPointer family =
      std::make_shared<LocationScale<LargestExtreme>>(Axis::kLinear, kLocationThenSpread, locationAndScale());
  return family;
}

const AnalyticPointer& invertedExponentialFamily() {
  static const AnalyticPointer family =
      std::make_shared<LocationScale<LargestExtreme>>(Axis::kLog, kScaleAlone, scaleAlone());
  return family;
}

const AnalyticPointer& frechetFamily() {
  static const AnalyticPointer family =
      std::make_shared<LocationScale<LargestExtreme>>(Axis::kLog, kShapeThenScale, shapeAndScale());
  return family;
}

}  // namespace ss
