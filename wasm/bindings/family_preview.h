#pragma once

#include "wasm/bindings/values.h"

namespace ss::bindings {

/// From `{family, parameters}` to the FamilyPreview of wasm/result/.
Object writeFamilyPreview(const val& request);

}  // namespace ss::bindings
