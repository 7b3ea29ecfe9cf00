// The smallest and the largest value seen are the ends plus the width times two order statistics of uniforms.
#include "core/exact/pivots/variable_pivot.h"

namespace ss {
namespace {

class UniformPivot final : public VariablePivot {
 public:
  UniformPivot(const Context& context, int variable)
      : table_(context.model.table()),
        lower_(context.model.index(variable, 0)),
        smallest_(context.data()[variable].smallest()),
        largest_(context.data()[variable].largest()),
        failures_(static_cast<double>(context.data()[variable].values.size())) {
    for (const CensoringPoint& survivor : context.data()[variable].survivors) unseen_ += survivor.weight;
  }

  static bool serves(const Context& context, int variable) {
    const auto& schemes = context.model.schemes()[variable];
    const bool typeTwo =
        schemes.size() == 1 && schemes[0]->has(offers::kDependentUnits) && schemes[0]->fixedFailures();
    return context.model.population(variable).name == "uniform" &&
           (typeTwo || allOffer(schemes, offers::kEveryUnit));
  }

  void draw(Random& random, Theta& theta) const override {
    // The three gaps, in proportion to their lengths.
    const double below = random.exponential();
    const double between = failures_ > 1 ? random.gamma(failures_ - 1) : 0;
    const double above = random.gamma(unseen_ + 1);
    const bool lowerOpen = table_.isUnknown(lower_);
    const bool upperOpen = table_.isUnknown(lower_ + 1);
    const double unit =
        ((upperOpen ? largest_ : theta[lower_ + 1]) - (lowerOpen ? smallest_ : theta[lower_])) /
        (between + (lowerOpen ? 0 : below) + (upperOpen ? 0 : above));
    if (lowerOpen) theta[lower_] = smallest_ - unit * below;
    if (upperOpen) theta[lower_ + 1] = largest_ + unit * above;
  }

 private:
  const ParameterTable& table_;
  int lower_;
  double smallest_;
  double largest_;
  double failures_;
  double unseen_ = 0;
};

}  // namespace

const PivotKind kUniformPivot{UniformPivot::serves, makePivot<UniformPivot>};

}  // namespace ss
