// The probability that every unit survives is uniform under the pivot, so its cumulative hazard is
// exponential.
#include "core/estimators/no_failures.h"
#include "core/exact/pivots/variable_pivot.h"

namespace ss {
namespace {

class NoFailuresPivot final : public VariablePivot {
 public:
  NoFailuresPivot(const Context& context, int variable) : context_(context), variable_(variable) {}

  static bool serves(const Context& context, int variable) {
    return context.observed.fit.unfitted[variable] && !context.observed.fit.byCount &&
           hasOrderingUnknown(context.model, variable);
  }

  void draw(Random& random, Theta& theta) const override {
    setSurvivalChance(context_.likelihood(), variable_, random.exponential(), theta);
  }

 private:
  const Context& context_;
  int variable_;
};

}  // namespace

const PivotKind kNoFailuresPivot{NoFailuresPivot::serves, makePivot<NoFailuresPivot>};

}  // namespace ss
