#include "core/methods/outliers.h"

#include "core/distributions/wrappers/contaminated.h"

namespace ss {

std::optional<Theta> fitWithoutOutliers(const Context& context) {
  const Model& model = context.model;
  const Block& smooth = model.smooth();
  Block rest = smooth;
  std::vector<int> sides;
  for (const int side : model.variables()) {
    if (model.population(side).outliers == 0) continue;
    if (!model.table().isUnknown(model.index(side, 1)) ||
        !model.table().isUnknown(model.index(side, kOutlierShape)))
      return std::nullopt;
    rest = rest.without(model.index(side, kOutlierShape));
    sides.push_back(side);
  }
  Matrix spread = Matrix::Zero(smooth.size(), rest.size());
  for (int j = 0; j < rest.size(); ++j) spread(smooth.find(rest.unknowns[j].index), j) = 1;
  for (const int side : sides) {
    if (const int shape = rest.find(model.index(side, 0)); shape >= 0)
      spread(smooth.find(model.index(side, kOutlierShape)), shape) = 1;
  }

  Theta theta = context.theta();
  const auto tied = [&](const Vector& at, Expansion& expansion) {
    rest.write(at, theta);
    for (const int side : sides) theta[model.index(side, kOutlierShape)] = theta[model.index(side, 0)];
    Expansion full;
    context.likelihood().evaluate(smooth, theta, full);
    const Matrix gather = spread.transpose();
    expansion = {full.value, gather.lazyProduct(full.gradient),
                 gather.lazyProduct(Matrix(full.information.lazyProduct(spread)))};
  };
  Search search = rest.searchFrom(theta);
  return maximize(tied, search) ? std::optional(theta) : std::nullopt;
}

bool manyOutlierSteps(const Model& model) {
  constexpr int kMostQuickSteps = 1500;
  int steps = 0;
  for (const int variable : model.variables()) {
    if (const int outliers = model.population(variable).outliers; outliers > 0)
      steps += model.schemes()[variable][0]->units * (outliers + 10);
  }
  return steps > kMostQuickSteps;
}

std::string outlierCoverageWarning(const Model& model, std::string_view method) {
  const bool unknownRate = anyVariable(model.variables(), [&](int variable) {
    return model.population(variable).outliers > 0 && model.table().isUnknown(model.index(variable, 1));
  });
  if (!unknownRate) return {};
  if (method == "rstar")
    return "with outliers and an unknown rate the interval errs on the wide side, and a 95% one covers up to "
           "97%";
  return "with outliers and an unknown rate this interval can cover several points less than its level; the "
         "likelihood corrected for small samples does better, but takes long on so many values";
}

}  // namespace ss
