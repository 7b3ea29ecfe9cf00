#include "core/estimators/fit.h"

#include "core/input_error.h"
#include "core/model/straightening.h"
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

/// The search of `maximizeIn`, in coordinates that straighten its ridges.
bool maximizeAlongRidges(const Likelihood& likelihood, const Block& block, Theta& theta, Search& search) {
  const Straightening straightening(likelihood.model(), block, theta);
  constexpr double kLevelGainNearLimit = 0.02;
  const int size = block.size();
  const Vector origin = search.at;
  const Vector reach = search.reach;
  const double levelGain = search.levelGain;
  Matrix slope;
  const auto moveTo = [&](const Vector& offsets) {
    Vector unknowns = origin + offsets;
    straightening.bend(offsets, unknowns);
    block.write(unknowns, theta);
    slope.setIdentity(size, size);
    straightening.bendSlope(offsets, slope);
  };
  Expansion plain;
  const Matrix identity = Matrix::Identity(size, size);
  const auto expand = [&](const Vector& offsets, Expansion& out) {
    out.clear(size);
    out.value = -kInfinity;
    if (straightening.pastEnd(offsets)) return;
    moveTo(offsets);
    likelihood.evaluate(block, theta, plain);
    out.value = plain.value;
    out.gradient = slope.transpose().lazyProduct(plain.gradient);
    out.information = slope.transpose().lazyProduct(Matrix(plain.information.lazyProduct(slope)));
    straightening.addCurvature(offsets, plain.gradient, identity, out.information);
    search.levelGain = straightening.nearEnd(offsets) >= 0 ? kLevelGainNearLimit : levelGain;
    search.reach = reach * std::max(1.0, straightening.growth(offsets) / 5);
  };
  search.at.setZero(size);
  const bool reached = maximize(expand, search);
  if (const int grown = straightening.nearEnd(search.at); search.levelled && grown >= 0)
    search.heading = Vector::Unit(size, grown);
  moveTo(search.at);
  search.at = block.read(theta);
  search.levelGain = levelGain;
  if (reached)
    search.covariance = Matrix(slope.lazyProduct(search.covariance)).lazyProduct(slope.transpose());
  return reached;
}

}  // namespace

bool maximizeIn(const Likelihood& likelihood, const Block& block, Theta& theta, Search& search) {
  if (DirectSum direct; likelihood.asDirectSum(block, theta, direct)) {
    const std::optional<bool> quick =
        direct.family->maximizeSum(direct.values, direct.survivors, direct.weights, search);
    const bool reached = quick ? *quick : maximizeOfTwo(direct, search);
    block.write(search.at, theta);
    return reached;
  }
  const Model& model = likelihood.model();
  // A threshold is found by a scan, and is then at its top already.
  const bool mayMeetRidge = block.size() >= 3 && !model.hasThreshold(block) && !model.kinked(block);
  const Straightening ridges = mayMeetRidge ? Straightening(model, block, theta) : Straightening();
  double highest = -kInfinity;
  bool onRidge = false;
  const bool reached = maximize(
      [&](const Vector& at, Expansion& expansion) {
        expansion.value = -kInfinity;
        if (onRidge) return;
        block.write(at, theta);
        likelihood.evaluate(block, theta, expansion);
        if (!(expansion.value > highest)) return;
        highest = expansion.value;
        onRidge = ridges.hasBegun(at);
      },
      search);
  if (onRidge) {
    block.write(search.at, theta);
    return maximizeAlongRidges(likelihood, block, theta, search);
  }
  block.write(search.at, theta);
  return model.kinked(block) ? maximizeByAxes(likelihood, block, theta, search) : reached;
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
    case Cause::kTooFewClasses:
      return "the " + values +
             " fall into too few classes to settle all of this family's parameters; it needs finer "
             "measurements, or a fixed parameter; or use a family of two parameters";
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
