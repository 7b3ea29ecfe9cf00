#pragma once

#include "wasm/bindings/values.h"

namespace ss::bindings {

/// From `{family, fixed}` to the FamilyPreview of wasm/result/.
Object writeFamilyPreview(const val& request);

}  // namespace ss::bindings
