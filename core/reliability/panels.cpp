#include "core/reliability/panels.h"

#include <algorithm>
#include <vector>

#include "core/distributions/wrappers/mixture.h"
#include "core/numerics/normal_quantiles.h"
#include "core/numerics/random.h"
#include "core/numerics/special.h"

namespace ss {
namespace panels {
namespace {

// Both chances are integrated at once. The first lane is P(other < outer), and the second its complement.
using lanes::Lanes;

/// Kronrod's nodes, between the two ends of the panel.
constexpr std::size_t kNodes = 17;

/// On the estimated error, relative to the smaller chance. The error itself is as a rule far less.
constexpr double kTolerance = 1e-9;

struct Rule {
  Rule() {
    at.front() = -1;
    at.back() = 1;
    for (std::size_t i = 1; i + 1 < kNodes; ++i) {
      const KronrodNode& node = kronrodRule()[i - 1];
      at[i] = node.at;
      weight[i] = node.kronrod;
      constexpr std::array kDegreesLess{0, 1, 4, 5};
      for (std::size_t k = 0; k < nulls.size(); ++k)
        nulls[k][i] =
            (node.kronrod - node.gauss) * std::cos(kDegreesLess[k] * std::acos(node.at)) * (k > 0 ? 2 : 1);
    }
  }

  std::array<double, kNodes> at{};
  std::array<double, kNodes> weight{};
  /// Null rules (Berntsen and Espelid, 1991), which show the terms of degree 14, 13, 10 and 9.
  std::array<std::array<double, kNodes>, 4> nulls{};
};

struct Panel {
  double from;
  double to;
  Lanes sum{};
  Lanes error{};
  std::array<Lanes, 2> atEnds{};  ///< The other side's chances there.
  Slopes slope;
};

/// Most panels lie where they did for the last parameters, so their nodes are kept.
const Percentiles& nodesOf(const Rule& rule, double from, double to) {
  struct Kept {
    std::array<double, 2> ends;
    std::optional<Percentiles> nodes;
  };
  static std::array<Kept, 128> recent{};
  Kept& kept = recent[subseed(__builtin_bit_cast(std::uint64_t, from + 3 * to), 0) % recent.size()];
  if (kept.nodes && kept.ends == std::array{from, to}) return *kept.nodes;
  std::array<double, kNodes> scores{};
  for (std::size_t i = 0; i < kNodes; ++i) scores[i] = from + (to - from) / 2 * (1 + rule.at[i]);
  kept.ends = {from, to};
  return kept.nodes.emplace(scores);
}

Panel measure(const Integrand& integrand, double from, double to) {
  static const Rule kRule;
  const double half = (to - from) / 2;
  const Percentiles& percentiles = nodesOf(kRule, from, to);
  Factors factors;
  integrand.evaluate(percentiles, factors);

  Column weights;
  for (std::size_t i = 0; i < kNodes; i += 2)
    lanes::storeBoth(weights, i,
                     half * Mass::densityAt(integrand.outerSystem, percentiles[i], percentiles[i + 1]));
  const auto chancesAt = [&](std::size_t i) { return Lanes{factors.other.below[i], factors.other.above[i]}; };
  Panel panel{from, to, {}, {}, {chancesAt(0), chancesAt(kNodes - 1)}};
  std::array<Lanes, kNodes> heights;
  for (std::size_t i = 0; i < kNodes; ++i) {
    heights[i] = weights[i] * chancesAt(i);
    weights[i] *= kRule.weight[i];
  }
  std::array<Lanes, 4> nulls{};
  for (std::size_t i = 1; i + 1 < kNodes; ++i) {
    panel.sum += kRule.weight[i] * heights[i];
    for (std::size_t k = 0; k < nulls.size(); ++k) nulls[k] += kRule.nulls[k][i] * heights[i];
  }
  // Kronrod's rule is exact for ten more degrees, over which the terms go on falling if they have begun to.
  const Lanes last = lanes::abs(nulls[0]) + lanes::abs(nulls[1]);
  const Lanes fall = last / (lanes::abs(nulls[2]) + lanes::abs(nulls[3]) + 1e-307);
  panel.error = last * lanes::atLeast(lanes::atMost(4.0 * fall * fall, lanes::both(1)), lanes::both(1e-3));
  // A step may lie between an end and the nearest node.
  for (const auto& [end, near, next] :
       {std::array<std::size_t, 3>{0, 1, 2}, {kNodes - 1, kNodes - 2, kNodes - 3}}) {
    const Lanes step = lanes::abs(chancesAt(end) - chancesAt(near));
    panel.error +=
        step > 2.0 * lanes::abs(chancesAt(near) - chancesAt(next)) ? weights[near] * step : Lanes{};
  }

  // A slope may be infinite on the other side's very end.
  for (const std::size_t end : {std::size_t{0}, kNodes - 1}) {
    factors.perOuterT[end] = 0;
    for (int j = 0; j < integrand.other.family->smoothSize(); ++j) factors.other.slope[j][end] = 0;
  }
  Integral sum;
  sum.add(integrand, factors, {weights.data(), kNodes});
  panel.slope = sum.slope;
  return panel;
}

/// A mixture's part may be too narrow and too light to show between nodes, so panels end at its quantiles.
std::vector<double> cutsOf(const Integrand& integrand) {
  std::vector<double> cuts;
  const Mixture* const mixture = integrand.other.family->components();
  for (int which = 0; which < 2 && mixture != nullptr; ++which) {
    const Distribution part = mixture->member(which, integrand.other.w);
    for (const double end : scoresOfEnds(integrand.outer, part)) cuts.push_back(end);
    for (const double z : {-6, -2, 2, 6})
      cuts.push_back(
          normalScore(integrand.outer.cumulativeHazard(part.inverseCumulativeHazard(hazardAtScore(z)))));
  }
  return cuts;
}

/// Panels that grow outward from the middle, and are halved where they err.
class Cover {
 public:
  explicit Cover(const Integrand& integrand)
      : integrand_(integrand),
        cuts_(cutsOf(integrand)),
        ends_(scoresOfEnds(integrand.outer, integrand.other)) {
    // Past its ends the other side is surely above or below.
    if (ends_[0] > -kLastScore) outside_[1] = ends_[0] < kLastScore ? massAt(ends_[0]).below : 1;
    if (ends_[1] < kLastScore) outside_[0] = ends_[1] > -kLastScore ? massAt(ends_[1]).above : 1;
    const ScoreSpread spread = ScoreSpread::of(integrand.outerSystem);
    const double width = (integrand.rough ? 4.4 : 3.3) * spread.width;
    double middle = std::clamp(spread.centre, ends_[0], std::max(ends_[0], ends_[1]));
    for (const double end : ends_) middle = std::abs(end - middle) < width / 4 ? end : middle;
    const double far = std::abs(middle - spread.centre) / spread.width;
    for (const int side : {0, 1})
      fronts_[side] = {middle, width * std::min(1.0, 4 / far),
                       middle == ends_[side] ? Lanes{} : lanes::both(1)};
    panels_.reserve(8);
  }

  Integral sum() {
    if (std::isnan(ends_[0] + ends_[1])) return {true, kNaN};
    double errorBefore = kInfinity;
    for (int splits = 0;;) {
      Lanes total = outside_;
      Lanes errors{};
      for (const Panel& panel : panels_) {
        total += panel.sum;
        errors += panel.error;
      }
      if (std::isnan(lanes::sum(total))) return {true, kNaN};
      const int lane = total[0] <= total[1] ? 0 : 1;
      const double error = errors[lane];
      const double allowed = integrand_.allowed(kTolerance) * total[lane];
      const int side = fronts_[0].most[lane] > fronts_[1].most[lane] ? 0 : 1;
      if (fronts_[side].most[lane] > std::max(allowed, error) / 2) {
        grow(side);
        continue;
      }
      // An error that so many splits have not halved is rounding noise.
      const bool noisy = splits % 40 == 39 && error > std::exchange(errorBefore, error) / 2;
      if (error > allowed && !noisy && ++splits < 400) {
        halveWorst(lane);
        continue;
      }
      Integral result{lane == 0,
                      error <= integrand_.allowed(1e-6) * total[lane] + 1e-300 ? total[lane] : kNaN};
      for (const Panel& panel : panels_) result.slope.add(panel.slope);
      return result;
    }
  }

 private:
  struct Front {
    double score;
    double width;  ///< Of the next panel.
    Lanes most;    ///< That can lie beyond.
  };

  [[nodiscard]] Mass massAt(double score) const {
    return Mass::at(integrand_.outerSystem, Percentiles({&score, 1})[0]);
  }

  void grow(int side) {
    Front& front = fronts_[side];
    const double sign = side == 0 ? -1 : 1;
    const double from = front.score;
    double to = sign * (ends_[side] - from) < 1.2 * front.width ? ends_[side] : from + sign * front.width;
    for (const double cut : cuts_) to = sign * (cut - from) > 0 && sign * (to - cut) > 0 ? cut : to;
    const Panel& panel = panels_.emplace_back(panelOf(std::min(from, to), std::max(from, to)));
    if (to == ends_[side]) {
      front.most = Lanes{};
      return;
    }
    const Mass mass = massAt(to);
    Lanes factor = lanes::both(1);
    if (integrand_.rises()) factor[side] = panel.atEnds[side][side];
    front = {to, std::max(front.width, 1.2 * std::abs(to - from)),
             factor * (side == 0 ? mass.below : mass.above)};
  }

  [[nodiscard]] bool isEnd(double score) const {
    return (score == ends_[0] || score == ends_[1]) && std::abs(score) < kLastScore;
  }

  /// At an end of the other side its density may be infinite, and the slopes then converge more slowly.
  [[nodiscard]] Panel panelOf(double from, double to) const {
    Panel panel = measure(integrand_, from, to);
    if (!integrand_.rough && (isEnd(from) || isEnd(to))) panel.error /= std::clamp(to - from, 1e-8, 1.0);
    return panel;
  }

  /// Beside such an end, the cut is nearer to it.
  void halveWorst(int lane) {
    Panel& worst = *std::max_element(panels_.begin(), panels_.end(), [&](const Panel& a, const Panel& b) {
      return a.error[lane] < b.error[lane];
    });
    const auto [from, to] = std::pair{worst.from, worst.to};
    const double cut = from + (to - from) * (isEnd(from) == isEnd(to) ? 0.5 : (isEnd(from) ? 0.25 : 0.75));
    worst = panelOf(from, cut);
    panels_.push_back(panelOf(cut, to));
  }

  const Integrand& integrand_;
  std::vector<double> cuts_;
  std::array<double, 2> ends_;
  Lanes outside_{};
  std::array<Front, 2> fronts_{};
  std::vector<Panel> panels_;
};

}  // namespace
}  // namespace panels

std::array<double, 2> scoresOfEnds(const Distribution& outer, const Distribution& other) {
  const Support own = outer.support();
  const auto scoreAt = [&](double x) {
    if (x <= own.lower || x >= own.upper) return x <= own.lower ? -kLastScore : kLastScore;
    return std::clamp(normalScore(outer.cumulativeHazard(x)), -kLastScore, kLastScore);
  };
  const auto [lower, upper] = other.support();
  return {scoreAt(lower), scoreAt(upper)};
}

Integral integrateByPanels(const Integrand& integrand) { return panels::Cover(integrand).sum(); }

}  // namespace ss
