#include "core/estimators/criterion.h"

#include "core/estimators/edges.h"
#include "core/schemes/risk_sets.h"

namespace ss {

OrderedSample::OrderedSample(const Observations& of)
    : data(of), units(static_cast<double>(of.values.size())) {
  for (const CensoringPoint& survivor : of.survivors) units += survivor.weight;
  double rank = 0;
  for (const auto& [value, atRisk] : riskSets(of)) {
    x.push_back(value);
    ranks.push_back(rank += (units + 1 - rank) / (atRisk + 1));
  }
}

bool estimateBy(Criterion criterion, const Likelihood& likelihood, Start start, Theta& theta) {
  const Model& model = likelihood.model();
  const std::vector<OrderedSample> samples(likelihood.data().begin(), likelihood.data().end());
  const auto evaluate = [&](const Block& block, const Theta& at, Order order, Expansion& out) {
    out.clear(order == Order::kValue ? 0 : block.size());
    for (const int variable : model.variables()) {
      if (!block.touches(variable) || samples[variable].x.empty()) continue;
      Derivatives sum(model.family(variable).smoothSize(), order);
      criterion(samples[variable], model.distribution(variable, at), sum);
      block.accumulate(variable, sum, out);
    }
  };
  const auto maximizeParts = [&](bool withEdges, Theta& at) {
    for (const Block& part : model.table().parts()) {
      if (movesWithEdges(model, part) != withEdges) continue;
      Search search = part.searchFrom(at);
      const bool reached = maximize(
          [&](const Vector& values, Expansion& out) {
            part.write(values, at);
            evaluate(part, at, Order::kHessian, out);
          },
          search);
      part.write(search.at, at);
      if (!reached) return false;
    }
    return true;
  };
  if (!maximizeParts(false, theta)) return false;
  if (!model.table().hasEdge()) return true;

  const Block moving = movingWithEdges(model);
  const auto height = [&](const Theta& at) {
    Expansion sum;
    evaluate(moving, at, Order::kValue, sum);
    return std::isnan(sum.value) ? -kInfinity : sum.value;
  };
  const auto profile = [&](Theta& at) {
    Theta fitted = at;
    return maximizeParts(true, fitted) ? height(at = fitted) : -kInfinity;
  };
  const Theta near = theta;
  return !searchEdges(likelihood, {profile, height}, start == Start::kTruth ? &near : nullptr, theta) &&
         maximizeParts(true, theta);
}

}  // namespace ss
