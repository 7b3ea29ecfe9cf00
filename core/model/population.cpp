#include "core/model/population.h"

#include "core/distributions/analytic.h"
#include "core/distributions/catalog.h"
#include "core/distributions/constant.h"
#include "core/distributions/wrappers/contaminated.h"
#include "core/distributions/wrappers/free_mixture.h"
#include "core/distributions/wrappers/maximum.h"
#include "core/distributions/wrappers/truncated.h"
#include "core/input_error.h"

namespace ss {
namespace {

/// The recursion over outliers holds this many states.
constexpr double kMostOutlierStates = 2e6;

constexpr double kMostRepeats = 1e12;

FamilyPointer withOutliers(const FamilyPointer& family, int outliers,
                           const std::vector<SchemePointer>& schemes, const std::string& field) {
  if (family != generalizedExponentialFamily())
    throw InputError(field, "outliers need the generalized-exponential family");
  if (schemes.size() != 1 || !schemes[0]->has(offers::kDependentUnits))
    throw InputError(field, "outliers need one sample: complete, right-censored, Type-II, hybrid or joint");
  const int units = schemes[0]->units;
  if (outliers < 0 || outliers >= units)
    throw InputError(field,
                     "the outliers must be fewer than the " + text(units) + " units, not " + text(outliers));
  if (static_cast<double>(outliers) * units > kMostOutlierStates) {
    throw InputError(
        field, "the number of outliers times the number of units is limited to " + text(kMostOutlierStates));
  }
  return contaminated(family, outliers, units);
}

/// The values that the moments give to the parameters that are not known otherwise.
std::vector<Named<double>> fromMoments(const Family& family, const PopulationSpec& spec,
                                       const Moments& moments, const std::string& field) {
  Known known;
  std::vector<int> free;
  for (int j = 0; j < family.size(); ++j) {
    const Parameter& parameter = family.parameters()[j];
    if (parameter.role == Role::kShift) known[j] = 0;
    for (const auto& [name, value] : spec.fixed) {
      if (name == parameter.name) known[j] = parameter.toWorking(value);
    }
    if (!known[j]) free.push_back(j);
  }
  const std::size_t given = std::isnan(moments.sd) ? 1 : 2;
  if (given == 2 && !(moments.sd > 0)) throw InputError(field, "the standard deviation must be above 0");
  checkSize(moments.mean, field + ".mean");
  if (given == 2) checkSize(moments.sd, field);
  if (free.size() != given) {
    constexpr std::array kAdvice{"its parameters are all fixed already", "give only the mean",
                                 "give the sd or the cv too"};
    throw InputError(
        field, "they must settle " + text(free.size()) + (free.size() == 1 ? " parameter" : " parameters") +
                   " of the " + spec.family.title() + " family; " +
                   (free.size() > 2 ? "fix all of its parameters but two" : kAdvice[free.size()]));
  }
  const std::optional<Coordinates> w = memberWith(family, known, moments);
  if (!w)
    throw InputError(field,
                     "no member of the " + spec.family.title() + " family was found with these moments");
  std::vector<Named<double>> found;
  found.reserve(free.size());
  for (const int j : free)
    found.push_back({family.parameters()[j].name, family.parameters()[j].toNatural((*w)[j])});
  return found;
}

/// A drawing's limits are the ends of a uniform or of a symmetric triangular, and three standard deviations
/// of a normal.
std::vector<Named<double>> fromTolerance(const std::string& family, const Support& range,
                                         const std::string& field) {
  const auto [lower, upper] = range;
  for (const double end : {lower, upper}) checkSize(end, field);
  if (!(lower < upper)) throw InputError(field + ".upper", "must be above the lower limit");
  const double middle = (lower + upper) / 2;
  if (family == "normal") return {{"mean", middle}, {"sd", (upper - lower) / 6}};
  if (family == "uniform") return {{"lower", lower}, {"upper", upper}};
  if (family == "triangular") return {{"lower", lower}, {"mode", middle}, {"upper", upper}};
  throw InputError(field, "a tolerance needs the normal, the uniform or the triangular family");
}

}  // namespace

Population::Population(const PopulationSpec& spec, const Label& label,
                       const std::vector<SchemePointer>& schemes)
    : name(spec.constant ? "constant" : spec.family.title()),
      fixed(spec.fixed),
      constant(spec.constant),
      outliers(spec.outliers),
      repeats(spec.repeats),
      limits(spec.limits),
      field_(label.field) {
  if (spec.constant) {
    checkSize(*spec.constant, field_ + ".constant");
    family = single = inService = constantFamily();
    fixed = {{"value", *spec.constant}};
    return;
  }
  const std::string field = field_ + ".family";
  if (const std::vector<FamilySpec>& parts = spec.family.mixture; parts.empty()) {
    family = resolve(spec.family, field, -1);
  } else {
    const FamilyPointer first = resolve(parts[0], element(field + ".mixture", 0), 0);
    const FamilyPointer second = resolve(parts[1], element(field + ".mixture", 1), 1);
    family = mixtureOf({first, second}, field + ".mixture");
    for (const Parameter& parameter : family->parameters()) {
      const auto isGiven = [&](const Named<double>& own) { return own.name == parameter.name; };
      if (!parameter.isEdge() || std::any_of(spec.fixed.begin(), spec.fixed.end(), isGiven)) continue;
      throw InputError(field_ + ".fixed." + parameter.name, "in a mixture the likelihood peaks wherever " +
                                                                parameter.name +
                                                                " meets a value, so it must be known");
    }
  }
  if (outliers != 0) family = withOutliers(family, outliers, schemes, field_ + ".outliers");
  if (spec.tolerance) fixed = fromTolerance(name, *spec.tolerance, field_ + ".tolerance");
  if (spec.moments) {
    for (const Named<double>& own : fromMoments(*family, spec, *spec.moments, field_ + ".moments"))
      fixed.push_back(own);
  }
  if (limits && std::isfinite(limits->lower)) checkSize(limits->lower, field_ + ".limits.lower");
  if (limits && std::isfinite(limits->upper)) checkSize(limits->upper, field_ + ".limits.upper");
  if (limits && !(limits->lower < limits->upper))
    throw InputError(field_ + ".limits.upper", "must be above the lower limit");
  const bool mayRepeat = !label.isSide() || label.name == kSideNames[kStress];
  if (repeats != 1 && (!mayRepeat || !(repeats >= 1 && repeats <= kMostRepeats))) {
    throw InputError(field_ + ".repeats",
                     mayRepeat ? "must be from 1 to " + text(kMostRepeats)
                               : "only a stress can be repeated; for several strengths, give a system");
  }
  single = limits ? truncated(family, *limits) : family;
  inService = maximumOf(single, repeats);
}

FamilyPointer Population::resolve(const FamilySpec& spec, const std::string& field, int part) {
  if (!spec.mixture.empty()) throw InputError(field, "a mixture's part cannot be a mixture");
  if (spec.formula) {
    auto made = FormulaFamily::make(*spec.formula, field);
    // The same formula twice is one family, whose parts can be ordered.
    if (!typed.empty() && typed[0].family->spec() == made->spec()) made = typed[0].family;
    made->compile();
    typed.push_back({made, field + "." + spec.formula->key(), part});
    return made;
  }
  const NamedFamily* named = findFamily(spec.name);
  if (named == nullptr) throw InputError(field, "there is no family \"" + spec.name + "\"");
  return named->family();
}

void Population::checkMember(const Coordinates& w, const std::string& valuesField) const {
  if (constant) return;
  const Mixture* mixture = family->components();
  for (const int part : {0, 1}) {
    const auto [lower, upper] = mixture != nullptr ? mixture->member(part, w).support() : family->support(w);
    if (!(lower < upper))
      throw InputError(valuesField,
                       "the upper end, " + text(upper) + ", must be above the lower, " + text(lower));
  }
  if (const std::string reason = family->disorder(w); !reason.empty()) throw InputError(valuesField, reason);
  if (limits &&
      !(Distribution{family.get(), w}.logMass(limits->lower, limits->upper, Order::kValue).value() > -600))
    throw InputError(field_ + ".limits", "the distribution has next to no values within these limits");
  for (const auto& [formula, field, part] : typed) {
    const std::string reason = formula->defect(mixture == nullptr ? w : mixture->member(part, w).w);
    if (!reason.empty()) throw InputError(field, reason);
  }
}

double Population::roundingError(const Coordinates& w) const {
  double most = 0;
  for (const auto& [formula, field, part] : typed)
    most = std::max(most, formula->roundingError(part < 0 ? w : family->components()->member(part, w).w));
  return most;
}

}  // namespace ss
