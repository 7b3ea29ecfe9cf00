#pragma once

#include "core/diagnostics/family_fit.h"
#include "wasm/bindings/values.h"

namespace ss::bindings {

/// Each family on each variable that has data. Throws InputError.
Object writeFamilyFits(const ModelSpec& spec, const std::vector<FamilyToFit>& choices, const Settings& tests);

}  // namespace ss::bindings
