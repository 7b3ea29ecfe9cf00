#include "core/reliability/by_density.h"

#include "core/distributions/unbounded_axis.h"
#include "core/numerics/lanes.h"
#include "core/reliability/trapezoid.h"

namespace ss {
namespace {

/// The outer side's log density along an unbounded axis.
class AxisDensity {
 public:
  /// Of the part of its support that lies between two values of t.
  explicit AxisDensity(const Distribution& outer, const Support& ends = {})
      : outer_(outer), axis_(UnboundedAxis(*outer.family, outer.w).within(ends)) {}

  [[nodiscard]] const UnboundedAxis& axis() const { return axis_; }

  void evaluate(std::span<const double> u, Order order) {
    Column stretch;
    for (std::size_t i = 0; i < u.size(); ++i) {
      const auto at = axis_.toAxis(std::clamp(u[i], -UnboundedAxis::kFurthest, UnboundedAxis::kFurthest));
      t[i] = at[0];
      stretch[i] = at[1];
    }
    logDensityAlong(*outer_.family, outer_.w, {t.data(), u.size()},
                    {stretch.data(), axis_.isFamilyAxis() ? 0 : u.size()}, order, logs);
    for (std::size_t i = 0; i < u.size(); ++i)
      height[i] = logs[i].value() > -1e300 ? logs[i].value() : -1e300;
  }

  Column t;
  Column height;
  DerivativesBatch logs;

 private:
  const Distribution& outer_;
  UnboundedAxis axis_;
};

struct Peak {
  double centre;
  double width;
};

/// Grids close in on the highest point, until a parabola describes it.
std::optional<Peak> peakOf(AxisDensity& density) {
  constexpr std::size_t kPoints = 9;
  Peak around{0, 4};
  for (int round = 0; round < 16; ++round) {
    std::array<double, kPoints> u{};
    for (std::size_t i = 0; i < kPoints; ++i)
      u[i] = around.centre + around.width * (static_cast<double>(i) - 4);
    density.evaluate(u, Order::kValue);
    const Column& h = density.height;
    const auto top = static_cast<std::size_t>(std::max_element(h.begin(), h.begin() + kPoints) - h.begin());
    if (h[top] <= -1e300) return std::nullopt;
    const double step = around.width;
    around.centre = u[top];
    if (top == 0 || top == kPoints - 1) continue;
    const double bend = 2 * h[top] - h[top - 1] - h[top + 1];
    if (bend < 3 && bend > 0)
      return Peak{u[top] + step * (h[top + 1] - h[top - 1]) / (2 * bend), step / std::sqrt(bend)};
    around.width /= 4;
  }
  return std::nullopt;
}

/// The outer side's mass below and above the other side's support, where the other is surely above or below
/// it.
struct Outside {
  /// At values of the outer side's t, which are infinite where nothing lies outside.
  Outside(const Distribution& outer, const Support& ends) {
    std::array<Probability, 2> split{{{0, 1}, {1, 0}}};
    for (const int end : {0, 1}) {
      const double t = end == 0 ? ends.lower : ends.upper;
      if (std::isinf(t)) continue;
      Tails tails;
      outer.family->tails(outer.w, {&t, 1}, tails);
      split[end] = {tails.below[0], tails.above[0]};
      for (int j = 0; j < outer.family->smoothSize(); ++j) slopes[end][j] = -tails.slope[j][0];
    }
    masses = {split[0].reliability, split[1].failure};
    inside = split[1].minus(split[0]);
  }

  std::array<double, 2> masses{};
  std::array<Coordinates, 2> slopes{};  ///< Of the mass above each end.
  double inside;
};

/// The sum along a grid, whose steps grow outward so that an exponential tail takes few of them.
class DensityWalk {
 public:
  DensityWalk(const Integrand& integrand, AxisDensity& density, const Peak& peak, const Outside& outside)
      : integrand_(integrand), density_(density), peak_(peak), outside_(outside) {
    walk(0, kFirstStep);
  }

  /// Adds a node between each two.
  void refine() {
    const Ripple before = std::exchange(ripple_, {});
    walk(0.5, kFirstStep / grids_);
    ripple_ = before.interleaved(ripple_);
    grids_ *= 2;
  }

  [[nodiscard]] bool finished() const { return finished_; }

  [[nodiscard]] std::optional<Integral> sum() const {
    if (!finished_ ||
        !(std::abs(mass_ / grids_ - outside_.inside) < integrand_.allowed(1e-9) * outside_.inside &&
          total() > 1e-280 && ripple_.of(total()) < integrand_.allowed(1e-8)))
      return std::nullopt;
    Integral mean{sum_.ofBelow, total() / grids_, {.sides = {outside_.slopes[sum_.ofBelow ? 1 : 0]}}};
    mean.slope.add(sum_.slope, 1.0 / grids_);
    return mean;
  }

 private:
  static constexpr double kFirstStep = 0.2;

  [[nodiscard]] double total() const { return sum_.value + grids_ * outside_.masses[sum_.ofBelow ? 1 : 0]; }

  void walk(double offset, double step) {
    constexpr int kHalf = 12;
    weigh(-kHalf, 2 * kHalf, offset, step);
    addTerms(-kHalf, 0, 2 * kHalf);
    const Column& factor = sum_.factor(factors_);
    const std::array innermost{factor[0], factor[2 * kHalf - 1]};
    for (const int direction : {1, -1}) {
      const bool falls = integrand_.rises() && (direction > 0) != sum_.ofBelow;
      double most = falls ? innermost[direction > 0 ? 1 : 0] : 1;  // Of the factor, further out.
      const int count = kHalf * std::min(grids_ + 1, 3);
      for (int reached = kHalf; finished_; reached += count, finished_ = reached * step < 16) {
        const int lowest = direction > 0 ? reached : -reached - count;
        weigh(lowest, count, offset, step);
        const auto matters = [&](int outward) {
          return weights_[direction > 0 ? outward : count - 1 - outward] * most >
                 integrand_.allowed(1e-12) * total();
        };
        int needed = count;
        while (needed > 0 && !matters(needed - 1)) --needed;
        if (needed > 0) addTerms(lowest, direction > 0 ? 0 : count - needed, needed);
        if (needed > 0 && falls) most = factor[direction > 0 ? needed - 1 : 0];
        if (weights_[direction > 0 ? count - 1 : 0] < integrand_.allowed(1e-12) * outside_.inside &&
            !matters(count - 1))
          break;
      }
    }
  }

  /// Weighs so many nodes from `lowest` up, each as on the first grid.
  void weigh(int lowest, int count, double offset, double step) {
    constexpr double kEven = 4;  // Within so many widths the steps are nearly even.
    Column places;
    const std::span<double> u(places.data(), count);
    for (std::size_t i = 0; i < u.size(); ++i) u[i] = step * (lowest + static_cast<int>(i) + offset) / kEven;
    for (std::size_t i = 0; i < u.size(); i += 2) {
      const lanes::Lanes growth = lanes::exp(lanes::loadBoth(u, i));
      lanes::storeBoth(u, i, peak_.centre + peak_.width * kEven * (growth - 1 / growth) / 2);
      lanes::storeBoth(weights_, i, kFirstStep * peak_.width * (growth + 1 / growth) / 2);
    }
    density_.evaluate(u, Order::kGradient);
    for (std::size_t i = 0; i < u.size(); i += 2) {
      const lanes::Lanes weight =
          lanes::loadBoth(weights_, i) * lanes::exp(lanes::loadBoth(density_.height, i));
      lanes::storeBoth(weights_, i, weight);
      mass_ += lanes::sum(weight);
    }
  }

  /// Of so many of the nodes last weighed, from the one at position `from`.
  void addTerms(int lowest, int from, int count) {
    std::copy_n(&density_.t[from], count, factors_.outer.t.begin());
    integrand_.evaluateOther(count, factors_);
    if (!std::exchange(begun_, true))
      sum_.ofBelow = outside_.masses[1] + outside_.inside * factors_.other.below[-lowest] < 0.5;
    const Column& factor = sum_.factor(factors_);
    const std::span<const double> weights(&weights_[from], count);
    for (int i = 0; i < count; ++i) {
      if (!(weights[i] > 0)) continue;
      const double term = weights[i] * factor[i];
      sum_.value += term;
      ripple_.add(lowest + from + i, term);
      for (int j = 0; j < integrand_.outer.family->smoothSize(); ++j)
        sum_.slope.sides[0][j] += (sum_.ofBelow ? term : -term) * density_.logs[from + i].gradient(j);
      for (int j = 0; j < integrand_.other.family->smoothSize(); ++j)
        sum_.slope.sides[1][j] += weights[i] * factors_.perUnit[i] * factors_.other.slope[j][i];
    }
    if (!integrand_.rises()) addDependence(weights);
  }

  /// At a fixed point, a copula's factor moves with the outer side's parameters too.
  void addDependence(std::span<const double> weights) {
    const Tails& own = factors_.outerTails;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      if (!(weights[i] > 0 && own.below[i] * own.above[i] > 0)) continue;
      sum_.slope.dependence += weights[i] * factors_.perDependence[i];
      const double perBelow = weights[i] / (own.below[i] * own.above[i]) * factors_.perOuterLogit[i];
      for (int j = 0; j < integrand_.outer.family->smoothSize(); ++j)
        sum_.slope.sides[0][j] += perBelow * own.slope[j][i];
    }
  }

  const Integrand& integrand_;
  AxisDensity& density_;
  Peak peak_;
  const Outside& outside_;
  int grids_ = 1;  ///< The nodes are so many times as dense as at first.
  Column weights_;
  Factors factors_;
  Integral sum_;
  Ripple ripple_;
  double mass_ = 0;
  bool begun_ = false;
  bool finished_ = true;
};

}  // namespace

std::optional<std::array<double, 2>> aroundPeak(const Distribution& distribution) {
  AxisDensity density(distribution);
  const std::optional<Peak> peak = peakOf(density);
  if (!peak) return std::nullopt;
  const UnboundedAxis& axis = density.axis();
  return std::array{axis.toAxis(peak->centre - peak->width)[0], axis.toAxis(peak->centre + peak->width)[0]};
}

std::optional<Integral> integrateByDensity(const Integrand& integrand) {
  const Distribution& outer = integrand.outer;
  // A support that moves would add terms to the slopes.
  if (outer.family->traits().supportMoves || outer.family->traits().kinked || !integrand.outerSystem.single())
    return std::nullopt;
  // A corner can hide from the test of smoothness.
  if (integrand.other.family->traits().kinked || integrand.other.family->traits().pointed)
    return std::nullopt;
  const Support own = outer.support();
  const Support other = integrand.other.support();
  if (!(other.lower < own.upper && other.upper > own.lower)) return std::nullopt;
  const Support ends{other.lower > own.lower ? outer.toAxis(other.lower) : -kInfinity,
                     other.upper < own.upper ? outer.toAxis(other.upper) : kInfinity};
  const Outside outside(outer, ends);
  AxisDensity density(outer, ends);
  const std::optional<Peak> peak = outside.inside > 1e-280 ? peakOf(density) : std::nullopt;
  if (!peak) return std::nullopt;
  DensityWalk walk(integrand, density, *peak, outside);
  // Each quantile is a search, so the panels that would come next cost as much as several halvings.
  constexpr int kMostHalvings = 4;
  for (int halving = 0; halving < kMostHalvings && walk.finished() && !walk.sum(); ++halving) walk.refine();
  return walk.sum();
}

}  // namespace ss
