// An event that falls apart once one input, the given one, is known: each comparison then sets a threshold
// for at most one other input. The thresholds cut each input's line into cells, and the decision diagram adds
// up the cells' chances. Only positive terms are added, so both tails keep their relative accuracy.
#pragma once

#include "core/events/diagram.h"
#include "core/formula/program.h"
#include "core/solvers/problem.h"

namespace ss {

class Factored {
 public:
  /// Null unless the event has that form.
  static std::unique_ptr<Factored> of(Problem& problem);

  /// Or −1, if it needs none.
  [[nodiscard]] int given() const { return given_; }

  /// The values of the given input at which a comparison of it alone changes, where a formula gives them.
  [[nodiscard]] const std::vector<double>& jumps() const { return jumps_; }

  /// The zeros of the landmarks in the given input, among these rising values of it. They fill a batch.
  [[nodiscard]] std::vector<double> landmarkZeros(const Column& values);
  [[nodiscard]] bool hasLandmarks() const { return !landmarks_.empty(); }

  /// Finds the chances at a batch of the given input's values. Only if `sloped` may a gradient be asked for.
  void evaluate(std::span<const Distribution> inputs, std::span<const double> values, bool sloped);

  [[nodiscard]] Probability chance(std::size_t point) const { return chances_[point]; }

  /// For each point, whether some comparison may change between it and the next too abruptly for them to show
  /// it.
  [[nodiscard]] std::array<bool, kBatch> unresolved() const;

  /// Adds the weighted sum of R's gradients in the other inputs' unknowns.
  void addGradient(std::span<const double> weights, Vector& gradient) const;

 private:
  /// The margin is slope·x + intercept, in one input x, or in none.
  struct Comparison {
    int input;
    int first;  ///< The levels of the comparisons of that input.
    int last;
    Column threshold;
    Column side;  ///< Positive if it holds above its threshold.
    Column intercept;
    Tails tails;
    Column effect;  ///< On R, of the chance below the threshold.
  };

  Factored(const Problem& problem, int given, Diagram diagram, const std::vector<formula::Expr>& lines)
      : problem_(problem), given_(given), diagram_(std::move(diagram)), program_(lines) {}

  static std::unique_ptr<Factored> given(Problem& problem, int input, std::vector<int> leaves);
  void findTails(std::size_t level, std::span<const Distribution> inputs);
  void sortAt(std::size_t point);
  [[nodiscard]] bool isSortedAt(std::size_t point) const;
  [[nodiscard]] int childIn(int node, int cell) const;
  void route();
  void addUp(std::size_t from, std::size_t to, bool sloped);

  const Problem& problem_;
  int given_;
  Diagram diagram_;
  formula::Program program_;
  std::vector<Comparison> comparisons_;  ///< By level.
  std::vector<double> jumps_;
  std::vector<formula::Program> landmarks_;
  std::size_t count_ = 0;
  std::array<Probability, kBatch> chances_;

  /// For each node and each cell of its input, under the present order of the thresholds.
  struct Route {
    int node;
    int cell;  ///< In `cells_`.
    int child;
    int level;  ///< Of the threshold below the cell, or −1.
  };
  std::vector<Route> routes_;

  // At a run of points with one order. An input's cell c lies above c of its thresholds.
  std::vector<int> rising_;  ///< Each input's levels, by their thresholds,
  std::vector<int> ranks_;   ///< and the number of each level's among those.
  std::vector<char> holdsAbove_;
  std::vector<Column> cells_;  ///< The chances of the cells below and above each of `rising_`, in turn.

  /// For each node and each point of the run: its chance, and that of reaching it.
  struct AtNode {
    Probability chance;
    double reached;
  };
  std::vector<AtNode> ofNodes_;
};

}  // namespace ss
