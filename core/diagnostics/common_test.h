// Whether the common parameters are tenable: the likelihood ratio against the model without them.
#pragma once

#include "core/inference/context.h"

namespace ss {

class CommonTest {
 public:
  /// Null if nothing is common, or the variables cannot be fitted apart.
  static std::unique_ptr<CommonTest> of(const ModelSpec& spec, const Context& context);

  CommonTest(const ModelSpec& separate, const Schemes& schemes)
      : model_(separate, schemes), likelihood_(model_) {}

  [[nodiscard]] const std::string& names() const { return names_; }
  [[nodiscard]] double statistic() const { return statistic_; }
  [[nodiscard]] int degrees() const { return degrees_; }

  /// From the chi-squared distribution.
  [[nodiscard]] double pValue() const;

  /// Twice the log-likelihood that another fitted data set gains when the variables are fitted apart, or NaN.
  /// Only a thorough search tries every mode.
  double statisticOf(const Estimate& common, bool thorough);

 private:
  Model model_;
  Likelihood likelihood_;
  std::string names_;
  double statistic_ = kNaN;
  int degrees_ = 0;
};

}  // namespace ss
