#include "core/inference/deferred_target.h"

#include "core/inference/screening.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

/// A location and a spread foretell a target well. Other parameters trade off along curved ridges, so there
/// the median stands in, and the logs of its distances to two outer quantiles.
bool goesByQuantiles(const Context& context, int variable) {
  const Model& model = context.model;
  const int unknowns = model.table().unknownsOf(variable);
  const Distribution fitted = model.distribution(variable, context.theta());
  return (unknowns == 3 ||
          (unknowns == 2 && !fitted.family->traits().form && !fitted.family->traits().reachesEnds)) &&
         model.table().partOf(variable).onlyVariable() == variable &&
         model.table().partOf(variable).size() == unknowns && !fitted.family->searchesQuantiles(fitted.w);
}

}  // namespace

DeferredTarget::DeferredTarget(const Context& context, const Draws& draws)
    : context_(context), draws_(draws), width_(1 + context.model.unknowns().size()) {
  const Model& model = context.model;
  traits_.resize(static_cast<std::size_t>(draws.count()) * width_);
  const auto traitsOf = [&](int row) { return &traits_[static_cast<std::size_t>(row) * width_]; };
  const int count = draws.count();
  for (int row = 0; row < count; ++row) {
    for (int j = 0; j < width_; ++j) traitsOf(row)[j] = draws.row(row)[j];
  }
  static const std::array kHazards{hazardAtScore(-2), hazardAtScore(0), hazardAtScore(2)};
  for (const int variable : model.variables()) {
    if (!model.smooth().touches(variable) || !goesByQuantiles(context, variable)) continue;
    const Block& part = model.table().partOf(variable);
    const int first = 1 + model.unknowns().find(part.unknowns[0].index);
    Distribution member = model.distribution(variable, context.theta());
    for (int row = 0; row < count; ++row) {
      if (std::isnan(traitsOf(row)[0])) continue;
      double* const own = traitsOf(row) + first;
      for (int j = 0; j < part.size(); ++j) member.w[part.unknowns[j].inFamily(variable)] = own[j];
      std::array x = kHazards;
      member.family->invert(member.w, x);
      for (double& t : x) t = member.fromAxis(t);
      const lanes::Lanes logs =
          lanes::log(lanes::atLeast(lanes::Lanes{x[1] - x[0], x[2] - x[1]}, lanes::both(1e-300)));
      own[0] = x[1];
      own[1] = lanes::sum(logs);
      if (part.size() == 3) own[2] = logs[1] - logs[0];
    }
  }
}

std::vector<double> DeferredTarget::logits(const Target& target, std::span<const double> shares,
                                           std::vector<double>* found) const {
  if (found != nullptr) found->resize(draws_.count(), kNaN);
  const Target& rough = target.rough();
  return screenedValues({traits_, width_}, shares, [&](int row) {
    if (found != nullptr && !std::isnan((*found)[row])) return (*found)[row];
    const double logit = rough.probability(thetaOfRow(context_, draws_.row(row))).logit();
    if (found != nullptr) (*found)[row] = logit;
    return logit;
  });
}

std::vector<double> withTarget(const Context& context, const Draws& draws, double lower) {
  const std::array shares{lower, 1 - lower};
  const std::vector<double> logits =
      DeferredTarget(context, draws)
          .logits(*context.target, std::span(shares).first(context.settings.lowerOnly ? 1 : 2), draws.found);
  std::vector<double> cells(draws.cells.begin(), draws.cells.end());
  for (std::size_t i = 0; i < logits.size(); ++i) cells[i * draws.width] = logits[i];
  return cells;
}

}  // namespace ss
