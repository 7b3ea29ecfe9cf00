#pragma once

#include "core/model/model.h"
#include "core/targets/target.h"

namespace ss {

/// A quantile of one side, on its family's axis.
class QuantileTarget final : public Target {
 public:
  QuantileTarget(const Model& model, int side, const Percentile& percentile)
      : model_(model), side_(side), percentile_(percentile) {}

  [[nodiscard]] Value at(const Theta& theta) const override {
    const Distribution own = model_.distribution(side_, theta);
    Quantiles found;
    own.family->quantiles(own.w, {&percentile_, 1}, found);
    Value result{found.t[0], Vector::Zero(model_.smooth().size())};
    for (int i = 0; i < model_.smooth().size(); ++i) {
      if (const int j = model_.smooth().unknowns[i].inFamily(side_); j >= 0)
        result.gradient[i] = found.slope[j][0];
    }
    return result;
  }

  [[nodiscard]] bool unitless() const override { return model_.family(side_).logAxis(); }

 private:
  const Model& model_;
  int side_;
  Percentile percentile_;
};

}  // namespace ss
