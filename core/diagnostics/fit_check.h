// Goodness of fit with parametric-bootstrap p-values, which allow for the estimated parameters and
// the sampling scheme.
#pragma once

#include "core/diagnostics/common_test.h"
#include "core/diagnostics/reference.h"
#include "core/diagnostics/rounding.h"
#include "core/inference/replica.h"
#include "core/inference/simulation.h"

namespace ss {

struct Distances {
  double kolmogorov = kNaN;
  double andersonDarling = kNaN;
};

/// Between a fitted distribution and the Kaplan–Meier curve or Turnbull's, as far as that reaches; for a
/// complete sample these are the usual statistics. Records and sequential samples have no such curve, so
/// their totals on test are compared with uniform order statistics.
Distances distances(const Distribution& fitted, const Observations& data, Reference::Kind kind);

struct TestResult {
  double statistic = kNaN;
  double pValue = kNaN;
};

struct FitReport {
  struct OfVariable {
    TestResult kolmogorov;
    TestResult andersonDarling;
    double roundedTo = kNaN;
  };
  std::vector<OfVariable> variables;
  TestResult common;
  int draws = 0;
  int failed = 0;
  int commonFailed = 0;  ///< Further draws in which the variables could not be fitted apart.
  std::vector<std::string> warnings;
};

class FitCheck final : public Simulation {
 public:
  /// `common` may be null.
  FitCheck(const Context& context, CommonTest* common);

  [[nodiscard]] int count() const { return context_.settings.replicates.value_or(1000); }
  [[nodiscard]] std::uint64_t seed() const { return seedOf(context_.settings, Stream::kFitCheck); }
  [[nodiscard]] int width() const override { return 2 + 2 * static_cast<int>(references_.size()); }
  void draw(Random& random, std::span<double> row) override;

  FitReport conclude(std::span<const double> cells);

 private:
  void measure(const Estimate& estimate, std::span<double> row);

  const Context& context_;
  Replica replica_;
  CommonTest* common_;
  std::vector<Reference> references_;
  std::vector<std::optional<Rounding>> roundings_;
};

}  // namespace ss
