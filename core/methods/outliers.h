// All that the methods know of the model with outliers. Its family is `contaminated`, and its likelihood
// OutlierTerm.
#pragma once

#include "core/inference/context.h"

namespace ss {

/// The best fit in which the outliers have their variable's shape. Nothing unless an unknown rate lets the
/// outliers bend the rest of the fit.
std::optional<Theta> fitWithoutOutliers(const Context& context);

/// Whether r*, which then takes thousands of fits of n·k steps each, would take minutes.
bool manyOutlierSteps(const Model& model);

/// How far outliers move the coverage of this method's interval from its level; or nothing.
std::string outlierCoverageWarning(const Model& model, std::string_view method);

}  // namespace ss
