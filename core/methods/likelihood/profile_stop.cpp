#include "core/methods/likelihood/profile_stop.h"

namespace ss {

std::string_view reasonOf(ProfileStop stop) {
  switch (stop) {
    case ProfileStop::kReached: return "the likelihood has fallen as far as the level asks";
    case ProfileStop::kJump: return "the likelihood jumps past the fall that the level asks";
    case ProfileStop::kOutOfRange: return "the data still fit as far out as a number can be held";
    case ProfileStop::kOpenTail: return "the data say next to nothing of that tail";
    case ProfileStop::kNoCurvature: return "the fit has no standard errors to start from";
    case ProfileStop::kTargetUndefined:
      return "the quantity to be bounded cannot be computed on the way, or does not move with the parameters";
    case ProfileStop::kFold: return "the path of best fits turns too sharply to be followed";
    case ProfileStop::kNoConstrainedMaximum: return "no best fit was found at a point on the way";
    case ProfileStop::kOutOfEffort: return "the search wandered without finding a best fit, and was given up";
    case ProfileStop::kStalled: return "the search stalled as a threshold fell toward Gumbel's limit";
    case ProfileStop::kTurnsBack: return "no step away from the estimate leads toward the bound";
    case ProfileStop::kLevelsOff: return "the likelihood levels off before it has fallen far enough";
    case ProfileStop::kNoStatistic: return "the correction for a small sample cannot be computed on the way";
    case ProfileStop::kOvercorrected: return "the correction for a small sample is too large to be trusted";
    case ProfileStop::kOutOfSteps: return "the search ran out of steps";
    case ProfileStop::kUntrustedSample:
      return "the sampled probability cannot be trusted where the bound lies";
  }
  return {};
}

}  // namespace ss
