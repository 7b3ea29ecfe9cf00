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

Sufficient sufficientOf(const Context& context, int side) {
  const Model& model = context.model;
  const Distribution fitted = model.distribution(side, context.theta());
  const Family& family = fitted.family->unshifted();
  const auto count = static_cast<double>(context.data()[side].values.size());
  Sufficient pivot{model.index(side, 0), model.originIndex(side)};
  if (&family == exponentialFamily().get()) {
    const TimeOnTest time = TimeOnTest::of(context.data()[side], fitted.origin());
    pivot.sum = time.total;
    pivot.degrees = count - (model.table().isUnknown(pivot.locationIndex) ? 1 : 0);
    pivot.weight = time.atRisk;
  } else if (&family == invertedExponentialFamily().get()) {
    for (const double x : context.data()[side].values) pivot.sum += 1 / x;
    pivot.power = -1;
    pivot.degrees = count;
  } else if (isGaussian(family)) {
    pivot = {model.index(side, 1), model.index(side, 0), 2};
    for (const double x : context.data()[side].values)
      pivot.sum += square(fitted.toAxis(x) - fitted.w[0]) / 2;
    pivot.degrees = (count - (model.table().isUnknown(pivot.locationIndex) ? 1 : 0)) / 2;
    pivot.weight = std::sqrt(count);
    pivot.gaussian = true;
  }
  return pivot;
}

class SufficientPivot final : public SidePivot {
 public:
  SufficientPivot(const Context& context, const VariableSet& served)
      : table_(context.model.table()), sides_(context.model.variables().size()) {
    for (const int side : context.model.variables()) {
      if (served[side]) sides_[side] = sufficientOf(context, side);
    }
    for (const Unknown& unknown : table_.unknowns().unknowns) {
      if (served[table_[unknown.index].owner]) unknowns_.push_back(unknown);
    }
    for (const Unknown& unknown : unknowns_) {
      Sufficient& first = sides_[unknown.uses[0].variable];
      for (const Use& use :
           unknown.uses.subspan(unknown.index == first.spreadIndex ? 1 : unknown.uses.size())) {
        first.sum += sides_[use.variable].sum;
        first.degrees += sides_[use.variable].degrees;
      }
    }
  }

  void draw(Random& random, Theta& theta) const override {
    for (const Unknown& unknown : unknowns_) {
      const Sufficient& side = sides_[table_[unknown.index].owner];
      if (unknown.index == side.spreadIndex)
        unknown.set(theta, std::log(side.sum / random.gamma(side.degrees)) / side.power);
    }
    for (const Unknown& unknown : unknowns_) {
      const Sufficient& side = sides_[table_[unknown.index].owner];
      if (unknown.index == side.spreadIndex) continue;
      const double noise = side.gaussian ? random.normal() : random.exponential();
      theta[unknown.index] -= std::exp(theta[side.spreadIndex]) * noise / side.weight;
    }
  }

 private:
  const ParameterTable& table_;
  std::vector<Sufficient> sides_;
  std::vector<Unknown> unknowns_;
};

}  // namespace

bool hasSufficientPivot(const Context& context, int side) {
  const Model& model = context.model;
  const Family& family = model.family(side).unshifted();
  const auto& schemes = model.schemes()[side];
  if (model.hasBatches(side) || context.observed.fit.unfitted[side]) return false;
  if (&family != exponentialFamily().get())
    return (&family == invertedExponentialFamily().get() || isGaussian(family)) &&
           allOf(schemes, &Scheme::complete);
  // With an unknown location nothing else serves, and the pivot is nearly right under any right-censoring.
  const bool shifted = model.table().isUnknown(model.originIndex(side));
  return allOf(schemes, &Scheme::fixedFailures) ||
         (shifted && allOf(schemes, &Scheme::onlyRightCensored) && context.data()[side].values.size() > 1);
}

std::unique_ptr<SidePivot> sufficientPivot(const Context& context, const VariableSet& sides) {
  return std::make_unique<SufficientPivot>(context, sides);
}

}  // namespace ss
