#pragma once

#include "core/model/spec.h"

namespace ss {

/// The model with this event, whose operands are its copies and constants, and one for each population. A
/// population that the event has no use for is left out, with a warning, and each other learns which of its
/// tails are dangerous. An event that only compares two terms makes the model two-sided. Throws InputError.
ModelSpec withEvent(ModelSpec spec, EventSpec event);

}  // namespace ss
