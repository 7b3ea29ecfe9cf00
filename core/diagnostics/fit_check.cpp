#include "core/diagnostics/fit_check.h"

#include "core/diagnostics/turnbull.h"
#include "core/input_error.h"
#include "core/model/wording.h"
#include "core/schemes/risk_sets.h"

namespace ss {
namespace {

/// Two columns follow it for each variable.
constexpr int kCommonColumn = 1;

/// `failures` hold fitted cumulative hazards in place of x. The curve is known up to the hazard `end`.
Distances fromCurve(const std::vector<Failure>& failures, double end) {
  if (failures.empty()) return {};
  Distances result{0, 0};
  double survival = 1;
  double from = 0;
  // ∫ (c − u)²/(u(1 − u)) du = c² log u − (1 − c)² log(1 − u) − u.
  const auto crossTo = [&](double to) {
    const double level = 1 - survival;
    if (level > 0) result.andersonDarling += square(level) * (logOneMinusExp(to) - logOneMinusExp(from));
    if (survival > 0) result.andersonDarling += square(survival) * (to - from);
    result.andersonDarling -= std::exp(-from) - std::exp(-to);
    result.kolmogorov = std::max(
        {result.kolmogorov, std::abs(survival - std::exp(-from)), std::abs(survival - std::exp(-to))});
    from = to;
  };
  for (const auto& [hazard, atRisk] : failures) {
    crossTo(hazard);
    survival *= 1 - 1 / atRisk;
  }
  crossTo(survival > 0 ? end : kInfinity);
  result.andersonDarling *= failures[0].atRisk;
  return result;
}

/// The spacings of the hazard, each times its risk, are independent exponentials under the model.
std::vector<Failure> asUniformSample(const std::vector<Failure>& failures) {
  std::vector<Failure> totals;
  double total = 0;
  double before = 0;
  for (const auto& [hazard, atRisk] : failures) {
    total += atRisk * (hazard - std::exchange(before, hazard));
    totals.push_back({total, static_cast<double>(failures.size() - totals.size() - 1)});
  }
  if (!totals.empty()) totals.pop_back();
  for (Failure& failure : totals) failure.x = -std::log1p(-std::min(failure.x / total, 1 - 1e-16));
  return totals;
}

/// Turnbull's curve is known only at the ends of its steps.
Distances fromSteps(const Distribution& fitted, const Turnbull& curve) {
  Distances result{0, 0};
  double before = 0;
  for (const Step& step : curve.steps) {
    const double lower = fitted.cdf(step.lower);
    const double upper = step.upper == step.lower ? lower : fitted.cdf(step.upper);
    result.kolmogorov =
        std::max({result.kolmogorov, std::abs(step.before - lower), std::abs(step.after - upper)});
    for (const auto& [level, at] : {std::array{step.before, lower}, std::array{step.after, upper}}) {
      // Each end stands for half of the mass of its step and the gap before it.
      if (at > 0 && at < 1)
        result.andersonDarling += square(level - at) / (at * (1 - at)) * (upper - before) / 2;
    }
    before = upper;
  }
  result.andersonDarling *= curve.units;
  return result;
}

}  // namespace

Distances distances(const Distribution& fitted, const Observations& data, Reference::Kind kind) {
  if (kind == Reference::Kind::kNone) return {};
  if (kind == Reference::Kind::kTurnbull) return fromSteps(fitted, turnbull(data, 300));
  std::vector<Failure> failures;
  if (kind == Reference::Kind::kLowerRecords) {
    for (const auto& [x, atRisk] : mirroredRiskSets(data))
      failures.push_back({-fitted.logCdf(-x, Order::kValue).value(), atRisk});
    return fromCurve(asUniformSample(failures), kInfinity);
  }
  double end = 0;
  const Support support = fitted.support();
  for (const auto& [x, atRisk] : riskSets(data)) {
    // The value that estimates an edge lies on it by construction, and says nothing of the fit.
    if (x == support.lower || x == support.upper) continue;
    end = std::max(fitted.cumulativeHazard(x), 1e-300);
    failures.push_back({end, atRisk});
  }
  for (const CensoringPoint& survivor : data.survivors)
    end = std::max(end, fitted.cumulativeHazard(survivor.x));
  return fromCurve(kind == Reference::Kind::kUnderLoads ? asUniformSample(failures) : failures, end);
}

FitCheck::FitCheck(const Context& context, CommonTest* common)
    : context_(context), replica_(context), common_(common), roundings_(context.model.variables().size()) {
  for (const int variable : context.model.variables()) {
    if (references_.emplace_back(context.model, variable).kind == Reference::Kind::kKaplanMeier)
      roundings_[variable] = Rounding::of(context.data()[variable].values);
  }
}

void FitCheck::measure(const Estimate& estimate, std::span<double> row) {
  row[0] = 0;
  for (const int variable : context_.model.variables()) {
    const Distribution fitted{references_[variable].family.get(),
                              context_.model.distribution(variable, estimate.fit.theta).w};
    const Distances found =
        estimate.fit.unfitted[variable]
            ? Distances{}
            : distances(fitted, estimate.likelihood.data()[variable], references_[variable].kind);
    row[2 + 2 * variable] = found.kolmogorov;
    row[3 + 2 * variable] = found.andersonDarling;
  }
  row[kCommonColumn] =
      common_ != nullptr ? common_->statisticOf(estimate, &estimate == &context_.observed) : kNaN;
}

void FitCheck::draw(Random& random, std::span<double> row) {
  Data& data = replica_.draw(context_.theta(), random);
  for (const int variable : context_.model.variables()) {
    if (roundings_[variable])
      roundings_[variable]->apply(context_.model.table().hasEdge()
                                      ? Support{}
                                      : context_.model.distribution(variable, context_.theta()).support(),
                                  data[variable]);
    // A variable without failures is not checked, and stays so.
    if (context_.observed.fit.unfitted[variable]) data[variable] = context_.data()[variable];
  }
  if (replica_.refit(&context_.theta(), context_.observed.fit.hasUnfitted())) measure(replica_, row);
}

FitReport FitCheck::conclude(std::span<const double> cells) {
  const Draws draws{cells, width()};
  std::vector<double> observed(width());
  measure(context_.observed, observed);
  FitReport report;
  report.draws = draws.count();
  report.failed = draws.failed();
  const auto test = [&](int column) {
    std::vector<double> values = draws.column(column);
    const auto lost = static_cast<int>(std::erase_if(values, [](double x) { return std::isnan(x); }));
    if (column == kCommonColumn && common_ != nullptr) report.commonFailed = lost;
    if (2 * static_cast<int>(values.size()) < draws.count()) return TestResult{observed[column]};
    // A statistic that the fit pins down, as with two values and two parameters, ties up to rounding.
    const auto atLeast = std::count_if(values.begin(), values.end(),
                                       [&](double x) { return x >= observed[column] * (1 - 1e-6); });
    return TestResult{observed[column],
                      static_cast<double>(atLeast + 1) / static_cast<double>(values.size() + 1)};
  };
  report.common = test(kCommonColumn);
  for (const int variable : context_.model.variables()) {
    FitReport::OfVariable& own =
        report.variables.emplace_back(FitReport::OfVariable{test(2 + 2 * variable), test(3 + 2 * variable)});
    if (roundings_[variable]) own.roundedTo = roundings_[variable]->step();
    if (!(own.andersonDarling.pValue < 0.05)) continue;
    const Label& label = context_.model.label(variable);
    report.warnings.push_back("The " + (label.isSide() ? label.name + " data" : valuesInWords(label)) +
                              " depart from the fitted " + context_.model.population(variable).name +
                              " distribution (Anderson–Darling p = " + text(own.andersonDarling.pValue, 2) +
                              ").");
  }
  if (const int lost = report.failed + report.commonFailed; lost > 0) {
    report.warnings.push_back(
        text(lost) + " of " + text(report.draws) +
        " simulated data sets had no maximum of the likelihood; the p-values rest on the rest.");
  }
  return report;
}

}  // namespace ss
