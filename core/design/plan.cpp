#include "core/design/plan.h"

#include "core/design/basis.h"
#include "core/design/first_size.h"
#include "core/design/margins.h"
#include "core/input_error.h"
#include "core/numerics/noncentral_t.h"
#include "core/numerics/roots.h"
#include "core/numerics/special.h"

namespace ss {

double SpecimenPlan::chanceOfPassing(const Probability& truth) const {
  const double score = truth.failure < kSmallestProbability ? kLastScore : reliabilityIndex(truth);
  return std::clamp(1 - noncentralTCdf(size - 1, score * std::sqrt(size), factor * std::sqrt(size)), 0.0,
                    1.0);
}

SpecimenPlan specimensToShow(double target, double level, const Probability& guessed, double power) {
  const auto planOf = [&](double n) { return SpecimenPlan{n, toleranceFactor(n, n - 1, 1 - target, level)}; };
  const std::optional<double> size =
      firstSize(2, 1e6, [&](double n) { return planOf(n).chanceOfPassing(guessed) >= power; });
  if (!size)
    throw InputError("target", "is so close to the guessed R that a million specimens would not show it");
  return planOf(*size);
}

std::vector<OperatingPoint> operatingCurve(FunctionRef<double(const Probability&)> chanceOfPassing,
                                           const Probability& near) {
  constexpr int kSegments = 60;
  constexpr double kLastLogit = 36;
  const auto logitAt = [&](double chance, double otherwise) {
    const auto miss = [&](double logit) { return chanceOfPassing(Probability::fromLogit(logit)) - chance; };
    return rootOfRising(miss, near.logit(), 0.25, kLastLogit, 1e-6).value_or(otherwise);
  };
  const double from = std::min(logitAt(0.005, -12), near.logit());
  const double to = std::max(logitAt(0.995, kLastLogit), near.logit());
  std::vector<OperatingPoint> curve;
  for (int i = 0; i <= kSegments; ++i) {
    const Probability truth = Probability::fromLogit(from + (to - from) * i / kSegments);
    curve.push_back({truth, chanceOfPassing(truth)});
  }
  return curve;
}

}  // namespace ss
