// A variable whose one unknown only raises a known survival function, or a known distribution function, to a
// power. Minus the logarithm of that function, its score, is then exponential, and one total is sufficient.
#pragma once

#include "core/inference/context.h"

namespace ss {

class PowerModel {
 public:
  /// It is recognised from the family's values, so any formula serves. `obstacle` says if it is none.
  PowerModel(const Context& context, int variable);

  /// Under the fit. It rises with x for a power of S, and falls for a power of F.
  [[nodiscard]] double score(double x) const { return scoreOf(fitted_, x, ofSurvival); }
  [[nodiscard]] double valueAt(double score) const;

  /// This one's score over the other's, if that is the same at every x; or NaN.
  [[nodiscard]] double scoreOver(const PowerModel& other) const;

  /// The unbiased estimate of the unknown, or NaN if it has none in closed form.
  [[nodiscard]] double unbiasedParameter() const;

  std::string obstacle;
  bool ofSurvival = true;
  int position = -1;  ///< Of the unknown.
  int failures = 0;
  double total = 0;  ///< Of the scores: a gamma variate whose shape is `failures`.

 private:
  static double scoreOf(const Distribution& at, double x, bool ofSurvival);
  [[nodiscard]] double ratioToFit(const Distribution& other) const;
  bool recognise(const Context& context, int variable);

  Distribution fitted_;
  const Parameter* parameter_ = nullptr;
  double working_ = kNaN;
  double slope_ = kNaN;  ///< Of the power's logarithm in the working value, if that is constant.
  std::array<double, 7> probes_{};
};

}  // namespace ss
