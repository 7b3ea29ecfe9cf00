// Expressions as a list of steps on columns of points, two lanes at a time. What does not vary with x is
// found once for each set of parameters.
#pragma once

#include "core/formula/graph.h"
#include "core/numerics/batch.h"
#include "core/numerics/derivatives.h"
#include "core/numerics/lanes.h"

namespace ss::formula {

class Program {
 public:
  explicit Program(const std::vector<Expr>& outputs);

  [[nodiscard]] bool reads(int input) const { return inputs_[input] >= 0; }

  /// On a batch of x and log x; an input that it does not read may be empty. With `noise`, each step is wrong
  /// by about that share, which shows how much rounding would be magnified.
  void run(const Coordinates& w, const std::array<std::span<const double>, 2>& inputs, double noise = 0);

  [[nodiscard]] double output(std::size_t which, std::size_t point) const {
    const Operand& at = outputs_[which];
    return cells_[at.cell + at.stride * (point / 2)][point % 2];
  }
  void copy(std::size_t which, Column& out) const;
  [[nodiscard]] double sum(std::size_t which) const;

 private:
  /// A column, or with a stride of 0 one number in both lanes.
  struct Operand {
    std::size_t cell = 0;
    std::size_t stride = 0;
  };

  struct Step {
    Op op;
    int variant;
    std::size_t out;
    std::array<Operand, 3> in;
  };

  void runOnColumns(const Step& step, std::size_t pairs);

  std::vector<Step> once_;
  std::vector<Step> each_;
  std::array<std::ptrdiff_t, 2> inputs_{-1, -1};
  std::vector<Operand> outputs_;
  std::vector<lanes::Lanes> cells_;
  Coordinates w_{kNaN};  ///< For which `once_` has been run.
  std::size_t count_ = 0;
};

}  // namespace ss::formula
