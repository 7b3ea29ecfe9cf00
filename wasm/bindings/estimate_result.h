// An analysis as the objects of wasm/result/.
#pragma once

#include "core/analysis.h"
#include "core/exact/mle_distribution.h"
#include "wasm/bindings/values.h"

namespace ss::bindings {

Object writeEstimate(Analysis& analysis);

/// R and the answer of the only method, `recommended`, for a row of a table. Named families then need no
/// checks.
Object writeBrief(Analysis& analysis);
Object writeVariable(const Context& context, int variable);
Object writeMleDistribution(const MleDistribution& distribution);
Object writeProbability(const Probability& chance);

/// An object with the constant of a loss, under its usual letter.
Object writeConstant(const Loss& loss);

/// Every parameter that a variable has, in natural units.
Object writeParameters(const Context& context, int variable);

/// Sets `strength` and `stress` on `out`, each with `write(position)` under the name of each of its unknowns.
void writeByParameter(const Model& model, FunctionRef<std::optional<Object>(int)> write, Object& out);

}  // namespace ss::bindings
