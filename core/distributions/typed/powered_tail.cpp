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

/// A point v, and the slope there of the log of the tail.
struct PointAndSlope {
  Lanes v;
  Lanes slope;
};

/// A standard's exponentials and logarithms at a batch of v. Each has a pass of its own.
using Prepared = std::array<Column, 3>;

struct Burr {
  static constexpr int kDirection = 1;
  static constexpr std::array kPlaces{0, 2, 1};  ///< Of the shape, the scale and the power.

  static void prepare(std::span<const double> v, Prepared& out) {
    for (std::size_t i = 0; i < v.size(); i += 2)
      lanes::storeBoth(out[0], i, lanes::exp(-lanes::abs(lanes::loadBoth(v, i))));
    for (std::size_t i = 0; i < v.size(); i += 2)
      lanes::storeBoth(out[1], i, lanes::log1p(lanes::loadBoth(out[0], i)));
  }

  [[gnu::always_inline]] static TailAndRate at(Lanes v, const Prepared& prepared, std::size_t i) {
    const Lanes small = lanes::loadBoth(prepared[0], i);
    const Lanes log = lanes::loadBoth(prepared[1], i);
    const Lanes large = 1.0 / (1.0 + small);
    const Lanes below = v < 0.0 ? small * large : large;
    const Lanes above = v < 0.0 ? large : small * large;
    return {{-lanes::atLeast(v, Lanes{}) - log, -below, -below * above},
            {lanes::atMost(v, Lanes{}) - log, above, -below * above}};
  }

  [[gnu::always_inline]] static PointAndSlope inverse(Lanes tail, const lanes::Exponential& chance) {
    return {lanes::logComplement(chance) - tail, chance.minusOne};
  }
};

struct ExponentiatedWeibull {
  static constexpr int kDirection = -1;
  static constexpr std::array kPlaces{0, 1, 2};

  /// Below this v the tail is e^v.
  static constexpr double kFarDown = -650;

  static void prepare(std::span<const double> v, Prepared& out) {
    for (std::size_t i = 0; i < v.size(); i += 2) {
      const Lanes within =
          lanes::atMost(lanes::atLeast(lanes::loadBoth(v, i), lanes::both(kFarDown)), lanes::both(7));
      lanes::storeBoth(out[0], i, lanes::exp(within));
    }
    for (std::size_t i = 0; i < v.size(); i += 2) {
      const lanes::Exponential above = lanes::exponential(-lanes::loadBoth(out[0], i));
      lanes::storeBoth(out[1], i, above.value);
      lanes::storeBoth(out[2], i, above.minusOne);
    }
    for (std::size_t i = 0; i < v.size(); i += 2) {
      const lanes::Exponential above{lanes::loadBoth(out[1], i), lanes::loadBoth(out[2], i)};
      lanes::storeBoth(out[1], i, lanes::logComplement(above));
      lanes::storeBoth(out[2], i, lanes::loadBoth(out[0], i) * above.value / -above.minusOne);
    }
  }

  [[gnu::always_inline]] static TailAndRate at(Lanes v, const Prepared& prepared, std::size_t i) {
    const Lanes hazard = lanes::loadBoth(prepared[0], i);
    const Lanes tail = v < kFarDown ? v : lanes::loadBoth(prepared[1], i);
    const Lanes slope = lanes::loadBoth(prepared[2], i);
    const Lanes rest = 1.0 - hazard - slope;
    return {{tail, slope, slope * rest}, {v - hazard - tail, rest, -hazard - slope * rest}};
  }

  [[gnu::always_inline]] static PointAndSlope inverse(Lanes tail, const lanes::Exponential& chance) {
    const Lanes hazard = -lanes::logComplement(chance);
    const auto far = tail < kFarDown;
    return {far != 0 ? tail : (hazard < 710.0 ? lanes::log(hazard) : lanes::both(kNaN)),
            far != 0 ? lanes::both(1) : -hazard * chance.minusOne / chance.value};
  }
};

template <class Standard>
class PoweredTail final : public Shortcuts {
 public:
  PoweredTail() : Shortcuts(Standard::kDirection, kScale) {}

 private:
  static constexpr int kShape = Standard::kPlaces[0];
  static constexpr int kScale = Standard::kPlaces[1];
  static constexpr int kPower = Standard::kPlaces[2];

  static constexpr int cellOf(int a, int b) {
    return 4 + std::max(a, b) * (std::max(a, b) + 1) / 2 + std::min(a, b);
  }

  void evaluate(Log log, Order order, const Coordinates& w, std::span<const double> t,
                Batch& out) const override {
    const Lanes natural = lanes::exp(Lanes{w[kShape], w[kPower]});
    const Lanes shape = lanes::both(natural[0]);
    const Lanes power = lanes::both(natural[1]);
    const Lanes logScale = lanes::both(w[kScale]);
    Column points;
    for (std::size_t i = 0; i < t.size(); i += 2)
      lanes::storeBoth(points, i, shape * (lanes::load(t, i) - logScale));
    Prepared prepared;
    Standard::prepare({points.data(), t.size() + t.size() % 2}, prepared);
    // A log that has underflowed matters to the tail itself only under a great power.
    const Lanes highest = lanes::both(log == Log::kRoughTail && w[kPower] < 10 ? kInfinity : -1e-282);
    const bool ofDensity = log == Log::kDensity;
    const Lanes own = lanes::both(ofDensity ? 1 : 0);
    const double factors = w[kShape] + w[kPower];
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const Lanes v = lanes::loadBoth(points, i);
      const TailAndRate at = Standard::at(v, prepared, i);
      const Lanes tail = power * at.tail[0];
      Cells& cells = out[i / 2];
      cells[0] = ((at.tail[0] < highest) & (tail > -1e200)) != 0 ? tail : lanes::both(kNaN);
      if (ofDensity) cells[0] += at.rate[0] + (factors - lanes::load(t, i));
      if (order == Order::kValue) continue;
      const Lanes slope = power * at.tail[1] + own * at.rate[1];
      cells[1 + kShape] = slope * v + own;
      cells[1 + kScale] = -shape * slope;
      cells[1 + kPower] = tail + own;
      if (order == Order::kGradient) continue;
      const Lanes curvature = power * at.tail[2] + own * at.rate[2];
      cells[cellOf(kShape, kShape)] = (curvature * v + slope) * v;
      cells[cellOf(kShape, kScale)] = -shape * (curvature * v + slope);
      cells[cellOf(kScale, kScale)] = shape * shape * curvature;
      cells[cellOf(kShape, kPower)] = power * at.tail[1] * v;
      cells[cellOf(kScale, kPower)] = -shape * power * at.tail[1];
      cells[cellOf(kPower, kPower)] = tail;
    }
  }

  void pointsOf(const Coordinates& w, std::span<const double> logTails, Quantiles& out,
                Column* perLog) const override {
    const Lanes inverse = lanes::exp(Lanes{-w[kShape], -w[kPower]});
    const Lanes perShape = lanes::both(inverse[0]);
    const Lanes perPower = lanes::both(inverse[1]);
    const Lanes logScale = lanes::both(w[kScale]);
    Prepared prepared;
    for (std::size_t i = 0; i < logTails.size(); i += 2) {
      const Lanes tail = lanes::load(logTails, i) * perPower;
      const lanes::Exponential chance = lanes::exponential(tail);
      lanes::storeBoth(prepared[0], i, tail);
      lanes::storeBoth(prepared[1], i, chance.value);
      lanes::storeBoth(prepared[2], i, chance.minusOne);
    }
    for (std::size_t i = 0; i < logTails.size(); i += 2) {
      const Lanes tail = lanes::loadBoth(prepared[0], i);
      const auto [v, slope] =
          Standard::inverse(tail, {lanes::loadBoth(prepared[1], i), lanes::loadBoth(prepared[2], i)});
      lanes::storeBoth(out.t, i, logScale + v * perShape);
      if (perLog == nullptr) continue;
      const Lanes perTail = perShape / slope;
      lanes::storeBoth(out.slope[kShape], i, -v * perShape);
      lanes::storeBoth(out.slope[kScale], i, lanes::both(1));
      lanes::storeBoth(out.slope[kPower], i, -tail * perTail);
      lanes::storeBoth(*perLog, i, perTail * perPower);
    }
  }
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
