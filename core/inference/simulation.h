// Bootstrap replicates, pivots and posterior proposals are all rows of numbers, and row i depends on
// the seed and i alone. Any worker can therefore compute any rows.
#pragma once

#include "core/inference/context.h"

namespace ss {

/// Each kind of simulation has random numbers of its own. A seed's digits depend on these numbers, so none
/// may change.
enum class Stream {
  kBootstrap = 1,
  kResample = 2,
  kPivot = 3,
  kPosterior = 4,
  kSignedRoot = 5,
  kProposalTuning = 6,
  kFitCheck = 7,
  kPivotTuning = 8,
  kParts = 9,            ///< The bounds under other models, which are shared among workers as draws are.
  kFirstEstimator = 16,  ///< The other estimators follow it.
};

inline std::uint64_t seedOf(const Settings& settings, Stream stream) {
  return subseed(settings.seed, static_cast<int>(stream));
}

class Simulation {
 public:
  virtual ~Simulation() = default;

  [[nodiscard]] virtual int width() const = 0;

  /// The row arrives full of NaN. A draw that fails leaves its first element so.
  virtual void draw(Random& random, std::span<double> row) = 0;
};

/// A kind of simulation. Methods that name the same one share its draws.
struct Simulator {
  Stream stream;
  int defaultReplicates;
  std::unique_ptr<Simulation> (*make)(const Context&);
  /// If given, whether its draws are so costly for this model that a tenth of them is the default.
  bool (*costly)(const Context&) = nullptr;
};

template <class Made>
std::unique_ptr<Simulation> makeSimulation(const Context& context) {
  return std::make_unique<Made>(context);
}

/// The rows of a simulation. Unless it says otherwise, a row begins with logit R and then the unknowns
/// in working coordinates.
struct Draws {
  std::span<const double> cells;
  int width = 1;
  /// If given, it keeps the target at those rows where a method has found it, for another level to use again.
  std::vector<double>* found = nullptr;

  [[nodiscard]] int count() const { return static_cast<int>(cells.size() / width); }
  [[nodiscard]] std::span<const double> row(int i) const {
    return cells.subspan(static_cast<std::size_t>(i) * width, width);
  }
  [[nodiscard]] int failed() const;

  /// `of(row)` for each draw that did not fail.
  template <class Function>
  [[nodiscard]] std::vector<double> map(Function of) const {
    std::vector<double> values;
    values.reserve(count());
    for (int i = 0; i < count(); ++i) {
      if (!std::isnan(row(i)[0])) values.push_back(of(row(i)));
    }
    return values;
  }
  [[nodiscard]] std::vector<double> column(int index) const {
    return map([index](std::span<const double> row) { return row[index]; });
  }
};

/// Fills `cells` with consecutive rows, the first being row `from`.
void drawRows(Simulation& simulation, std::uint64_t seed, int from, std::span<double> cells);

void writeRow(const Model& model, const Probability& chance, const Theta& theta, std::span<double> row);
Theta thetaOfRow(const Context& context, std::span<const double> row);

/// The point estimates with an account of the draws, or a refusal if too few of them are usable.
Answer answerFrom(const Context& context, const Draws& draws);

/// The mean of R over draws of its logit, and their histogram.
void describeDraws(const Context& context, std::span<const double> logits, Answer& answer);

using Ends = std::array<double, 2>;
/// Intervals for R and the parameters. `boundsOf` turns the two percentiles of a quantity, and its
/// estimate, into its bounds; all are in working coordinates.
Answer fromPercentiles(const Context& context, const Draws& draws,
                       FunctionRef<Ends(const Ends&, double)> boundsOf);
/// With the percentiles as they stand.
Answer percentiles(const Context& context, const Draws& draws);

}  // namespace ss
