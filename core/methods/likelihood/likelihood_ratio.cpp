#include "core/methods/likelihood/likelihood_ratio.h"

#include "core/distributions/wrappers/contaminated.h"
#include "core/estimators/plateau.h"
#include "core/inference/replica.h"
#include "core/methods/likelihood/tangent_model.h"
#include "core/targets/parameter.h"

namespace ss {
namespace {

/// The bound on a target at which the statistic equals a goal.
using BoundAt = FunctionRef<double(const Target& target, double goal)>;

/// A bound from the highest mode, moved out to wherever the others reach.
double overLesserModes(const Context& context, const Target& target, double goal, double bound) {
  const Fit& fit = context.observed.fit;
  for (const Mode& mode : fit.lesser) {
    const double left = square(goal) - 2 * (fit.logLikelihood - mode.logLikelihood);
    if (left <= 0) continue;
    Profile branch(context.likelihood(), mode, target);
    const double other = branch.bound(std::copysign(std::sqrt(left), goal), kPlainRoot).value;
    // A branch that cannot be followed has merged into another; its own top still counts.
    const double reached = std::isnan(other) ? branch.estimate() : other;
    if ((bound - reached) * goal > 0) bound = reached;
  }
  return bound;
}

double outermostBound(const Context& context, const Target& target, double goal) {
  return overLesserModes(
      context, target, goal,
      Profile(context.likelihood(), context.observed.fit, target).bound(goal, kPlainRoot).value);
}

/// `goals` are the statistic's values at the lower and the upper bound of R.
Answer boundsOnReliability(const Context& context, Answer answer, BoundAt boundAt,
                           std::array<double, 2> goals) {
  const double lower = boundAt(context.reliability, goals[0]);
  if (std::isnan(lower)) return Answer::refusal("the search for the lower bound did not converge");
  const bool lowerOnly = context.settings.lowerOnly;
  const double upper = lowerOnly ? kInfinity : boundAt(context.reliability, goals[1]);
  if (std::isnan(upper)) {
    answer.warnings.emplace_back("the search for the upper bound did not converge, so 1 is given");
  }
  answer.setBounds(Probability::fromLogit(lower),
                   std::isnan(upper) ? Probability::certain() : Probability::fromLogit(upper), lowerOnly);
  answer.cut = std::isinf(lower) || (!lowerOnly && !std::isfinite(upper));
  return answer;
}

Answer allBounds(const Context& context, BoundAt boundAt) {
  Answer answer = boundsOnReliability(context, context.pointEstimates(), boundAt, {context.z, -context.z});
  for (int i = 0;
       i < context.model.smooth().size() && context.settings.parameterBounds && answer.unavailable.empty();
       ++i) {
    answer.parameters[i].lower = context.parameter(i).toNatural(
        boundAt(ParameterTarget(context.model.smooth(), i), context.twoSidedZ));
    answer.parameters[i].upper = context.parameter(i).toNatural(
        boundAt(ParameterTarget(context.model.smooth(), i), -context.twoSidedZ));
  }
  return answer;
}

/// The best fit in which the outliers have their side's shape. Nothing unless an unknown rate lets the
/// outliers bend the rest of the fit.
std::optional<Theta> fitWithoutOutliers(const Context& context) {
  const Model& model = context.model;
  const Block& smooth = model.smooth();
  Block rest = smooth;
  std::vector<int> sides;
  for (const int side : model.variables()) {
    if (model.population(side).outliers == 0) continue;
    if (!model.table().isUnknown(model.index(side, 1)) ||
        !model.table().isUnknown(model.index(side, kOutlierShape)))
      return std::nullopt;
    rest = rest.without(model.index(side, kOutlierShape));
    sides.push_back(side);
  }
  Matrix spread = Matrix::Zero(smooth.size(), rest.size());
  for (int j = 0; j < rest.size(); ++j) spread(smooth.find(rest.unknowns[j].index), j) = 1;
  for (const int side : sides) {
    if (const int shape = rest.find(model.index(side, 0)); shape >= 0)
      spread(smooth.find(model.index(side, kOutlierShape)), shape) = 1;
  }

  Theta theta = context.theta();
  const auto tied = [&](const Vector& at, Expansion& expansion) {
    rest.write(at, theta);
    for (const int side : sides) theta[model.index(side, kOutlierShape)] = theta[model.index(side, 0)];
    Expansion full;
    context.likelihood().evaluate(smooth, theta, full);
    const Matrix gather = spread.transpose();
    expansion = {full.value, gather.lazyProduct(full.gradient),
                 gather.lazyProduct(Matrix(full.information.lazyProduct(spread)))};
  };
  Search search = rest.searchFrom(theta);
  return maximize(tied, search) ? std::optional(theta) : std::nullopt;
}

class SignedRoot final : public Simulation {
 public:
  explicit SignedRoot(const Context& context)
      : context_(context), replica_(context), plain_(fitWithoutOutliers(context)) {}

  [[nodiscard]] int width() const override { return 2; }

  void draw(Random& random, std::span<double> row) override {
    const double atFit = rootUnder(context_.theta(), random);
    row[1] = plain_ ? rootUnder(*plain_, random) : atFit;
    if (!std::isnan(row[1])) row[0] = atFit;
  }

 private:
  double rootUnder(const Theta& theta, Random& random) {
    if (!replica_.redraw(theta, random)) return kNaN;
    const double truth = context_.reliability.probability(theta).logit();
    double deviance =
        square(Profile(replica_.likelihood, replica_.fit, context_.reliability).rootAt(truth).value);
    for (const Mode& mode : replica_.fit.lesser) {
      const double drop = 2 * (replica_.fit.logLikelihood - mode.logLikelihood);
      if (drop >= deviance) continue;
      deviance = std::fmin(
          deviance,
          drop + square(Profile(replica_.likelihood, mode, context_.reliability).rootAt(truth).value));
    }
    return std::copysign(std::sqrt(deviance), replica_.probability.logit() - truth);
  }

  const Context& context_;
  Replica replica_;
  std::optional<Theta> plain_;
};

}  // namespace

Answer profileInterval(const Context& context) {
  std::string plateau;
  Answer answer = allBounds(context, [&](const Target& target, double goal) {
    const double bound = outermostBound(context, target, goal);
    if (!std::isnan(bound) || &target != &context.reliability || goal < 0) return bound;
    // A refusal would leave it to a bootstrap, which sees nothing of the plateau.
    plateau = plateauOf(context.likelihood(), context.model.smooth(), context.theta());
    return plateau.empty() ? bound : -kInfinity;
  });
  if (!plateau.empty())
    answer.warnings.push_back(plateau +
                              ", and the search for the lower bound did not converge, so 0 is given");
  return answer;
}

double modifiedRootBound(const Context& context, const TangentModel& tangent, const Target& target,
                         double goal) {
  Profile profile(context.likelihood(), context.observed.fit, target);
  const double bound =
      profile.bound(goal, [&](const ProfilePoint& point) { return tangent.modifiedRoot(profile, point); })
          .value;
  return overLesserModes(context, target, goal, bound);
}

Answer modifiedRootInterval(const Context& context) {
  const TangentModel tangent(context);
  bool uncorrected = false;
  Answer answer = allBounds(context, [&](const Target& target, double goal) {
    const double bound = modifiedRootBound(context, tangent, target, goal);
    const bool isUpperOfR = &target == &context.reliability && goal < 0;
    if (!std::isnan(bound) || !isUpperOfR || !context.model.mayHaveLimit(context.model.smooth()))
      return bound;
    const double plain = outermostBound(context, target, goal);
    uncorrected = !std::isnan(plain);
    return plain;
  });
  if (uncorrected) {
    answer.warnings.emplace_back(
        "the correction for a small sample cannot be computed at the upper bound, so that bound is given "
        "without it");
  }
  return answer;
}

const Simulator kSignedRootBootstrap{Stream::kSignedRoot, 2000, makeSimulation<SignedRoot>};

Answer calibratedRootInterval(const Context& context, const Draws& draws) {
  Answer answer = answerFrom(context, draws);
  if (!answer.unavailable.empty()) return answer;
  std::vector<double> roots = draws.column(0);
  std::vector<double> plain = draws.column(1);
  const double tail = context.settings.tail();
  return boundsOnReliability(
      context, std::move(answer),
      [&](const Target& target, double goal) { return outermostBound(context, target, goal); },
      {std::max(quantile(roots, 1 - tail), quantile(plain, 1 - tail)),
       std::min(quantile(roots, tail), quantile(plain, tail))});
}

}  // namespace ss
