#pragma once

#include "core/distributions/family.h"
#include "core/numerics/lanes.h"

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

  /// Of the part of the support between two values of t.
  [[nodiscard]] UnboundedAxis within(const Support& ends) const {
    UnboundedAxis part = *this;
    part.lower_ = std::max(lower_, ends.lower);
    part.upper_ = std::min(upper_, ends.upper);
    part.logAxis_ = logAxis_ && part.lower_ == -kInfinity;
    return part;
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
  bool logAxis_;  ///< Whether t is a logarithm that runs down to −∞.
  double lower_;  ///< On the family's axis.
  double upper_;
};

/// The log density along some other coordinate, at points with these t and dt/du. It spoils `stretch`, which
/// may be empty if u is t.
inline void logDensityAlong(const Family& family, const Coordinates& w, std::span<const double> t,
                            std::span<double> stretch, Order order, DerivativesBatch& out) {
  Column x;
  for (std::size_t i = 0; i < t.size(); i += 2)
    lanes::storeBoth(x, i, family.logAxis() ? lanes::exp(lanes::load(t, i)) : lanes::load(t, i));
  lanes::transform(stretch, [](lanes::Lanes own) { return lanes::log(own); });
  family.logPdf(w, {{x.data(), t.size()}, t}, order, out);
  for (std::size_t i = 0; i < t.size(); ++i)
    out[i].value() += (stretch.empty() ? 0 : stretch[i]) + (family.logAxis() ? t[i] : 0);
}

}  // namespace ss
