#pragma once

#include "core/model/model.h"
#include "core/targets/target.h"

namespace ss {

/// A quantile of one variable, on its family's axis.
class QuantileTarget : public Target {
 public:
  QuantileTarget(const Model& model, int variable, const Percentile& percentile)
      : model_(model), variable_(variable), percentile_(percentile) {}

  [[nodiscard]] Value at(const Theta& theta) const override {
    const Distribution own = model_.distribution(variable_, theta);
    Quantiles found;
    own.family->quantiles(own.w, {&percentile_, 1}, found);
    Value result{found.t[0], Vector::Zero(model_.smooth().size())};
    for (int i = 0; i < model_.smooth().size(); ++i) {
      if (const int j = model_.smooth().unknowns[i].inFamily(variable_); j >= 0)
        result.gradient[i] = found.slope[j][0];
    }
    return result;
  }

  [[nodiscard]] bool unitless() const override { return model_.family(variable_).logAxis(); }

  [[nodiscard]] bool involves(int variable) const override { return variable == variable_; }

 private:
  const Model& model_;
  int variable_;
  Percentile percentile_;
};

/// The same as the methods take it: measured from its estimate, in so long a unit that a logit is linear
/// there.
class StandardizedQuantile final : public QuantileTarget {
 public:
  StandardizedQuantile(const Model& model, int variable, const Percentile& percentile, const Theta& fit)
      : QuantileTarget(model, variable, percentile), estimate_(QuantileTarget::at(fit).value) {
    const auto atScore = [&](double z) {
      return QuantileTarget(model, variable, Percentile::atScore(z)).at(fit).value;
    };
    unit_ = 1e3 * (atScore(1) - atScore(-1));
  }

  [[nodiscard]] Value at(const Theta& theta) const override {
    const Value own = QuantileTarget::at(theta);
    return {(own.value - estimate_) / unit_, own.gradient / unit_};
  }
  [[nodiscard]] bool unitless() const override { return false; }

  /// From an estimate or a bound in an answer.
  [[nodiscard]] double onAxis(const Probability& standardized) const {
    return estimate_ + unit_ * standardized.logit();
  }

 private:
  double estimate_;
  double unit_;
};

}  // namespace ss
