// F = Φ(z), with z = 2·sinh(y/2)/shape, y = log(x/scale) and w = (log shape, log scale).
#include "core/distributions/analytic.h"
#include "core/numerics/normal_lanes.h"
#include "core/numerics/normal_quantiles.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

class BirnbaumSaunders final : public AnalyticFamily {
 public:
  BirnbaumSaunders()
      : AnalyticFamily({.parameters = {Parameter::positive("shape"), Parameter::positive("scale")},
                        .axis = Axis::kLog,
                        .paper = Kernel::kSmallestExtreme,
                        .readsScores = true,
                        .mayLevelOff = true},
                       {1, 1}) {}

  [[nodiscard]] Jet<2> sumLogPdf(const Coordinates& w, const Points& points) const override {
    using lanes::Lanes;
    const double perShape = std::exp(-w[0]);
    std::array<Lanes, 5> sums{};
    lanes::forPairs(points.t, [&](Lanes t, Lanes counts) {
      const auto [z, rise] = scoreAt(t - w[1], perShape);
      const Lanes ratio = z / rise;
      sums = {sums[0] + counts * (lanes::log(rise) - t), sums[1] + counts * z * z,
              sums[2] + counts * z * rise, sums[3] + counts * ratio,
              sums[4] + counts * (0.25 - ratio * ratio / 16.0 - rise * rise)};
    });
    const auto count = static_cast<double>(points.t.size());
    const double squares = lanes::sum(sums[1]);
    const double products = lanes::sum(sums[2]);
    return makeJet(lanes::sum(sums[0]) - squares / 2 - count * kLogSqrtTwoPi, squares - count,
                   products - lanes::sum(sums[3]) / 4, -2 * squares, -2 * products,
                   lanes::sum(sums[4]) - squares / 4);
  }

  [[nodiscard]] Jet<2> logSurvivalAt(const Coordinates& w, double t) const override {
    const auto [both, rise] = scoreAt(lanes::both(t - w[1]), std::exp(-w[0]));
    const double z = both[0];
    return z < -40 ? Jet<2>{} : makeJet(z, -z, -rise[0], z, rise[0], z / 4).through(normalLogSurvival(z));
  }

  [[nodiscard]] double inverseAt(const Coordinates& w, double hazard) const override {
    return w[1] + 2 * std::asinh(std::exp(w[0]) * normalScore(hazard) / 2);
  }

  void tails(const Coordinates& w, std::span<const double> t, Tails& out) const override {
    const double perShape = std::exp(-w[0]);
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const auto [z, rise] = scoreAt(lanes::load(t, i) - w[1], perShape);
      const auto [below, above, height] = lanes::normalTails(z);
      lanes::storeBoth(out.below, i, below);
      lanes::storeBoth(out.above, i, above);
      lanes::storeBoth(out.density, i, height * rise);
      lanes::storeBoth(out.slope[0], i, -height * z);
      lanes::storeBoth(out.slope[1], i, -height * rise);
    }
  }

  void quantiles(const Coordinates& w, std::span<const Percentile> percentiles,
                 Quantiles& out) const override {
    Column z;
    for (std::size_t i = 0; i < percentiles.size(); ++i) z[i] = percentiles[i].score;
    atScores(w, {z.data(), percentiles.size()}, out, nullptr);
  }

  void atScores(const Coordinates& w, std::span<const double> z, Quantiles& out,
                Column* perScore) const override {
    const double half = std::exp(w[0]) / 2;
    for (std::size_t i = 0; i < z.size(); i += 2) {
      const lanes::Lanes sinh = half * lanes::load(z, i);
      const lanes::Lanes cosh = lanes::sqrt(1.0 + sinh * sinh);
      const lanes::Lanes size = 2.0 * lanes::log1p(lanes::abs(sinh) + sinh * sinh / (1.0 + cosh));
      lanes::storeBoth(out.t, i, w[1] + (sinh < 0.0 ? -size : size));
      lanes::storeBoth(out.slope[0], i, 2.0 * sinh / cosh);
      lanes::storeBoth(out.slope[1], i, lanes::both(1));
      if (perScore != nullptr) lanes::storeBoth(*perScore, i, 2 * half / cosh);
    }
  }

  [[nodiscard]] Coordinates start(const Points& points, const Known& known) const override {
    const double logScale = known[1].value_or(mean(points.t));
    double squares = 0;
    for (const double t : points.t) squares += square(2 * std::sinh((t - logScale) / 2));
    return {known[0].value_or(squares > 0 ? std::log(squares / static_cast<double>(points.t.size())) / 2 : 0),
            logScale};
  }

 private:
  /// z, and its slope in y.
  [[gnu::always_inline]] static std::array<lanes::Lanes, 2> scoreAt(lanes::Lanes y, double perShape) {
    const auto [value, minusOne] = lanes::exponential(lanes::atMost(lanes::abs(y), lanes::both(400)) / 2.0);
    const lanes::Lanes inverse = 1.0 / value;
    const lanes::Lanes size = perShape * minusOne * (1.0 + inverse);
    return {y < 0.0 ? -size : size, perShape / 2 * (value + inverse)};
  }
};

}  // namespace

const AnalyticPointer& birnbaumSaundersFamily() {
  static const AnalyticPointer family = std::make_shared<BirnbaumSaunders>();
  return family;
}

}  // namespace ss
