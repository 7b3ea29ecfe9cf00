// How far the families that suit the data disagree about R.
#pragma once

#include "core/selection/selection.h"

namespace ss {

/// For an analysis whose families were named: the candidates for each side that is free to take another, and
/// not `closed`. Null if there is none, or the data are too many to fit again for a remark.
std::unique_ptr<Selection> alternativesTo(const ModelSpec& spec, const Context& context,
                                          const VariableSet& closed = {});

/// Of a side under its own family, on the scale of a leader's.
double namedAic(const Context& context, int side);

/// A sentence if some pair that fits about as well as the named families, or better, estimates a failure
/// probability above this bound.
std::string disagreement(Selection& alternatives, const Context& context, const Probability& lower);

/// The name of a side's family in a pair.
std::string familyIn(const Selection::Pair& pair, const Model& model, int side);

}  // namespace ss
