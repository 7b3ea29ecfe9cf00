// How far the families that suit the data disagree about R.
#pragma once

#include "core/selection/selection.h"

namespace ss {

/// For an analysis whose families were named: the candidates for each variable that is free to take another,
/// and not `closed`. Null if there is none, or the data are too many to fit again for a remark.
std::unique_ptr<Selection> alternativesTo(const ModelSpec& spec, const Context& context,
                                          const VariableSet& closed = {});

/// Of a variable under its own family, on the scale of a leader's.
double namedAic(const Context& context, int variable);

/// A sentence if some combination that fits about as well as the named families, or better, estimates a
/// failure probability above this bound.
std::string disagreement(Selection& alternatives, const Context& context, const Probability& lower);

/// The name of a variable's family in a combination.
std::string familyIn(const Selection::Combination& combination, const Model& model, int variable);

}  // namespace ss
