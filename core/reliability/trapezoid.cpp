#include "core/reliability/trapezoid.h"

#include <algorithm>
#include <map>

namespace ss {
namespace {

/// A bound on the share of the integral beyond either last node. A third of that is left out, or less.
constexpr double kNegligible = 2e-9;

/// The rule's error is the integrand's Fourier transform at one cycle a node. The nodes show it at 0.4
/// cycles a node. With singular points near the real line it may fall little further, so it must be
/// this small there already.
constexpr double kRipple = 1e-8;
/// Some pairs on one axis have no such points. Their transform falls at least exponentially, and this
/// amplitude leaves 1e-10.
constexpr double kSmoothRipple = 1e-4;

/// A rough integral has four digits as long as the transform falls exponentially from this amplitude,
constexpr double kRoughRipple = 2e-3;

/// which it does unless the integrand has a corner.
bool isAnalytic(const Integrand& integrand) {
  const auto isPlain = [](const Distribution& side) {
    return side.family->components() == nullptr && !side.family->traits().kinked;
  };
  const auto [lower, upper] = integrand.other.support();
  const Support outer = integrand.outer.support();
  const bool hiddenEnd = integrand.other.family->traits().supportMoves && !integrand.other.logAxis();
  return isPlain(integrand.outer) && isPlain(integrand.other) && !hiddenEnd && upper >= outer.upper &&
         (lower <= outer.lower || (integrand.other.logAxis() && lower == integrand.other.origin()));
}

/// Unlike tails meet in a step far out, which only the normal's softens enough. The logistic has poles.
double toleratedRipple(Kernel first, Kernel second) {
  if (first == second) return first == Kernel::kLogistic ? kRipple : kSmoothRipple;
  return first == Kernel::kNormal || second == Kernel::kNormal ? kSmoothRipple / 10 : kRipple;
}

double toleratedRipple(const Distribution& outer, const Distribution& other) {
  if (!outer.sharesAxisWith(other)) return kRipple;
  const Family& family = outer.family->unshifted();
  const auto& first = family.traits().form;
  const auto& second = other.family->traits().form;
  if (first && second) return toleratedRipple(first->kernel, second->kernel);
  const bool smooth = &family == &other.family->unshifted() && family.smoothAtQuantiles(outer.w, other.w);
  return smooth ? kSmoothRipple : kRipple;
}

/// The sum along one grid, which grows outward from the middle until both ends are negligible.
class Walk {
 public:
  /// It sums the same tail as `like`, if there is one.
  Walk(const Integrand& integrand, Grid& grid, double peak, const Walk* like = nullptr)
      : integrand_(integrand), grid_(grid) {
    const int half = integrand.rough ? 8 : 17;
    const int shift =
        std::abs(peak) > 0 ? static_cast<int>(std::clamp<double>(peak / grid.step(), -half, half)) : 0;
    evaluate(low_ = shift - half, high_ = shift + half + 1);
    sum_.ofBelow = like != nullptr ? like->sum_.ofBelow : factors_.other.below[half - shift] < 0.5;
    add(low_, high_);
    for (int stride = 4;
         high_ < grid.last() && matters(grid.mass(high_).above, sum_.ofBelow ? 1 : atHigh_);) {
      extend(high_ + 1, std::min(high_ + stride, grid.last()));
      stride = std::min<int>(2 * stride, kBatch);
    }
    for (int stride = 4; low_ > grid.first() && matters(grid.mass(low_).below, sum_.ofBelow ? atLow_ : 1);) {
      extend(std::max(low_ - stride, grid.first()), low_ - 1);
      stride = std::min<int>(2 * stride, kBatch);
    }
  }

  [[nodiscard]] const Integral& sum() const { return sum_; }

  /// False if the other side's origin, where the integrand is not smooth, falls where it counts.
  [[nodiscard]] bool usable() const {
    return sum_.value > 1e-280 && !(kink_ > integrand_.allowed(1e-10) * sum_.value);
  }

  [[nodiscard]] bool metOrigin() const { return metOrigin_; }
  [[nodiscard]] const Ripple& ripple() const { return ripple_; }

 private:
  [[nodiscard]] bool matters(double mass, double factor) const {
    return mass * (integrand_.rises() ? factor : 1) > integrand_.allowed(kNegligible) * sum_.value;
  }

  void evaluate(int from, int to) {
    grid_.visit(from, to);
    integrand_.evaluate(grid_.percentiles(from, to), factors_);
  }

  void extend(int from, int to) {
    evaluate(from, to);
    add(from, to);
  }

  void add(int from, int to) {
    const auto weights = grid_.weights(from, to);
    const Column& factor = sum_.factor(factors_);
    sum_.add(integrand_, factors_, weights);
    ripple_.add(from, weights, factor);
    if (const std::size_t inside = factors_.outside; inside > 0) {
      const int node = from + static_cast<int>(inside);
      metOrigin_ = true;
      const double below =
          inside < weights.size() ? factors_.other.below[inside] : (to < low_ ? belowAtLow_ : 1);
      kink_ = std::max(kink_, below * (node <= std::max(to, high_) ? grid_.mass(node).below : 1));
    }
    if (from <= low_) {
      low_ = from;
      atLow_ = factor[0];
      belowAtLow_ = factors_.other.below[0];
    }
    if (to >= high_) {
      high_ = to;
      atHigh_ = factor[weights.size() - 1];
    }
  }

  const Integrand& integrand_;
  Grid& grid_;
  Factors factors_;
  Integral sum_;
  Ripple ripple_;
  int low_ = 0;
  int high_ = 0;
  double atLow_ = 0;
  double atHigh_ = 0;
  double belowAtLow_ = 0;
  double kink_ = 0;
  bool metOrigin_ = false;
};

}  // namespace

void Ripple::add(int first, std::span<const double> weights, const Column& factors) {
  std::array<double, 5> sums{};
  std::size_t i = 0;
  for (; i + 5 <= weights.size(); i += 5) {
    for (std::size_t j = 0; j < 5; ++j) sums[j] += weights[i + j] * factors[i + j];
  }
  for (int j = 0; j < 5 && i > 0; ++j) add(first + j, sums[j]);
  for (; i < weights.size(); ++i) add(first + static_cast<int>(i), weights[i] * factors[i]);
}

Ripple Ripple::interleaved(const Ripple& between) const {
  Ripple both;
  for (int node = 0; node < 5; ++node) {
    both.add(2 * node, phases_[node]);
    both.add(2 * node + 1, between.phases_[node]);
  }
  return both;
}

double Ripple::of(double sum) const {
  constexpr std::array<double, 5> kCos{1, -0.8090169943749475, 0.3090169943749475, 0.3090169943749475,
                                       -0.8090169943749475};
  constexpr std::array<double, 5> kSin{0, 0.5877852522924731, -0.9510565162951535, 0.9510565162951535,
                                       -0.5877852522924731};
  double real = 0;
  double imaginary = 0;
  for (std::size_t i = 0; i < 5; ++i) {
    real += kCos[i] * phases_[i];
    imaginary += kSin[i] * phases_[i];
  }
  return std::sqrt(square(real / sum) + square(imaginary / sum));
}

Grid::Grid(const System& system, double step, double offset) : system_(system) {
  const ScoreSpread spread = ScoreSpread::of(system);
  step_ = step * spread.width;
  centre_ = spread.centre + offset * step_;
  first_ = static_cast<int>((-kLastScore - centre_) / step_);
  last_ = static_cast<int>((kLastScore - centre_) / step_);
}

void Grid::visit(int from, int to) {
  if (percentiles_.empty()) {
    percentiles_.resize(last_ - first_ + 1);
    weights_.resize(percentiles_.size());
    masses_.resize(percentiles_.size());
  }
  while (readyFrom_ > from) fill(--readyFrom_);
  while (readyTo_ < to) fill(++readyTo_);
}

void Grid::fill(int node) {
  const auto i = static_cast<std::size_t>(node - first_);
  percentiles_[i] = Percentile::atScore(centre_ + step_ * node);
  masses_[i] = Mass::at(system_, percentiles_[i]);
  weights_[i] = step_ * masses_[i].density;
}

Trapezoid::Trapezoid(const System& outerSystem) {
  // Working out the nodes takes as long as ten integrals, and a search makes many of these for one system.
  static std::map<std::array<int, 2>, decltype(grids_)> known;
  if (known.size() > 60) known.clear();
  auto& own = known[{outerSystem.s(), outerSystem.k()}];
  const auto made = [&](double step) { return Grids{{outerSystem, step}, {outerSystem, step, 0.5}}; };
  if (!own) own = std::make_shared<std::array<Grids, 2>>(std::array{made(0.36), made(0.52)});
  grids_ = own;
}

std::optional<Integral> Trapezoid::integrate(const Integrand& integrand, double peak) {
  Grids& grids = (*grids_)[integrand.rough ? 1 : 0];
  const Walk coarse(integrand, grids.coarse, peak);
  if (!coarse.usable()) return std::nullopt;
  double tolerated = integrand.allowed(kRipple);
  if (!integrand.rough) tolerated = toleratedRipple(integrand.outer, integrand.other);
  if (integrand.rough && !coarse.metOrigin() && isAnalytic(integrand)) tolerated = kRoughRipple;
  const double ripple = coarse.ripple().of(coarse.sum().value);
  if (ripple < tolerated) return coarse.sum();
  // At twice the frequency, even a normal curve's transform is only the fourth power.
  if (square(square(ripple)) > tolerated / 10) return std::nullopt;

  const Walk between(integrand, grids.between, peak, &coarse);
  if (!between.usable()) return std::nullopt;
  const double twice = coarse.sum().value + between.sum().value;
  if (coarse.ripple().interleaved(between.ripple()).of(twice) < tolerated) {
    Integral mean{coarse.sum().ofBelow, twice / 2};
    for (const Walk* walk : {&coarse, &between}) mean.slope.add(walk->sum().slope, 0.5);
    return mean;
  }

  return std::nullopt;
}

}  // namespace ss
