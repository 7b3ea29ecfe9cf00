// Compiled forms of the named formulas of three parameters, whose fits take many steps. They are several
// times as quick as a formula's program. Each method does what the family's of that name does, or returns
// false where the formula must answer, far out in a tail.
#pragma once

#include "core/distributions/family.h"
#include "core/numerics/lanes.h"

namespace ss {

class Shortcuts {
 public:
  Shortcuts(const Shortcuts&) = delete;
  Shortcuts& operator=(const Shortcuts&) = delete;

  bool addLogPdf(const Coordinates& w, std::span<const double> t, Derivatives& sum) const;

  /// The lower tail for a direction of −1, and the upper for 1.
  bool addLogTail(int direction, const Coordinates& w, std::span<const double> t,
                  std::span<const double> weights, Derivatives& sum) const;
  bool logTail(int direction, const Coordinates& w, std::span<const double> t, Order order,
               std::span<Derivatives> out) const;

  bool addLogIntervals(const Coordinates& w, std::span<const double> ends, std::span<const double> weights,
                       Derivatives& sum) const;
  bool tails(const Coordinates& w, std::span<const double> t, Tails& out) const;

  /// For one batch, which is left as it was on a failure.
  bool invert(const Coordinates& w, std::span<double> hazards) const;

  bool quantiles(const Coordinates& w, std::span<const Percentile> percentiles, Quantiles& out) const;
  bool atScores(const Coordinates& w, std::span<const double> z, Quantiles& out, Column* perScore) const;

 protected:
  /// At two points: a value, its gradient, and the lower triangle of its Hessian by rows.
  using Cells = std::array<lanes::Lanes, 10>;
  using Batch = std::array<Cells, (kBatch + 1) / 2>;

  /// The log of the density of x; that of the simple tail; or the same where only the tail itself matters,
  /// so that a log that is all but 0 need not keep its digits.
  enum class Log { kDensity, kTail, kRoughTail };

  /// `direction` is that of the tail whose log has the simple form. The parameter `slide` is added to t.
  Shortcuts(int direction, int slide) : direction_(direction), slide_(slide) {}
  ~Shortcuts() = default;

  /// Fills the cells as far as the order. A value is NaN where it would lose digits. Beyond the support the
  /// tail's is −∞ or 0, and the density's is −∞, perhaps at the other points too.
  virtual void evaluate(Log log, Order order, const Coordinates& w, std::span<const double> t,
                        Batch& out) const = 0;

  /// The points at which the log of the simple tail has these values. Only with `perLog`, which gets the
  /// slope in that log, are there slopes.
  virtual void pointsOf(const Coordinates& w, std::span<const double> logTails, Quantiles& out,
                        Column* perLog) const = 0;

 private:
  static void complement(Order order, Cells& log);
  static void addWeighted(Order order, const Cells& cells, lanes::Lanes weight, Cells& total);
  static void addTotal(const Cells& total, Derivatives& sum);

  bool logTails(int direction, Order order, const Coordinates& w, std::span<const double> t,
                Batch& out) const;
  bool soundPoints(const Coordinates& w, std::span<const double> logTails, Quantiles& out,
                   Column* perLog) const;

  int direction_;
  int slide_;
};

const Shortcuts& gevShortcuts();
const Shortcuts& burrShortcuts();
const Shortcuts& exponentiatedWeibullShortcuts();

}  // namespace ss
