// The combinations of many variables' families are too many to try. Since the likelihood is a sum over the
// variables, one can be changed at a time, and a rough bound shows which changes matter.
#include "core/selection/selection.h"

namespace ss {

/// Adds the few combinations with the lowest lower bounds; or with a sign of −1, the highest upper ones.
void Selection::searchOneAtATime(double sign) {
  const std::size_t kept = sign > 0 ? 4 : 1;
  struct Tried {
    Pair pair;
    double bound;
    int changed;
  };
  const auto roughBound = [&](Pair pair) {
    const Inference* inference = fitted(pair);
    if (inference == nullptr) return kInfinity;
    const Estimate& observed = inference->context().observed;
    const double error = std::isfinite(observed.logitError) ? observed.logitError : 0;
    return sign * std::clamp(observed.probability.logit(), -1e3, 1e3) - scoreOf(pair, z_) * error;
  };
  const auto byBound = [](const Tried& a, const Tried& b) { return a.bound < b.bound; };
  const Pair best{pairs_[0].families, 0};
  const double ofBest = roughBound(best);
  std::vector<Tried> tried;
  for (const int side : places(options_.size())) {
    for (const auto& [family, difference] : options_[side]) {
      if (family == best.families[side] || difference >= kPlausible[1]) continue;
      Pair pair{best.families, difference};
      pair.families[side] = family;
      tried.push_back({pair, roughBound(pair), side});
    }
  }
  std::stable_sort(tried.begin(), tried.end(), byBound);
  if (tried.empty()) return;
  Tried worst = tried[0];
  for (std::size_t i = 1, singles = tried.size(); i < singles && tried[i].bound < ofBest; ++i) {
    const int side = tried[i].changed;
    Pair pair{worst.pair.families, worst.pair.difference + tried[i].pair.difference};
    if (pair.families[side] != best.families[side] || pair.difference >= kPlausible[1]) continue;
    pair.families[side] = tried[i].pair.families[side];
    if (const double bound = roughBound(pair); bound < worst.bound)
      tried.push_back(worst = {pair, bound, side});
  }
  std::stable_sort(tried.begin(), tried.end(), byBound);
  for (const Tried& own : std::span(tried).first(std::min(kept, tried.size()))) {
    const auto same = [&](const Pair& pair) { return pair.families == own.pair.families; };
    if (std::none_of(pairs_.begin(), pairs_.end(), same)) insert(own.pair);
  }
}

}  // namespace ss
