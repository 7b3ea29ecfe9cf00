#include "core/distributions/catalog.h"

#include "core/distributions/typed/shortcuts.h"
#include "core/distributions/typed/typed_family.h"
#include "core/distributions/wrappers/shifted.h"

namespace ss {
namespace {

constexpr std::string_view kUsual = "Usual for strengths and loads";
constexpr std::string_view kExtremes = "Extreme values";
constexpr std::string_view kLifetimes = "Lifetimes and fatigue";
constexpr std::string_view kHeavy = "Heavier tails";
constexpr std::string_view kBounded = "Bounded";

using Domain = std::array<FormulaSpec::End, 2>;
const Domain kPositiveNumbers{{{0}, {kInfinity}}};
const Domain kWholeLine{{{-kInfinity}, {kInfinity}}};
const Domain kUnitInterval{{{0}, {1}}};

/// A family from its distribution function. Its parameters are those that are `real`, and else positive.
FormulaSpec fromCdf(const char* cdf, std::initializer_list<const char*> names,
                    const Domain& support = kPositiveNumbers,
                    std::initializer_list<std::string_view> real = {}) {
  FormulaSpec spec{FormulaSpec::Kind::kCdf, cdf, {}, support, true};
  for (const char* name : names)
    spec.parameters.push_back(std::find(real.begin(), real.end(), name) != real.end()
                                  ? Parameter{name}
                                  : Parameter::positive(name));
  return spec;
}

FormulaSpec tuned(FormulaSpec spec, const Shortcuts& shortcuts, decltype(FormulaSpec::restart) at,
                  const Ridge* ridge = nullptr) {
  spec.shortcuts = &shortcuts;
  spec.ridge = ridge;
  spec.restart = at;
  return spec;
}

// Each of these is the member of two parameters that a family of three extends, by its moments.
Coordinates atGumbel(double mean, double sd) { return {mean - 0.45 * sd, std::log(0.78 * sd), 0}; }
Coordinates atLoglogistic(double mean, double sd) { return {std::log(1.81 / sd), 0, mean}; }
Coordinates atWeibull(double mean, double sd) { return {std::log(1.28 / sd), mean + 0.45 * sd, 0}; }

std::vector<NamedFamily> namedFamilies() {
  return {
      {"normal", "Normal", kUsual, "Gaussian", normalFamily()},
      {"lognormal", "Lognormal", kUsual, "log-normal, Galton", shifted(lognormalFamily(), Role::kShift)},
      {"weibull", "Weibull", kUsual, "two-parameter Weibull, Rosin-Rammler",
       shifted(weibullFamily(), Role::kShift)},
      {"weibull3", "Weibull with a threshold", kUsual, "three-parameter Weibull",
       shifted(weibullFamily(), Role::kThreshold), "gumbel-min", "shape"},
      {"gamma", "Gamma", kUsual, "Erlang, Pearson type III, chi-squared",
       shifted(gammaFamily(), Role::kShift)},
      {"loglogistic", "Log-logistic", kHeavy, "Fisk", shifted(loglogisticFamily(), Role::kShift)},
      {"gumbel-max", "Gumbel (largest value)", kExtremes, "extreme value type I, LEV", gumbelMaxFamily()},
      {"gumbel-min", "Gumbel (smallest value)", kExtremes, "log-Weibull, SEV", gumbelMinFamily()},
      {"exponential", "Exponential", kLifetimes, "constant hazard", exponentialFamily()},
      {"shifted-exponential", "Shifted exponential", kLifetimes, "two-parameter exponential",
       shifted(exponentialFamily(), Role::kLowerEdge)},
      {"inverted-exponential", "Inverted exponential", kHeavy, "inverse exponential",
       invertedExponentialFamily()},
      {"generalized-exponential", "Generalized exponential", kLifetimes, "exponentiated exponential",
       generalizedExponentialFamily()},
      {"gev", "Generalized extreme value", kExtremes, "GEV, Fisher-Tippett, Jenkinson",
       tuned(fromCdf("exp(-(1 + shape*(x - location)/scale)^(-1/shape))", {"location", "scale", "shape"},
                     kWholeLine, {"location", "shape"}),
             gevShortcuts(), atGumbel)},
      {"frechet", "Fréchet", kExtremes, "Frechet, inverse Weibull, extreme value type II", frechetFamily()},
      {"logistic", "Logistic", kHeavy, "sech-squared", logisticFamily()},
      {"uniform", "Uniform", kBounded, "rectangular", uniformFamily()},
      {"triangular", "Triangular", kBounded, "Simpson, three-point estimate", triangularFamily()},
      {"beta", "Beta", kBounded, "Pearson type I",
       fromCdf("pbeta(x, shape1, shape2)", {"shape1", "shape2"}, kUnitInterval)},
      {"kumaraswamy", "Kumaraswamy", kBounded, "minimax",
       fromCdf("1 - (1 - x^shape1)^shape2", {"shape1", "shape2"}, kUnitInterval)},
      {"burr", "Burr", kHeavy, "Burr type XII, Singh-Maddala",
       tuned(fromCdf("1 - (1 + (x/scale)^shape1)^-shape2", {"shape1", "shape2", "scale"}), burrShortcuts(),
             atLoglogistic),
       "weibull", "shape2"},
      {"lomax", "Lomax", kHeavy, "Pareto type II", fromCdf("1 - (1 + x/scale)^-shape", {"shape", "scale"}),
       "exponential", "shape"},
      {"rayleigh", "Rayleigh", kLifetimes, "wave heights", fromCdf("1 - exp(-(x/scale)^2/2)", {"scale"})},
      {"lindley", "Lindley", kLifetimes, "", fromCdf("1 - (1 + rate*x/(rate + 1))*exp(-rate*x)", {"rate"})},
      {"gompertz", "Gompertz", kLifetimes, "",
       fromCdf("1 - exp(-shape*(exp(rate*x) - 1))", {"shape", "rate"}), "exponential", "shape"},
      {"birnbaum-saunders", "Birnbaum–Saunders", kLifetimes, "fatigue life", birnbaumSaundersFamily()},
      {"inverse-gaussian", "Inverse Gaussian", kLifetimes, "Wald, inverse normal", inverseGaussianFamily()},
      {"exponentiated-weibull", "Exponentiated Weibull", kLifetimes, "Mudholkar-Srivastava, Burr type X",
       tuned(fromCdf("(1 - exp(-(x/scale)^shape))^power", {"shape", "scale", "power"}),
             exponentiatedWeibullShortcuts(), atWeibull, &kPowerRidge),
       "frechet", "power"},
  };
}

}  // namespace

const FamilyPointer& NamedFamily::family() const {
  if (const auto* formula = std::get_if<FormulaSpec>(&source))
    source = FormulaFamily::make(*formula, "family");
  return std::get<FamilyPointer>(source);
}

std::span<const NamedFamily> families() {
  static const std::vector<NamedFamily> table = namedFamilies();
  return table;
}

const NamedFamily* findFamily(std::string_view name) {
  for (const NamedFamily& family : families()) {
    if (family.name == name) return &family;
  }
  return nullptr;
}

std::string familyTitle(std::string_view name) {
  constexpr std::array kPeople{"Weibull", "Gumbel",   "Fréchet", "Kumaraswamy", "Burr",
                               "Lomax",   "Rayleigh", "Lindley", "Gompertz",    "Birnbaum"};
  const NamedFamily* named = findFamily(name);
  if (named == nullptr) return name == "typed" ? "formula" : std::string(name);
  std::string title(named->title);
  const auto startsWith = [&](std::string_view person) { return title.starts_with(person); };
  if (std::none_of(kPeople.begin(), kPeople.end(), startsWith))
    title[0] = static_cast<char>(title[0] - 'A' + 'a');
  return title;
}

}  // namespace ss
