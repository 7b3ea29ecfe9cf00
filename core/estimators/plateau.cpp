#include "core/estimators/plateau.h"

namespace ss {
namespace {

/// A plateau this far below the top holds too little within a sampler's reach to move a bound.
constexpr double kDeepest = 8;

/// Walks out along one unknown, from a first step that has the direction's sign.
bool levelsOff(const Likelihood& likelihood, const Block& block, const Unknown& unknown, double step,
               const Theta& top) {
  constexpr double kGrowth = 1.3;
  const Block rest = block.without(unknown.index);
  const double summit = likelihood.value(block, top);
  Theta theta = top;
  Theta before = top;
  double height = summit;
  double change = 0;
  bool slowing = false;
  for (int steps = 0; steps < 23; ++steps, step *= kGrowth) {
    Theta next = theta + kGrowth * (theta - before);
    unknown.set(next, theta[unknown.index] + step);
    Search search = rest.searchFrom(next);
    search.mostSteps = 30;
    const bool fitted = rest.size() == 0 || maximizeIn(likelihood, rest, next, search);
    const double last = std::exchange(height, likelihood.value(block, next));
    // Far along a plateau, rounding ends the search.
    if (!(summit - height < kDeepest)) return slowing && !fitted;
    // About a true maximum the changes grow with the steps.
    const double earlier = std::exchange(change, std::abs(height - last));
    slowing = steps >= 1 && change < std::max(0.9 * earlier, 1e-9);
    if (slowing && steps >= 2 && change < 0.02) return true;
    before = std::exchange(theta, next);
  }
  return false;
}

}  // namespace

std::string plateauOf(const Likelihood& likelihood, const Block& block, const Theta& top) {
  if (!likelihood.model().mayLevelOff(block)) return {};
  Expansion atTop;
  likelihood.evaluate(block, top, atTop);
  for (int i = 0; i < block.size(); ++i) {
    const Unknown& unknown = block.unknowns[i];
    const double step = unknown.transformed ? 0.5 : 1 / std::sqrt(atTop.information(i, i));
    for (const auto cause : {NoMaximum::Cause::kRunsUp, NoMaximum::Cause::kRunsDown}) {
      if (levelsOff(likelihood, block, unknown, cause == NoMaximum::Cause::kRunsUp ? step : -step, top))
        return "the data fit about as well however far " +
               NoMaximum{cause, unknown.index}.trend(likelihood.model());
    }
  }
  return {};
}

}  // namespace ss
