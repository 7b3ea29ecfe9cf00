// Under the fit, the tail area of the k-th most extreme of n values is Beta(k, n − k + 1).
#include "core/diagnostics/checks/each.h"
#include "core/diagnostics/checks/words.h"
#include "core/diagnostics/rounding.h"
#include "core/distributions/catalog.h"
#include "core/input_error.h"
#include "core/methods/ranks/ranks.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

constexpr double kOuterShare = 0.1;
constexpr double kFewestForTail = 8;

/// A fit bends toward the extremes of a small sample, which must then be judged less strictly to be caught
/// at all.
double tailThreshold(double units) { return std::clamp(0.012 * std::pow(units / 200, -0.5), 0.003, 0.012); }

struct Excess {
  double chance = 1;  ///< Of so many units so far out.
  double severity = kNaN;
  double count = 0;
  double expected = kNaN;
  double units = 0;
  std::string_view family;
  bool afterLastBlock = false;

  /// The inner values are many to try, and matter less, so they must be the less likely.
  [[nodiscard]] double weighed() const { return chance * std::sqrt(std::max(count, 1.0)); }
};

double chanceOfReaching(const Distribution& fitted, int role, double severity) {
  return role == kStress ? fitted.survival(severity) : fitted.cdf(-severity);
}

/// Some values must be tied, and no two so near that their grid would not matter.
bool mayBeRounded(const std::vector<Severities::Step>& steps, const Distribution& fitted, double units) {
  if (steps.empty() || steps.back().count <= static_cast<double>(steps.size())) return false;
  if (units < 1e4) return true;
  const double finest = 0.01 * (fitted.quantile(0.75) - fitted.quantile(0.25)) / std::sqrt(units);
  const auto near = [&](const auto& a, const auto& b) { return a.severity - b.severity < finest; };
  return std::adjacent_find(steps.begin(), steps.end(), near) == steps.end();
}

Excess excessOver(const Distribution& fitted, std::string_view family, const Evidence& evidence, int variable,
                  int role, double correlationTime) {
  const Context& context = evidence.context;
  const Model& model = context.model;
  const std::optional<SeenPart> seen = seenPart(context, variable, role);
  if (!seen || context.observed.fit.unfitted[variable]) return {};
  const Severities sure = Severities::outer(context.data()[variable], role, kOuterShare);
  const std::vector<Severities::Step>& steps = sure.steps();
  const double n = sure.units();
  Excess worst{.units = n};
  const auto consider = [&](double severity, double from, double count, double among) {
    const double p =
        std::clamp((chanceOfReaching(fitted, role, from) - seen->hidden) / seen->share, 0.0, 1.0);
    const double q = 1 - p;
    // In a log, extremes come in clusters, each of which counts once.
    const double clusters = std::max(count / correlationTime, 1.0);
    const double chance = p > 0 ? incompleteBeta(clusters, clusters * (among / count - 1) + 1, p, q) : 0;
    const Excess own{chance, severity, count, among * p, n, family};
    if (!(own.weighed() < worst.weighed())) return false;
    worst = own;
    return true;
  };
  // Tied values were rounded, and may each lie half a step inward.
  double halfStep = 0;
  if (mayBeRounded(steps, fitted, n)) {
    if (const auto grid = Rounding::of(context.data()[variable].values)) halfStep = grid->step() / 2;
  }
  // An estimated end of the support rests on the most extreme value, and a window's end may have been set by
  // it.
  const bool fittedEnd = seen->hidden > 0.01 || model.hasThreshold(variable) ||
                         (model.table().hasEdge() && model.unknowns().touches(variable));
  // The values of one batch go out together, so only the first counts.
  const double most = model.hasBatches(variable) ? 1 : std::ceil(kOuterShare * n);
  for (std::size_t i = fittedEnd ? 1 : 0; i < steps.size() && n >= kFewestForTail; i += 1 + i / 16) {
    if (i > 0 && steps[i - 1].count >= most) break;
    const auto [severity, count] = steps[i];
    if (std::isfinite(severity)) consider(severity, severity - halfStep, std::min(count, most), n);
  }
  for (const Choice& choice : evidence.choices) {
    const double peak = severityOf(role, choice.peakOfRest);
    if (choice.variable == variable && role == choice.label.roles.back() && !std::isnan(peak) &&
        consider(peak, peak, 1, n + 1))
      worst.afterLastBlock = true;
  }
  return worst;
}

/// Under `auto` a heavy tail that fits better shows that the tail is heavy, but not how far that goes, so the
/// best light one is tested as well. A skewed light family may explain extremes that the heavy one cannot.
Excess greatestExcess(const Evidence& evidence, int variable, int role, double correlationTime) {
  const Model& model = evidence.context.model;
  const Excess own = excessOver(model.distribution(variable, evidence.context.theta()),
                                model.population(variable).name, evidence, variable, role, correlationTime);
  if (!evidence.open[variable] || !(evidence.chosen->leader(variable).handicap > 0)) return own;
  const Selection::Leader& light = evidence.chosen->lightLeader(variable);
  if (light.family.empty()) return own;
  const Excess ofLight = excessOver(light.fitted, light.family, evidence, variable, role, correlationTime);
  return own.weighed() < ofLight.weighed() ? own : ofLight;
}

std::string excessInWords(const Excess& excess, const VariableWords& words, int role) {
  const std::string value = words.value(severityOf(role, excess.severity));
  const std::string fitted = "the fitted " + familyTitle(excess.family);
  const std::string all = text(excess.units) + " " + words.units();
  if (excess.count > 1) {
    return text(excess.count) + " of the " + all + " are " + value +
           (role == kStrength ? " or less" : " or more") + ", where " + fitted + " expects " +
           (excess.expected < 0.001 ? "none" : text(significant(excess.expected, 2))) + ".";
  }
  return (excess.afterLastBlock ? "After its last whole block the log reaches " + value + ", which"
                                : std::string("The ") + (role == kStrength ? "lowest" : "highest") +
                                      " of the " + all + ", " + value + ",") +
         " lies beyond what " + fitted + " explains: " +
         (excess.chance < 1e-6 ? "fewer than one sample in a million"
                               : "about one sample in " + text(significant(1 / excess.chance, 1))) +
         " would have such a value.";
}

/// Under `auto` the bound counts the units already, so there may be nothing left to offer.
Remedy tailRemedy(const Evidence& evidence, int variable) {
  const PopulationSpec& own = evidence.spec.populations[variable];
  const Context& context = evidence.context;
  const bool byRanks = context.model.twoSided() && !context.model.hasBatches() &&
                       ranksObstacle(context).empty() &&
                       context.settings.methods != std::vector<std::string>{"ranks"};
  const bool namesParameters = !own.fixed.empty() || !own.priors.empty() || !evidence.spec.common.empty();
  if (byRanks && (evidence.open[variable] || namesParameters)) return {.method = "ranks"};
  return {.family = evidence.open[variable] ? "" : kAuto};
}

}  // namespace

std::vector<Finding> checkTails(const Evidence& evidence, const Probability& allowed,
                                std::span<const double> correlationTimes) {
  struct Tail {
    int variable;
    int role;
    Excess excess;
  };
  std::vector<Tail> tails;
  for (const int variable : evidence.context.model.variables()) {
    for (const int role : evidence.context.model.label(variable).roles) {
      const Excess excess = greatestExcess(evidence, variable, role, correlationTimes[variable]);
      if (excess.units > 0) tails.push_back({variable, role, excess});
    }
  }
  const bool refuted = allowed.failure > roughMostFailure(evidence.context);
  const auto leastLikely = std::min_element(tails.begin(), tails.end(), [](const Tail& a, const Tail& b) {
    return a.excess.chance < b.excess.chance;
  });
  std::vector<Finding> found;
  for (const auto& [variable, role, excess] : tails) {
    const bool blamed = refuted && &excess == &leastLikely->excess;
    if (!blamed && !(excess.weighed() < evidence.strictness() * tailThreshold(excess.units))) continue;
    const VariableWords words(evidence, variable);
    Finding& finding = found.emplace_back(Finding{CheckKind::kTail, variable});
    finding.role = role;
    finding.analysis = "counting the " + words.units() + " with no family for them";
    if (!evidence.context.settings.described) continue;
    if (excess.count > 0) finding.message = excessInWords(excess, words, role);
    if (excess.count > 0 && excess.family != evidence.context.model.population(variable).name)
      finding.message +=
          " The " + words.family() + " fits better, but the data cannot show how far so heavy a tail goes.";
    if (blamed) {
      finding.message += std::string(finding.message.empty() ? "" : " ") +
                         "The failures within the data themselves put the failure probability at " +
                         text(allowed.failure, 2) + " or more, which is above what the fit allows.";
    }
    finding.remedy = tailRemedy(evidence, variable);
  }
  return found;
}

}  // namespace ss
