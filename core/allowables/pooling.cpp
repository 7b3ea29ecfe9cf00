#include "core/allowables/pooling.h"

#include "core/numerics/anova.h"
#include "core/numerics/summaries.h"

namespace ss {

double cvOf(std::span<const double> values) { return std::sqrt(variance(values)) / mean(values); }

double modifiedCv(double cv) { return std::max({0.06, cv / 2 + 0.04, cv}); }

std::vector<double> withModifiedCv(std::vector<double> values) {
  const double centre = mean(values);
  const double cv = values.size() > 1 ? cvOf(values) : 0;
  if (!(cv > 0)) return values;
  for (double& x : values) x = centre + (x - centre) * modifiedCv(cv) / cv;
  return values;
}

Specimens withModifiedCvInBatches(const Specimens& specimens) {
  const auto& [name, values, batches] = specimens;
  if (batches.empty()) return {name, withModifiedCv(values)};
  const double wanted =
      square(modifiedCv(cvOf(values)) * mean(values)) * static_cast<double>(values.size() - 1);
  Specimens spread{name};
  std::vector<double> centres;
  for (const std::vector<double>& batch : batchesOf(specimens)) {
    for (const double x : withModifiedCv(batch)) spread.values.push_back(x);
    spread.batches.resize(spread.values.size(), static_cast<int>(centres.size()));
    centres.push_back(mean(batch));
  }
  const Anova anova(spread.values, spread.batches);
  const double stretch =
      anova.within > 0 ? std::sqrt(std::max(wanted - anova.between, 0.0) / anova.within) : 1;
  for (std::size_t i = 0; i < spread.values.size(); ++i)
    spread.values[i] = std::lerp(centres[spread.batches[i]], spread.values[i], stretch);
  return spread;
}

Groups batchesOf(const Specimens& specimens) {
  Groups groups;
  for (std::size_t i = 0; i < specimens.batches.size(); ++i) {
    const auto batch = static_cast<std::size_t>(specimens.batches[i]);
    groups.resize(std::max(groups.size(), batch + 1));
    groups[batch].push_back(specimens.values[i]);
  }
  return groups;
}

Groups normalized(Groups groups) {
  for (std::vector<double>& group : groups) {
    const double centre = mean(group);
    for (double& x : group) x /= centre;
  }
  return groups;
}

double pooledBasis(const Groups& conditions, bool relative, const BasisGoal& goal) {
  double squares = 0;
  double degrees = 0;
  for (const std::vector<double>& own : relative ? normalized(conditions) : conditions) {
    squares += variance(own) * static_cast<double>(own.size() - 1);
    degrees += static_cast<double>(own.size() - 1);
  }
  const double centre = mean(conditions[0]);
  const double factor =
      toleranceFactor(static_cast<double>(conditions[0].size()), degrees, goal.share, goal.level);
  return centre - factor * std::sqrt(squares / degrees) * (relative ? centre : 1);
}

}  // namespace ss
