// Units that only passed or failed against a constant may fit no family, but they can still be counted.
#pragma once

#include "core/likelihood/likelihood.h"

namespace ss {

struct Trials {
  int side;
  double units = 0;
  double failed = 0;
  double doubtful = 0;  ///< Units whose limit lies on the wrong side of the constant to tell.

  /// Nothing unless one side's independent units, some of them censored, face a constant as they would in
  /// service, and the outcome of one at least is known.
  static std::optional<Trials> of(const Likelihood& likelihood);

  /// The share that surely passed.
  [[nodiscard]] Probability passing() const {
    return {(units - failed - doubtful) / units, (failed + doubtful) / units};
  }
};

/// From the chance that one of a side's units passes against a constant, R of the system.
Probability ofSystem(const Model& model, int side, const Probability& unit);

}  // namespace ss
