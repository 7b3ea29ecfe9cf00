#include "core/methods/likelihood/likelihood_ratio.h"

#include "core/estimators/plateau.h"
#include "core/inference/replica.h"
#include "core/methods/likelihood/tangent_model.h"
#include "core/methods/outliers.h"
#include "core/model/wording.h"
#include "core/targets/parameter.h"

namespace ss {
namespace {

/// The bound on a target at which the statistic equals a goal.
using BoundAt = FunctionRef<ProfileResult(const Target& target, double goal)>;

/// A bound from the highest mode, moved out to wherever the others reach.
ProfileResult overLesserModes(const Context& context, const Target& target, double goal,
                              ProfileResult bound) {
  const Fit& fit = context.observed.fit;
  for (const Mode& mode : fit.lesser) {
    const double left = square(goal) - 2 * (fit.logLikelihood - mode.logLikelihood);
    if (left <= 0) continue;
    Profile branch(context.likelihood(), mode, target);
    ProfileResult other = branch.bound(std::copysign(std::sqrt(left), goal), kPlainRoot);
    // A branch that cannot be followed has merged into another; its own top still counts.
    if (!other.found()) other = {ProfileStop::kReached, branch.estimate(), mode.theta};
    if ((bound.value - other.value) * goal > 0) bound = std::move(other);
  }
  return bound;
}

/// A target that is sampled is precise only near its centre. So it is centred again where the bound lies,
/// until the bound stands still, and the bound then moves outward by its numerical error.
ProfileResult settledBound(const Context& context, const Target& target, double goal, BoundAt boundAt) {
  constexpr double kStill =
      0.25;  // In the logit. What is left after such a correction is of the second order.
  constexpr int kMostCentres = 4;
  ProfileResult bound = boundAt(target, goal);
  std::unique_ptr<Target> last;
  for (int centres = 1; std::isfinite(bound.value); ++centres) {
    std::unique_ptr<Target> next = target.copy();
    if (!next) break;
    const SamplingReport report = next->centre(bound.theta, samplingAt(bound.theta, context.settings, 1.5));
    if (!report.noBound.empty()) return {ProfileStop::kUntrustedSample, kNaN, bound.theta};
    const double error = report.error;
    const double change = next->at(bound.theta).value - (last ? *last : target).at(bound.theta).value;
    ProfileResult again;
    if (!(std::abs(change) < kStill + 2 * error) && centres < kMostCentres) again = boundAt(*next, goal);
    if (!again.found()) {
      bound.value += change - std::copysign(error, goal);
      if (!bound.found()) bound.stop = ProfileStop::kTargetUndefined;
      break;
    }
    bound = std::move(again);
    last = std::move(next);
  }
  return bound;
}

ProfileResult plainBound(const Context& context, const Target& target, double goal) {
  return settledBound(context, target, goal, [&](const Target& own, double /*goal*/) {
    return overLesserModes(context, own, goal,
                           Profile(context.likelihood(), context.observed.fit, own).bound(goal, kPlainRoot));
  });
}

ProfileResult modifiedBound(const Context& context, const TangentModel& tangent, const Target& target,
                            double goal) {
  return settledBound(context, target, goal, [&](const Target& own, double /*goal*/) {
    Profile profile(context.likelihood(), context.observed.fit, own);
    const auto modifiedRoot = [&](const ProfilePoint& point) { return tangent.modifiedRoot(profile, point); };
    return overLesserModes(context, own, goal, profile.bound(goal, modifiedRoot));
  });
}

std::string lostSearch(const std::string& end, const ProfileResult& bound) {
  return "the search for the " + end + " bound did not converge, since " + std::string(reasonOf(bound.stop));
}

/// From the bounds on logit R. The upper one is searched for only if it is wanted.
Answer withBounds(const Context& context, Answer answer, const ProfileResult& lower,
                  FunctionRef<ProfileResult()> findUpper) {
  // A refusal would leave it to a rougher method, which rests on the same sampling.
  if (lower.stop == ProfileStop::kUntrustedSample) {
    answer.withholdBounds(std::string(reasonOf(lower.stop)));
    return answer;
  }
  if (!lower.found()) return Answer::refusal(lostSearch("lower", lower));
  if (lower.value == -kInfinity && context.inRange())
    answer.warnings.push_back("its lower bound is 0, since " + std::string(reasonOf(lower.stop)));
  const bool lowerOnly = context.settings.lowerOnly;
  Probability highest = Probability::certain();
  answer.cut = std::isinf(lower.value);
  if (!lowerOnly) {
    const ProfileResult upper = findUpper();
    if (upper.found()) {
      highest = Probability::fromLogit(upper.value);
    } else {
      answer.warnings.push_back(lostSearch("upper", upper) + "; 1 is given in its place");
    }
    answer.cut = answer.cut || !std::isfinite(upper.value);
  }
  answer.setBounds(Probability::fromLogit(lower.value), highest, lowerOnly);
  return answer;
}

/// Whether a variable's fit lies on its way to an infinite power, so loosely that a parameter's profile loses
/// its path.
bool isAdrift(const Context& context, int variable) {
  constexpr double kMostVariance = 25;
  if (context.model.family(variable).traits().ridge != &kPowerRidge) return false;
  const Block& smooth = context.model.smooth();
  for (int i = 0; i < smooth.size(); ++i) {
    if (smooth.unknowns[i].touches(variable) && context.observed.fit.covariance(i, i) > kMostVariance)
      return true;
  }
  return false;
}

void addParameterBounds(const Context& context, BoundAt boundAt, Answer& answer) {
  if (!context.settings.parameterBounds || !answer.unavailable.empty()) return;
  const Block& smooth = context.model.smooth();
  VariableSet adrift;
  for (const int variable : context.model.variables()) {
    if (!isAdrift(context, variable)) continue;
    adrift[variable] = true;
    answer.warnings.push_back("the " + valuesInWords(context.model.label(variable)) +
                              " do not settle their family's parameters one by one, so those have no bounds, "
                              "and that on R is rough");
  }
  for (int i = 0; i < smooth.size(); ++i) {
    if (anyVariable(context.model.variables(),
                    [&](int variable) { return adrift[variable] && smooth.unknowns[i].touches(variable); }))
      continue;
    const ParameterTarget target(smooth, i);
    answer.parameters[i].lower = context.parameter(i).toNatural(boundAt(target, context.twoSidedZ).value);
    answer.parameters[i].upper = context.parameter(i).toNatural(boundAt(target, -context.twoSidedZ).value);
  }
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
    const double truth = context_.target->probability(theta).logit();
    double deviance =
        square(Profile(replica_.likelihood, replica_.fit, *context_.target).rootAt(truth).value);
    for (const Mode& mode : replica_.fit.lesser) {
      const double drop = 2 * (replica_.fit.logLikelihood - mode.logLikelihood);
      if (drop >= deviance) continue;
      deviance = std::fmin(
          deviance, drop + square(Profile(replica_.likelihood, mode, *context_.target).rootAt(truth).value));
    }
    return std::copysign(std::sqrt(deviance), replica_.probability.logit() - truth);
  }

  const Context& context_;
  Replica replica_;
  std::optional<Theta> plain_;
};

}  // namespace

Answer profileInterval(const Context& context) {
  const auto boundAt = [&](const Target& target, double goal) { return plainBound(context, target, goal); };
  const ProfileResult lower = boundAt(*context.target, context.z);
  const std::string plateau =
      lower.found() ? "" : plateauOf(context.likelihood(), context.model.smooth(), context.theta());
  Answer answer = context.pointEstimates();
  if (plateau.empty()) {
    answer =
        withBounds(context, std::move(answer), lower, [&] { return boundAt(*context.target, -context.z); });
  } else {
    // A refusal would leave it to a bootstrap, which sees nothing of the plateau.
    answer.withholdBounds(plateau + ", and there " + std::string(reasonOf(lower.stop)));
  }
  addParameterBounds(context, boundAt, answer);
  return answer;
}

double modifiedRootBound(const Context& context, const TangentModel& tangent, const Target& target,
                         double goal) {
  return modifiedBound(context, tangent, target, goal).value;
}

Answer modifiedRootInterval(const Context& context) {
  const TangentModel tangent(context);
  const auto boundAt = [&](const Target& target, double goal) {
    return modifiedBound(context, tangent, target, goal);
  };
  bool uncorrected = false;
  Answer answer = withBounds(context, context.pointEstimates(), boundAt(*context.target, context.z), [&] {
    ProfileResult upper = boundAt(*context.target, -context.z);
    if (upper.found() || !context.model.mayLevelOff(context.model.smooth())) return upper;
    upper = plainBound(context, *context.target, -context.z);
    uncorrected = upper.found();
    return upper;
  });
  if (uncorrected) {
    answer.warnings.emplace_back(
        "the correction for a small sample cannot be computed at the upper bound, so that bound is given "
        "without it");
  }
  addParameterBounds(context, boundAt, answer);
  return answer;
}

const Simulator kSignedRootBootstrap{Stream::kSignedRoot, 2000, makeSimulation<SignedRoot>};

Answer calibratedRootInterval(const Context& context, const Draws& draws) {
  Answer answer = answerFrom(context, draws);
  if (!answer.unavailable.empty()) return answer;
  std::vector<double> roots = draws.column(0);
  std::vector<double> plain = draws.column(1);
  const double tail = context.settings.tail();
  const double highest = std::max(quantile(roots, 1 - tail), quantile(plain, 1 - tail));
  const double lowest = std::min(quantile(roots, tail), quantile(plain, tail));
  return withBounds(context, std::move(answer), plainBound(context, *context.target, highest),
                    [&] { return plainBound(context, *context.target, lowest); });
}

}  // namespace ss
