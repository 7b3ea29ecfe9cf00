// log F = −exp(−y), where y = log(1 + ξz)/ξ and z = (x − μ)/σ. The coordinates are μ, log σ and ξ.
#include "core/distributions/typed/shortcuts.h"
#include "core/formula/operation.h"

namespace ss {
namespace {

using lanes::Lanes;

class Gev final : public Shortcuts {
 public:
  Gev() : Shortcuts(-1) {}

 private:
  /// log(1 + u)/u and its two derivatives.
  static std::array<Lanes, 3> ratios(Lanes u, Lanes perSum) {
    const auto small = lanes::abs(u) < formula::kLog1pSeriesReach;
    const Lanes perU = 1.0 / u;
    std::array<Lanes, 3> found{lanes::log1p(u) * perU};
    found[1] = (perSum - found[0]) * perU;
    found[2] = -(perSum * perSum + 2.0 * found[1]) * perU;
    for (int order = 0; order < 3 && (small[0] | small[1]) != 0; ++order)
      found[order] = small != 0 ? formula::log1pRatioSeries(order, u) : found[order];
    return found;
  }

  void evaluate(const Coordinates& w, std::span<const double> t, Batch* logPdf,
                Batch* logTail) const override {
    const double perScale = std::exp(-w[1]);
    const double shape = w[2];
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const Lanes z = (lanes::load(t, i) - w[0]) * perScale;
      const Lanes u = shape * z;
      const Lanes r = 1.0 / (1.0 + u);
      const auto [ratio, slope, curvature] = ratios(u, r);
      const Lanes zrr = z * r * r;
      const Cells y{z * ratio,
                    -r * perScale,
                    -z * r,
                    z * z * slope,
                    -shape * r * r * perScale * perScale,
                    r * r * perScale,
                    zrr,
                    zrr * perScale,
                    z * zrr,
                    z * z * z * curvature};
      const Lanes power = lanes::exp(-y[0]);
      // The chain rule, for a function of y with this slope and the curvature −power.
      const auto through = [&](Lanes value, Lanes beyond, Lanes perY, Cells & out)
          __attribute__((always_inline)) {
        const auto sound = (lanes::abs(y[0]) < 650.0) & (lanes::abs(z) < 1e60);
        out[0] = u <= -1.0 ? beyond : (sound != 0 ? value : lanes::both(kNaN));
        for (int j = 0, cell = 4; j < 3; ++j) {
          out[1 + j] = perY * y[1 + j];
          for (int k = 0; k <= j; ++k, ++cell) out[cell] = perY * y[cell] - power * y[1 + j] * y[1 + k];
        }
      };
      if (logTail != nullptr)
        through(-power, lanes::both(shape < 0 ? 0 : -kInfinity), power, (*logTail)[i / 2]);
      if (logPdf == nullptr) continue;
      Cells& out = (*logPdf)[i / 2];
      through(-w[1] - (1 + shape) * y[0] - power, lanes::both(-kInfinity), power - (1 + shape), out);
      out[2] -= 1.0;
      out[3] -= y[0];
      out[7] -= y[1];
      out[8] -= y[2];
      out[9] -= 2.0 * y[3];
    }
  }

  [[nodiscard]] Lanes pointOf(const Coordinates& w, Lanes logTail) const override {
    const Lanes y = -lanes::log(-logTail);
    const Lanes z = std::abs(w[2]) < 1e-100 ? y : lanes::exponential(w[2] * y).minusOne / w[2];
    return w[2] * y < 650.0 ? w[0] + std::exp(w[1]) * z : lanes::both(kNaN);
  }

  [[nodiscard]] bool logAxis() const override { return false; }
};

}  // namespace

const Shortcuts& gevShortcuts() {
  static const Gev shortcuts;
  return shortcuts;
}

}  // namespace ss
