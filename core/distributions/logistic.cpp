// F = 1/(1 + e^(−z)): the logistic on x, and the log-logistic on log x.
#include "core/distributions/location_scale.h"

namespace ss {
namespace {

struct StandardLogistic {
  static constexpr Kernel kKernel = Kernel::kLogistic;

  static CurveOfBoth logDensity(lanes::Lanes z) {
    const lanes::Lanes odds = exponentialPart(z);
    const StandardTails at = tail(z, odds);
    return {-lanes::abs(z) - 2.0 * lanes::log1p(odds), at.score, -2.0 * at.density};
  }
  static Curve logSurvival(double z) {
    const StandardTails at = tail(lanes::both(z), exponentialPart(lanes::both(z)));
    return {-logOnePlusExp(z), -at.below[0], -at.density[0]};
  }
  static lanes::Lanes exponentialPart(lanes::Lanes z) { return lanes::exp(-lanes::abs(z)); }
  static StandardTails tail(lanes::Lanes z, lanes::Lanes odds) {
    const lanes::Lanes large = 1.0 / (1.0 + odds);
    const lanes::Lanes small = odds * large;
    const lanes::Lanes below = z < 0.0 ? small : large;
    const lanes::Lanes above = z < 0.0 ? large : small;
    return {below, above, small * large, above - below};
  }
  static double quantile(double hazard) { return logOneMinusExp(hazard) + hazard; }
  static lanes::Lanes quantile(const Percentile& a, const Percentile& b) {
    return lanes::Lanes{a.logCdf + a.cumulativeHazard, b.logCdf + b.cumulativeHazard};
  }
  static double centre(double average, double /*low*/, double /*high*/, double /*sigma*/) { return average; }
};

}  // namespace

const AnalyticPointer& loglogisticFamily() {
  static const AnalyticPointer family =
      std::make_shared<LocationScale<StandardLogistic>>(Axis::kLog, kShapeThenScale, shapeAndScale());
  return family;
}

const AnalyticPointer& logisticFamily() {
  static const AnalyticPointer family = std::make_shared<LocationScale<StandardLogistic>>(
      Axis::kLinear, kLocationThenSpread, locationAndScale());
  return family;
}

}  // namespace ss
