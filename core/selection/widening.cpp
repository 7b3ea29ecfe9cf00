// How the plausible combinations move the bounds of the best one.
#include "core/numerics/special.h"
#include "core/selection/selection.h"

namespace ss {

/// The mean, over every cut-off between the two distances, of the least value among the combinations within
/// it. A hard cut-off would make the bound jump as a combination crossed it.
double Selection::faded(std::span<const double> values) const {
  double lowest = kInfinity;
  double mean = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    lowest = std::fmin(lowest, values[i]);
    const double until = i + 1 < values.size() ? combinations_[i + 1].difference : kPlausible[1];
    const double span = until - std::max(combinations_[i].difference, kPlausible[0]);
    if (span > 0) mean += lowest * span / (kPlausible[1] - kPlausible[0]);
  }
  return mean;
}

/// The chance of a miss is spent where it buys most: little on a combination that fits well, and much on one
/// that fits badly, whose bound is the more costly for being seldom needed. docs/coverage.md has what these
/// constants give.
double Selection::scoreOf(const Combination& combination, double z) const {
  const auto isChosen = [&](int variable) { return !leaders_[variable].family.empty(); };
  return anyVariable(places(leaders_.size()), isChosen)
             ? z + kPremium - kPerDifference * combination.difference
             : z;
}

/// A lower score gives a narrower interval, which changes nothing if the plain one lies within the others.
bool Selection::liesWithin(const Combination& combination, const Bounds& plain,
                           const Extremes& extremes) const {
  return scoreOf(combination, z_) <= z_ && plain.lower.logit() >= extremes[0] &&
         (lowerOnly_ || -plain.upper.logit() >= extremes[1]);
}

Part::Found Selection::boundsOf(Combination& combination, const Extremes& extremes, std::uint64_t seed) {
  Inference* const inference = fitted(combination);
  if (inference == nullptr) return {.scored = Bounds(Answer::refusal(combination.unavailable))};
  const auto first = [&](double z) {
    inference->reseed(seed);
    inference->setScore(z);
    inference->run();
    return Bounds(inference->entries()[0].answer);
  };
  const double score = scoreOf(combination, z_);
  if (!described_ || &combination == combinations_.data()) return {combination.estimate, {}, first(score)};
  Part::Found found{combination.estimate, first(z_)};
  if (liesWithin(combination, found.plain, extremes)) return found;
  inference->runAgain(score);
  found.scored.emplace(inference->entries()[0].answer);
  return found;
}

void Selection::addParts(std::vector<Part>& parts, std::uint64_t seed) {
  for (Combination& combination : combinations()) {
    const auto find = [this, &combination, seed] {
      Extremes extremes{kInfinity, kInfinity};
      for (const Combination& before : std::span(combinations_.data(), &combination)) {
        if (!before.found || !before.found->scored) continue;
        const Bounds& own = *before.found->scored;
        extremes = {std::fmin(extremes[0], own.lower.logit()), std::fmin(extremes[1], -own.upper.logit())};
      }
      return boundsOf(combination, extremes, seed);
    };
    parts.push_back({find, &combination.found});
  }
}

void Selection::widen(Answer& answer, std::uint64_t seed) {
  if (!answer.lower.known()) return;
  std::array<std::vector<double>, 2> logits;
  Extremes extremes{kInfinity, kInfinity};
  double lowest = kInfinity;
  for (Combination& combination : combinations()) {
    const std::optional<Part::Found>& kept = combination.found;
    const Part::Found found = kept && (kept->scored || liesWithin(combination, kept->plain, extremes))
                                  ? *kept
                                  : boundsOf(combination, extremes, seed);
    const Bounds plain = &combination == combinations_.data() ? Bounds(answer) : found.plain;
    combination.estimate = found.estimate;
    combination.lower = plain.lower;
    combination.upper = plain.upper;
    if (!found.scored || liesWithin(combination, found.plain, extremes)) {
      for (const int end : {0, 1}) logits[end].push_back(extremes[end]);
      continue;
    }
    const Bounds& own = *found.scored;
    // Such a combination may allow any R, so it cannot be left out.
    if (!own.noBound.empty()) {
      combination.unavailable = own.noBound;
      return answer.withholdBounds("under one plausible pair of families " + own.noBound);
    }
    if (!own.lower.known() && !plain.lower.known()) {
      combination.unavailable = own.unavailable.empty() ? "it has no interval" : own.unavailable;
      answer.warnings.push_back("one plausible pair of families is left out of the bounds, since " +
                                combination.unavailable);
    }
    if (own.lower.logit() < std::min(answer.lower.logit(), lowest)) {
      lowest = own.lower.logit();
      answer.noise = own.noise;
    }
    logits[0].push_back((own.lower.known() ? own : plain).lower.logit());
    logits[1].push_back(-(own.lower.known() ? own : plain).upper.logit());
    for (const int end : {0, 1}) extremes[end] = std::fmin(extremes[end], logits[end].back());
  }
  answer.lower = Probability::fromLogit(std::min(faded(logits[0]), answer.lower.logit()));
  answer.upper = Probability::fromLogit(std::max(-faded(logits[1]), answer.upper.logit()));
}

double Selection::least(double level, FunctionRef<double(const Context&)> of) {
  std::vector<double> values;
  for (Combination& combination : combinations()) {
    Inference* const inference = fitted(combination);
    if (inference != nullptr) inference->setScore(scoreOf(combination, normalQuantile(level)));
    values.push_back(inference != nullptr ? of(inference->context()) : kNaN);
  }
  return std::isnan(values[0]) ? kNaN : faded(values);
}

}  // namespace ss
