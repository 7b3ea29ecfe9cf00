#include "core/estimators/threshold.h"

#include "core/estimators/criterion.h"
#include "core/estimators/start.h"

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

  /// Of the threshold, in the log gap.
  [[nodiscard]] double stretch(const Theta& theta) const { return theta[index()] - smallest_; }

 private:
  Unknown threshold_;
  double smallest_ = kInfinity;
  double range_ = 1;
};

/// The likelihood at a gap, maximized over the other unknowns.
class GapProfile {
 public:
  GapProfile(const Likelihood& likelihood, const Block& rest, const Gap& gap, const Theta& theta)
      : likelihood_(likelihood), rest_(rest), whole_(rest), gap_(gap), at_(theta) {
    whole_.unknowns.push_back(gap.unknown());
  }

  /// Where the slope was last found,
  [[nodiscard]] const Theta& at() const { return at_; }
  /// and the log-likelihood there.
  [[nodiscard]] double height() const { return here_.value; }

  /// In the log gap. NaN where the others have no maximum.
  double slope(double logGap) {
    constexpr double kFurthestForetold = 0.6;
    const double step = logGap - std::exchange(last_, kNaN);
    gap_.set(logGap, at_);
    // Far out the profile is so flat that its slope needs every digit.
    search_.tolerance = logGap > 2 ? 1e-10 : 1e-5;
    if (std::abs(step) < kFurthestForetold) rest_.write(rest_.read(at_) + step * tangent_, at_);
    if (!(std::abs(step) < kFurthestForetold && climb())) {
      at_ = startsOf(likelihood_, rest_, at_, false)[0];
      if (!climb()) return kNaN;
    }
    likelihood_.evaluate(whole_, at_, here_);
    const int size = rest_.size();
    tangent_ = search_.covariance.lazyProduct(here_.information.col(size).head(size)) * -gap_.stretch(at_);
    last_ = logGap;
    // The second term allows for what the others still lack of their top.
    return here_.gradient[size] * gap_.stretch(at_) + tangent_.dot(here_.gradient.head(size));
  }

  /// Goes to the peak between two log gaps, with these slopes, by secants within that bracket.
  bool findPeak(std::array<double, 2> ends, const std::array<double, 2>& slopes) {
    const int nearer = slopes[0] < -slopes[1] ? 0 : 1;
    std::array before{ends[nearer], slopes[nearer]};
    double x = ends[0] + (ends[1] - ends[0]) * slopes[0] / (slopes[0] - slopes[1]);
    for (int step = 0; step < 60; ++step) {
      const double here = slope(x);
      if (std::isnan(here)) return false;
      ends[here > 0 ? 0 : 1] = x;
      double next = x - here * (x - before[0]) / (here - before[1]);
      if (!(next >= ends[0] && next <= ends[1]) || step > 10) next = (ends[0] + ends[1]) / 2;
      before = {x, here};
      // Far out, Newton's method in all the unknowns can finish the search only from very near.
      if (std::abs(next - x) < (x > 2 ? 1e-7 : 1e-4)) break;
      x = next;
    }
    return true;
  }

 private:
  bool climb() {
    rest_.startSearch(at_, search_);
    return maximizeIn(likelihood_, rest_, at_, search_);
  }

  const Likelihood& likelihood_;
  const Block& rest_;
  Block whole_;
  const Gap& gap_;
  Theta at_;
  Search search_;
  Expansion here_;
  double last_ = kNaN;  ///< The log gap of the last fit, if that succeeded.
  Vector tangent_;      ///< How the others move with it there.
};

/// Moves one threshold to the best local maximum of its profile over `rest`; or for data simulated from
/// `near`, to the one that lies uphill of that, if there is one.
std::optional<NoMaximum> scan(const Likelihood& likelihood, const Block& rest, const Gap& gap,
                              const Theta* near, Theta& theta) {
  constexpr double kWidest = 5.5;
  constexpr double kStep = 0.5;
  constexpr int kSteps = 42;
  GapProfile profile(likelihood, rest, gap, theta);
  double best = -kInfinity;
  std::array<std::optional<double>, kSteps + 1> slopes;
  int lastStep = kSteps;
  const auto slopeAt = [&](int step) {
    if (slopes[step]) return *slopes[step];
    const double slope = slopes[step].emplace(profile.slope(kWidest - step * kStep));
    if (slope < 0 && gap.isPastAnyPeak(likelihood, profile.at())) lastStep = std::min(lastStep, step);
    return slope;
  };
  const auto tryPeak = [&](int step) {
    const double narrower = kWidest - step * kStep;
    if (!profile.findPeak({narrower, narrower + kStep}, {slopeAt(step), slopeAt(step - 1)}) ||
        !(profile.height() > best))
      return;
    best = profile.height();
    theta = profile.at();
  };
  if (const double from = near != nullptr ? (kWidest - gap.logGapAt(*near)) / kStep : kNaN;
      std::isfinite(from)) {
    int step = static_cast<int>(std::clamp<double>(from, 1, kSteps));
    while (step < lastStep && slopeAt(step) <= 0) ++step;
    while (step > 0 && slopeAt(step) > 0 && slopeAt(step - 1) > 0) --step;
    if (step > 0 && slopeAt(step) > 0 && slopeAt(step - 1) <= 0) tryPeak(step);
    if (best > -kInfinity) return std::nullopt;
    slopes[0].reset();
  }
  const double widestSlope = slopeAt(0);
  const double widest = widestSlope > 0 ? profile.height() : kNaN;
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
