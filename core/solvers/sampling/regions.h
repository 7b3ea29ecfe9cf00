// A condition as a union of regions, each bounded by smooth margins. Every way of failing can then be
// searched for on its own, on whatever scale it was written.
#pragma once

#include "core/formula/program.h"
#include "core/solvers/sampling/standard_space.h"

namespace ss {

/// A margin with its gradient in the inputs on which it depends.
class SmoothMargin {
 public:
  SmoothMargin(formula::Expr expression, std::size_t inputCount);

  [[nodiscard]] const std::vector<int>& inputs() const { return inputs_; }

  /// At the points that the space has transformed.
  void evaluate(const StandardSpace& space, std::size_t count);

  [[nodiscard]] double value(std::size_t point) const { return program_.output(0, point); }

  /// In the k-th of its inputs. A branch that is not taken may have no slope, which then counts as 0.
  [[nodiscard]] double slope(std::size_t k, std::size_t point) const {
    const double own = program_.output(1 + k, point);
    return std::isfinite(own) ? own : 0;
  }

  /// In u.
  void gradient(const StandardSpace& space, std::size_t point, Vector& out) const;

 private:
  std::vector<int> inputs_;
  formula::Program program_;
};

/// Where all of these are positive.
using Region = std::vector<std::shared_ptr<SmoothMargin>>;

/// A part that has too many ways to hold stays one margin, with corners.
std::vector<Region> regionsOf(Event& event, int condition);

}  // namespace ss
