// One tail of a standard distribution, at v = shape·(t − log scale), raised to a power. The loglogistic's
// upper tail gives Burr's family, and the Weibull's lower tail the exponentiated Weibull.
#include "core/distributions/typed/shortcuts.h"

namespace ss {
namespace {

using lanes::Lanes;

/// With two derivatives in v: the log of the tail, and the log of the density over that tail.
struct TailAndRate {
  std::array<Lanes, 3> tail;
  std::array<Lanes, 3> rate;
};

struct Burr {
  static constexpr int kDirection = 1;
  static constexpr std::array kPlaces{0, 2, 1};  ///< Of the shape, the scale and the power.

  static TailAndRate at(Lanes v) {
    const Lanes small = lanes::exp(-lanes::abs(v));
    const Lanes log = lanes::log1p(small);
    const Lanes large = 1.0 / (1.0 + small);
    const Lanes below = v < 0.0 ? small * large : large;
    const Lanes above = v < 0.0 ? large : small * large;
    const Lanes tail = -lanes::atLeast(v, Lanes{}) - log;
    return {{v > -650.0 ? tail : lanes::both(kNaN), -below, -below * above},
            {lanes::atMost(v, Lanes{}) - log, above, -below * above}};
  }

  static Lanes inverse(Lanes tail) { return lanes::logComplement(lanes::exponential(tail)) - tail; }
};

struct ExponentiatedWeibull {
  static constexpr int kDirection = -1;
  static constexpr std::array kPlaces{0, 1, 2};

  static TailAndRate at(Lanes v) {
    const Lanes hazard = lanes::exp(v);
    const lanes::Exponential above = lanes::exponential(-hazard);
    const Lanes tail = lanes::logComplement(above);
    const Lanes slope = hazard * above.value / -above.minusOne;
    const Lanes rest = 1.0 - hazard - slope;
    return {{((v > -650.0) & (hazard < 650.0)) != 0 ? tail : lanes::both(kNaN), slope, slope * rest},
            {v - hazard - tail, rest, -hazard - slope * rest}};
  }

  static Lanes inverse(Lanes tail) {
    return tail > -650.0 ? lanes::log(-lanes::logComplement(lanes::exponential(tail))) : tail;
  }
};

template <class Standard>
class PoweredTail final : public Shortcuts {
 public:
  PoweredTail() : Shortcuts(Standard::kDirection) {}

 private:
  static constexpr int kShape = Standard::kPlaces[0];
  static constexpr int kScale = Standard::kPlaces[1];
  static constexpr int kPower = Standard::kPlaces[2];

  static constexpr int cellOf(int a, int b) {
    return 4 + std::max(a, b) * (std::max(a, b) + 1) / 2 + std::min(a, b);
  }

  void evaluate(const Coordinates& w, std::span<const double> t, Batch* logPdf,
                Batch* logTail) const override {
    const double shape = std::exp(w[kShape]);
    const double power = std::exp(w[kPower]);
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const Lanes point = lanes::load(t, i);
      const Lanes v = shape * (point - w[kScale]);
      const TailAndRate at = Standard::at(v);
      const Lanes tail = lanes::abs(power * at.tail[0]) < 1e200 ? power * at.tail[0] : lanes::both(kNaN);
      const auto fill = [&](const std::array<Lanes, 3>& added, double own, Cells& out)
          __attribute__((always_inline)) {
        const Lanes slope = power * at.tail[1] + added[1];
        const Lanes curvature = power * at.tail[2] + added[2];
        out[0] = tail + added[0] + own * (w[kShape] + w[kPower] - point);
        out[1 + kShape] = slope * v + own;
        out[1 + kScale] = -shape * slope;
        out[1 + kPower] = tail + own;
        out[cellOf(kShape, kShape)] = (curvature * v + slope) * v;
        out[cellOf(kShape, kScale)] = -shape * (curvature * v + slope);
        out[cellOf(kScale, kScale)] = shape * shape * curvature;
        out[cellOf(kShape, kPower)] = power * at.tail[1] * v;
        out[cellOf(kScale, kPower)] = -shape * power * at.tail[1];
        out[cellOf(kPower, kPower)] = tail;
      };
      if (logTail != nullptr) fill({}, 0, (*logTail)[i / 2]);
      if (logPdf != nullptr) fill(at.rate, 1, (*logPdf)[i / 2]);
    }
  }

  [[nodiscard]] Lanes pointOf(const Coordinates& w, Lanes logTail) const override {
    return w[kScale] + Standard::inverse(logTail * std::exp(-w[kPower])) * std::exp(-w[kShape]);
  }

  [[nodiscard]] bool logAxis() const override { return true; }
};

}  // namespace

const Shortcuts& burrShortcuts() {
  static const PoweredTail<Burr> shortcuts;
  return shortcuts;
}

const Shortcuts& exponentiatedWeibullShortcuts() {
  static const PoweredTail<ExponentiatedWeibull> shortcuts;
  return shortcuts;
}

}  // namespace ss
