// The probability that every unit survives is uniform under the pivot, so its cumulative hazard is
// exponential.
#include "core/estimators/no_failures.h"
#include "core/exact/pivots/side_pivot.h"

namespace ss {
namespace {

class NoFailuresPivot final : public SidePivot {
 public:
  NoFailuresPivot(const Context& context, int side) : context_(context), side_(side) {}

  static bool serves(const Context& context, int side) {
    return context.observed.fit.unfitted[side] && !context.observed.fit.byCount &&
           hasOrderingUnknown(context.model, side);
  }

  void draw(Random& random, Theta& theta) const override {
    setSurvivalChance(context_.likelihood(), side_, random.exponential(), theta);
  }

 private:
  const Context& context_;
  int side_;
};

}  // namespace

const PivotKind kNoFailuresPivot{NoFailuresPivot::serves, makePivot<NoFailuresPivot>};

}  // namespace ss
