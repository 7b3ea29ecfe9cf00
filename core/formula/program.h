// Expressions as a list of steps on columns of points, two lanes at a time. What does not vary with the
// inputs is found once for each set of parameters.
#pragma once

#include "core/formula/graph.h"
#include "core/numerics/batch.h"
#include "core/numerics/derivatives.h"
#include "core/numerics/lanes.h"

namespace ss::formula {

class Program {
 public:
  explicit Program(const std::vector<Expr>& outputs);

  [[nodiscard]] bool reads(std::size_t input) const { return input < inputs_.size() && inputs_[input] >= 0; }

  /// Gives an input its values for the next run.
  void set(std::size_t input, std::span<const double> values);

  /// On so many points of the inputs that were set. With `noise`, each step is wrong by about that share,
  /// which shows how much rounding would be magnified.
  void run(std::size_t count, const Coordinates& w = {}, double noise = 0);

  /// Sets the first inputs, of which any that it does not read may be empty, and runs.
  void run(const Coordinates& w, std::initializer_list<std::span<const double>> inputs, double noise = 0);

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

  bool runArithmetic(const Step& step, std::size_t pairs);
  void runOnColumns(const Step& step, std::size_t pairs);

  std::vector<Step> once_;
  std::vector<Step> each_;
  std::vector<std::ptrdiff_t> inputs_;  ///< The first cell of each, or −1.
  std::vector<Operand> outputs_;
  std::vector<lanes::Lanes> cells_;
  Coordinates w_{kNaN};  ///< For which `once_` has been run.
  std::size_t count_ = 0;
};

}  // namespace ss::formula
