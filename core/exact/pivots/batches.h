#pragma once

#include "core/inference/context.h"
#include "core/numerics/anova.h"

namespace ss {

/// Of a variable with batches, on its family's axis.
Anova batchAnova(const Context& context, int variable);

}  // namespace ss
