#pragma once

#include "core/model/model.h"
#include "core/targets/target.h"

namespace ss {

/// A quantile of one variable, on its family's axis.
class QuantileTarget final : public Target {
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

 private:
  const Model& model_;
  int variable_;
  Percentile percentile_;
};

}  // namespace ss
