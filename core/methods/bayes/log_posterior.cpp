#include "core/methods/bayes/log_posterior.h"

#include "core/estimators/plateau.h"
#include "core/input_error.h"

namespace ss {
namespace {

Curve logPrior(const Model& model, const Unknown& unknown, double working) {
  const ParameterTable::Entry& entry = model.table()[unknown.index];
  return entry.prior.logDensity(entry.parameter, working);
}

/// The rate at which the log posterior, maximized over the rest of the part, falls far out in one
/// parameter; NaN if it cannot be followed far enough.
double tailRate(const Context& context, int position, double direction) {
  const Likelihood& likelihood = context.likelihood();
  const Unknown& unknown = context.model.smooth().unknowns[position];
  const Parameter& parameter = context.parameter(position);
  const Block& part = context.model.table().partOf(unknown.uses.empty() ? 0 : unknown.uses[0].variable);
  const Block rest = part.without(unknown.index);
  Theta theta = context.theta();
  Theta before = theta;
  const double centre = parameter.toNatural(theta[unknown.index]);
  double distance = context.observed.parameterError(position);
  double height = logPosterior(likelihood, part, theta);
  double rate = kNaN;
  for (int doubling = 0; doubling < 30; ++doubling, distance *= 2) {
    Theta next = theta;
    unknown.set(next, parameter.toWorking(centre + direction * distance));
    Theta onward = next;
    rest.write(2 * rest.read(theta) - rest.read(before), onward);
    if (logPosterior(likelihood, part, onward) > logPosterior(likelihood, part, next)) next = onward;
    Search search = rest.searchFrom(next);
    if (!maximizePosterior(likelihood, rest, next, search)) break;
    const double lower = logPosterior(likelihood, part, next);
    if (!std::isfinite(lower)) break;
    if (doubling >= 4) rate = (height - lower) / (distance / 2);
    height = lower;
    before = std::exchange(theta, next);
  }
  return rate;
}

}  // namespace

double logPosterior(const Likelihood& likelihood, const Block& block, const Theta& theta) {
  double sum = likelihood.value(block, theta);
  for (const Unknown& unknown : block.unknowns)
    sum += logPrior(likelihood.model(), unknown, theta[unknown.index]).value;
  return std::isfinite(sum) ? sum : -kInfinity;
}

void expandPosterior(const Likelihood& likelihood, const Block& block, const Theta& theta, Expansion& out) {
  likelihood.evaluate(block, theta, out);
  for (int i = 0; i < block.size(); ++i) {
    const Curve prior = logPrior(likelihood.model(), block.unknowns[i], theta[block.unknowns[i].index]);
    out.value += prior.value;
    out.gradient[i] += prior.slope;
    out.information(i, i) -= prior.curvature;
  }
}

bool maximizePosterior(const Likelihood& likelihood, const Block& block, Theta& theta, Search& search) {
  const bool reached = maximize(
      [&](const Vector& at, Expansion& expansion) {
        block.write(at, theta);
        expandPosterior(likelihood, block, theta, expansion);
      },
      search);
  block.write(search.at, theta);
  return reached;
}

std::string posteriorObstacle(const Context& context) {
  const Model& model = context.model;
  if (model.table().hasEdge())
    return "needs a regular model, and a location estimated by the smallest value is not regular";
  for (const Block& part : model.table().parts()) {
    std::size_t failures = 0;
    std::size_t flat = 0;
    Block unweighted;
    for (const int variable : model.variables())
      failures += part.touches(variable) ? context.data()[variable].failures() : 0;
    for (const Unknown& unknown : part.unknowns) {
      const ParameterTable::Entry& entry = model.table()[unknown.index];
      if (entry.prior.proper(entry.parameter)) continue;
      ++flat;
      if (entry.prior.a == 0) unweighted.unknowns.push_back(unknown);
      if (entry.parameter.role == Role::kThreshold) {
        return "an estimated threshold needs a normal prior; under a flat one the posterior is improper";
      }
    }
    if (failures < flat) return "there are too few failures for the default priors; give proper ones";
    if (const std::string plateau = plateauOf(context.likelihood(), unweighted, context.theta());
        !plateau.empty())
      return plateau + ", so under flat priors the posterior is improper; give that parameter a proper one";
  }
  return {};
}

std::string lossObstacle(const Context& context, int position, const Loss& loss) {
  const Prior& prior = context.model.table()[context.index(position)].prior;
  const Parameter& parameter = context.parameter(position);
  if (loss.ofLogarithm()) return parameter.lower >= 0 ? "" : "needs a parameter that is positive";
  const double c = loss.constant;
  if (std::isfinite(c > 0 ? parameter.lower : parameter.upper) || prior.kind == Prior::Kind::kNormal ||
      (c < 0 && c > -prior.b))
    return {};
  const double rate = tailRate(context, position, c < 0 ? 1 : -1);
  if (rate > std::abs(c) * (1 + 1e-6)) return {};
  if (std::isnan(rate))
    return "could not be shown to exist: the posterior's tail cannot be followed far enough";
  return "does not exist: the posterior's tail falls more slowly than exp(" + text(-c) + " × " +
         std::string(context.parameter(position).name) + ") rises, so the expected loss is infinite";
}

}  // namespace ss
