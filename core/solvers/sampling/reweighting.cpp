#include "core/solvers/sampling/reweighting.h"

namespace ss {

bool Reweighting::serves(const Problem& problem) {
  const Model& model = problem.model;
  const auto isFitted = [&](const Problem::Correlation& own) {
    return !problem.inputs[own.inputs[0]].unknowns.empty() || !problem.inputs[own.inputs[1]].unknowns.empty();
  };
  return !model.table().hasEdge() && !model.hasThreshold(model.smooth()) &&
         std::none_of(problem.correlations.begin(), problem.correlations.end(), isFitted);
}

Reweighting::Reweighting(const Problem& problem, StandardSpace& space, const Theta& centre,
                         std::span<const Hit> hits, double chance)
    : problem_(problem) {
  double total = 0;
  for (const Hit& hit : hits) total += hit.weight;
  InputColumns u(space.size());
  forBatches(hits.size(), [&](std::size_t from, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) putPoint(hits[from + i].u, u, i);
    space.transform(u, count, space.inputs(), false);
    Batch& batch = batches_.emplace_back(Batch{count});
    for (const int input : space.inputs()) batch.values.push_back(space.values(input));
    Column logs{};
    std::vector<Column> none;
    addDensities(batch, centre, logs, none);
    for (std::size_t i = 0; i < count; ++i)
      batch.logWeights[i] = std::log(hits[from + i].weight / total * chance) - logs[i];
  });
}

void Reweighting::addDensities(const Batch& batch, const Theta& theta, Column& logs,
                               std::vector<Column>& slopes) const {
  for (std::size_t input = 0; input < problem_.inputs.size(); ++input) {
    if (problem_.inputs[input].unknowns.empty()) continue;
    const Distribution member = problem_.distribution(input, theta);
    Column excess;
    Column t;
    for (std::size_t i = 0; i < batch.count; ++i) {
      excess[i] = batch.values[input][i] - member.origin();
      t[i] = member.toAxis(batch.values[input][i]);
    }
    DerivativesBatch own;
    member.family->logPdf(member.w, {{excess.data(), batch.count}, {t.data(), batch.count}},
                          slopes.empty() ? Order::kValue : Order::kGradient, own);
    for (std::size_t i = 0; i < batch.count; ++i) logs[i] += own[i].value();
    if (slopes.empty()) continue;
    for (const auto [position, parameter] : problem_.inputs[input].unknowns) {
      for (std::size_t i = 0; i < batch.count; ++i) slopes[position][i] += own[i].gradient(parameter);
    }
  }
}

double Reweighting::logitBeside(double other, const Theta& theta, Vector& gradient) const {
  // Both outcomes are taken as hazards, which add.
  double hazard = std::isnan(other) ? 0 : logOnePlusExp(-other);
  if (hazard > 0) {
    gradient *= -std::expm1(-hazard);
  } else {
    gradient.setZero();
  }
  for (const Batch& batch : batches_) {
    Column logs = batch.logWeights;
    std::vector<Column> slopes(gradient.size());
    addDensities(batch, theta, logs, slopes);
    for (std::size_t i = 0; i < batch.count; ++i) {
      if (!std::isfinite(logs[i])) continue;
      const double weight = std::exp(logs[i]);
      hazard += weight;
      for (int k = 0; k < sizeOf(gradient) && weight > 0; ++k) gradient[k] -= weight * slopes[k][i];
    }
  }
  const double some = -std::expm1(-hazard);
  gradient /= some;
  return -hazard - std::log(some + 0.0);
}

}  // namespace ss
