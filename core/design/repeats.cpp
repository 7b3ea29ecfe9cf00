#include "core/design/repeats.h"

namespace ss {

std::vector<RepeatedReliability> acrossRepeats(const Context& context) {
  if (context.observed.fit.hasUnfitted() || !context.model.twoSided()) return {};
  const double own = context.model.population(kStress).repeats;
  std::vector<double> counts;
  for (int decade = 0; own > 1 && std::pow(10, decade) <= 100 * own; ++decade) {
    for (const double digit : {1, 2, 5}) counts.push_back(digit * std::pow(10, decade));
  }
  if (own > 1 && !std::binary_search(counts.begin(), counts.end(), own))
    counts.insert(std::lower_bound(counts.begin(), counts.end(), own), own);
  std::vector<RepeatedReliability> curve;
  for (const double repeats : counts) {
    const Probability found =
        ReliabilityTarget(context.model, {.repeats = repeats}).probability(context.theta());
    if (found.known()) curve.push_back({repeats, found});
  }
  return curve;
}

}  // namespace ss
