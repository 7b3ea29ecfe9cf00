// The checks that failed, and the verdict that must survive them.
#pragma once

#include "core/analysis.h"
#include "wasm/bindings/values.h"

namespace ss::bindings {

/// Sets `checks`.
void writeChecks(Analysis& analysis, Object& out);

/// The same without their analyses of R, for a strength by itself.
void writeFindings(Analysis& analysis, Object& out);

Object writeVerdict(Analysis& analysis, double target);

}  // namespace ss::bindings
