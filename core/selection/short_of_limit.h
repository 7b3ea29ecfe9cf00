// Where a family's best fit is its limit, members short of the limit may fit nearly as well, with far heavier
// tails.
#pragma once

#include "core/distributions/catalog.h"
#include "core/inference/context.h"

namespace ss {

/// Moves the bounds out over those members of `named`, as a profile would. `spec` and `context` have the
/// limit as the variable's family.
void widenShortOfLimit(const ModelSpec& spec, const Context& context, int variable, const NamedFamily& named,
                       Answer& answer);

}  // namespace ss
