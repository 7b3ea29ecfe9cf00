#include "core/estimators/trials.h"

namespace ss {

std::optional<Trials> Trials::of(const Likelihood& likelihood) {
  const Model& model = likelihood.model();
  const int side = model.sideAgainstConstant();
  if (side < 0) return std::nullopt;
  const Observations& data = likelihood.data()[side];
  if (data.survivors.size() + data.left.size() == 0 || !data.windows.empty() ||
      !allOffer(model.schemes()[side], offers::kResampling) || model.population(side).differsInService() ||
      !model.independentUnits(side))
    return std::nullopt;
  const double constant = model.table().known()[model.index(1 - side, 0)];
  // A tie is a failure.
  const auto fails = [&](double x) { return side == kStrength ? x <= constant : x >= constant; };
  Trials trials{side};
  const auto add = [&](double lower, double upper, double weight) {
    trials.units += weight;
    if (fails(lower) != fails(upper)) {
      trials.doubtful += weight;
    } else if (fails(lower)) {
      trials.failed += weight;
    }
  };
  const auto above = [](double x) { return std::nextafter(x, kInfinity); };
  for (const double x : data.values) add(x, x, 1);
  for (const auto& [x, weight] : data.survivors) add(above(x), kInfinity, weight);
  for (const auto& [x, weight] : data.left) add(-kInfinity, x, weight);
  for (const auto& [lower, upper, weight] : data.intervals) add(above(lower), upper, weight);
  return trials.doubtful < trials.units ? std::optional(trials) : std::nullopt;
}

Probability ofSystem(const Model& model, int side, const Probability& unit) {
  if (side == kStress) return unit;
  return {model.system().above(unit.failure, unit.reliability),
          model.system().below(unit.failure, unit.reliability)};
}

}  // namespace ss
