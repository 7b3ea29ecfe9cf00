#include "core/design/influence.h"

#include "core/input_error.h"
#include "core/numerics/special.h"
#include "core/solvers/sampling/design_points.h"

namespace ss {
namespace {

/// det(I + β·K) for the curvatures K of the border at a design point, or nothing if it is no true minimum.
std::optional<double> logCurvatureFactor(StandardSpace& space, const DesignPoint& point) {
  constexpr double kStep = 1e-3;
  SmoothMargin& margin = *point.active[0];
  InputColumns u(space.size());
  const auto gradientAt = [&](const Vector& at) {
    putPoint(at, u, 0);
    space.transform(u, 1, margin.inputs(), true);
    margin.evaluate(space, 1);
    Vector gradient;
    margin.gradient(space, 0, gradient);
    return gradient;
  };
  const Matrix across = complementOf(point.direction);
  const double factor = -point.index / (2 * kStep * gradientAt(point.u()).norm());
  Matrix matrix = Matrix::Identity(across.cols(), across.cols());
  for (int j = 0; j < across.cols(); ++j) {
    const Vector change =
        gradientAt(point.u() + kStep * across.col(j)) - gradientAt(point.u() - kStep * across.col(j));
    matrix.col(j) += factor * across.transpose().lazyProduct(change);
  }
  matrix = Matrix((matrix + matrix.transpose()) / 2);
  Matrix inverse;
  return invertPositive(matrix, inverse) ? std::optional(logDeterminant(matrix)) : std::nullopt;
}

}  // namespace

Influence influenceOn(const Context& context) {
  Influence out;
  out.noForm = out.noSorm = "no likeliest point of failure was found";
  if (context.observed.fit.hasUnfitted() || context.model.copula() != nullptr ||
      !context.model.system().single()) {
    out.noForm = out.noSorm = "it needs a fit for every variable, and no system or copula";
    return out;
  }
  Problem problem(context.model, {});
  StandardSpace space(problem);
  space.moveTo(context.theta());
  space.correlate();
  const std::vector<Region> regions =
      regionsOf(problem.event, problem.event.conditions.negated(problem.works));
  Random random(0, 0);
  const std::vector<DesignPoint> points = designPoints(space, regions, 12, random);
  if (points.empty()) return out;
  const DesignPoint& nearest = points[0];
  Vector shares = Vector::Zero(space.size());
  for (const DesignPoint& point : points) {
    const Vector slopes = space.toOwnScores(point.direction);
    shares += std::exp(hazardAtScore(nearest.index) - hazardAtScore(point.index)) * slopes.cwiseAbs2() /
              slopes.squaredNorm();
  }
  InputColumns u(space.size());
  putPoint(nearest.u(), u, 0);
  space.transform(u, 1, space.inputs(), false);
  for (const int input : space.inputs())
    out.inputs.push_back(
        {&problem.event.inputs[input].operand->label, space.values(input)[0], shares[input] / shares.sum()});
  out.noForm = out.noSorm =
      nearest.converged ? "" : "the search for the likeliest point of failure did not converge";
  if (!nearest.converged) return out;
  out.formIndex = nearest.index;
  out.form = {normalCdf(nearest.index), normalCdf(-nearest.index)};
  const std::optional<double> logFactor =
      nearest.active.size() == 1 ? logCurvatureFactor(space, nearest) : std::nullopt;
  const double tail = logFactor ? normalCdf(-std::abs(nearest.index)) * std::exp(-*logFactor / 2) : kNaN;
  if (tail < 1) {
    out.sorm = nearest.index >= 0 ? Probability{1 - tail, tail} : Probability{tail, 1 - tail};
  } else {
    out.noSorm = "the border of failure has a corner at its likeliest point, or curves too much there";
  }
  return out;
}

std::vector<double> dataShares(const Context& context) {
  const Model& model = context.model;
  std::vector<double> shares(model.variables().size(), kNaN);
  if (!(context.observed.logitError > 0) || model.paired()) return shares;
  const Vector influence = context.observed.fit.covariance.lazyProduct(context.observed.logitGradient);
  for (const int variable : model.variables()) {
    if (model.schemes()[variable].empty() || !model.smooth().touches(variable)) continue;
    Expansion own;
    own.clear(model.smooth().size());
    model.smooth().accumulate(
        variable, context.likelihood().ofVariable(variable, context.theta(), Order::kHessian), own);
    shares[variable] =
        influence.dot(Vector(own.information.lazyProduct(influence))) / square(context.observed.logitError);
  }
  return shares;
}

std::vector<std::string> domainWarnings(const Context& context) {
  constexpr std::size_t kMostDomains = 20;
  if (context.model.event() == nullptr || context.observed.fit.hasUnfitted()) return {};
  const Event event(*context.model.event(), context.model.labels());
  std::vector<std::string> found;
  for (std::size_t i = 0; i < std::min(event.domains.size(), kMostDomains); ++i) {
    const ReliabilityTarget defined(context.model, {.domain = static_cast<int>(i)});
    static_cast<void>(defined.centre(context.theta(), {context.settings.seed, 0.05, false}));
    const double chance = defined.probability(context.theta()).failure;
    if (!(chance > std::max(1e-3 * context.observed.probability.failure, 1e-15))) continue;
    const auto& domain = event.domains[i];
    found.push_back("In " + domain.field + ", at character " + text(domain.character) + ", " + domain.what +
                    " has no value with a probability of " + text(chance, 2) +
                    ". A comparison without a value counts as failing.");
  }
  return found;
}

}  // namespace ss
