// Estimators other than maximum likelihood. Each is a criterion to be maximized, on one variable's ordered
// failures.
#pragma once

#include "core/estimators/fit.h"

namespace ss {

struct OrderedSample {
  explicit OrderedSample(const Observations& of);

  const Observations& data;
  std::vector<double> x;
  std::vector<double> ranks;  ///< Johnson's, which are 1, 2, … without censoring.
  double units = 0;

  /// What rank regression keeps from one step of a search to the next.
  mutable std::vector<Percentile> medianRanks;
  mutable std::vector<double> lastQuantiles;
  struct Secant {
    Vector at;
    Vector gradient;
    Matrix curvature;
  };
  mutable Secant secant;
};

/// Adds to `sum`, with derivatives. It is scaled roughly as a log-likelihood is.
using Criterion = void (*)(const OrderedSample& sample, const Distribution& at, Derivatives& sum);

void logSpacings(const OrderedSample& sample, const Distribution& at, Derivatives& sum);
void leastSquares(const OrderedSample& sample, const Distribution& at, Derivatives& sum);
void weightedLeastSquares(const OrderedSample& sample, const Distribution& at, Derivatives& sum);
void cramerVonMises(const OrderedSample& sample, const Distribution& at, Derivatives& sum);
void andersonDarling(const OrderedSample& sample, const Distribution& at, Derivatives& sum);
void rankRegression(const OrderedSample& sample, const Distribution& at, Derivatives& sum);

/// Calls visit(i, log S) at each value.
template <class Visit>
void forLogSurvivals(std::span<const double> x, const Distribution& at, Order order, Visit visit) {
  DerivativesBatch logs;
  forBatches(x.size(), [&](std::size_t from, std::size_t count) {
    Column t;
    for (std::size_t i = 0; i < count; ++i) t[i] = at.toAxis(x[from + i]);
    at.family->logSurvival(at.w, {t.data(), count}, order, logs);
    for (std::size_t i = 0; i < count; ++i) visit(from + i, logs[i]);
  });
}

/// Simulated data have their estimate near the parameters that they were drawn from, so no wider search is
/// needed.
enum class Start { kGuess, kTruth };

/// Searches from `theta`, and leaves the estimate there. False if it finds none.
bool estimateBy(Criterion criterion, const Likelihood& likelihood, Start start, Theta& theta);

}  // namespace ss
