#include "core/estimators/maximum_likelihood.h"

#include "core/estimators/degeneracy.h"
#include "core/estimators/edges.h"
#include "core/estimators/no_failures.h"
#include "core/estimators/start.h"
#include "core/estimators/threshold.h"
#include "core/estimators/trials.h"

namespace ss {
namespace {

using Cause = NoMaximum::Cause;

/// Blames the bounded parameter that was going fastest, or else went furthest.
NoMaximum runaway(const Block& part, const Theta& from, const Search& search) {
  int blamed = 0;
  double most = 0;
  for (int i = 0; i < part.size(); ++i) {
    const double moved = search.levelled ? search.heading[i] : search.at[i] - from[part.unknowns[i].index];
    if (part.unknowns[i].transformed && std::abs(moved) > std::abs(most)) {
      most = moved;
      blamed = i;
    }
  }
  return {most < 0 ? Cause::kRunsDown : Cause::kRunsUp, part.unknowns[blamed].index};
}

/// Far toward a limit of the family, rounding leaves tops whose parameters are uncertain by any factor. Such
/// a search has in truth levelled off, and is marked so.
bool markPlateau(const Model& model, const Block& part, Search& search) {
  constexpr double kMostVariance = 1e7;
  for (int i = 0; i < part.size(); ++i) {
    if (!part.unknowns[i].transformed || !(search.covariance(i, i) > kMostVariance) ||
        !model.mayLevelOff(part))
      continue;
    if (!std::exchange(search.levelled, true)) search.heading.setZero(part.size());
    search.heading[i] = search.at[i];
  }
  return search.levelled;
}

/// Searches, and leaves the top in the form that its families report.
bool searchToTop(const Likelihood& likelihood, const Block& part, Theta& theta, Search& search) {
  const Model& model = likelihood.model();
  if (!maximizeIn(likelihood, part, theta, search) || markPlateau(model, part, search)) return false;
  for (const int variable : likelihood.model().variables()) {
    if (model.family(variable).traits().supportMoves && part.touches(variable) &&
        restsOnValue(likelihood, variable, theta))
      return false;
    if (!model.family(variable).traits().multimodal || !part.touches(variable) || !model.isFree(variable))
      continue;
    Coordinates w = model.distribution(variable, theta).w;
    if (!model.family(variable).normalize(w)) continue;
    for (int j = 0; j < model.family(variable).size(); ++j) theta[model.index(variable, j)] = w[j];
    part.startSearch(theta, search);
    if (!maximizeIn(likelihood, part, theta, search)) return false;
  }
  return true;
}

bool spurious(const Likelihood& likelihood, const Block& part, const Theta& theta) {
  return anyVariable(likelihood.model().variables(), [&](int variable) {
    const Model& model = likelihood.model();
    return model.family(variable).traits().multimodal && part.touches(variable) &&
           model.family(variable).spurious(model.distribution(variable, theta).w,
                                           likelihood.data()[variable].failures());
  });
}

bool sameTop(const Block& part, const Search& a, const Search& b) {
  double squares = 0;
  for (int i = 0; i < part.size(); ++i)
    squares += square(a.at[i] - b.at[i]) / (part.unknowns[i].transformed ? 1 : a.covariance(i, i));
  return squares < 1e-6;
}

/// A search that keeps running into a moving end of the support is on its way to where the likelihood is
/// unbounded. For a simulated data set it is not followed all the way.
void stopAtMovingEnds(const Model& model, Search& search) {
  constexpr int kMostBlocked = 14;
  if (model.anyFamily(&Traits::supportMoves)) search.mostBlocked = kMostBlocked;
}

/// Searches from every start. The best top goes to `theta` and `top`, the rest to `lesser`.
std::optional<NoMaximum> searchFromStarts(const Likelihood& likelihood, const Block& part, bool thorough,
                                          Theta& theta, Search& top, std::vector<Search>& lesser) {
  NoMaximum failure{Cause::kNowhere, part.unknowns[0].index};
  double highestFailure = -kInfinity;
  double limit = -kInfinity;
  for (const Theta& start : startsOf(likelihood, part, theta, thorough)) {
    theta = start;
    Search search = part.searchFrom(theta);
    if (!thorough) stopAtMovingEnds(likelihood.model(), search);
    const bool reached = searchToTop(likelihood, part, theta, search);
    const bool spike = spurious(likelihood, part, theta);
    if (reached && !spike) {
      if (std::none_of(lesser.begin(), lesser.end(),
                       [&](const Search& seen) { return sameTop(part, seen, search); }))
        lesser.push_back(search);
    } else if (const double height = likelihood.value(part, theta); height > highestFailure) {
      highestFailure = height;
      failure = spike ? NoMaximum{Cause::kSpike, part.unknowns[0].index} : runaway(part, start, search);
      failure.height = height;
      if (search.levelled && !spike && !likelihood.model().anyFamily(&Traits::infiniteBounds)) limit = height;
    }
  }
  // A local maximum below a limit of the family is not the estimate.
  if (std::none_of(lesser.begin(), lesser.end(),
                   [&](const Search& found) { return found.value > limit - 1e-6; }))
    return failure;
  auto best = lesser.begin();
  for (auto other = lesser.begin(); other != lesser.end(); ++other) {
    if (other->value > best->value + 1e-9) best = other;
  }
  top = *best;
  lesser.erase(best);
  part.write(top.at, theta);
  return std::nullopt;
}

std::optional<NoMaximum> fitPart(const Likelihood& likelihood, const Block& part, const Theta* near,
                                 Theta& theta, Search& top, std::vector<Search>& lesser) {
  const Model& model = likelihood.model();
  if (model.hasThreshold(part)) return fitWithThreshold(likelihood, part, near, theta, top);
  if (near != nullptr && !model.anyFamily(&Traits::modesCompete)) {
    part.startSearch(*near, top);
    top.mostSteps = 30;
    // A simulated data set ends within 1e-6 standard errors of its maximum; observed data are polished.
    top.tolerance = 1e-6;
    stopAtMovingEnds(model, top);
    if (searchToTop(likelihood, part, theta, top) && !spurious(likelihood, part, theta)) return std::nullopt;
  }
  return searchFromStarts(likelihood, part, near == nullptr, theta, top, lesser);
}

void place(const Block& part, int offset, const Search& top, Mode& mode) {
  part.write(top.at, mode.theta);
  mode.logLikelihood += top.value;
  for (int i = 0; i < part.size(); ++i) {
    for (int j = 0; j < part.size(); ++j) mode.covariance(offset + j, offset + i) = top.covariance(j, i);
  }
}

bool isUnfitted(const Fit& fit, const Block& part) {
  return fit.hasUnfitted() && (fit.unfitted & part.variables()).any();
}

/// At the edges that `out.theta` holds.
std::optional<NoMaximum> fitSmooth(const Likelihood& likelihood, const Theta* near, bool mayLackMaximum,
                                   Fit& out) {
  const Model& model = likelihood.model();
  out.bySpacings = false;
  out.logLikelihood = 0;
  out.covariance.setZero(model.smooth().size(), model.smooth().size());
  out.lesser.clear();
  int offset = 0;
  for (const Block& part : model.table().parts()) {
    Search top;
    std::vector<Search> lesser;
    Theta theta = out.theta;
    if (isUnfitted(out, part)) {
      top.at = part.read(theta);
      top.covariance.setIdentity(part.size(), part.size());
    } else if (auto none = fitPart(likelihood, part, near, theta, top, lesser)) {
      theta = out.theta;
      out.bySpacings = mayLackMaximum && none->cause == Cause::kUnbounded && model.hasThreshold(part) &&
                       fitThresholdBySpacings(likelihood, part, theta, top);
      if (!out.bySpacings) return none;
    }
    for (Mode& mode : out.lesser) place(part, offset, top, mode);
    for (const Search& other : lesser)
      place(part, offset, other, out.lesser.emplace_back(static_cast<const Mode&>(out)));
    place(part, offset, top, out);
    offset += part.size();
  }
  return std::nullopt;
}

/// Fits those parts alone that move with the edges, or else those that do not.
std::optional<NoMaximum> fitParts(const Likelihood& likelihood, bool moving, const Theta* near, const Fit& of,
                                  Theta& theta) {
  for (const Block& part : likelihood.model().table().parts()) {
    if (movesWithEdges(likelihood.model(), part) != moving || isUnfitted(of, part)) continue;
    Search top;
    std::vector<Search> lesser;
    if (auto none = fitPart(likelihood, part, near, theta, top, lesser)) return none;
    part.write(top.at, theta);
  }
  return std::nullopt;
}

std::optional<NoMaximum> fitAll(const Likelihood& likelihood, const Theta* near, Fit& out,
                                bool mayLackMaximum) {
  out.theta = likelihood.model().table().known();
  out.unfitted.reset();
  for (const int variable : likelihood.model().variables()) {
    const std::optional<NoMaximum> none = plainlyNone(likelihood, variable);
    if (!none) continue;
    if (none->cause != Cause::kNoFailures || !mayLackMaximum ||
        !setPlaceholders(likelihood, variable, out.theta))
      return none;
    out.unfitted[variable] = true;
  }
  if (edgesMeetData(likelihood)) {
    setEdges(likelihood, 0, out.theta);
    return fitSmooth(likelihood, near, mayLackMaximum, out);
  }
  if (auto none = fitParts(likelihood, false, near, out, out.theta)) return none;
  bool begun = near != nullptr;
  for (const Block& part : likelihood.model().table().parts()) {
    if (begun && movesWithEdges(likelihood.model(), part) && !isUnfitted(out, part))
      part.write(part.read(*near), out.theta);
  }
  const Block moving = movingWithEdges(likelihood.model());
  const auto height = [&](const Theta& theta) { return likelihood.value(moving, theta); };
  const auto profile = [&](Theta& theta) {
    Theta fitted = theta;
    if (fitParts(likelihood, true, begun ? &theta : nullptr, out, fitted)) return -kInfinity;
    begun = true;
    theta = fitted;
    return height(theta);
  };
  if (auto none = searchEdges(likelihood, {profile, height}, near, out.theta)) return none;
  const Theta last = out.theta;
  return fitSmooth(likelihood, begun ? &last : nullptr, mayLackMaximum, out);
}

}  // namespace

std::optional<NoMaximum> fit(const Likelihood& likelihood, const Theta* near, Fit& out, bool mayLackMaximum) {
  out.byCount = false;
  std::optional<NoMaximum> none = fitAll(likelihood, near, out, mayLackMaximum);
  // A replicate may lose a class by chance, and any of its tops will do.
  if (near == nullptr && (!none || none->cause == Cause::kUnbounded)) {
    if (const std::optional<NoMaximum> coarse = tooFewClasses(likelihood)) none = coarse;
  }
  if (!none || !mayLackMaximum || none->cause == Cause::kNoFailures) return none;
  const std::optional<Trials> trials = Trials::of(likelihood);
  out.theta = likelihood.model().table().known();
  if (!trials || !setTypical(likelihood.model(), trials->side, out.theta)) return none;
  out.unfitted = {};
  out.unfitted[trials->side] = out.byCount = true;
  return fitSmooth(likelihood, nullptr, true, out);
}

Theta roughFit(const Likelihood& likelihood) {
  Theta theta = likelihood.model().table().known();
  setEdges(likelihood, kFirstGap, theta);
  for (const Block& part : likelihood.model().table().parts())
    theta = startsOf(likelihood, part, theta, true)[0];
  return theta;
}

void polish(const Likelihood& likelihood, Fit& fit) {
  if (fit.hasUnfitted() || fit.bySpacings) return;
  const Block& smooth = likelihood.model().smooth();
  Theta theta = fit.theta;
  Search search = smooth.searchFrom(theta);
  if (!maximizeIn(likelihood, smooth, theta, search)) return;
  fit.logLikelihood = 0;
  place(smooth, 0, search, fit);
}

}  // namespace ss
