// Where an event's failures lie, and which variables they are owed to.
#pragma once

#include "core/inference/context.h"

namespace ss {

struct Influence {
  struct OfInput {
    const Label* label;
    double designValue;  ///< At the likeliest point of failure.
    double importance;  ///< Its share of the scatter that leads to failure: α², over all the design points.
  };
  std::vector<OfInput> inputs;

  /// To first order, from the nearest design point, and by Breitung's (1984) formula; or why not.
  Probability form;
  Probability sorm;
  double formIndex = kNaN;
  std::string noForm;
  std::string noSorm;
};

/// The model must have an event.
Influence influenceOn(const Context& context);

/// Each variable's share of the variance of the estimate. What is common counts by the variables' information
/// on it.
std::vector<double> dataShares(const Context& context);

/// A sentence for each place at which a formula is likely enough to have no value.
std::vector<std::string> domainWarnings(const Context& context);

}  // namespace ss
