// Why the following of a profile ended, and where.
#pragma once

#include <string_view>

#include "core/numerics/elementary.h"
#include "core/parameters/block.h"

namespace ss {

enum class ProfileStop {
  // These give a value,
  kReached,
  kJump,
  // these an infinite one,
  kOutOfRange,
  kOpenTail,
  // and the rest none.
  kNoCurvature,
  kTargetUndefined,
  kFold,
  kNoConstrainedMaximum,
  kOutOfEffort,
  kStalled,
  kTurnsBack,
  kLevelsOff,
  kNoStatistic,
  kOvercorrected,
  kOutOfSteps,
  kUntrustedSample,
};

/// In plain words, to follow "since".
std::string_view reasonOf(ProfileStop stop);

struct ProfileResult {
  ProfileStop stop = ProfileStop::kReached;
  double value = kNaN;  ///< NaN if the stop gives none.

  /// The last point that was solved, or else the mode. A bound lies one short secant step past it: as a rule
  /// within 0.001 in the root.
  Theta theta;

  [[nodiscard]] bool found() const { return !std::isnan(value); }
};

}  // namespace ss
