#include "core/estimators/threshold.h"

#include "core/estimators/criterion.h"
#include "core/estimators/start.h"
#include "core/numerics/roots.h"

namespace ss {
namespace {

/// A threshold as the log of its gap below the smallest value, in ranges of the data.
class Gap {
 public:
  Gap(const Data& data, const Unknown& threshold) : threshold_(threshold) {
    double largest = -kInfinity;
    for (const auto [variable, parameter] : threshold.uses) {
      smallest_ = std::min(smallest_, data[variable].surelyBelow());
      largest = std::max(largest, data[variable].surelyAbove());
    }
    range_ = largest > smallest_ ? largest - smallest_ : 1 + std::abs(smallest_);
  }

  [[nodiscard]] const Unknown& unknown() const { return threshold_; }
  [[nodiscard]] int index() const { return threshold_.index; }
  void set(double logGap, Theta& theta) const {
    threshold_.set(theta, smallest_ - range_ * std::exp(logGap));
  }

  [[nodiscard]] double logGapAt(const Theta& theta) const {
    return std::log((smallest_ - theta[index()]) / range_);
  }

  /// Whether the likelihood can only rise from here to the smallest value, as it does under a shape below 1.
  [[nodiscard]] bool isPastAnyPeak(const Likelihood& likelihood, const Theta& theta) const {
    const Model& model = likelihood.model();
    const int variable = threshold_.uses[0].variable;
    const std::optional<LocationScaleForm>& form = model.family(variable).traits().form;
    return !threshold_.common() && !model.paired() && form &&
           likelihood.data()[variable].onlyRightCensored() &&
           form->logSigma(model.distribution(variable, theta).w) > 0;
  }

  /// The likelihood's slope in the log gap.
  [[nodiscard]] double slope(const Likelihood& likelihood, const Theta& theta) const {
    Expansion expansion;
    likelihood.evaluate(Block{{threshold_}}, theta, expansion);
    return expansion.gradient[0] * (theta[index()] - smallest_);
  }

 private:
  Unknown threshold_;
  double smallest_ = kInfinity;
  double range_ = 1;
};

/// Moves one threshold to the best local maximum of its profile over `rest`; or for data simulated from
/// `near`, to the one that lies uphill of that, if there is one.
std::optional<NoMaximum> scan(const Likelihood& likelihood, const Block& rest, const Gap& gap,
                              const Theta* near, Theta& theta) {
  constexpr double kWidest = 5.5;
  constexpr double kStep = 0.5;
  constexpr int kSteps = 42;
  Block whole = rest;
  whole.unknowns.push_back(gap.unknown());
  Theta at = theta;
  // Pairs move each fit from the variables' own starts by about as much as they did the last.
  const Block variables = rest.without(likelihood.model().paired() ? likelihood.model().copulaIndex() : -1);
  std::optional<Vector> moved;
  const auto profileSlope = [&](double logGap) {
    gap.set(logGap, at);
    at = startsOf(likelihood, moved ? variables : rest, at, false)[0];
    const Vector start = variables.read(at);
    if (moved) variables.write(start + *moved, at);
    Search search = rest.searchFrom(at);
    moved.reset();
    if (!maximizeIn(likelihood, rest, at, search)) return kNaN;
    if (likelihood.model().paired()) moved = variables.read(at) - start;
    return gap.slope(likelihood, at);
  };
  double best = -kInfinity;
  const auto tryPeak = [&](int step) {
    const auto peak =
        rootOfRising([&](double x) { return -profileSlope(x); }, kWidest - step * kStep, kStep, 30, 1e-7);
    const double height = peak ? likelihood.value(whole, at) : kNaN;
    if (!(height > best)) return;
    best = height;
    theta = at;
  };
  std::array<std::optional<double>, kSteps + 1> slopes;
  int lastStep = kSteps;
  const auto slopeAt = [&](int step) {
    if (slopes[step]) return *slopes[step];
    const double slope = slopes[step].emplace(profileSlope(kWidest - step * kStep));
    if (slope < 0 && gap.isPastAnyPeak(likelihood, at)) lastStep = std::min(lastStep, step);
    return slope;
  };
  if (const double from = near != nullptr ? (kWidest - gap.logGapAt(*near)) / kStep : kNaN;
      std::isfinite(from)) {
    int step = static_cast<int>(std::clamp<double>(from, 1, kSteps));
    while (step < lastStep && slopeAt(step) <= 0) ++step;
    while (step > 0 && slopeAt(step) > 0 && slopeAt(step - 1) > 0) --step;
    if (step > 0 && slopeAt(step) > 0 && slopeAt(step - 1) <= 0) tryPeak(step);
    if (best > -kInfinity) return std::nullopt;
    moved.reset();
    slopes[0].reset();
  }
  const double widestSlope = slopeAt(0);
  const double widest = widestSlope > 0 ? likelihood.value(whole, at) : kNaN;
  for (int step = 1; step <= lastStep; ++step) {
    if (slopeAt(step) > 0 && slopeAt(step - 1) <= 0) tryPeak(step);
  }
  if (best > -kInfinity) return std::nullopt;
  return NoMaximum{widestSlope > 0 ? NoMaximum::Cause::kGumbelLimit : NoMaximum::Cause::kUnbounded,
                   gap.index(), -1, widest};
}

}  // namespace

std::optional<NoMaximum> fitWithThreshold(const Likelihood& likelihood, const Block& part, const Theta* near,
                                          Theta& theta, Search& top) {
  Block rest = part;
  std::vector<Gap> gaps;
  for (const Unknown& unknown : part.unknowns) {
    if (likelihood.model().table()[unknown.index].parameter.role != Role::kThreshold) continue;
    gaps.emplace_back(likelihood.data(), unknown).set(-1.5, theta);
    rest = rest.without(unknown.index);
  }
  for (const Gap& gap : gaps) {
    if (auto none = scan(likelihood, rest, gap, near, theta)) return none;
  }
  const Theta scanned = theta;
  top = part.searchFrom(theta);
  if (maximizeIn(likelihood, part, theta, top)) return std::nullopt;
  const int index = gaps[0].index();
  return NoMaximum{
      theta[index] < scanned[index] ? NoMaximum::Cause::kGumbelLimit : NoMaximum::Cause::kUnbounded, index};
}

bool fitThresholdBySpacings(const Likelihood& likelihood, const Block& part, Theta& theta, Search& top) {
  constexpr double kNarrowest = -24;
  const Model& model = likelihood.model();
  const int variable = part.onlyVariable();
  if (variable < 0 || !likelihood.data()[variable].onlyRightCensored()) return false;
  const Gap gap(likelihood.data(), part.unknowns[part.find(model.originIndex(variable))]);
  const Block rest = part.without(gap.index());
  const OrderedSample sample(likelihood.data()[variable]);
  double best = -kInfinity;
  double bestGap = 0;
  const auto tryGap = [&](double logGap) {
    Theta at = theta;
    gap.set(logGap, at);
    at = startsOf(likelihood, rest, at, false)[0];
    Search search = rest.searchFrom(at);
    if (!maximizeIn(likelihood, rest, at, search)) return;
    Derivatives sum(model.family(variable).size(), Order::kValue);
    logSpacings(sample, model.distribution(variable, at), sum);
    if (!(sum.value() > best)) return;
    best = sum.value();
    bestGap = logGap;
    theta = at;
  };
  for (int logGap = 2; logGap >= kNarrowest; --logGap) tryGap(logGap);
  for (int halvings = 1; halvings <= 16; ++halvings) {
    const double middle = bestGap;
    for (const int direction : {-1, 1}) tryGap(middle + std::ldexp(direction, -halvings));
  }
  top = part.searchFrom(theta);
  top.value = likelihood.value(part, theta);
  top.covariance.setConstant(part.size(), part.size(), kNaN);
  return std::isfinite(best);
}

}  // namespace ss
