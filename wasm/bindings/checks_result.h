// The checks that failed, and the verdict that must survive them.
#pragma once

#include "core/analysis.h"
#include "wasm/bindings/values.h"

namespace ss::bindings {

/// Sets `checks`.
void writeChecks(Analysis& analysis, Object& out);

Object writeVerdict(Analysis& analysis, double target);

}  // namespace ss::bindings
