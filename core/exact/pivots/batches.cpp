// The one-way random-effects pivot of Krishnamoorthy and Mathew (2004), for the mean and the total variance
// on the family's axis. For a family other than the normal it moves the fit as it would move a normal one.
#include "core/exact/pivots/batches.h"

#include "core/exact/pivots/variable_pivot.h"

namespace ss {
namespace {

class BatchPivot final : public VariablePivot {
 public:
  BatchPivot(const Context& context, int variable)
      : anova_(batchAnova(context, variable)),
        form_(context.model.family(variable).traits().form.value_or(LocationScaleForm{})),
        fitted_(context.model.distribution(variable, context.theta()).w),
        first_(context.model.index(variable, 0)) {}

  static bool serves(const Context& context, int variable) { return context.model.hasBatches(variable); }

  void draw(Random& random, Theta& theta) const override {
    const double ofMeans = anova_.squaresOfMeans / (2 * random.gamma((anova_.groups - 1) / 2));
    const double spare = anova_.values - anova_.groups;
    const double within = spare > 0 ? anova_.within / (2 * random.gamma(spare / 2)) : 0;
    const double mean = anova_.meanOfMeans - random.normal() * std::sqrt(ofMeans / anova_.groups);
    const double stretch = std::sqrt((ofMeans + (1 - anova_.meanInverseSize) * within) * anova_.values /
                                     (anova_.between + anova_.within));
    theta[first_ + form_.location] = mean + stretch * (fitted_[form_.location] - anova_.mean);
    theta[first_ + form_.spread()] = fitted_[form_.spread()] + form_.spreadSign * std::log(stretch);
  }

 private:
  Anova anova_;
  LocationScaleForm form_;
  Coordinates fitted_;
  int first_;
};

}  // namespace

Anova batchAnova(const Context& context, int variable) {
  const Distribution fitted = context.model.distribution(variable, context.theta());
  std::vector<double> t = context.data()[variable].values;
  for (double& x : t) x = fitted.toAxis(x);
  return {t, context.model.schemes()[variable][0]->batches};
}

const PivotKind kBatchPivot{BatchPivot::serves, makePivot<BatchPivot>};

}  // namespace ss
