#include "core/reliability/integrand.h"

#include <algorithm>

#include "core/numerics/lanes.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

/// Puts the outer side's quantiles on the other side's axis, with the slope of that change of axis. Returns
/// how many lie below the other's origin.
std::size_t cross(const Distribution& from, const Distribution& to, std::span<const double> t,
                  Column& crossed, Column& stretch) {
  const double offset = from.origin() - to.origin();
  std::size_t outside = 0;
  for (std::size_t i = 0; i < t.size(); i += 2) {
    const lanes::Lanes own = lanes::load(t, i);
    const lanes::Lanes excess = from.logAxis() ? lanes::exp(own > 700.0 ? lanes::both(700) : own) : own;
    const lanes::Lanes x = excess + offset;
    lanes::Lanes point = x;
    lanes::Lanes slope = from.logAxis() ? excess : lanes::both(1);
    if (to.logAxis()) {
      point = x > 0.0 ? lanes::log(x < 1e305 ? x : lanes::both(1e305)) : lanes::both(kAtOrigin);
      slope = x > 0.0 ? slope / x : lanes::both(0);
      // Far out on a log axis the origins no longer matter, and x itself would overflow.
      if (from.logAxis()) point = own > 700.0 ? own : point;
      if (!(x[0] > 0)) outside = std::min(i + (x[1] > 0 ? 1 : 2), t.size());
    }
    lanes::storeBoth(crossed, i, point);
    lanes::storeBoth(stretch, i, slope);
  }
  return outside;
}

double dot(std::span<const double> weights, const Column& column) {
  lanes::Lanes sum{};
  for (std::size_t i = 0; i + 1 < weights.size(); i += 2)
    sum += lanes::loadBoth(weights, i) * lanes::loadBoth(column, i);
  return lanes::sum(sum) + (weights.size() % 2 == 1 ? weights.back() * column[weights.size() - 1] : 0);
}

/// Integral::add in one pass, for two parameters a side.
void addTwoByTwo(const Factors& factors, std::span<const double> weights, Integral& out) {
  const Column& factor = out.factor(factors);
  std::array<lanes::Lanes, 5> sums{};
  const auto add = [&](auto at) __attribute__((always_inline)) {
    const lanes::Lanes weight = at(weights);
    const lanes::Lanes perT = weight * at(factors.perOuterT);
    const lanes::Lanes perUnit = weight * at(factors.perUnit);
    sums = {sums[0] + weight * at(factor), sums[1] + perT * at(factors.outer.slope[0]),
            sums[2] + perT * at(factors.outer.slope[1]), sums[3] + perUnit * at(factors.other.slope[0]),
            sums[4] + perUnit * at(factors.other.slope[1])};
  };
  std::size_t i = 0;
  for (; i + 1 < weights.size(); i += 2)
    add([i](std::span<const double> column) { return lanes::loadBoth(column, i); });
  if (i < weights.size()) add([i](std::span<const double> column) { return lanes::Lanes{column[i], 0}; });
  out.value += lanes::sum(sums[0]);
  for (int j = 0; j < 4; ++j) out.slope.sides[j / 2][j % 2] += lanes::sum(sums[1 + j]);
}

/// Turns one unit's tails into those given the outer side.
void condition(const Dependence& dependence, std::span<const Percentile> outer, Factors& out) {
  Tails& tails = out.other;
  Column below;
  Column above;
  const lanes::Lanes least = lanes::both(1e-300);
  for (std::size_t i = 0; i < outer.size(); i += 2) {
    lanes::storeBoth(below, i, lanes::atLeast(lanes::load({tails.below.data(), outer.size()}, i), least));
    lanes::storeBoth(above, i, lanes::atLeast(lanes::load({tails.above.data(), outer.size()}, i), least));
  }
  dependence.condition({below, above, outer, out.perUnit, out.perOuterLogit, out.perDependence});
  for (std::size_t i = 0; i < outer.size(); i += 2) {
    const std::array unit{lanes::loadBoth(tails.below, i), lanes::loadBoth(tails.above, i)};
    const auto inside = lanes::atMost(unit[0], unit[1]) > least;
    const auto slope = [&](const Column& column) {
      const lanes::Lanes own = lanes::loadBoth(column, i);
      return (inside & (lanes::abs(own) < kInfinity)) != 0 ? own : lanes::Lanes{};
    };
    const lanes::Lanes perUnit = inside ? slope(out.perUnit) / (unit[0] * unit[1]) : lanes::both(1);
    lanes::storeBoth(tails.below, i, inside ? lanes::loadBoth(below, i) : unit[0]);
    lanes::storeBoth(tails.above, i, inside ? lanes::loadBoth(above, i) : unit[1]);
    lanes::storeBoth(out.perUnit, i, perUnit);
    lanes::storeBoth(out.perOuterT, i, lanes::loadBoth(out.perOuterT, i) * perUnit);
    lanes::storeBoth(out.perOuterLogit, i, slope(out.perOuterLogit));
    lanes::storeBoth(out.perDependence, i, slope(out.perDependence));
  }
}

}  // namespace

ScoreSpread ScoreSpread::of(const System& system) {
  if (system.single()) return {};
  const double p = (system.rank() - 0.375) / (system.k() + 0.25);
  const double centre = normalQuantile(p);
  return {centre, std::sqrt(p * (1 - p) / (system.k() + 2)) / normalDensity(centre)};
}

lanes::Lanes Mass::densityAt(const System& system, const Percentile& a, const Percentile& b) {
  const lanes::Lanes z{a.score, b.score};
  return lanes::exp(system.logSlope(lanes::Lanes{a.logCdf, b.logCdf},
                                    -lanes::Lanes{a.cumulativeHazard, b.cumulativeHazard}) -
                    0.5 * z * z - kLogSqrtTwoPi);
}

Mass Mass::at(const System& system, const Percentile& percentile) {
  const lanes::Lanes unit = lanes::exp(lanes::Lanes{percentile.logCdf, -percentile.cumulativeHazard});
  const System::Chances own = system.at(lanes::both(unit[0]), lanes::both(unit[1]));
  return {densityAt(system, percentile, percentile)[0], own.below[0], own.above[0]};
}

void Integral::add(const Integrand& integrand, const Factors& factors, std::span<const double> weights) {
  if (integrand.rises() && integrand.outer.family->smoothSize() == 2 &&
      integrand.other.family->smoothSize() == 2)
    return addTwoByTwo(factors, weights, *this);
  value += dot(weights, factor(factors));
  if (!integrand.rises()) slope.dependence += dot(weights, factors.perDependence);
  Column weighted;
  const std::span<const double> used(weighted.data(), weights.size());
  for (std::size_t i = 0; i < weights.size(); ++i) weighted[i] = weights[i] * factors.perOuterT[i];
  for (int j = 0; j < integrand.outer.family->smoothSize(); ++j)
    slope.sides[0][j] += dot(used, factors.outer.slope[j]);
  for (std::size_t i = 0; i < weights.size(); ++i) weighted[i] = weights[i] * factors.perUnit[i];
  for (int j = 0; j < integrand.other.family->smoothSize(); ++j)
    slope.sides[1][j] += dot(used, factors.other.slope[j]);
}

void Integrand::evaluate(std::span<const Percentile> percentiles, Factors& out) const {
  const std::size_t count = percentiles.size();
  if (outer.family == other.family && outer.sharesAxisWith(other)) {
    other.family->tailsAtQuantiles(outer.w, other.w, percentiles, out.outer, out.other);
    std::copy_n(out.other.density.begin(), count, out.perOuterT.begin());
    out.outside = 0;
  } else {
    outer.family->quantiles(outer.w, percentiles, out.outer);
    otherTails(count, out);
  }
  std::fill_n(out.perUnit.begin(), count, 1);
  if (!rises()) condition(dependence, percentiles, out);
  ofSystem(count, out);
}

void Integrand::evaluateOther(std::size_t count, Factors& out) const {
  otherTails(count, out);
  std::fill_n(out.perUnit.begin(), count, 1);
  if (!rises()) {
    Tails& own = out.outerTails;
    outer.family->tails(outer.w, {out.outer.t.data(), count}, own);
    std::array<Column, 2> logs;
    for (std::size_t i = 0; i < count; i += 2) {
      const auto both = lanes::logsOfBoth(lanes::load({own.below.data(), count}, i),
                                          lanes::load({own.above.data(), count}, i), 1e-300);
      for (const int tail : {0, 1}) lanes::storeBoth(logs[tail], i, both[tail]);
    }
    condition(dependence, Percentiles(logs[0], logs[1], count, dependence.readsScores()), out);
  }
  ofSystem(count, out);
}

void Integrand::otherTails(std::size_t count, Factors& out) const {
  if (outer.sharesAxisWith(other)) {
    other.family->tails(other.w, {out.outer.t.data(), count}, out.other);
    std::copy_n(out.other.density.begin(), count, out.perOuterT.begin());
    out.outside = 0;
    return;
  }
  Column crossed;
  out.outside = cross(outer, other, {out.outer.t.data(), count}, crossed, out.perOuterT);
  other.family->tails(other.w, {crossed.data(), count}, out.other);
  for (std::size_t i = 0; i < count; ++i) out.perOuterT[i] *= out.other.density[i];
}

void Integrand::ofSystem(std::size_t count, Factors& out) const {
  Tails& tails = out.other;
  for (std::size_t i = 0; i < count && !otherSystem.single(); i += 2) {
    const System::Chances own = otherSystem.at(lanes::load({tails.below.data(), count}, i),
                                               lanes::load({tails.above.data(), count}, i));
    const auto scale = [&](Column& column) {
      lanes::storeBoth(column, i, lanes::loadBoth(column, i) * own.slope);
    };
    scale(out.perUnit);
    scale(out.perOuterT);
    if (!rises()) {
      scale(out.perDependence);
      scale(out.perOuterLogit);
    }
    lanes::storeBoth(tails.below, i, own.below);
    lanes::storeBoth(tails.above, i, own.above);
  }
}

}  // namespace ss
