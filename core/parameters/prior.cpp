#include "core/parameters/prior.h"

#include "core/input_error.h"

namespace ss {
namespace {

bool twoBounds(const Parameter& parameter) { return std::isfinite(parameter.upper - parameter.lower); }

}  // namespace

Curve logStretchOf(const Parameter& parameter, double working) {
  if (!parameter.transformed()) return {0, 0, 0};
  if (!twoBounds(parameter))
    return parameter.upper == kInfinity ? Curve{working, 1, 0} : Curve{-working, -1, 0};
  const double share = logistic(working);
  return {-logOnePlusExp(working) - logOnePlusExp(-working), 1 - 2 * share, -2 * share * (1 - share)};
}

bool Prior::proper(const Parameter& parameter) const { return b > 0 || twoBounds(parameter); }

Curve Prior::logDensity(const Parameter& parameter, double working) const {
  if (kind == Kind::kDefault) return twoBounds(parameter) ? logStretchOf(parameter, working) : Curve{0, 0, 0};
  if (kind == Kind::kGamma && parameter.isPositive()) {
    const double decay = b > 0 ? b * std::exp(working) : 0;
    return {a * working - decay, a - decay, -decay};
  }
  const double x = parameter.toNatural(working);
  const Curve natural = kind == Kind::kGamma
                            ? Curve{(a - 1) * std::log(x) - b * x, (a - 1) / x - b, (1 - a) / square(x)}
                            : Curve{-square((x - a) / b) / 2, (a - x) / b / b, -1 / square(b)};
  const double stretch = parameter.stretch(working);
  const Curve jacobian = logStretchOf(parameter, working);
  return {natural.value + jacobian.value, natural.slope * stretch + jacobian.slope,
          (natural.curvature * stretch + natural.slope * jacobian.slope) * stretch + jacobian.curvature};
}

void Prior::check(const Parameter& parameter, const std::string& field) const {
  checkSize(a, field);
  checkSize(b, field);
  if (parameter.lower >= 0) {
    if (kind == Kind::kGamma && a >= 0 && b >= 0) return;
    throw InputError(field,
                     parameter.name + " is positive, so it takes a gamma prior [a, b] with a ≥ 0 and b ≥ 0");
  }
  if (kind == Kind::kNormal && b > 0) return;
  throw InputError(
      field, parameter.name + " may have either sign, so it takes a normal prior [mean, sd] with sd > 0");
}

}  // namespace ss
