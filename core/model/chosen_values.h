// The values of a sample that count: those within its `span`, less any to `exclude`; of a log the peaks;
// and no more than its `effectiveSize`.
#pragma once

#include "core/model/spec.h"

namespace ss {

/// What was set aside from one sample.
struct Choice {
  int variable;
  std::size_t sample;
  Label label;
  std::vector<std::string> notes;
  /// Of a log, the peak of the values that fill no block, if it lies beyond every other peak.
  double peakOfRest = kNaN;
};

/// Leaves each sample with the values that count. Throws InputError.
std::vector<Choice> chooseValues(ModelSpec& spec);

/// Leaves the sample with the values at these places, and their batches.
void keepOnly(Sample& sample, std::vector<std::size_t> places);

/// Leaves the sample with evenly spaced order statistics: a shorter list from the same distribution.
void thin(Sample& sample, double share);

/// Moves rounded values evenly over their steps, for a model that takes only exact ones.
void spreadOverSteps(Sample& sample, double step, int variable);

/// In a study a log of n values gives as many peaks as it has whole blocks. Throws InputError.
ModelSpec withPeaksPlanned(ModelSpec spec);

}  // namespace ss
