#include "core/diagnostics/family_fit.h"

#include "core/diagnostics/probability_plot.h"
#include "core/distributions/catalog.h"
#include "core/estimators/identifiability.h"
#include "core/inference/regularity.h"
#include "core/input_error.h"
#include "core/model/chosen_values.h"
#include "core/selection/selection.h"

namespace ss {
namespace {

/// A variable alone has no R, and nothing else is asked of it here.
class NoTarget final : public Target {
 public:
  explicit NoTarget(int unknowns) : unknowns_(unknowns) {}
  [[nodiscard]] Value at(const Theta& /*theta*/) const override { return {0, Vector::Zero(unknowns_)}; }
  [[nodiscard]] bool unitless() const override { return true; }

 private:
  int unknowns_;
};

ModelSpec withChosenValues(ModelSpec request) {
  chooseValues(request);
  const VariableSet open = autoVariables(request);
  return identifiedByData(withFamilies(request, normalsFor(open, request.populations.size()))).spec;
}

int estimatedEnds(const Model& model, const Theta& theta) {
  const int edges = model.unknowns().size() - model.smooth().size();
  if (edges > 0 || !(model.hasThreshold(0) || model.family(0).traits().supportMoves)) return edges;
  const Support support = model.distribution(0, theta).support();
  const auto isFinite = [&](int role) {
    return std::isfinite(role == kStrength ? support.lower : support.upper);
  };
  return std::any_of(model.label(0).roles.begin(), model.label(0).roles.end(), isFinite) ? 1 : 0;
}

void describeFit(const Context& context, std::span<const double> x, FamilyFit& out) {
  const Model& model = context.model;
  for (int i = 0; i < model.smooth().size() && movingEndOrder(context, 0) > 2 && !model.hasBatches(); ++i)
    out.estimates[i].standardError = context.observed.parameterError(i);
  const Reference reference(model, 0);
  const Distribution fitted{reference.family.get(), model.distribution(0, context.theta()).w};
  const Distances found = distances(fitted, context.data()[0], reference.kind);
  out.tests = {{found.kolmogorov}, {found.andersonDarling}};
  // One side of a joint test cannot be drawn without the other.
  const auto isJoint = [](const Scheme& scheme) { return scheme.jointFailures > 0; };
  if (FitCheck check(context, nullptr);
      check.count() > 0 && !std::isnan(found.kolmogorov) && !anyOf(model.schemes()[0], isJoint)) {
    std::vector<double> cells(static_cast<std::size_t>(check.count()) * check.width());
    drawRows(check, check.seed(), 0, cells);
    const FitReport report = check.conclude(cells);
    out.tests = report.variables[0];
    out.draws = report.draws;
    out.failedDraws = report.failed;
  }
  const auto [lower, upper] = fitted.support();
  for (const double at : x) {
    const bool within = at > lower && at < upper;
    out.density.push_back(within ? fitted.pdf(at) : 0);
    out.cdf.push_back(within ? fitted.cdf(at) : (at > lower ? 1 : 0));
  }
}

}  // namespace

FamilyFitter::FamilyFitter(ModelSpec request)
    : spec_(withChosenValues(std::move(request))),
      schemes_(spec_.observedSchemes()),
      data_(observe(spec_.samples(), schemes_)) {}

FamilyToFit FamilyFitter::named(int variable, std::string_view name) const {
  const PopulationSpec& request = spec_.populations[variable];
  const NamedFamily* own = findFamily(request.family.name);
  const NamedFamily* other = findFamily(name);
  FamilyToFit choice{{std::string(name)}};
  if (own == nullptr || other == nullptr || own->family()->traits().origin < 0 ||
      other->family()->parameters().back().role != Role::kShift)
    return choice;
  for (const Named<double>& given : request.fixed) {
    if (given.name == own->family()->parameters().back().name) choice.fixed.push_back(given);
  }
  return choice;
}

ModelSpec FamilyFitter::alone(int variable, const FamilyToFit& choice) const {
  return ModelSpec::alone({choice.family, {}, choice.fixed}, spec_.labels[variable]);
}

FamilyFit FamilyFitter::fit(int variable, const FamilyToFit& choice, std::span<const double> x,
                            const Settings& tests) const {
  FamilyFit out;
  try {
    const Model model(alone(variable, choice), {schemes_[variable]});
    model.checkValues({spec_.populations[variable].samples});
    Context context(model, tests, std::make_shared<NoTarget>(model.smooth().size()));
    Estimate& observed = context.observed;
    observed.likelihood.replaceData()[0] = data_[variable];
    const std::optional<NoMaximum> none = ss::fit(observed.likelihood, nullptr, observed.fit);
    if (choice.family.name.empty())
      model.checkMembers(none ? roughFit(observed.likelihood) : context.theta(), "data");
    if (none) throw InputError(none->field(model), none->reason(model));
    if (!x.empty()) polish(observed.likelihood, observed.fit);
    for (int i = 0; i < model.unknowns().size(); ++i) {
      const Parameter& parameter = context.parameter(i);
      out.estimates.push_back({parameter.name, parameter.toNatural(context.theta()[context.index(i)]), kNaN});
    }
    out.failures = failures(variable);
    out.logLikelihood = observed.likelihood.total(context.theta());
    out.ends = estimatedEnds(model, context.theta());
    if (!x.empty()) describeFit(context, x, out);
  } catch (const InputError& error) {
    return {error.what()};
  }
  return out;
}

DataOutline FamilyFitter::outline(int variable) const {
  constexpr int kPoints = 160;
  const Observations& data = data_[variable];
  const std::vector<double> rough = data.roughValues();
  DataOutline out;
  if (rough.empty()) return {{0}};
  const auto [least, most] = std::minmax_element(rough.begin(), rough.end());
  const double range = *most > *least ? *most - *least : std::abs(*most) + 1;
  const double from = *least >= 0 ? std::max(*least - range / 8, 0.0) : *least - range / 8;
  for (int i = 0; i < kPoints; ++i) out.x.push_back(from + (*most + range / 8 - from) * (i + 0.5) / kPoints);

  // Plotting positions do not depend on the family.
  const Model model(alone(variable, {{"normal"}}), {schemes_[variable]});
  const Reference reference(model, 0);
  if (reference.kind == Reference::Kind::kNone) return out;
  ProbabilityPlot plot = probabilityPlot(model.distribution(0, model.table().known()), data, reference.kind);
  out.values = std::move(plot.points.x);
  out.shares = std::move(plot.points.probability);
  if (!allOffer(schemes_[variable], offers::kEveryUnit | offers::kValues)) return out;
  const auto count = static_cast<double>(data.values.size());
  // The best number of bins grows as the cube root of the sample's size.
  const int bins = std::min(static_cast<int>(std::ceil(std::cbrt(2 * count))) + 1, 60);
  for (int i = 0; i <= bins; ++i) out.edges.push_back(*least + range * i / bins);
  out.heights.resize(bins);
  for (const double value : data.values)
    out.heights[std::min(static_cast<int>((value - *least) / range * bins), bins - 1)] +=
        bins / range / count;
  return out;
}

}  // namespace ss
