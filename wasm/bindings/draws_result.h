// The draws behind the answers: as tables, and as the pictures of the chains.
#pragma once

#include "core/analysis.h"
#include "wasm/bindings/values.h"

namespace ss::bindings {

/// By the name of each method that answered from this stream's draws.
Object writeDrawTables(const Inference& inference, Stream stream, const Draws& draws);

/// Adds `traces`, if some method ran chains.
void writeTraces(Analysis& analysis, Object& out);

}  // namespace ss::bindings
