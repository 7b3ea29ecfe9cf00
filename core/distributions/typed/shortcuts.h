// Compiled forms of the named formulas of three parameters, whose fits take many steps. They are several
// times as quick as a formula's program. Each method returns false where the formula must answer, far out in
// a tail.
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
  bool logTail(int direction, const Coordinates& w, std::span<const double> t, Order order,
               std::span<Derivatives> out) const;

  bool tails(const Coordinates& w, std::span<const double> t, Tails& out) const;

  /// For one batch, which is left as it was on a failure.
  bool invert(const Coordinates& w, std::span<double> hazards) const;

 protected:
  /// At two points: a value, its gradient, and the lower triangle of its Hessian by rows.
  using Cells = std::array<lanes::Lanes, 10>;
  using Batch = std::array<Cells, (kBatch + 1) / 2>;

  /// `direction` is that of the tail whose log has the simple form.
  explicit Shortcuts(int direction) : direction_(direction) {}
  ~Shortcuts() = default;

  /// The log of the density of x, and the log of that tail; either may be null. A value is NaN where it would
  /// lose digits. Beyond the support the first is −∞, and the second −∞ or 0.
  virtual void evaluate(const Coordinates& w, std::span<const double> t, Batch* logPdf,
                        Batch* logTail) const = 0;

  /// The point at which the log of that tail is this.
  [[nodiscard]] virtual lanes::Lanes pointOf(const Coordinates& w, lanes::Lanes logTail) const = 0;

  [[nodiscard]] virtual bool logAxis() const = 0;

 private:
  int direction_;
};

const Shortcuts& gevShortcuts();
const Shortcuts& burrShortcuts();
const Shortcuts& exponentiatedWeibullShortcuts();

}  // namespace ss
