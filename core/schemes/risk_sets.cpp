#include "core/schemes/risk_sets.h"

#include "core/numerics/summaries.h"

namespace ss {

std::vector<Failure> riskSets(const Observations& data) {
  const std::vector<double> values = sorted(data.values);
  std::vector<CensoringPoint> survivors = data.survivors;
  std::sort(survivors.begin(), survivors.end(),
            [](const CensoringPoint& a, const CensoringPoint& b) { return a.x < b.x; });
  std::vector<Failure> failures(values.size());
  double atRisk = 0;
  for (std::size_t i = values.size(); i-- > 0;) {
    for (; !survivors.empty() && survivors.back().x >= values[i]; survivors.pop_back())
      atRisk += survivors.back().weight;
    atRisk += 1;
    // Tied failures under loads below 1 can leave no risk for the later ones.
    failures[i] = {values[i], atRisk > 0 ? atRisk : 1};
  }
  return failures;
}

std::vector<Failure> mirroredRiskSets(const Observations& data) {
  Observations mirrored;
  for (const double x : data.values) mirrored.values.push_back(-x);
  for (const auto& [x, weight] : data.left) mirrored.survivors.push_back({-x, weight});
  return riskSets(mirrored);
}

}  // namespace ss
