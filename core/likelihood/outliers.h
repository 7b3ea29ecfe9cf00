// The likelihood when exactly k of n units, and nobody knows which, have another shape.
//
// Its sum over all sets of k units is an elementary symmetric polynomial. Here each unit is made an
// outlier on its own, with odds tilted so that k are expected; the sum is then the chance of exactly k,
// which a recursion of n·k steps finds without overflow.
#pragma once

#include "core/likelihood/term.h"

namespace ss {

/// It stands for all of a variable's values and survivors. Its distributions are of the family
/// `contaminated`.
class OutlierTerm final : public Term {
 public:
  explicit OutlierTerm(int outliers) : outliers_(outliers) {}

  bool measure(const Observations& data, const Distribution& /*axis*/) override {
    data_ = &data;
    return true;
  }
  void add(const Distribution& at, Derivatives& sum) override;

  /// Each unit's probability of being an outlier: the values in order, then the survivors.
  std::vector<double> probabilities(const Distribution& at);

 private:
  struct Unit {
    Jet<2> asBulk;
    Jet<2> asOutlier;
    double chance = 0;
    double complement = 0;
  };

  /// Fills `units_`, and returns the log-likelihood less the log-chance of exactly k.
  double prepare(const Distribution& population);
  [[nodiscard]] double tilt() const;
  Jet<3> derivatives();

  int outliers_;
  const Observations* data_ = nullptr;
  std::vector<Unit> units_;
  std::vector<double> counts_;
  std::vector<Jet<3>> states_;
};

}  // namespace ss
