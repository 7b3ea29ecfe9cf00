#pragma once

#include "core/distributions/family.h"

namespace ss {

/// A coordinate u that runs over the whole line while x crosses a distribution's support, and in which every
/// scale from 1e-300 to 1e300 is within reach. Searches and integrals over x use it.
class UnboundedAxis {
 public:
  static constexpr double kFurthest = 700;

  UnboundedAxis(const Family& family, const Coordinates& w) : logAxis_(family.logAxis()) {
    const Support support = family.support(w);
    lower_ = logAxis_ ? -kInfinity : support.lower;
    upper_ = logAxis_ ? std::log(support.upper - family.origin(w)) : support.upper;
  }

  /// Whether u is t itself.
  [[nodiscard]] bool isFamilyAxis() const { return logAxis_ && upper_ == kInfinity; }

  /// t, with dt/du.
  [[nodiscard]] std::array<double, 2> toAxis(double u) const {
    if (isFamilyAxis()) return {u, 1};
    if (logAxis_) return {upper_ - logOnePlusExp(-u), logistic(-u)};
    if (lower_ == -kInfinity && upper_ == kInfinity) return {std::sinh(u), std::cosh(u)};
    if (upper_ == kInfinity) return {lower_ + std::exp(u), std::exp(u)};
    if (lower_ == -kInfinity) return {upper_ - std::exp(-u), std::exp(-u)};
    const double width = upper_ - lower_;
    const auto [below, above] = Probability::fromLogit(u);
    return {u < 0 ? lower_ + width * below : upper_ - width * above, width * below * above};
  }

  /// Infinite at and beyond the ends.
  [[nodiscard]] double fromAxis(double t) const {
    if (t <= lower_ || t >= upper_) return t <= lower_ ? -kInfinity : kInfinity;
    if (logAxis_) return upper_ == kInfinity ? t : t - upper_ - logOneMinusExp(upper_ - t);
    if (lower_ == -kInfinity && upper_ == kInfinity) return std::asinh(t);
    return (lower_ > -kInfinity ? std::log(t - lower_) : 0) - (upper_ < kInfinity ? std::log(upper_ - t) : 0);
  }

  /// How far u can go up (+1) or down (−1) while x keeps this relative distance from the end.
  [[nodiscard]] double reach(int direction, double distance) const {
    const double end = direction > 0 ? upper_ : lower_;
    if (std::isinf(end) || (end == 0 && !logAxis_)) return direction * kFurthest;
    const double u = fromAxis(end - direction * distance * (logAxis_ ? 1 : std::abs(end)));
    return std::isfinite(u) ? u : 0;
  }

 private:
  bool logAxis_;
  double lower_;  ///< On the family's axis.
  double upper_;
};

}  // namespace ss
