#include "core/methods/ranks/mann_whitney.h"

#include "core/numerics/summaries.h"

namespace ss {
namespace {

/// For each value, the share of `others` below it. Both are sorted.
std::vector<double> placements(const std::vector<double>& values, const std::vector<double>& others) {
  std::vector<double> shares;
  for (const double x : values) {
    const auto [first, last] = std::equal_range(others.begin(), others.end(), x);
    shares.push_back((static_cast<double>(first - others.begin()) + static_cast<double>(last - first) / 2) /
                     static_cast<double>(others.size()));
  }
  return shares;
}

}  // namespace

std::string mannWhitneyObstacle(const Context& context) {
  for (const int side : kSides) {
    if (context.data()[side].values.size() < 2 ||
        !allOffer(context.model.schemes()[side], offers::kEveryUnit)) {
      return "needs a complete sample of two or more values on each side";
    }
    if (context.model.population(side).differsInService())
      return "cannot see repeated loads or limits in the data";
  }
  if (context.model.copula() != nullptr)
    return "compares every strength with every stress, as if they were independent";
  return context.model.system().single() ? "" : "estimates R for a single unit, not for s out of k";
}

Probability shareOfWins(const Data& data) {
  const std::vector<double> strength = sorted(data[kStrength].values);
  const std::vector<double> stress = sorted(data[kStress].values);
  return {mean(placements(strength, stress)), mean(placements(stress, strength))};
}

Answer mannWhitney(const Context& context) {
  const std::vector<double> strength = sorted(context.data()[kStrength].values);
  const std::vector<double> stress = sorted(context.data()[kStress].values);
  const std::vector<double> wins = placements(strength, stress);
  const std::vector<double> losses = placements(stress, strength);
  Answer answer;
  answer.estimate = {mean(wins), mean(losses)};
  answer.standardError = std::sqrt(variance(wins) / static_cast<double>(wins.size()) +
                                   variance(losses) / static_cast<double>(losses.size()));
  const double margin = context.z * answer.standardError;
  answer.setBounds(answer.estimate.plus(-margin), answer.estimate.plus(margin), context.settings.lowerOnly);
  if (answer.estimate.slope() > 0) {
    return answer.standardError != 0 ? answer : Answer::refusal("all the values are equal");
  }
  // Without overlap DeLong's variance is 0. But m disjoint pairs all go one way with a chance of R^m.
  const double logBound =
      std::log(context.settings.tail()) / static_cast<double>(std::min(wins.size(), losses.size()));
  const Probability bound{std::exp(logBound), -std::expm1(logBound)};
  const bool strengthWins = answer.estimate.failure == 0;
  answer.setBounds(strengthWins ? bound : Probability::impossible(),
                   strengthWins ? Probability::certain() : bound.opposite(), context.settings.lowerOnly);
  answer.standardError = kNaN;
  answer.warnings.emplace_back(
      "the samples do not overlap, so DeLong's interval has no width; a conservative exact bound is given "
      "instead");
  return answer;
}

}  // namespace ss
