#pragma once

#include "core/distributions/quantile_table.h"
#include "core/numerics/normal_quantiles.h"
#include "core/numerics/special.h"

namespace ss {

/// A family that draws from tables of its quantiles, if those are slow to find.
template <class Base>
class Tabulated : public Base {
 public:
  using Base::Base;

  void toValues(const Coordinates& w, std::span<double> hazards) const override {
    if (!this->traits().slowQuantiles) return Base::toValues(w, hazards);
    for (double& hazard : hazards) hazard = normalScore(hazard);
    tables_.toValues(*this, w, hazards);
  }

  void draw(const Coordinates& w, Random& random, std::span<double> out) const override {
    if (!this->traits().slowQuantiles) return Base::draw(w, random, out);
    random.scores(out);
    tables_.toValues(*this, w, out);
  }

 private:
  mutable QuantileTables tables_;
};

}  // namespace ss
