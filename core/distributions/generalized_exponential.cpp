// F = (1 − e^(−v))^shape, with v = rate·x and w = (log shape, log rate).
// Below, u = log(1 − e^(−v)), and its slope in log rate is v/(e^v − 1).
#include <algorithm>

#include "core/distributions/analytic.h"
#include "core/numerics/ascent.h"
#include "core/numerics/lanes.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

using lanes::Lanes;

/// Past this v, or below its negative on a log scale, the first term of a series is exact.
constexpr double kFar = 40;

/// Σu over a few values with one logarithm, from Π(1 − e^(−v)) and, for when that is near 1, its
/// complement.
class LogOfProduct {
 public:
  void times(Lanes factor, Lanes complement) {
    missing_ += complement * product_;
    product_ *= factor;
  }

  /// NaN where the product has underflowed.
  [[nodiscard]] double value() const {
    const double missing = missing_[0] + missing_[1] * product_[0];
    const double product = product_[0] * product_[1];
    if (missing < 0.1) return std::log1p(-missing);
    return product > 1e-290 ? std::log(product) : kNaN;
  }

 private:
  Lanes product_ = lanes::both(1);
  Lanes missing_ = lanes::both(0);
};

/// Replaces each x by log(1 − e^(factor·x)). A processor overlaps the turns of a loop only while they are
/// short, so here and below each exponential and each logarithm has a pass of its own.
void toLogComplements(std::span<double> values, double factor) {
  for (std::size_t from = 0; from < values.size(); from += kBatch) {
    const auto x = values.subspan(from, std::min(kBatch, values.size() - from));
    Column value;
    Column minusOne;
    for (std::size_t i = 0; i < x.size(); i += 2) {
      const lanes::Exponential e = lanes::exponential(lanes::load(x, i) * factor);
      lanes::storeBoth(value, i, e.value);
      lanes::storeBoth(minusOne, i, e.minusOne);
    }
    for (std::size_t i = 0; i < x.size(); i += 2) {
      const Lanes found = lanes::logComplement({lanes::loadBoth(value, i), lanes::loadBoth(minusOne, i)});
      x[std::min(i + 1, x.size() - 1)] = found[1];
      x[i] = found[0];
    }
  }
}

class GeneralizedExponential final : public AnalyticFamily {
 public:
  GeneralizedExponential()
      : AnalyticFamily({.parameters = {Parameter::positive("shape"), Parameter::positive("rate")},
                        .axis = Axis::kLog,
                        .paper = Kernel::kSmallestExtreme,
                        .power = 0,
                        .readsAxis = false},
                       {1, -1}) {}

  [[nodiscard]] Jet<2> sumLogPdf(const Coordinates& w, const Points& points) const override {
    constexpr std::size_t kPerLogarithm = 32;
    const Lanes natural = lanes::exp(Lanes{w[0], w[1]});
    const double shape = natural[0];
    const double rate = natural[1];
    double sumU = 0;
    Lanes sumV{};
    Lanes sumSlope{};
    Lanes sumCurvature{};
    for (std::size_t from = 0; from < points.x.size(); from += kPerLogarithm) {
      const auto x = points.x.subspan(from, std::min(kPerLogarithm, points.x.size() - from));
      LogOfProduct logs;
      lanes::forPairs(
          x, [&](Lanes value, Lanes counts) __attribute__((always_inline)) {
            const Lanes v = value * rate;
            const lanes::Exponential e = lanes::exponential(-v);
            const Lanes slope = v * e.value / -e.minusOne * counts;
            logs.times(-e.minusOne * counts - (counts - 1.0), e.value * counts);
            sumV += v * counts;
            sumSlope += slope;
            sumCurvature += slope * (1.0 - v - slope);
          });
      const double quick = logs.value();
      sumU += std::isnan(quick) ? sumOfU(x, rate) : quick;
    }
    const auto count = static_cast<double>(points.x.size());
    const double v = lanes::sum(sumV);
    const double slope = lanes::sum(sumSlope);
    return makeJet(count * (w[0] + w[1]) - v + (shape - 1) * sumU, count + shape * sumU,
                   count - v + (shape - 1) * slope, shape * sumU, shape * slope,
                   (shape - 1) * lanes::sum(sumCurvature) - v);
  }

  void logPdf(const Coordinates& w, const Points& points, Order order,
              std::span<Derivatives> out) const override {
    if (order != Order::kGradient) return AnalyticFamily::logPdf(w, points, order, out);
    const Lanes natural = lanes::exp(Lanes{w[0], w[1]});
    const double shape = natural[0];
    for (std::size_t i = 0; i < points.x.size(); i += 2) {
      const Lanes v = lanes::load(points.x, i) * natural[1];
      const lanes::Exponential e = lanes::exponential(-v);
      const Lanes u = lanes::logComplement(e);
      const Lanes perRate = 1.0 - v + (shape - 1) * v * e.value / -e.minusOne;
      for (std::size_t lane = 0; lane < 2 && i + lane < points.x.size(); ++lane) {
        Derivatives& own = out[i + lane];
        own.reset(2, order, w[0] + w[1] - v[lane] + (shape - 1) * u[lane]);
        own.gradient(0) = 1 + shape * u[lane];
        own.gradient(1) = perRate[lane];
      }
    }
  }

  [[nodiscard]] Jet<2> logSurvivalAt(const Coordinates& w, double t) const override {
    const Lanes natural = lanes::exp(Lanes{w[0], t + w[1]});
    const double shape = natural[0];
    const double v = natural[1];
    if (v > kFar && v - w[0] > kFar) return makeJet(w[0] - v, 1, -v, 0, 0, -v);
    const bool tiny = t + w[1] < -kFar;
    const lanes::Exponential e = lanes::exponential(lanes::both(-v));
    const double u = tiny ? t + w[1] : lanes::logComplement(e)[0];
    const double slope = tiny ? 1 : v * e.value[0] / -e.minusOne[0];
    return logOfComplement(shape * makeJet(u, u, slope, u, slope, slope * (1 - v - slope)));
  }

  [[nodiscard]] Jet<2> sumLogSurvival(const Coordinates& w, std::span<const double> t,
                                      std::span<const double> weights) const override {
    if (t.size() < 2 || t.size() > kBatch) return AnalyticFamily::sumLogSurvival(w, t, weights);
    const double shape = std::exp(w[0]);
    Column scaled;
    Column logCdfs;
    Column slopes;
    for (std::size_t i = 0; i < t.size(); i += 2)
      lanes::storeBoth(scaled, i, lanes::exp(lanes::load(t, i) + w[1]));
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const Lanes v = lanes::loadBoth(scaled, i);
      const lanes::Exponential e = lanes::exponential(-v);
      lanes::storeBoth(logCdfs, i, shape * lanes::logComplement(e));
      lanes::storeBoth(slopes, i, v * e.value / -e.minusOne);
    }
    std::array<Lanes, 6> sums{};
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const Lanes logCdf = lanes::loadBoth(logCdfs, i);
      const auto sound = (logCdf < -1e-200) & (logCdf > -kInfinity) & (lanes::loadBoth(scaled, i) < 600.0);
      if ((sound[0] & sound[1]) == 0) return AnalyticFamily::sumLogSurvival(w, t, weights);
      const Lanes weight{weights[i], i + 1 < t.size() ? weights[i + 1] : 0};
      const Lanes slope = lanes::loadBoth(slopes, i);
      const lanes::Exponential cdf = lanes::exponential(logCdf);
      // The slopes of log F, over S.
      const Lanes perShape = logCdf / -cdf.minusOne;
      const Lanes perRate = shape * slope / -cdf.minusOne;
      const Lanes pull = -weight * cdf.value;
      sums = {sums[0] + weight * lanes::logComplement(cdf),
              sums[1] + pull * perShape,
              sums[2] + pull * perRate,
              sums[3] + pull * perShape * (1.0 + perShape),
              sums[4] + pull * perRate * (1.0 + perShape),
              sums[5] + pull * perRate * (1.0 - lanes::loadBoth(scaled, i) - slope + perRate)};
    }
    using lanes::sum;
    return makeJet(sum(sums[0]), sum(sums[1]), sum(sums[2]), sum(sums[3]), sum(sums[4]), sum(sums[5]));
  }

  /// For a few values and one time of censoring T: Newton's steps alone, with no value to check them by.
  /// Whatever does not converge at once is left to the sure search.
  ///
  /// The steps are in M = −log F(T), which the count of survivors nearly fixes, and in the rate to the power
  /// 3/4. In those the likelihood is close to quadratic.
  std::optional<bool> maximizeSum(const Points& values, std::span<const double> survivors,
                                  std::span<const double> weights, Search& search) const override {
    constexpr double kPower = 0.75;
    const std::size_t size = values.x.size();
    if (survivors.size() > 1 || size < 3 || size >= kBatch - 1) return std::nullopt;
    const double weight = survivors.empty() ? 0 : weights[0];
    const auto count = static_cast<double>(size);
    double total = 0;
    for (const double x : values.x) total += x;
    const Lanes from = lanes::exp(Lanes{search.at[1], survivors.empty() ? search.at[0] : survivors[0]});
    const double time = survivors.empty() ? total / count : from[1];
    double rate = from[0];
    double m = survivors.empty() ? -from[1] * logOneMinusExp(rate * time) : std::log(1 + weight / count);
    for (int step = 0; step < 8 && m > 0; ++step) {
      const lanes::Exponential atEnd = lanes::exponential(Lanes{-rate * time, -m});
      const Lanes odds = atEnd.value / -atEnd.minusOne;
      Lanes product = lanes::both(1);
      Lanes slopes{};
      Lanes curvatures{};
      lanes::forPairs(
          values.x, [&](Lanes value, Lanes counts) __attribute__((always_inline)) {
            const Lanes v = value * rate;
            const lanes::Exponential e = lanes::exponential(-v);
            const Lanes slope = v * e.value / -e.minusOne * counts;
            product *= -e.minusOne * counts - (counts - 1.0);
            slopes += slope;
            curvatures += slope * (1.0 - v - slope);
          });
      const double all = product[0] * product[1];
      if (!(all > 1e-290 && all < 0.5 && atEnd.value[0] > 1e-290)) return std::nullopt;
      // u at T, and Σu.
      const Lanes u = lanes::logComplement({Lanes{atEnd.value[0], 1}, Lanes{atEnd.minusOne[0], -all}});
      const double perU = 1 / u[0];
      const double slope = lanes::sum(slopes);
      const double curvature = lanes::sum(curvatures);
      // At a fixed M, the log of the shape has the slope `lean` in log rate. Σ log F is −M·q.
      const double endSlope = rate * time * odds[0];
      const double lean = -endSlope * perU;
      const double endBend = lean * (1 - rate * time - endSlope);
      const double q = u[1] * perU;
      const double qSlope = slope * perU + q * lean;
      const double qCurvature = curvature * perU + 2 * qSlope * lean + q * endBend;
      const double pull = weight * odds[1] * m;
      const std::array gradient{count - m * q + pull, count * (1 + lean) - rate * total - slope - m * qSlope};
      const double first = m * q - pull + pull * (1 + odds[1]) * m;
      const double mixed = m * qSlope;
      const double second =
          rate * total + curvature + m * qCurvature - count * (lean * lean + endBend) + kPower * gradient[1];
      const double per = 1 / (first * second - mixed * mixed);
      if (!(first > 0 && per > 0)) return std::nullopt;
      const Lanes move =
          per * Lanes{second * gradient[0] - mixed * gradient[1], first * gradient[1] - mixed * gradient[0]};
      const double distance = move[0] * gradient[0] + move[1] * gradient[1];
      if (distance < search.tolerance && lanes::sum(lanes::abs(move)) < 0.01) {
        const Lanes logs = lanes::log(Lanes{-m * perU, rate});
        search.at[0] = logs[0] + move[0] + lean * move[1];
        search.at[1] = logs[1] + move[1];
        search.value = count * lanes::sum(logs) - rate * total - m * q - u[1] +
                       weight * lanes::log(-atEnd.minusOne)[1] + distance / 2;
        search.levelled = false;
        const double between = per * (lean * first - mixed);
        search.covariance.resize(2, 2);
        search.covariance << per * (second - lean * mixed) + lean * between, between, between, per * first;
        return true;
      }
      m *= std::max(1 + move[0], 0.2);
      rate *= move[1] > -1 ? 1 + move[1] * (1 + move[1] * (1 - kPower) / 2) : 0.125;
    }
    return std::nullopt;
  }

  bool addLogCdf(const Coordinates& w, std::span<const double> t, std::span<const double> weights,
                 Derivatives& sum) const override {
    std::array<Lanes, 3> sums{};
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const Lanes logV = lanes::load(t, i) + w[1];
      if (!(std::abs(logV[0]) < kFar && std::abs(logV[1]) < kFar)) return false;
      const Lanes weight{weights[i], i + 1 < t.size() ? weights[i + 1] : 0};
      const Lanes v = lanes::exp(logV);
      const lanes::Exponential e = lanes::exponential(-v);
      const Lanes slope = v * e.value / -e.minusOne;
      sums = {sums[0] + weight * lanes::logComplement(e), sums[1] + weight * slope,
              sums[2] + weight * slope * (1.0 - v - slope)};
    }
    const double u = lanes::sum(sums[0]);
    const double slope = lanes::sum(sums[1]);
    sum.add(makeJet(u, u, slope, u, slope, lanes::sum(sums[2])), std::exp(w[0]));
    return true;
  }

  [[nodiscard]] double inverseAt(const Coordinates& w, double hazard) const override {
    if (hazard > kFar && hazard + w[0] > kFar) return std::log(hazard + w[0]) - w[1];
    const double u = logOneMinusExp(hazard) * std::exp(-w[0]);
    return (u < -kFar ? u : std::log(-logOneMinusExp(-u))) - w[1];
  }

  [[nodiscard]] Coordinates start(const Points& points, const Known& known) const override {
    const double average = mean(points.x);
    const double sd = points.x.size() > 1 ? std::sqrt(variance(points.x)) : 0;
    // With a large shape the family is Gumbel's, whose standard deviation is 1.28/rate.
    double rate = sd > 0 && sd < average ? std::min(1.2 / sd, 600 / average) : 1 / average;
    if (known[0]) rate = logOnePlusExp(*known[0] + 0.5) / average;
    if (known[1]) rate = std::exp(*known[1]);
    const double shape = -static_cast<double>(points.x.size()) / sumOfU(points.x, rate);
    return {known[0].value_or(std::min(std::log(std::abs(shape)), 700.0)), known[1].value_or(std::log(rate))};
  }

  void toValues(const Coordinates& w, std::span<double> hazards) const override {
    if (std::any_of(hazards.begin(), hazards.end(), [&](double hazard) { return hazard + w[0] > 600; })) {
      return AnalyticFamily::toValues(w, hazards);
    }
    const Lanes inverse = lanes::exp(Lanes{-w[0], -w[1]});
    toLogComplements(hazards, -1);
    toLogComplements(hazards, inverse[0]);
    for (double& x : hazards) x *= -inverse[1];
  }

  void quantiles(const Coordinates& w, std::span<const Percentile> percentiles,
                 Quantiles& out) const override {
    const double perShape = std::exp(-w[0]);
    const std::size_t last = percentiles.size() - 1;
    if (!(percentiles[last].logCdf * perShape < -1e-290))
      return AnalyticFamily::quantiles(w, percentiles, out);
    for (std::size_t i = 0; i <= last; i += 2) {
      const Lanes u = Lanes{percentiles[i].logCdf, percentiles[std::min(i + 1, last)].logCdf} * perShape;
      const lanes::Exponential e = lanes::exponential(u);
      const Lanes v = -lanes::logComplement(e);
      lanes::storeBoth(out.t, i, (u < -kFar ? u : lanes::log(v)) - w[1]);
      lanes::storeBoth(out.slope[0], i, u < -kFar ? -u : u * e.value / (e.minusOne * v));
      lanes::storeBoth(out.slope[1], i, lanes::both(-1));
    }
  }

  void tails(const Coordinates& w, std::span<const double> t, Tails& out) const override {
    const double shape = std::exp(w[0]);
    for (std::size_t i = 0; i < t.size(); i += 2) {
      Lanes logV = lanes::load(t, i) + w[1];
      logV = logV > kFar ? lanes::both(kFar) : logV;
      const Lanes v = lanes::exp(logV);
      const lanes::Exponential e = lanes::exponential(-v);
      lanes::storeBoth(out.slope[0], i, shape * (logV < -kFar ? logV : lanes::logComplement(e)));
      lanes::storeBoth(out.slope[1], i, shape * (logV < -kFar ? lanes::both(1) : v * e.value / -e.minusOne));
    }
    finishTails(t.size(), out);
  }

  /// Between two of these v changes by a factor, so its logarithm is never needed.
  void tailsAtQuantiles(const Coordinates& outer, const Coordinates& w,
                        std::span<const Percentile> percentiles, Quantiles& at, Tails& out) const override {
    const Lanes natural = lanes::exp(Lanes{-outer[0], w[1] - outer[1]});
    const std::size_t last = percentiles.size() - 1;
    if (!(percentiles[0].logCdf * natural[0] > -600 && percentiles[last].logCdf * natural[0] < -1e-290 &&
          std::abs(w[1] - outer[1]) < kFar)) {
      return AnalyticFamily::tailsAtQuantiles(outer, w, percentiles, at, out);
    }
    for (std::size_t i = 0; i <= last; i += 2) {
      const Lanes u = Lanes{percentiles[i].logCdf, percentiles[std::min(i + 1, last)].logCdf} * natural[0];
      const lanes::Exponential e = lanes::exponential(u);
      lanes::storeBoth(out.below, i, e.value);
      lanes::storeBoth(out.above, i, e.minusOne);
      lanes::storeBoth(at.slope[0], i, u * e.value);
    }
    for (std::size_t i = 0; i <= last; i += 2) {
      const Lanes minusOne = lanes::loadBoth(out.above, i);
      const Lanes v = -lanes::logComplement({lanes::loadBoth(out.below, i), minusOne});
      lanes::storeBoth(out.below, i, v * natural[1]);
      lanes::storeBoth(at.slope[0], i, lanes::loadBoth(at.slope[0], i) / (minusOne * v));
      lanes::storeBoth(at.slope[1], i, lanes::both(-1));
    }
    const double shape = std::exp(w[0]);
    for (std::size_t i = 0; i <= last; i += 2) {
      const Lanes v = lanes::loadBoth(out.below, i);
      const lanes::Exponential e = lanes::exponential(-v);
      lanes::storeBoth(out.below, i, e.value);
      lanes::storeBoth(out.above, i, e.minusOne);
      lanes::storeBoth(out.slope[1], i, shape * v * e.value / -e.minusOne);
    }
    for (std::size_t i = 0; i <= last; i += 2) {
      lanes::storeBoth(
          out.slope[0], i,
          shape * lanes::logComplement({lanes::loadBoth(out.below, i), lanes::loadBoth(out.above, i)}));
    }
    finishTails(percentiles.size(), out);
  }

  [[nodiscard]] bool smoothAtQuantiles(const Coordinates& outer, const Coordinates& w) const override {
    return std::min(outer[0], w[0]) > -1.3;
  }

 private:
  /// From log F and its slope in log rate, which stand in the slopes.
  static void finishTails(std::size_t count, Tails& out) {
    for (std::size_t i = 0; i < count; i += 2) {
      const Lanes logCdf = lanes::loadBoth(out.slope[0], i);
      const lanes::Exponential cdf = lanes::exponential(logCdf);
      lanes::storeBoth(out.below, i, cdf.value);
      lanes::storeBoth(out.above, i, -cdf.minusOne);
      lanes::storeBoth(out.slope[0], i, cdf.value > 0.0 ? cdf.value * logCdf : lanes::both(0));
      const Lanes density = cdf.value * lanes::loadBoth(out.slope[1], i);
      lanes::storeBoth(out.slope[1], i, density);
      lanes::storeBoth(out.density, i, density);
    }
  }

  static double sumOfU(std::span<const double> x, double rate) {
    double sum = 0;
    for (const double value : x) sum += logOneMinusExp(rate * value);
    return sum;
  }
};

}  // namespace

const AnalyticPointer& generalizedExponentialFamily() {
  static const AnalyticPointer family = std::make_shared<GeneralizedExponential>();
  return family;
}

}  // namespace ss
