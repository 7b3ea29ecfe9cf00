#include "core/design/trials.h"

#include "core/design/first_size.h"
#include "core/input_error.h"
#include "core/methods/ranks/severities.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

constexpr double kMostTrials = 1e15;
constexpr int kMostFailuresPlanned = 2000;

Probability raisedTo(const Probability& chance, double power) {
  if (power == 1) return chance;
  const double log =
      power * (chance.failure < 0.5 ? std::log1p(-chance.failure) : std::log(chance.reliability));
  return {std::exp(log), -std::expm1(log) + 0.0};
}

}  // namespace

Probability Overload::inService(const Probability& onTest) const {
  return raisedTo(onTest, std::pow(factor, -shape));
}

Probability Overload::onTest(const Probability& inService) const {
  return raisedTo(inService, std::pow(factor, shape));
}

void Overload::check() const {
  if (!(factor >= 1 && factor <= 100))
    throw InputError("overload.factor", "is the test load over the service load, from 1 to 100");
  if (!(shape >= 0.1 && shape <= 100))
    throw InputError("overload.shape", "is the Weibull shape of the strength, from 0.1 to 100");
}

Probability TrialCount::estimate() const {
  return overload.inService({(trials - failures) / trials, failures / trials});
}

Probability TrialCount::lower(double tail) const {
  return overload.inService(leastChance(trials - failures, trials, tail));
}

Probability TrialCount::upper(double tail) const {
  return overload.inService(leastChance(failures, trials, tail).opposite());
}

double TrialCount::chanceOfPassing(const Probability& truth) const {
  if (failures >= trials) return 1;
  const auto [passes, fails] = overload.onTest(truth);
  if (failures == 0) return std::exp(trials * (fails < 0.5 ? std::log1p(-fails) : std::log(passes)));
  return passes == 0 ? 0 : incompleteBeta(trials - failures, failures + 1, passes, fails);
}

bool TrialCount::shows(double target, double level) const {
  // Two trials show 0.5 with a confidence of exactly 75%, which rounding must not deny.
  return chanceOfPassing({target, 1 - target}) <= (1 - level) * (1 + 1e-12);
}

double checkedShare(double share, const char* field) {
  if (share > 0 && share < 1) return share;
  throw InputError(field, "must lie between 0 and 1, such as 0.95, not " + text(share));
}

TrialCount trialsToShow(double target, double level, double failures, const Overload& overload) {
  const std::optional<double> trials = firstSize(failures + 1, kMostTrials, [&](double n) {
    return TrialCount{n, failures, overload}.shows(target, level);
  });
  if (!trials) throw InputError("target", "no number of trials that could be made would show this target");
  return {*trials, failures, overload};
}

TrialCount trialsWithPower(double target, double level, const Probability& guessed, double power,
                           const Overload& overload) {
  for (int failures = 0; failures <= kMostFailuresPlanned; ++failures) {
    const TrialCount plan = trialsToShow(target, level, failures, overload);
    if (plan.chanceOfPassing(guessed) >= power) return plan;
  }
  throw InputError("reliability", "is too close to the target for trials to tell them apart");
}

}  // namespace ss
