#pragma once

#include "wasm/bindings/values.h"

namespace ss::bindings {

/// The strength's basis values, with what else a strength by itself is told. Throws InputError.
Object writeAllowable(const val& request);

}  // namespace ss::bindings
