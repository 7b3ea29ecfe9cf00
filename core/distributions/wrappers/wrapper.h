#pragma once

#include "core/distributions/distribution.h"

namespace ss {

/// A family that has another's parameters and axis, and changes its distribution in some known way.
class Wrapper : public Family {
 public:
  explicit Wrapper(FamilyPointer base, double originFactor = 1)
      : Family(withoutForm(base->traits(), originFactor)), base_(std::move(base)) {}

  [[nodiscard]] Support support(const Coordinates& w) const override { return base_->support(w); }

  [[nodiscard]] bool searchesQuantiles(const Coordinates& w) const override {
    return base_->searchesQuantiles(w);
  }

  [[nodiscard]] std::vector<Coordinates> starts(std::span<const double> values, const Known& known,
                                                bool thorough) const override {
    return base_->starts(values, known, thorough);
  }

 protected:
  [[nodiscard]] const Family& base() const { return *base_; }

 private:
  static Traits withoutForm(Traits traits, double originFactor) {
    traits.originFactor *= originFactor;
    traits.form.reset();
    traits.power = -1;
    traits.multimodal = traits.innerEnds = traits.guessesQuantiles = false;
    traits.readsAxis = true;
    return traits;
  }

  FamilyPointer base_;
};

}  // namespace ss
