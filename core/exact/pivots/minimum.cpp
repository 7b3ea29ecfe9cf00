#include "core/exact/pivots/minimum.h"

#include "core/exact/pivots/variable_pivot.h"
#include "core/numerics/lanes.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

/// With a threshold the prior is also flat in that, and in 1/shape, on which the family passes smoothly into
/// Gumbel's. This is its slope in log shape.
constexpr double kShapePrior = -1;
constexpr double kLeastShape = 0.5;

/// A grid for each threshold, with the running total of their masses.
struct ThresholdGrids {
  /// The gap below the smallest value, in ranges of the data, runs over a logarithmic grid.
  ThresholdGrids(const Observations& data, Distribution fitted) {
    const double range = data.surelyAbove() - data.smallest();
    const double step = std::clamp(2 / std::sqrt(data.values.size()), 0.02, 0.25);
    const double peak = std::log((data.smallest() - fitted.origin()) / range);
    double highest = -kInfinity;
    std::vector<double> logs;
    for (const int direction : {-1, 1}) {
      for (double logGap = peak + (direction < 0 ? 0 : step); logGap > -14 && logGap < 7;
           logGap += direction * step) {
        fitted.w[fitted.family->traits().origin] = data.smallest() - range * std::exp(logGap);
        thresholds.push_back(fitted.origin());
        const double guess = std::log(1 + 4 * std::exp(logGap));
        logs.push_back(logGap +
                       grids.emplace_back(data, fitted, guess, kShapePrior, std::log(kLeastShape)).logMass());
        highest = std::max(highest, logs.back());
        if (logs.back() < highest - 12) break;
      }
    }
    for (const double log : logs)
      totals.push_back((totals.empty() ? 0 : totals.back()) + std::exp(log - highest));
  }

  std::vector<MinimumGrid> grids;
  std::vector<double> thresholds;
  std::vector<double> totals;
};

class MinimumPivot final : public VariablePivot {
 public:
  MinimumPivot(const Context& context, int variable)
      : form_(context.model.family(variable).traits().form.value_or(LocationScaleForm{})),
        first_(context.model.index(variable, 0)),
        origin_(context.model.originIndex(variable)) {
    const Observations& data = context.data()[variable];
    const Distribution fitted = context.model.distribution(variable, context.theta());
    if (context.model.hasThreshold(variable)) {
      each_ =
          context.settings.memo->at(keyOf(context, variable), [&] { return ThresholdGrids(data, fitted); });
    } else {
      only_.emplace(data, fitted, -form_.logSigma(fitted.w));
    }
  }

  static bool serves(const Context& context, int variable) { return hasMinimumGrid(context, variable); }

  void draw(Random& random, Theta& theta) const override {
    const std::size_t which = only_ ? 0 : placeAmong(each_->totals, random.uniform()).first;
    const auto [location, logSigma] = (only_ ? *only_ : each_->grids[which]).draw(random);
    theta[first_ + form_.location] = location;
    theta[first_ + form_.spread()] = form_.spreadSign * logSigma;
    if (!only_) theta[origin_] = each_->thresholds[which];
  }

 private:
  LocationScaleForm form_;
  int first_;
  int origin_;
  std::optional<MinimumGrid> only_;  ///< Without a threshold.
  std::shared_ptr<const ThresholdGrids> each_;
};

}  // namespace

MinimumGrid::MinimumGrid(const Observations& data, const Distribution& axis, double guess, double logPrior,
                         double least)
    : failures_(static_cast<double>(data.values.size())),
      logPrior_(logPrior),
      step_(0.2 / std::sqrt(failures_)) {
  const auto add = [&](double x, double weight) {
    if (axis.toAxis(x) == -kInfinity) return;
    t_.push_back(axis.toAxis(x));
    weights_.push_back(weight);
    top_ = std::max(top_, t_.back());
  };
  for (const double x : data.values) add(x, 1);
  for (const auto& [x, weight] : data.survivors) add(x, weight);
  for (double& t : t_) t -= top_;
  for (std::size_t i = 0; i < data.values.size(); ++i) sumOfValues_ += t_[i];

  // The density has one peak. Strides find it, and the nodes then run out on both sides.
  Node peak = nodeAt(std::max(guess, least + step_ / 2));
  for (int halvings = 0; std::ldexp(1.0, -halvings) > step_; ++halvings) {
    const double stride = std::ldexp(1.0, -halvings);
    for (const double move : {stride, -stride}) {
      for (Node next = nodeAt(peak.logPrecision + move);
           next.logPrecision > least && next.logDensity > peak.logDensity;
           next = nodeAt(peak.logPrecision + move))
        peak = next;
    }
  }
  const double depth = least > -kInfinity ? 10 : 20;
  for (const double move : {-step_, step_}) {
    std::reverse(nodes_.begin(), nodes_.end());
    for (Node node = nodeAt(peak.logPrecision + std::max(move, 0.0));
         node.logPrecision > least && node.logDensity > peak.logDensity - depth && nodes_.size() < 2000;
         node = nodeAt(node.logPrecision + move))
      nodes_.push_back(node);
  }
  double total = 0;
  for (const Node& node : nodes_) totals_.push_back(total += std::exp(node.logDensity - peak.logDensity));
  logMass_ = peak.logDensity + std::log(total) - (axis.logAxis() ? sumOfValues_ + failures_ * top_ : 0);
}

MinimumGrid::Node MinimumGrid::nodeAt(double logPrecision) const {
  const double precision = std::exp(logPrecision);
  lanes::Lanes sums{};
  for (std::size_t i = 0; i < t_.size(); i += 2)
    sums += lanes::exp(lanes::load(t_, i) * precision) *
            lanes::Lanes{weights_[i], i + 1 < t_.size() ? weights_[i + 1] : 0};
  const double logSum = std::log(lanes::sum(sums));
  return {logPrecision, logSum,
          (failures_ - 1 + logPrior_) * logPrecision + precision * sumOfValues_ - failures_ * logSum};
}

std::array<double, 2> MinimumGrid::draw(Random& random) const {
  const auto [place, share] = placeAmong(totals_, random.uniform());
  const Node& near = nodes_[place];
  const Node& next =
      nodes_[share < 0.5 ? std::max<std::size_t>(place, 1) - 1 : std::min(place + 1, nodes_.size() - 1)];
  const double logPrecision = near.logPrecision + (share - 0.5) * step_;
  const double logSum = near.logSum + std::abs(share - 0.5) * (next.logSum - near.logSum);
  return {top_ + (logSum - std::log(random.gamma(failures_))) * std::exp(-logPrecision), -logPrecision};
}

double MinimumGrid::chanceBelow(double z, double t) const {
  double sum = 0;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const double variate =
        std::exp(std::min(nodes_[i].logSum + z + (top_ - t) * std::exp(nodes_[i].logPrecision), 300.0));
    sum += (totals_[i] - (i > 0 ? totals_[i - 1] : 0)) * chiSquaredSurvival(2 * failures_, 2 * variate);
  }
  return sum / totals_.back();
}

bool hasMinimumGrid(const Context& context, int variable) {
  const Model& model = context.model;
  const std::optional<LocationScaleForm>& form = model.family(variable).traits().form;
  const Observations& data = context.data()[variable];
  return form && form->kernel == Kernel::kSmallestExtreme && form->hasSpread() &&
         model.table().isUnknown(model.index(variable, 0)) &&
         model.table().isUnknown(model.index(variable, 1)) && data.onlyRightCensored() &&
         std::ssize(data.values) >= model.table().unknownsOf(variable);
}

const PivotKind kMinimumPivot{MinimumPivot::serves, makePivot<MinimumPivot>};

}  // namespace ss
