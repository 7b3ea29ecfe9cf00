// f = v^(shape − 1) e^(−v) / (Γ(shape)·scale), with v = x/scale and w = (log shape, log scale).
// Below, y = log(v/shape), in which nothing cancels at a large shape.
#include <algorithm>

#include "core/distributions/analytic.h"
#include "core/distributions/tabulated.h"
#include "core/numerics/gamma_score.h"
#include "core/numerics/incomplete_gamma.h"
#include "core/numerics/lanes.h"
#include "core/numerics/normal_lanes.h"
#include "core/numerics/normal_quantiles.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

using namespace incomplete_gamma;

/// The nearer tail over the density on the axis, with the derivative of its logarithm in the shape. These are
/// the same series and fraction, without the second derivatives that an integral for R has no use for.
std::array<double, 2> tailOverDensity(double a, double v) {
  if (v < a + 1) {
    std::array<double, 2> term{1 / a, -1 / a};  // The second is the derivative of the logarithm.
    std::array<double, 2> sum{term[0], term[0] * term[1]};
    for (int n = 1; n < kMostTerms && term[0] > 1e-16 * sum[0]; ++n) {
      const double inverse = 1 / (a + n);
      term = {term[0] * v * inverse, term[1] - inverse};
      sum = {sum[0] + term[0], sum[1] + term[0] * term[1]};
    }
    return {sum[0], sum[1] / sum[0]};
  }
  // From the bottom up, at a depth that is enough for every a that comes here.
  const auto depth =
      static_cast<int>(6 + std::min(1.2 * std::sqrt(a) + 8 * std::cbrt(a), 12 + 60 * a / square(v - a)) +
                       110 / v + 25 / std::sqrt(v));
  std::array<double, 2> fraction{v - a + 2 * depth + 1, -1};
  for (int n = depth; n > 0; --n) {
    const double inverse = 1 / fraction[0];
    const double ratio = n * (a - n) * inverse;
    fraction = {v - a + 2 * n - 1 + ratio, -1 + (n - ratio * fraction[1]) * inverse};
  }
  return {1 / fraction[0], -fraction[1] / fraction[0]};
}

class Gamma : public AnalyticFamily {
 public:
  Gamma()
      : AnalyticFamily({.parameters = {Parameter::positive("shape"), Parameter::positive("scale")},
                        .axis = Axis::kLog,
                        .slowQuantiles = true,
                        .guessesQuantiles = true,
                        .readsScores = true},
                       {1, 1}) {}

  [[nodiscard]] Jet<2> sumLogPdf(const Coordinates& w, const Points& points) const override {
    Jet<2> jet = sumOnAxis(w, points.t);
    for (const double t : points.t) jet.value -= t;
    return jet;
  }

  [[nodiscard]] Jet<2> logSurvivalAt(const Coordinates& w, double t) const override {
    return logGammaSurvival(w[0], w[1], t);
  }

  [[nodiscard]] double inverseAt(const Coordinates& w, double hazard) const override {
    const double shape = std::exp(w[0]);
    if (const GammaScore* expansion = GammaScore::of(shape)) {
      if (const double score = normalScore(hazard); expansion->servesScore(score))
        return expansion->inverse(lanes::both(score))[0][0] + (w[0] + w[1]);
    }
    const double nearZero = (logOneMinusExp(hazard) + logGamma(shape + 1)) / shape;
    if (nearZero < -40) return nearZero + w[1];
    if (hazard < 600) return std::log(gammaQuantile(shape, hazard)) + w[1];
    const double start = gammaQuantile(shape, 600) + hazard - 600;
    double t = std::log(start) + w[1];
    for (int step = 0; step < 12; ++step) {
      const Jet<2> at = logSurvivalAt(w, t);
      t += (at.value + hazard) / at.gradient[1];
    }
    return t;
  }

  [[nodiscard]] bool searchesQuantiles(const Coordinates& w) const override {
    return !(std::exp(w[0]) > 1.5 * GammaScore::kLeastShape);
  }

  void tails(const Coordinates& w, std::span<const double> t, Tails& out) const override {
    const double a = std::exp(w[0]);
    const GammaScore* const expansion = GammaScore::of(a);
    for (std::size_t i = 0; i < t.size() && expansion != nullptr; i += 2) {
      const lanes::Lanes y = lanes::load(t, i) - w[1] - w[0];
      const GammaScore::Sloped z = expansion->at(lanes::abs(y) < 3.0 ? y : lanes::Lanes{});
      const auto [below, above, height] = lanes::normalTails(z.value);
      lanes::storeBoth(out.below, i, below);
      lanes::storeBoth(out.above, i, above);
      lanes::storeBoth(out.density, i, height * z.perY);
      lanes::storeBoth(out.slope[0], i, height * (z.perLogShape - z.perY));
      lanes::storeBoth(out.slope[1], i, -height * z.perY);
    }
    std::optional<Curve> normalizer;
    for (std::size_t i = 0; i < t.size(); ++i) {
      const double y = std::min(t[i] - w[1] - w[0], 300.0);
      if (expansion != nullptr && GammaScore::serves(y)) continue;
      if (!normalizer) normalizer = gammaNormalizer(a);
      const double density = std::exp(a * (y - std::expm1(y)) + normalizer->value);
      const double v = a * std::exp(y);
      const auto [ratio, logSlope] = density > 0 ? tailOverDensity(a, v) : std::array{0.0, 0.0};
      const double tail = density * ratio;
      const bool lower = v < a + 1;
      // At a small shape the lower tail is nearly everything, and its complement needs more care.
      if (lower && tail > 0.999) return AnalyticFamily::tails(w, t, out);
      out.below[i] = lower ? tail : 1 - tail;
      out.above[i] = lower ? 1 - tail : tail;
      out.density[i] = density;
      out.slope[0][i] = tail > 0 ? (lower ? a : -a) * tail * (y + normalizer->slope + logSlope) : 0;
      out.slope[1][i] = -density;
    }
  }

  void quantiles(const Coordinates& w, std::span<const Percentile> percentiles,
                 Quantiles& out) const override {
    // NOLINTNEXTLINE(bugprone-parent-virtual-call): by `tails`, which is quicker than a jet for each point.
    if (searchesQuantiles(w)) return Family::quantiles(w, percentiles, out);
    Column z;
    for (std::size_t i = 0; i < percentiles.size(); ++i) z[i] = percentiles[i].score;
    Column unused;
    atScores(w, {z.data(), percentiles.size()}, out, &unused);
  }

  void atScores(const Coordinates& w, std::span<const double> z, Quantiles& out,
                Column* perScore) const override {
    const GammaScore* const expansion = GammaScore::of(std::exp(w[0]));
    if (expansion == nullptr) return AnalyticFamily::atScores(w, z, out, perScore);
    const auto served = [&](double score) { return expansion->servesScore(score) ? score : 0; };
    for (std::size_t i = 0; i < z.size(); i += 2) {
      const lanes::Lanes scores = lanes::load(z, i);
      const auto [y, perLogShape, slope] =
          expansion->inverse(lanes::Lanes{served(scores[0]), served(scores[1])});
      lanes::storeBoth(out.t, i, y + (w[0] + w[1]));
      lanes::storeBoth(out.slope[0], i, 1.0 + perLogShape);
      lanes::storeBoth(out.slope[1], i, lanes::both(1));
      if (perScore != nullptr) lanes::storeBoth(*perScore, i, slope);
    }
    for (std::size_t i = 0; i < z.size(); ++i) {
      if (expansion->servesScore(z[i])) continue;
      Quantiles far;
      Column slope;
      AnalyticFamily::atScores(w, z.subspan(i, 1), far, &slope);
      out.t[i] = far.t[0];
      out.slope[0][i] = far.slope[0][0];
      if (perScore != nullptr) (*perScore)[i] = slope[0];
    }
  }

  [[nodiscard]] Coordinates start(const Points& points, const Known& known) const override {
    const double logMean = std::log(mean(points.x));
    const double gap = logMean - mean(points.t);
    double logShape = gap > 0 ? std::log(0.55 / gap) : 0;
    if (known[1]) logShape = logOnePlusExp(mean(points.t) - *known[1]) - 0.3;
    logShape = known[0].value_or(logShape);
    return {logShape, known[1].value_or(logMean - logShape)};
  }

 private:
  static Jet<2> sumOnAxis(const Coordinates& w, std::span<const double> points) {
    const double a = std::exp(w[0]);
    const auto count = static_cast<double>(points.size());
    const Curve normalizer = gammaNormalizer(a);
    std::array<lanes::Lanes, 2> sums{};
    lanes::forPairs(points, [&](lanes::Lanes t, lanes::Lanes counts) {
      const lanes::Lanes y = counts > 0.0 ? t - w[1] - w[0] : counts;
      sums = {sums[0] + y, sums[1] + lanes::exponential(y).minusOne};
    });
    const double sumY = lanes::sum(sums[0]);
    const double excess = lanes::sum(sums[1]);
    const double inShape = a * (sumY + count * normalizer.slope);
    return makeJet(a * (sumY - excess) + count * normalizer.value, inShape, a * excess,
                   inShape + count * a * (a * normalizer.curvature - 1), -a * count, -a * (excess + count));
  }
};

}  // namespace

const AnalyticPointer& gammaFamily() {
  static const AnalyticPointer family = std::make_shared<Tabulated<Gamma>>();
  return family;
}

}  // namespace ss
