// An estimator other than maximum likelihood, with the percentiles of its own parametric bootstrap.
#pragma once

#include "core/estimators/method_of_moments.h"
#include "core/inference/simulation.h"

namespace ss {

struct Estimator {
  /// Searches from `theta`, and leaves the estimate there. False if it finds none,
  bool (*estimate)(const Likelihood&, Start, Theta&);
  const char* failure;  ///< which this explains.
};

template <Criterion Of>
inline constexpr Estimator kByCriterion{[](const Likelihood& likelihood, Start start, Theta& theta) {
                                          return estimateBy(Of, likelihood, start, theta);
                                        },
                                        "its criterion has no optimum near the maximum likelihood fit"};

inline constexpr Estimator kByMoments{estimateByMoments,
                                      "no member of the family was found that has the sample's moments"};

std::string criterionObstacle(const Context& context);
std::unique_ptr<Simulation> estimatorBootstrap(const Context& context, const Estimator& estimator);
Answer estimatorPercentiles(const Context& context, const Draws& draws, const Estimator& estimator);

/// `Number` gives it a stream of its own, and must never change.
template <const Estimator& Of, int Number>
struct Bootstrapped {
  static constexpr Simulator kBootstrap{
      static_cast<Stream>(static_cast<int>(Stream::kFirstEstimator) + Number), 2000,
      [](const Context& context) { return estimatorBootstrap(context, Of); }};

  static Answer answer(const Context& context, const Draws& draws) {
    return estimatorPercentiles(context, draws, Of);
  }
};

}  // namespace ss
