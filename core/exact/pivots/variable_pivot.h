// Draws of one variable's unknowns, from a distribution whose percentiles are confidence bounds.
#pragma once

#include "core/inference/context.h"

namespace ss {

class VariablePivot {
 public:
  virtual ~VariablePivot() = default;

  /// Sets the variable's unknowns in `theta`; to NaN if the draw fails.
  virtual void draw(Random& random, Theta& theta) const = 0;
};

/// Each says for itself which variables it serves. The variable shares no unknown with the other.
struct PivotKind {
  bool (*serves)(const Context&, int variable);
  std::unique_ptr<VariablePivot> (*make)(const Context&, int variable);
};

template <class Made>
std::unique_ptr<VariablePivot> makePivot(const Context& context, int variable) {
  return std::make_unique<Made>(context, variable);
}

extern const PivotKind kNoFailuresPivot;
extern const PivotKind kBatchPivot;
extern const PivotKind kUniformPivot;
extern const PivotKind kMinimumPivot;
extern const PivotKind kPosteriorPivot;
extern const PivotKind kEdgePivot;
extern const PivotKind kLikelihoodRootPivot;

/// The place at which rising totals of weights pass this share of their sum, and how far into its weight.
inline std::pair<std::size_t, double> placeAmong(std::span<const double> totals, double share) {
  const double goal = share * totals.back();
  // A search that branches would guess wrong half the time.
  std::size_t place = 0;
  for (std::size_t left = totals.size(); left > 1; left -= left / 2)
    place += left / 2 * static_cast<std::size_t>(totals[place + left / 2 - 1] < goal);
  const double before = place > 0 ? totals[place - 1] : 0;
  return {place, (goal - before) / (totals[place] - before)};
}

/// For the memo. A variable's fit, which of its parameters are unknown, and the likelihood there and nearby,
/// stand for its family and its data.
inline std::vector<double> keyOf(const Context& context, int variable) {
  const Model& model = context.model;
  std::vector<double> key;
  Theta nearby = context.theta();
  for (int j = 0; j < model.family(variable).size(); ++j) {
    const int index = model.index(variable, j);
    key.insert(key.end(), {nearby[index], model.table().isUnknown(index) ? 1.0 : 0.0});
    nearby[index] += (model.table()[index].parameter.role == Role::kUpperEdge ? 0.01 : -0.01) *
                     (1 + std::abs(nearby[index]));
  }
  for (const Theta& theta : {context.theta(), nearby})
    key.push_back(context.likelihood().ofVariable(variable, theta, Order::kValue).value());
  return key;
}

}  // namespace ss
