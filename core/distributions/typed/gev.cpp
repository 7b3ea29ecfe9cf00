// log F = −exp(−y), where y = log(1 + ξz)/ξ and z = (x − μ)/σ. The coordinates are μ, log σ and ξ.
#include "core/distributions/typed/shortcuts.h"

namespace ss {
namespace {

using lanes::Lanes;

class Gev final : public Shortcuts {
 public:
  Gev() : Shortcuts(-1, 0) {}

 private:
  /// Of log(1 + u)/u, which is `ratio`.
  [[gnu::always_inline]] static std::array<Lanes, 2> derivatives(Lanes u, Lanes ratio, Lanes perSum) {
    const Lanes perU = 1.0 / u;
    const Lanes slope = (perSum - ratio) * perU;
    // Near 0 these lose digits, and six terms of the series keep eleven.
    const auto small = lanes::abs(u) < 0.01;
    const auto series = [u, u2 = u * u](double a, double b, double c, double d, double e, double f) {
      return (a + u * b) + u2 * ((c + u * d) + u2 * (e + u * f));
    };
    std::array<Lanes, 2> found{slope, -(perSum * perSum + 2.0 * slope) * perU};
    if ((small[0] | small[1]) == 0) return found;
    return {small != 0 ? series(-1.0 / 2, 2.0 / 3, -3.0 / 4, 4.0 / 5, -5.0 / 6, 6.0 / 7) : found[0],
            small != 0 ? series(2.0 / 3, -3.0 / 2, 12.0 / 5, -10.0 / 3, 30.0 / 7, -21.0 / 4) : found[1]};
  }

  void evaluate(Log log, Order order, const Coordinates& w, std::span<const double> t,
                Batch& out) const override {
    const double perScale = std::exp(-w[1]);
    const double logScale = w[1];
    const double shape = w[2];
    Column scaled;
    Column ratios;
    Column powers;
    // A search often steps over the end of the support, where the sum is −∞ whatever the other values add.
    const auto isPastEnd = [&](double x) { return shape * ((x - w[0]) * perScale) <= -1; };
    if (log == Log::kDensity && std::any_of(t.begin(), t.end(), isPastEnd)) {
      std::fill_n(out.begin(), (t.size() + 1) / 2, Cells{lanes::both(-kInfinity)});
      return;
    }
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const Lanes z = (lanes::load(t, i) - w[0]) * perScale;
      const Lanes u = shape * z;
      lanes::storeBoth(scaled, i, z);
      lanes::storeBoth(ratios, i, lanes::abs(u) < 1e-100 ? lanes::both(1) : lanes::log1p(u) / u);
    }
    for (std::size_t i = 0; i < t.size(); i += 2)
      lanes::storeBoth(powers, i, lanes::exp(-lanes::loadBoth(scaled, i) * lanes::loadBoth(ratios, i)));
    const bool ofDensity = log == Log::kDensity;
    const Lanes own = lanes::both(ofDensity ? 1 + shape : 0);
    const Lanes beyond = lanes::both(!ofDensity && shape < 0 ? 0 : -kInfinity);
    const Lanes furthest = lanes::both(log == Log::kRoughTail ? kInfinity : 650);
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const Lanes z = lanes::loadBoth(scaled, i);
      const Lanes ratio = lanes::loadBoth(ratios, i);
      const Lanes power = lanes::loadBoth(powers, i);
      const Lanes u = shape * z;
      Cells y;
      y[0] = z * ratio;
      const auto sound = (lanes::abs(y[0]) < furthest) & (lanes::abs(z) < 1e60);
      Cells& cells = out[i / 2];
      cells[0] = u <= -1.0 ? beyond : (sound != 0 ? -own * y[0] - power : lanes::both(kNaN));
      if (ofDensity) cells[0] -= logScale;
      if (order == Order::kValue) continue;
      // The chain rule, for a function of y with this slope and the curvature −power.
      const Lanes perY = power - own;
      const Lanes r = 1.0 / (1.0 + u);
      const auto [slope, curvature] = derivatives(u, ratio, r);
      y[1] = -r * perScale;
      y[2] = -z * r;
      y[3] = z * z * slope;
      for (int j = 1; j < 4; ++j) cells[j] = perY * y[j];
      if (ofDensity) {
        cells[2] -= 1.0;
        cells[3] -= y[0];
      }
      if (order == Order::kGradient) continue;
      y[4] = -shape * r * r * perScale * perScale;
      y[5] = r * r * perScale;
      y[6] = z * r * r;
      y[7] = y[6] * perScale;
      y[8] = z * y[6];
      y[9] = z * z * z * curvature;
      for (int j = 0, cell = 4; j < 3; ++j) {
        for (int k = 0; k <= j; ++k, ++cell) cells[cell] = perY * y[cell] - power * y[1 + j] * y[1 + k];
      }
      if (!ofDensity) continue;
      cells[7] -= y[1];
      cells[8] -= y[2];
      cells[9] -= 2.0 * y[3];
    }
  }

  void pointsOf(const Coordinates& w, std::span<const double> logTails, Quantiles& out,
                Column* perLog) const override {
    const double scale = std::exp(w[1]);
    const double shape = std::abs(w[2]) < 1e-100 ? 1e-100 : w[2];
    const double perShape = 1 / shape;
    Column ys;
    for (std::size_t i = 0; i < logTails.size(); i += 2)
      lanes::storeBoth(ys, i, -lanes::log(-lanes::load(logTails, i)));
    for (std::size_t i = 0; i < logTails.size(); i += 2) {
      const Lanes y = lanes::loadBoth(ys, i);
      const Lanes a = shape * y;
      const lanes::Exponential growth = lanes::exponential(a);
      const Lanes offset = scale * growth.minusOne * perShape;
      lanes::storeBoth(out.t, i, y > -700.0 ? w[0] + offset : lanes::both(kNaN));
      if (perLog == nullptr) continue;
      const Lanes series =
          1.0 / 2 + a * (1.0 / 3 + a * (1.0 / 8 + a * (1.0 / 30 + a * (1.0 / 144 + a * (1.0 / 840)))));
      const Lanes bend =
          lanes::abs(a) < 0.02 ? y * y * series : (a * growth.value - growth.minusOne) * square(perShape);
      lanes::storeBoth(out.slope[0], i, lanes::both(1));
      lanes::storeBoth(out.slope[1], i, offset);
      lanes::storeBoth(out.slope[2], i, scale * bend);
      lanes::storeBoth(*perLog, i, -scale * growth.value / lanes::load(logTails, i));
    }
  }
};

}  // namespace

const Shortcuts& gevShortcuts() {
  static const Gev shortcuts;
  return shortcuts;
}

}  // namespace ss
