// What a study remembers: exact sums, so its size does not grow with the runs, and tallies of any
// runs add up to the same digits in any order.
#pragma once

#include <string>
#include <vector>

#include "core/inference/loss.h"
#include "core/numerics/elementary.h"
#include "core/numerics/exact_sum.h"
#include "core/study/binned.h"

namespace ss {

/// A mean over runs, with its Monte Carlo standard error.
struct Measured {
  double value = kNaN;
  double error = kNaN;
};

/// The sums behind one mean.
struct Mean {
  double count = 0;
  ExactSum sum;
  ExactSum squares;

  void add(double x) {
    count += 1;
    sum.add(x);
    squares.add(x * x);
  }
  void add(const Mean& other);
  [[nodiscard]] Measured measured() const;
};

/// The counts behind one proportion.
struct Share {
  double count = 0;
  double hits = 0;

  void add(bool hit) {
    count += 1;
    hits += hit ? 1 : 0;
  }
  void add(const Share& other);
  [[nodiscard]] Measured measured() const;
};

/// Of the estimate that a method makes under one loss. Only a Bayesian method makes a special one.
struct LossScore {
  Loss loss;
  Mean risk;
  Mean error;
  Mean squaredError;

  /// A study that goes on from a checkpoint without the squares' own sums has no standard error for it.
  [[nodiscard]] Measured mse() const {
    return squaredError.count == error.count ? squaredError.measured()
                                             : Measured{error.squares.value() / error.count};
  }
};

/// One method's record for one quantity: R, or a parameter.
struct Score {
  Mean error;
  Mean squaredError;
  Mean length;
  Binned errors{2};
  Binned lengths{4};
  Share covered;
  Share lowerCovered;  ///< The lower bound alone.
  Mean drawError;      ///< Of the mean of the bootstrap draws,
  Mean drawSquaredError;
  std::vector<LossScore> losses;

  /// A checkpoint of the first format has no bins, and a study that goes on from one has no medians.
  [[nodiscard]] bool hasMedians() const { return errors.count == error.count && error.count > 0; }

  /// Whether a few wild runs make the means of the errors, or of the lengths, no guide to a usual run.
  [[nodiscard]] bool errorsSwamped() const;
  [[nodiscard]] bool lengthsSwamped() const;
};

struct MethodTally {
  std::vector<Score> scores;  ///< R, then each unknown.
  double failed = 0;
  double failedDraws = 0;
  double firstFailedRun = kInfinity;
  std::string firstReason;

  void fail(double run, const std::string& reason);
};

struct Tally {
  double runs = 0;
  std::vector<MethodTally> methods;

  void add(const Tally& other);
};

/// Calls `visit(name, member of each score...)` for every Mean, Share and Binned. The names are part of the
/// checkpoint format.
template <class Visit, class First, class... Rest>
void forEachSum(Visit visit, First& first, Rest&... rest) {
  visit("error", first.error, rest.error...);
  visit("squaredError", first.squaredError, rest.squaredError...);
  visit("length", first.length, rest.length...);
  visit("errors", first.errors, rest.errors...);
  visit("lengths", first.lengths, rest.lengths...);
  visit("covered", first.covered, rest.covered...);
  visit("lowerCovered", first.lowerCovered, rest.lowerCovered...);
  visit("drawError", first.drawError, rest.drawError...);
  visit("drawSquaredError", first.drawSquaredError, rest.drawSquaredError...);
  for (std::size_t i = 0; i < first.losses.size(); ++i) {
    const Loss& loss = first.losses[i].loss;
    const auto named = [&](const char* sum) { return loss.name() + (sum + std::to_string(loss.number)); };
    visit(named("Loss"), first.losses[i].risk, rest.losses[i].risk...);
    visit(named("Error"), first.losses[i].error, rest.losses[i].error...);
    visit(named("SquaredError"), first.losses[i].squaredError, rest.losses[i].squaredError...);
  }
}

}  // namespace ss
