// F = Φ(a) + e^(2k)·Φ(−b), with k = shape/mean, y = log(x/mean), a = 2√k·sinh(y/2), b = 2√k·cosh(y/2), and
// w = (log mean, log shape). With M for Mills's ratio, the second term is φ(a)·M(b), and the density on the
// axis is φ(a)·d, with d = (b − a)/2.
#include "core/distributions/analytic.h"
#include "core/distributions/tabulated.h"
#include "core/numerics/normal_lanes.h"
#include "core/numerics/normal_quantiles.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace inverse_gaussian {
namespace {

using lanes::Lanes;

/// Where d is a smaller share of a or of 1, the upper tail M(a) − M(b) loses digits.
constexpr double kNarrow = 1e-3;

struct Scores {
  Lanes a;
  Lanes b;
  Lanes d;
};

[[gnu::always_inline]] inline Scores scoresAt(Lanes y, double rootK) {
  const auto [value, minusOne] = lanes::exponential(lanes::atMost(lanes::abs(y), lanes::both(400)) / 2.0);
  const Lanes inverse = 1.0 / value;
  const Lanes size = rootK * minusOne * (1.0 + inverse);
  return {y < 0.0 ? -size : size, rootK * (value + inverse), rootK * (y < 0.0 ? value : inverse)};
}

/// M(z), and 1 − z·M(z).
std::array<double, 2> mills(double z) {
  const Curve at = normalLogSurvival(z);
  return {-1 / at.slope, -at.curvature / square(at.slope)};
}

/// From derivatives in y and log k to those in w.
Jet<2> inParameters(double value, double y, double k, double yy, double yk, double kk) {
  return makeJet(value, -y - k, k, yy + 2 * yk + kk, -yk - kk, kk);
}

class InverseGaussian : public AnalyticFamily {
 public:
  // A change of unit moves both parameters, so neither is a slide. What would use one is written out here.
  InverseGaussian()
      : AnalyticFamily({.parameters = {Parameter::positive("mean"), Parameter::positive("shape")},
                        .axis = Axis::kLog,
                        .paper = Kernel::kSmallestExtreme,
                        .slowQuantiles = true,
                        .guessesQuantiles = true,
                        .mayLevelOff = true},
                       {}) {}

  [[nodiscard]] Jet<2> sumLogPdf(const Coordinates& w, const Points& points) const override {
    const double rootK = std::exp((w[1] - w[0]) / 2);
    std::array<Lanes, 4> sums{};
    lanes::forPairs(points.t, [&](Lanes t, Lanes counts) {
      const auto [a, b, d] = scoresAt(t - w[0], rootK);
      sums = {sums[0] + counts * t, sums[1] + counts * a * a, sums[2] + counts * a * b,
              sums[3] + counts * b * b};
    });
    const auto count = static_cast<double>(points.t.size());
    const double squares = lanes::sum(sums[1]);
    const double products = lanes::sum(sums[2]);
    return inParameters(count * (w[1] / 2 - kLogSqrtTwoPi) - 1.5 * lanes::sum(sums[0]) - squares / 2,
                        -(products + count) / 2, (count - squares) / 2, -(squares + lanes::sum(sums[3])) / 4,
                        -products / 2, -squares / 2);
  }

  [[nodiscard]] Jet<2> logSurvivalAt(const Coordinates& w, double t) const override {
    const double k = std::exp(w[1] - w[0]);
    const Scores scores = scoresAt(lanes::both(t - w[0]), std::sqrt(k));
    const auto [a, b, d] = std::array{scores.a[0], scores.b[0], scores.d[0]};
    if (a < -40) return {};
    const auto [ofB, restOfB] = mills(b);
    const bool upper = a > -0.7;
    // The nearer tail, and the derivatives of F, all over φ(a).
    double tail = upper ? mills(a)[0] - ofB : mills(-a)[0] + ofB;
    if (upper && d < kNarrow * std::max(a, 1.0)) {
      const double middle = (a + b) / 2;
      const auto [ratio, rest] = mills(middle);
      tail =
          2 * d * rest + (middle < 100 ? d * d * d / 3 * (2 * rest + middle * (middle * rest - ratio)) : 0);
    }
    const double excess = (b * restOfB + a * a * ofB) / 2;  // b/2 − 2k·M(b)
    const double perK = k > 100 && a < d ? a / 2 - excess : 2 * k * ofB - d;
    const double per = (upper ? -1 : 1) / tail;
    const double y = per * d;
    const double q = per * perK;
    const Jet<2> log = inParameters(std::log(tail) - a * a / 2 - kLogSqrtTwoPi, y, q,
                                    -y * (a * b + 1) / 2 - y * y, y * (1 - a * a) / 2 - y * q,
                                    per * (2 * k * (ofB - excess) - d * (1 - a * a) / 2) - q * q);
    return upper ? log : logOfComplement(log);
  }

  void tails(const Coordinates& w, std::span<const double> t, Tails& out) const override {
    const double k = std::exp(w[1] - w[0]);
    const double rootK = std::sqrt(k);
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const auto [a, b, d] = scoresAt(lanes::load(t, i) - w[0], rootK);
      const Lanes height = lanes::exp(-0.5 * a * a - kLogSqrtTwoPi);
      const Lanes u = 1.0 / (b * b);
      const Lanes ofB =
          b < 40.0 ? lanes::millsRatio(b)
                   : (1.0 - u * (1.0 - 3.0 * u * (1.0 - 5.0 * u * (1.0 - 7.0 * u * (1.0 - 9.0 * u))))) / b;
      const Lanes tail = height * (lanes::millsRatio(lanes::atMost(lanes::abs(a), lanes::both(40))) +
                                   (a < 0.0 ? ofB : -ofB));
      const Lanes perLogMean = -2 * k * height * ofB;
      lanes::storeBoth(out.below, i, a < 0.0 ? tail : 1.0 - tail);
      lanes::storeBoth(out.above, i, a < 0.0 ? 1.0 - tail : tail);
      lanes::storeBoth(out.density, i, height * d);
      lanes::storeBoth(out.slope[0], i, perLogMean);
      lanes::storeBoth(out.slope[1], i, -perLogMean - height * d);
      for (std::size_t lane = 0; lane < 2 && i + lane < t.size(); ++lane) {
        if (!(d[lane] < kNarrow * std::max(a[lane], 1.0) && height[lane] > 0)) continue;
        out.above[i + lane] = std::exp(logSurvivalAt(w, t[i + lane]).value);
        out.below[i + lane] = 1 - out.above[i + lane];
      }
    }
  }

  void invert(const Coordinates& w, std::span<double> hazards) const override {
    forBatches(hazards.size(), [&](std::size_t from, std::size_t count) {
      const std::span<double> batch = hazards.subspan(from, count);
      if (!invertByNewton(w, batch)) Family::invert(w, batch);  // NOLINT(bugprone-parent-virtual-call)
    });
  }

  [[nodiscard]] double inverseAt(const Coordinates& w, double hazard) const override {
    invert(w, {&hazard, 1});
    return hazard;
  }

  void quantiles(const Coordinates& w, std::span<const Percentile> percentiles,
                 Quantiles& out) const override {
    Family::quantiles(w, percentiles, out);  // NOLINT(bugprone-parent-virtual-call)
  }

  [[nodiscard]] Coordinates start(const Points& points, const Known& known) const override {
    const double logMean = known[0].value_or(std::log(mean(points.x)));
    double squares = 0;
    for (const double t : points.t) squares += square(2 * std::sinh((t - logMean) / 2));
    return {logMean,
            known[1].value_or(logMean -
                              (squares > 0 ? std::log(squares / static_cast<double>(points.t.size())) : 0))};
  }

 private:
  /// On the log of the nearer tail, from where Φ(a + M(b)) has it. False, with nothing changed, if that
  /// fails.
  bool invertByNewton(const Coordinates& w, std::span<double> hazards) const {
    const double k = std::exp(w[1] - w[0]);
    Column t;
    Column goals;
    for (std::size_t i = 0; i < hazards.size(); ++i) {
      if (!(k > 0.5 && hazards[i] > 1e-290 && hazards[i] < 660)) return false;
      const double score = normalScore(hazards[i]);
      t[i] =
          w[0] + 2 * std::asinh((score - 1 / (0.3 + std::sqrt(4 * k + score * score))) / (2 * std::sqrt(k)));
      goals[i] = score < 0 ? -std::expm1(-hazards[i]) : -std::exp(-hazards[i]);
    }
    Tails at;
    for (int round = 0; round < 8; ++round) {
      tails(w, {t.data(), hazards.size()}, at);
      double misses = 0;
      for (std::size_t i = 0; i < hazards.size(); ++i) {
        const double tail = goals[i] > 0 ? at.below[i] : -at.above[i];
        const double miss = std::log(tail / goals[i]);
        t[i] -= miss * tail / at.density[i];
        misses += std::abs(miss);
      }
      if (misses < 1e-7) {
        std::copy_n(t.begin(), hazards.size(), hazards.begin());
        return true;
      }
    }
    return false;
  }
};

}  // namespace
}  // namespace inverse_gaussian

const AnalyticPointer& inverseGaussianFamily() {
  static const AnalyticPointer family = std::make_shared<Tabulated<inverse_gaussian::InverseGaussian>>();
  return family;
}

}  // namespace ss
