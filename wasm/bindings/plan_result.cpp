#include "wasm/bindings/plan_result.h"

#include "core/design/plan.h"
#include "core/design/trials.h"
#include "core/study/power.h"
#include "wasm/bindings/estimate_result.h"
#include "wasm/bindings/request.h"

namespace ss::bindings {
namespace {

double shareAt(const val& request, const char* key) { return checkedShare(request[key].as<double>(), key); }

Probability chanceOf(double reliability) { return {reliability, 1 - reliability}; }

Overload readOverload(const val& request) {
  const val from = request["overload"];
  if (from.isUndefined()) return {};
  const Overload overload{from["factor"].as<double>(), from["shape"].as<double>()};
  overload.check();
  return overload;
}

Object writeOverloadWarning(const Overload& overload, Object out) {
  std::vector<std::string> warnings;
  if (overload.factor > 1)
    warnings.push_back("The overload counts each trial as " +
                       text(std::pow(overload.factor, overload.shape), 3) +
                       " in service. That holds only if the strength is Weibull with a shape of " +
                       text(overload.shape) + " or more, and fails in the same way at both loads.");
  return out.texts("warnings", warnings);
}

template <class Plan>
Object writeCurve(const Plan& plan, double target, Object out) {
  const auto chance = [&](const Probability& truth) { return plan.chanceOfPassing(truth); };
  for (const auto& [truth, passes] : operatingCurve(chance, chanceOf(target)))
    out.push("curve", writeProbability(truth).number("chance", passes));
  return out;
}

/// With the R at which it passes with the chance `power`.
Object writeOption(const TrialCount& plan, double power) {
  return Object()
      .number("trials", plan.trials)
      .number("failures", plan.failures)
      .set("likelyToPass", writeProbability(plan.lower(power)));
}

}  // namespace

Object writeTrials(const val& request) {
  const TrialCount count{request["trials"]["n"].as<double>(), request["trials"]["failures"].as<double>(),
                         readOverload(request)};
  const double level = shareAt(request, "level");
  const auto bounds = [&](double tail, bool withUpper, Object out) {
    const Probability lower = count.lower(tail);
    const Probability upper = withUpper ? count.upper(tail) : Probability::certain();
    return out.number("lower", lower.reliability)
        .number("upper", upper.reliability)
        .number("failureLower", upper.failure)
        .number("failureUpper", lower.failure);
  };
  const Probability estimate = count.estimate();
  const bool two = readText(request["sided"]) == "two";
  Object answer = bounds((1 - level) / (two ? 2 : 1), two, Object().text("method", "exact"));
  answer.number("estimate", estimate.reliability).number("failureProbability", estimate.failure);
  Object out = writeProbability(estimate).set("methods", Object().set("recommended", answer));
  // The confidence with which each R is shown is the chance of a worse outcome under it.
  const Probability bound = count.lower(1 - level);
  const auto chance = [&](const Probability& truth) { return count.chanceOfPassing(truth); };
  if (count.failures < count.trials) {
    for (const auto& [truth, passes] : operatingCurve(chance, bound))
      out.push("curve", writeProbability(truth).number("confidence", 1 - passes));
  }
  if (!request["target"].isUndefined()) {
    const double target = shareAt(request, "target");
    const char* outcome = count.shows(target, level)
                              ? "shown"
                              : (count.upper(1 - level).failure > 1 - target ? "shown not" : "not shown");
    out.set("design",
            Object()
                .number("target", target)
                .set("verdict",
                     bounds(1 - level, true, Object().text("outcome", outcome).text("method", "exact")))
                .number("confidence", 1 - count.chanceOfPassing(chanceOf(target)))
                .number("trials", trialsToShow(target, level, count.failures, count.overload).trials)
                .number("successRun", trialsToShow(target, level, 0, count.overload).trials));
  }
  return writeOverloadWarning(count.overload, out);
}

Object writeTrialsPlan(const val& request) {
  constexpr int kOptions = 4;
  const double target = shareAt(request, "target");
  const double level = shareAt(request, "level");
  const double power = shareAt(request, "power");
  const Overload overload = readOverload(request);
  const std::optional<double> failures = readNumber(request["failures"]);
  const Probability guess =
      request["reliability"].isUndefined() ? Probability{} : chanceOf(shareAt(request, "reliability"));
  if (guess.reliability <= target)
    throw InputError("reliability", "must be above the target, or no test is likely to show that");
  const TrialCount plan = guess.known() && !failures
                              ? trialsWithPower(target, level, guess, power, overload)
                              : trialsToShow(target, level, failures.value_or(0), overload);
  Object out = writeOption(plan, power);
  if (guess.known()) out.number("power", plan.chanceOfPassing(guess)).set("guess", writeProbability(guess));
  if (overload.factor > 1)
    out.number("withoutOverload", trialsToShow(target, level, plan.failures, {}).trials);
  for (int i = 0; i < kOptions; ++i) {
    const TrialCount other = trialsToShow(target, level, std::max(plan.failures - 1, 0.0) + i, overload);
    out.push("options",
             writeOption(other, power).number("power", guess.known() ? other.chanceOfPassing(guess) : kNaN));
  }
  return writeOverloadWarning(overload, writeCurve(plan, target, out));
}

Object writeSpecimenPlan(const val& request) {
  const val guess = request["guess"];
  const double target = shareAt(request, "target");
  const Probability truth{guess["reliability"].as<double>(), guess["failureProbability"].as<double>()};
  const SpecimenPlan plan =
      specimensToShow(target, shareAt(request, "level"), truth, shareAt(request, "power"));
  return writeCurve(plan, target,
                    Object()
                        .number("size", plan.size)
                        .number("acceptanceFactor", plan.factor)
                        .number("power", plan.chanceOfPassing(truth)));
}

Object writePasses(Study& study, int from, int to, double target) {
  const Passes found = passesAmong(study, from, to, target);
  return Object().number("passed", found.passed).number("failed", found.failed).text("reason", found.reason);
}

Object writeMovedTruth(const Study& study, double target, double share) {
  const double logit = std::lerp(chanceOf(target).logit(), study.reliability().logit(), share);
  const std::optional<MovedTruth> moved = truthMovedTo(study, logit);
  if (!moved) return {};
  return Object().set("moved", writeProbability(moved->chance)
                                   .text("field", study.model().label(moved->variable).field)
                                   .text("parameter", moved->parameter)
                                   .number("value", moved->value));
}

}  // namespace ss::bindings
