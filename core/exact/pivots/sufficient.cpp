#include "core/exact/pivots/sufficient.h"

#include "core/distributions/analytic.h"
#include "core/exact/exponential.h"

namespace ss {
namespace {

bool isGaussian(const Family& family) {
  return family.traits().form && family.traits().form->kernel == Kernel::kNormal;
}

/// The spread parameter raised to `power` is sum/G, with G a gamma variate of shape `degrees`.
/// The location is its estimate less spread·noise/`weight`.
struct Sufficient {
  int spreadIndex = 0;
  int locationIndex = 0;
  double power = 1;
  double sum = 0;
  double degrees = 0;
  double weight = 1;
  bool gaussian = false;
};

Sufficient sufficientOf(const Context& context, int variable) {
  const Model& model = context.model;
  const Distribution fitted = model.distribution(variable, context.theta());
  const Family& family = fitted.family->unshifted();
  const auto count = static_cast<double>(context.data()[variable].values.size());
  Sufficient pivot{model.index(variable, 0), model.originIndex(variable)};
  if (&family == exponentialFamily().get()) {
    const TimeOnTest time = TimeOnTest::of(context.data()[variable], fitted.origin());
    pivot.sum = time.total;
    pivot.degrees = count - (model.table().isUnknown(pivot.locationIndex) ? 1 : 0);
    pivot.weight = time.atRisk;
  } else if (&family == invertedExponentialFamily().get()) {
    for (const double x : context.data()[variable].values) pivot.sum += 1 / x;
    pivot.power = -1;
    pivot.degrees = count;
  } else if (isGaussian(family)) {
    pivot = {model.index(variable, 1), model.index(variable, 0), 2};
    for (const double x : context.data()[variable].values)
      pivot.sum += square(fitted.toAxis(x) - fitted.w[0]) / 2;
    pivot.degrees = (count - (model.table().isUnknown(pivot.locationIndex) ? 1 : 0)) / 2;
    pivot.weight = std::sqrt(count);
    pivot.gaussian = true;
  }
  return pivot;
}

class SufficientPivot final : public VariablePivot {
 public:
  SufficientPivot(const Context& context, const VariableSet& served)
      : table_(context.model.table()), variables_(context.model.variables().size()) {
    for (const int variable : context.model.variables()) {
      if (served[variable]) variables_[variable] = sufficientOf(context, variable);
    }
    for (const Unknown& unknown : table_.unknowns().unknowns) {
      if (served[table_[unknown.index].owner]) unknowns_.push_back(unknown);
    }
    for (const Unknown& unknown : unknowns_) {
      Sufficient& first = variables_[unknown.uses[0].variable];
      for (const Use& use :
           unknown.uses.subspan(unknown.index == first.spreadIndex ? 1 : unknown.uses.size())) {
        first.sum += variables_[use.variable].sum;
        first.degrees += variables_[use.variable].degrees;
      }
    }
  }

  void draw(Random& random, Theta& theta) const override {
    for (const Unknown& unknown : unknowns_) {
      const Sufficient& variable = variables_[table_[unknown.index].owner];
      if (unknown.index == variable.spreadIndex)
        unknown.set(theta, std::log(variable.sum / random.gamma(variable.degrees)) / variable.power);
    }
    for (const Unknown& unknown : unknowns_) {
      const Sufficient& variable = variables_[table_[unknown.index].owner];
      if (unknown.index == variable.spreadIndex) continue;
      const double noise = variable.gaussian ? random.normal() : random.exponential();
      theta[unknown.index] -= std::exp(theta[variable.spreadIndex]) * noise / variable.weight;
    }
  }

 private:
  const ParameterTable& table_;
  std::vector<Sufficient> variables_;
  std::vector<Unknown> unknowns_;
};

}  // namespace

bool hasSufficientPivot(const Context& context, int variable) {
  const Model& model = context.model;
  const Family& family = model.family(variable).unshifted();
  const auto& schemes = model.schemes()[variable];
  if (model.hasBatches(variable) || context.observed.fit.unfitted[variable]) return false;
  if (&family != exponentialFamily().get())
    return (&family == invertedExponentialFamily().get() || isGaussian(family)) &&
           allOffer(schemes, offers::kEveryUnit);
  // With an unknown location nothing else serves, and the pivot is nearly right under any right-censoring.
  const bool shifted = model.table().isUnknown(model.originIndex(variable));
  return allOf(schemes, &Scheme::fixedFailures) ||
         (shifted && allOffer(schemes, offers::kRiskSets) && context.data()[variable].values.size() > 1);
}

std::unique_ptr<VariablePivot> sufficientPivot(const Context& context, const VariableSet& variables) {
  return std::make_unique<SufficientPivot>(context, variables);
}

}  // namespace ss
