// Normal basis values that borrow their scatter: from other conditions, or from CMH-17's modified cv.
#pragma once

#include "core/allowables/screening.h"
#include "core/allowables/spec.h"

namespace ss {

double cvOf(std::span<const double> values);

/// At least 6%, and above the measured cv wherever that is below 8%.
double modifiedCv(double cv);

/// The values, spread about their mean until they have the modified cv.
std::vector<double> withModifiedCv(std::vector<double> values);

/// The same, but each batch keeps its mean: what the tests of batches and of normality are made on.
Specimens withModifiedCvInBatches(const Specimens& specimens);

Groups batchesOf(const Specimens& specimens);

/// Each group over its own mean.
Groups normalized(Groups groups);

/// Of the first condition, with the standard deviation of them all; or, if `relative`, their cv.
double pooledBasis(const Groups& conditions, bool relative, const BasisGoal& goal);

}  // namespace ss
