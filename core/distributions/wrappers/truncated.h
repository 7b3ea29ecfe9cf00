#pragma once

#include "core/distributions/family.h"

namespace ss {

/// Only the values within these limits.
FamilyPointer truncated(const FamilyPointer& base, const Support& range);

}  // namespace ss
