#pragma once

#include "core/inference/answer.h"
#include "core/inference/estimate.h"
#include "core/inference/settings.h"

namespace ss {

/// What every method works from, and none may change: the model, and the observed data with their fit.
struct Context {
  /// Without a target it is for R.
  Context(const Model& of, Settings with, std::shared_ptr<const Target> about = nullptr);
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  [[nodiscard]] const Likelihood& likelihood() const { return observed.likelihood; }
  [[nodiscard]] const Data& data() const { return observed.likelihood.data(); }
  [[nodiscard]] const Theta& theta() const { return observed.fit.theta; }

  /// The index in theta, and the parameter, of the unknown at this position.
  [[nodiscard]] int index(int position) const { return model.unknowns().unknowns[position].index; }
  [[nodiscard]] const Parameter& parameter(int position) const {
    return model.table().unknown(position).parameter;
  }

  /// False for an unknown of a variable without failures.
  [[nodiscard]] bool isEstimated(int at) const {
    const ParameterTable::Entry& entry = model.table()[at];
    return at == model.copulaIndex() || entry.fixed || !observed.fit.unfitted[entry.owner];
  }

  /// Whether the estimate of R is far enough from 0 and 1 for a double to hold it.
  [[nodiscard]] bool inRange() const { return observed.probability.slope() >= kSmallestProbability; }

  /// Whether limits keep every strength above every load, whatever the unknowns are.
  [[nodiscard]] bool cannotFail() const;

  /// An answer that holds the maximum likelihood estimates.
  [[nodiscard]] Answer pointEstimates() const;

  const Model& model;
  Settings settings;
  double z;          ///< The normal quantile for the bounds on R,
  double twoSidedZ;  ///< and for those on the parameters.
  std::shared_ptr<const Target> target;
  Estimate observed;
};

}  // namespace ss
