// A test of a normal sample against a constant, and the curve of any plan's chance of passing.
#pragma once

#include <vector>

#include "core/numerics/function_ref.h"
#include "core/numerics/probability.h"

namespace ss {

/// It passes if the margin between the sample's mean and the constant is `factor` standard deviations or
/// more.
struct SpecimenPlan {
  double size;
  double factor;

  [[nodiscard]] double chanceOfPassing(const Probability& truth) const;
};

/// The smallest that shows the target with the chance `power`, if R is as guessed. Throws InputError.
SpecimenPlan specimensToShow(double target, double level, const Probability& guessed, double power);

struct OperatingPoint {
  Probability truth;
  double chance;
};

/// From where the test almost never passes to where it almost always does, evenly in the logit of R.
std::vector<OperatingPoint> operatingCurve(FunctionRef<double(const Probability&)> chanceOfPassing,
                                           const Probability& near);

}  // namespace ss
