// The combinations of many variables' families are too many to try. Since the likelihood is a sum over the
// variables, one can be changed at a time, and a rough bound shows which changes matter.
#include "core/selection/selection.h"

namespace ss {

/// Adds the few combinations with the lowest lower bounds; or with a sign of −1, the highest upper ones.
void Selection::searchOneAtATime(double sign) {
  const std::size_t kept = sign > 0 ? 4 : 1;
  struct Tried {
    Combination combination;
    double bound;
    int changed;
  };
  const auto roughBound = [&](Combination combination) {
    const Inference* inference = fitted(combination);
    if (inference == nullptr) return kInfinity;
    const Estimate& observed = inference->context().observed;
    const double error = std::isfinite(observed.logitError) ? observed.logitError : 0;
    return sign * std::clamp(observed.probability.logit(), -1e3, 1e3) - scoreOf(combination, z_) * error;
  };
  const auto byBound = [](const Tried& a, const Tried& b) { return a.bound < b.bound; };
  const Combination best{combinations_[0].families, 0};
  const double ofBest = roughBound(best);
  std::vector<Tried> tried;
  for (const int variable : places(options_.size())) {
    for (const auto& [family, difference] : options_[variable]) {
      if (family == best.families[variable] || difference >= kPlausible[1]) continue;
      Combination combination{best.families, difference};
      combination.families[variable] = family;
      tried.push_back({combination, roughBound(combination), variable});
    }
  }
  std::stable_sort(tried.begin(), tried.end(), byBound);
  if (tried.empty()) return;
  Tried worst = tried[0];
  for (std::size_t i = 1, singles = tried.size(); i < singles && tried[i].bound < ofBest; ++i) {
    const int variable = tried[i].changed;
    Combination combination{worst.combination.families,
                            worst.combination.difference + tried[i].combination.difference};
    if (combination.families[variable] != best.families[variable] || combination.difference >= kPlausible[1])
      continue;
    combination.families[variable] = tried[i].combination.families[variable];
    if (const double bound = roughBound(combination); bound < worst.bound)
      tried.push_back(worst = {combination, bound, variable});
  }
  std::stable_sort(tried.begin(), tried.end(), byBound);
  for (const Tried& own : std::span(tried).first(std::min(kept, tried.size()))) {
    const auto same = [&](const Combination& combination) {
      return combination.families == own.combination.families;
    };
    if (std::none_of(combinations_.begin(), combinations_.end(), same)) insert(own.combination);
  }
}

}  // namespace ss
