// The five checks. docs/checks.md has their rules, and docs/coverage.md how often they fire.
#pragma once

#include "core/diagnostics/checks/check.h"

namespace ss {

/// Extremes that the model cannot explain. `allowed` is the most that the failures in the data leave of R.
std::vector<Finding> checkTails(const Evidence& evidence, const Probability& allowed,
                                std::span<const double> correlationTimes);

/// Serial correlation, or a trend, whose worse end depends on the role.
std::optional<Finding> checkOrder(const Evidence& evidence, int variable, std::size_t sample, int role);

/// A value far from the rest.
std::optional<Finding> checkStray(const Evidence& evidence, int variable, std::size_t sample);

/// A grid about as coarse as the scatter.
std::optional<Finding> checkRounding(const Evidence& evidence, int variable, std::size_t sample);

/// A usual family that fits far better than the named one. It counts only if it breaks the bound.
std::optional<Finding> checkFamily(const Evidence& evidence, int variable);

}  // namespace ss
