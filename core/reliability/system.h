#pragma once

#include "core/numerics/lanes.h"
namespace ss {

/// A system that works if at least s of its k strengths exceed one common stress.
/// Its own strength is therefore the (k − s + 1)-th smallest of the k.
class System {
 public:
  /// Throws InputError unless 1 ≤ s ≤ k ≤ 1000.
  explicit System(int s = 1, int k = 1);

  [[nodiscard]] int s() const { return s_; }
  [[nodiscard]] int k() const { return k_; }
  [[nodiscard]] int rank() const { return k_ - s_ + 1; }
  [[nodiscard]] bool single() const { return k_ == 1; }

  /// The chances that the system lies below a stress, which is to fail, and above it.
  struct Chances {
    lanes::Lanes below;
    lanes::Lanes above;
    lanes::Lanes slope;  ///< d below / d unitBelow.
  };

  /// From one unit's, at two stresses.
  [[nodiscard]] Chances at(lanes::Lanes unitBelow, lanes::Lanes unitAbove) const;

  /// The same at one.
  [[nodiscard]] double below(double unitBelow, double unitAbove) const {
    return at(lanes::both(unitBelow), lanes::both(unitAbove)).below[0];
  }
  [[nodiscard]] double above(double unitBelow, double unitAbove) const {
    return at(lanes::both(unitBelow), lanes::both(unitAbove)).above[0];
  }
  [[nodiscard]] double slope(double unitBelow, double unitAbove) const {
    return at(lanes::both(unitBelow), lanes::both(unitAbove)).slope[0];
  }

  /// The log of the slope, from the logs of one unit's chances.
  [[nodiscard]] lanes::Lanes logSlope(lanes::Lanes logBelow, lanes::Lanes logAbove) const {
    return (rank() - 1.0) * logBelow + (s_ - 1.0) * logAbove - logBeta_;
  }

 private:
  [[nodiscard]] Chances ofMany(lanes::Lanes unitBelow, lanes::Lanes unitAbove) const;

  int s_;
  int k_;
  double logBeta_ = 0;
};

}  // namespace ss
