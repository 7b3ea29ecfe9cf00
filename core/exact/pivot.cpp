#include "core/exact/pivot.h"

#include "core/exact/pivots/common_spread.h"
#include "core/exact/pivots/sufficient.h"
#include "core/inference/deferred_target.h"

namespace ss {
namespace {

/// The first that serves a variable is taken.
const PivotKind* kindOf(const Context& context, int variable) {
  for (const PivotKind* kind : {&kNoFailuresPivot, &kBatchPivot, &kUniformPivot, &kMinimumPivot,
                                &kPosteriorPivot, &kEdgePivot, &kLikelihoodRootPivot}) {
    if (kind->serves(context, variable)) return kind;
  }
  return nullptr;
}

bool isDrawn(const Context& context, int variable) {
  const Block& unknowns = context.model.unknowns();
  const auto isShared = [&](const Unknown& own) { return own.common() && own.touches(variable); };
  return unknowns.touches(variable) &&
         (context.target->involves(variable) ||
          std::any_of(unknowns.unknowns.begin(), unknowns.unknowns.end(), isShared));
}

/// The unknown that a variable shares with others, if they do not all have sufficient statistics; or null.
const Unknown* jointUnknown(const Context& context, int variable) {
  const auto isPlain = [&](const Use& use) { return hasSufficientPivot(context, use.variable); };
  for (const Unknown& unknown : context.model.unknowns().unknowns) {
    if (unknown.common() && unknown.touches(variable) &&
        !std::all_of(unknown.uses.begin(), unknown.uses.end(), isPlain))
      return &unknown;
  }
  return nullptr;
}

bool needsOwnKind(const Context& context, int variable) {
  return isDrawn(context, variable) && !hasSufficientPivot(context, variable) &&
         jointUnknown(context, variable) == nullptr;
}

bool isCostly(const Context& context) {
  const Model& model = context.model;
  return anyVariable(
             context.model.variables(),
             [&](int variable) {
               return needsOwnKind(context, variable) || model.population(variable).differsInService() ||
                      model.family(variable).traits().slowQuantiles ||
                      (model.family(variable).traits().reachesEnds && !model.family(variable).logAxis());
             }) ||
         model.copula() != nullptr || !model.twoSided() || hasJointPivot(context);
}

class Pivot final : public Simulation {
 public:
  explicit Pivot(const Context& context)
      : context_(context), deferred_(context.target->isCostly(context.theta())) {
    VariableSet sufficient;
    for (const int variable : context.model.variables())
      sufficient[variable] = isDrawn(context, variable) && hasSufficientPivot(context, variable) &&
                             jointUnknown(context, variable) == nullptr;
    pivots_.push_back(sufficientPivot(context, sufficient));
    for (const int variable : context.model.variables()) {
      if (needsOwnKind(context, variable))
        pivots_.push_back(kindOf(context, variable)->make(context, variable));
      if (const Unknown* joint = jointUnknown(context, variable);
          joint != nullptr && joint->uses[0].variable == variable)
        pivots_.push_back(commonSpreadPivot(context, *joint));
    }
  }

  [[nodiscard]] int width() const override { return 1 + context_.model.unknowns().size(); }

  void draw(Random& random, std::span<double> row) override {
    Theta theta = context_.theta();
    for (const auto& pivot : pivots_) pivot->draw(random, theta);
    if (std::isnan(theta.sum())) return;
    writeRow(context_.model, deferred_ ? kDeferred : context_.target->probability(theta), theta, row);
  }

 private:
  const Context& context_;
  bool deferred_;  ///< A costly target is left to `withTarget`.
  std::vector<std::unique_ptr<VariablePivot>> pivots_;
};

}  // namespace

bool hasRoughPivot(const Context& context) {
  return anyVariable(context.model.variables(), [&](int variable) {
    return needsOwnKind(context, variable) && kindOf(context, variable) == &kLikelihoodRootPivot;
  });
}

bool hasJointPivot(const Context& context) {
  return anyVariable(context.model.variables(),
                     [&](int variable) { return jointUnknown(context, variable) != nullptr; });
}

std::string pivotObstacle(const Context& context) {
  const Model& model = context.model;
  if (model.paired()) return "draws each side on its own, which pairs do not allow";
  for (const Unknown& unknown : model.unknowns().unknowns) {
    if (!unknown.common()) continue;
    const auto ofAnyUser = [&](auto test) {
      return std::any_of(unknown.uses.begin(), unknown.uses.end(),
                         [&](const Use& use) { return test(use.variable); });
    };
    if (const Unknown* joint = jointUnknown(context, unknown.uses[0].variable)) {
      if (std::string obstacle = commonSpreadObstacle(context, *joint); !obstacle.empty()) return obstacle;
      continue;
    }
    if (!unknown.transformed) return "has no pivot for a common mean or location";
    const Family& first = model.family(unknown.uses[0].variable).unshifted();
    if (ofAnyUser([&](int variable) { return &model.family(variable).unshifted() != &first; }))
      return "has no pivot for a scale that is common to two different families";
  }
  for (const int variable : context.model.variables()) {
    if (!needsOwnKind(context, variable) || kindOf(context, variable) != nullptr) continue;
    const std::string plateau =
        model.table().unknownsOf(variable) <= 2 ? context.observed.plateau(variable) : "";
    return "has no pivot for the " + model.title(variable) +
           (plateau.empty() ? "'s family with these unknowns and observations" : ", since " + plateau);
  }
  return {};
}

Answer pivotPercentiles(const Context& context, const Draws& draws) {
  Answer answer =
      context.target->isCostly(context.theta())
          ? percentiles(context, {withTarget(context, draws, context.settings.tail()), draws.width})
          : percentiles(context, draws);
  // Draws that are picked from a finite pool carry its noise as well as their own.
  const auto isPooled = [&](int variable) {
    return needsOwnKind(context, variable) && kindOf(context, variable) == &kPosteriorPivot;
  };
  if (anyVariable(context.model.variables(), isPooled))
    answer.noise *= std::sqrt(1 + 1.5 * std::max(answer.draws / 20'000.0, 1.0));
  const auto isNear = [&](int variable) {
    const Unknown* joint = jointUnknown(context, variable);
    return joint != nullptr && !isExactCommonSpread(context.model, *joint);
  };
  if (context.settings.described && answer.unavailable.empty() &&
      anyVariable(context.model.variables(), isNear)) {
    answer.warnings.emplace_back(
        "the pivot for a common parameter is exact only if each test ends at a set failure; for these data "
        "it is an approximation, so check it by simulation");
  }
  if (!answer.unavailable.empty() || !context.observed.fit.hasUnfitted()) return answer;
  for (const int variable : context.model.variables()) {
    for (const int role : context.model.label(variable).roles) {
      if (!context.observed.fit.unfitted[variable]) continue;
      if (role == kStrength) answer.upper = Probability::certain();
      if (role == kStress) answer.lower = Probability::impossible();
    }
  }
  return answer;
}

const Simulator kGeneralizedPivot{Stream::kPivot, 100'000, makeSimulation<Pivot>, isCostly};

}  // namespace ss
