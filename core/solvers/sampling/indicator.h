#pragma once

#include "core/formula/program.h"
#include "core/solvers/sampling/standard_space.h"

namespace ss {

/// Whether points meet a condition.
class Indicator {
 public:
  /// With `opposite`, whether they do not. What has no value never meets it.
  Indicator(const Event& event, int condition, bool opposite);

  /// Positive for the points that count.
  void evaluate(StandardSpace& space, const InputColumns& u, Column& out);

  [[nodiscard]] bool isOpposite() const { return opposite_; }

 private:
  formula::Program program_;
  bool opposite_;
};

}  // namespace ss
