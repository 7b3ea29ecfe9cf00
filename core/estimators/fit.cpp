#include "core/estimators/fit.h"

#include "core/input_error.h"
#include "core/model/wording.h"
#include "core/numerics/roots.h"

namespace ss {

namespace {

/// Newton's method stalls at a corner. Corners lie across one parameter's axis, so each is searched in turn.
bool maximizeByAxes(const Likelihood& likelihood, const Block& block, Theta& theta, Search& search) {
  Expansion here;
  for (int cycle = 0; cycle < 200; ++cycle) {
    likelihood.evaluate(block, theta, here);
    if (!std::isfinite(here.value) || !invertPositive(here.information, search.covariance)) return false;
    search.value = here.value;
    for (int i = 0; i < block.size(); ++i) {
      const double from = theta[block.unknowns[i].index];
      const auto at = [&](double errors) {
        block.unknowns[i].set(theta, from + errors / std::sqrt(here.information(i, i)));
        return likelihood.value(block, theta);
      };
      const double best = peakOf(at, -2, 2);
      search.value = at(at(best) > search.value ? best : 0);
    }
    search.at = block.read(theta);
    if (search.value - here.value < 1e-10) return true;
  }
  return false;
}

}  // namespace

bool maximizeIn(const Likelihood& likelihood, const Block& block, Theta& theta, Search& search) {
  if (DirectSum direct; likelihood.asDirectSum(block, theta, direct)) {
    const std::optional<bool> quick =
        direct.survivors.empty() ? direct.family->maximizeLogPdf(direct.values, search) : std::nullopt;
    const bool reached = quick ? *quick : maximizeOfTwo(direct, search);
    block.write(search.at, theta);
    return reached;
  }
  const bool reached = maximize(
      [&](const Vector& at, Expansion& expansion) {
        block.write(at, theta);
        likelihood.evaluate(block, theta, expansion);
      },
      search);
  block.write(search.at, theta);
  return likelihood.model().kinked(block) ? maximizeByAxes(likelihood, block, theta, search) : reached;
}

std::string NoMaximum::field(const Model& model) const {
  return model.label(blamed(model)).field + (index == model.copulaIndex() ? "" : ".data");
}

std::string NoMaximum::trend(const Model& model) const {
  const Parameter& parameter = model.table()[index].parameter;
  const double end = cause == Cause::kRunsUp ? parameter.upper : parameter.lower;
  return model.table().describe(index) +
         (std::isfinite(end) ? " nears " + text(end) : (end > 0 ? " grows" : " falls"));
}

std::string NoMaximum::reason(const Model& model) const {
  const Label& label = model.label(blamed(model));
  const std::string values = valuesInWords(label);
  const std::string name = model.table().describe(index);
  switch (cause) {
    case Cause::kNoFailures: return noneObserved(label) + ", so the likelihood has no maximum";
    case Cause::kNoSpread:
      return "the observed " + values +
             " are all equal, so the likelihood has no maximum; this family needs "
             "two different values, or a fixed parameter";
    case Cause::kNoSureSpread:
      return "for all that these limits show, the " + values +
             " could all be equal, so the likelihood has no maximum; this family needs finer "
             "measurements, or a fixed parameter";
    case Cause::kUnbounded:
      return "the likelihood is unbounded: it rises without limit as " + name +
             " nears the smallest value, and has no local maximum below it; fix the location, or use the "
             "Weibull without a threshold";
    case Cause::kUnboundedAtEdge:
      return "the likelihood rises without limit as " + name +
             " nears the data, and has no local maximum; fix that parameter";
    case Cause::kNowhere:
      return "no parameters were found at which the family could give these " + values +
             "; check its support and bounds, or give starting values";
    case Cause::kSpike:
      return "the likelihood peaks only where one part of the mixture clings to a few " + values +
             "; the data show no second part";
    case Cause::kGumbelLimit:
      return "the likelihood has no maximum: it keeps rising as " + name +
             " falls, toward Gumbel's smallest value (gumbel-min); use that instead";
    default:
      return "the likelihood has no maximum within range: it keeps rising as " + trend(model) +
             "; fix that parameter, or try another family";
  }
}

}  // namespace ss
