// What is asked of an allowable, and what is found.
#pragma once

#include <string>
#include <vector>

#include "core/design/basis.h"

namespace ss {

/// The exact values of one condition.
struct Specimens {
  std::string name;
  std::vector<double> values;
  std::vector<int> batches;  ///< Of each value, from 0, if there are two or more.
};

/// A lower bound, with the confidence `level`, on the value that has this `share` of the population below it.
struct BasisGoal {
  double share;
  double level;
};

struct BasisSpec {
  std::vector<BasisGoal> goals;
  std::string method;  ///< Empty for the request's own family.
  bool modifiedCv = false;
  std::vector<std::string> overridden;
};

/// One of the tests that go with a basis value.
struct BasisCheck {
  enum Status { kPassed, kFailed, kOverridden };

  std::string name;
  Status status;
  std::string message;
  double statistic = kNaN;
  double pValue = kNaN;
  bool assumed = false;  ///< Whether the method that was used rests on it.
};

}  // namespace ss
