// Every scheme reduces to the same thing: values, and weighted tails and intervals.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include <optional>
#include "core/numerics/elementary.h"
#include "core/numerics/summaries.h"
#include "core/variables.h"

namespace ss {

/// `weight` units were known to lie beyond x. Records and sequential samples give other real weights.
struct CensoringPoint {
  double x;
  double weight;
};

struct Interval {
  double lower;
  double upper;
  double weight;
};

/// All of one variable's samples, end to end.
struct Observations {
  struct End {
    std::size_t values = 0;
    std::size_t survivors = 0;
    std::size_t left = 0;
    std::size_t intervals = 0;
  };

  std::vector<double> values;             ///< Each adds log f,
  std::vector<CensoringPoint> survivors;  ///< weight·log S,
  std::vector<CensoringPoint> left;       ///< weight·log F,
  std::vector<Interval> intervals;        ///< weight·log P(lower < X ≤ upper),
  std::vector<Interval> windows;          ///< or the negative of that.
  std::vector<End> ends;                  ///< Where each sample stops.

  void clear() {
    values.clear();
    survivors.clear();
    left.clear();
    intervals.clear();
    windows.clear();
    ends.clear();
  }

  [[nodiscard]] End begin(std::size_t sample) const { return sample > 0 ? ends[sample - 1] : End{}; }

  void addValues(std::span<const double> more) { values.insert(values.end(), more.begin(), more.end()); }

  void addSurvivors(double x, double weight) {
    if (weight == 0) return;
    if (survivors.size() > begin(ends.size()).survivors && survivors.back().x == x) {
      survivors.back().weight += weight;
    } else {
      survivors.push_back({x, weight});
    }
  }

  /// Units in intervals, of which either end may be infinite. Equal ones are counted together.
  void addIntervals(std::vector<Interval> more);

  void endSample() { ends.push_back({values.size(), survivors.size(), left.size(), intervals.size()}); }

  [[nodiscard]] bool onlyRightCensored() const {
    return left.empty() && intervals.empty() && windows.empty();
  }

  /// The units that were not right-censored.
  [[nodiscard]] std::size_t failures() const;

  /// Some unit is known to be at or below this,
  [[nodiscard]] double surelyBelow() const;

  /// and some unit at or above this.
  [[nodiscard]] double surelyAbove() const;

  /// How many different limits have units on both sides. Those that differ only by rounding count as one.
  [[nodiscard]] int limitsBetweenUnits() const;

  /// Whether they are so many that a pass over them is worth saving.
  [[nodiscard]] bool many() const { return values.size() + intervals.size() >= 500; }

  /// An even share of them, as one sample, if they are many.
  [[nodiscard]] std::optional<Observations> thinned() const;

  /// A number for each observation, from which to start a fit.
  [[nodiscard]] std::vector<double> roughValues() const;

  [[nodiscard]] double smallest() const { return smallestOf(values); }
  [[nodiscard]] double largest() const { return largestOf(values); }
};

/// Of each variable.
using Data = std::vector<Observations>;

}  // namespace ss
