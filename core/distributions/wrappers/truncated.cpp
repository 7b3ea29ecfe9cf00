#include "core/distributions/wrappers/truncated.h"

#include "core/distributions/wrappers/wrapper.h"

namespace ss {
namespace {

class Truncated final : public Wrapper {
 public:
  Truncated(FamilyPointer base, const Support& range) : Wrapper(std::move(base)), range_(range) {}

  [[nodiscard]] Support support(const Coordinates& w) const override {
    const auto [lower, upper] = base().support(w);
    return {std::max(lower, range_.lower), std::min(upper, range_.upper)};
  }

  void logPdf(const Coordinates& w, const Points& points, Order order,
              std::span<Derivatives> out) const override {
    const Distribution whole{&base(), w};
    const Derivatives kept = whole.logMass(range_.lower, range_.upper, order);
    base().logPdf(w, points, order, out);
    for (std::size_t i = 0; i < points.x.size(); ++i) {
      out[i].add(kept, -1);
      const double x = whole.origin() + points.x[i];
      if (x < range_.lower || x > range_.upper) out[i].reset(smoothSize(), order, -kInfinity);
    }
  }

  void logCdf(const Coordinates& w, std::span<const double> t, Order order,
              std::span<Derivatives> out) const override {
    logTail(false, w, t, order, out);
  }

  void logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                   std::span<Derivatives> out) const override {
    logTail(true, w, t, order, out);
  }

  /// From the base's own tails, by differences of whichever are the smaller.
  void tails(const Coordinates& w, std::span<const double> t, Tails& out) const override {
    const auto& [axisEnds, ends, kept] = cutAt(w);
    if (!(kept > 1e-6)) return Wrapper::tails(w, t, out);
    base().tails(w, t, out);
    for (std::size_t i = 0; i < t.size(); ++i) {
      const bool inside = t[i] >= axisEnds[0] && t[i] <= axisEnds[1];
      const double below = std::min(mass(ends, 0, out, i) / kept, 1.0);
      const double above = std::min(mass(out, i, ends, 1) / kept, 1.0);
      out.below[i] = below;
      out.above[i] = above;
      out.density[i] = inside ? out.density[i] / kept : 0;
      for (int j = 0; j < smoothSize(); ++j)
        out.slope[j][i] =
            inside ? (out.slope[j][i] - above * ends.slope[j][0] - below * ends.slope[j][1]) / kept : 0;
    }
  }

  void quantiles(const Coordinates& w, std::span<const Percentile> percentiles,
                 Quantiles& out) const override {
    const auto& [axisEnds, ends, kept] = cutAt(w);
    if (!(kept > 1e-6)) return Wrapper::quantiles(w, percentiles, out);
    const std::size_t count = percentiles.size();
    Column below;
    Column above;
    std::array<Column, 2> logs;
    for (std::size_t i = 0; i < count; i += 2) {
      const Percentile& next = percentiles[std::min(i + 1, count - 1)];
      lanes::storeBoth(below, i, lanes::exp(lanes::Lanes{percentiles[i].logCdf, next.logCdf}));
      lanes::storeBoth(above, i,
                       lanes::exp(-lanes::Lanes{percentiles[i].cumulativeHazard, next.cumulativeHazard}));
    }
    for (std::size_t i = 0; i < count; i += 2) {
      const auto own = lanes::logsOfBoth(ends.below[0] + kept * lanes::loadBoth(below, i),
                                         ends.above[1] + kept * lanes::loadBoth(above, i), 1e-307);
      for (const int tail : {0, 1}) lanes::storeBoth(logs[tail], i, own[tail]);
    }
    base().quantiles(w, Percentiles(logs[0], logs[1], count, traits().readsScores), out);
    for (std::size_t i = 0; i < count; ++i) out.t[i] = std::clamp(out.t[i], axisEnds[0], axisEnds[1]);
    // The base's percentile moves with the chances that are cut off.
    Tails at;
    base().tails(w, {out.t.data(), count}, at);
    for (int j = 0; j < smoothSize(); ++j) {
      for (std::size_t i = 0; i < count; ++i) {
        const double more = (above[i] * ends.slope[j][0] + below[i] * ends.slope[j][1]) / at.density[i];
        out.slope[j][i] += std::isfinite(more) ? more : 0;
      }
    }
  }

  void invert(const Coordinates& w, std::span<double> hazards) const override {
    const Distribution whole{&base(), w};
    const double kept = whole.logMass(range_.lower, range_.upper, Order::kValue).value();
    const double below = whole.logCdf(range_.lower, Order::kValue).value();
    const double above = whole.logSurvival(range_.upper, Order::kValue).value();
    const auto logSum = [](double a, double b) {
      return a == -kInfinity ? b : std::max(a, b) + logOnePlusExp(-std::abs(a - b));
    };
    for (double& hazard : hazards) {
      const double logSurvival = logSum(above, kept - hazard);
      hazard =
          logSurvival < -0.7 ? -logSurvival : -logOneMinusExp(-logSum(below, kept + logOneMinusExp(hazard)));
    }
    base().invert(w, hazards);
    const std::array ends{whole.toAxis(range_.lower), whole.toAxis(range_.upper)};
    for (double& t : hazards) t = std::clamp(t, ends[0], ends[1]);
  }

 private:
  /// The base at the two ends of the range, and its chance between them.
  struct Cut {
    std::array<double, 2> axisEnds;
    Tails ends;
    double kept;
  };

  static double mass(const Tails& from, std::size_t i, const Tails& to, std::size_t k) {
    return std::max(to.below[k] < 0.5 ? to.below[k] - from.below[i] : from.above[i] - to.above[k], 0.0);
  }

  /// It lasts until the next call.
  const Cut& cutAt(const Coordinates& w) const {
    if (std::exchange(cutFor_, w) == w) return cut_;
    std::array<double, 2>& axisEnds = cut_.axisEnds;
    Tails& ends = cut_.ends;
    const Distribution whole{&base(), w};
    axisEnds = {whole.toAxis(range_.lower), whole.toAxis(range_.upper)};
    const auto finite = [&](int end) {
      return std::isfinite(axisEnds[end]) ? axisEnds[end]
                                          : (std::isfinite(axisEnds[1 - end]) ? axisEnds[1 - end] : 0);
    };
    base().tails(w, std::array{finite(0), finite(1)}, ends);
    for (const int end : {0, 1}) {
      if (std::isfinite(axisEnds[end])) continue;
      ends.below[end] = axisEnds[end] > 0 ? 1 : 0;
      ends.above[end] = 1 - ends.below[end];
      for (int j = 0; j < smoothSize(); ++j) ends.slope[j][end] = 0;
    }
    cut_.kept = mass(ends, 0, ends, 1);
    return cut_;
  }

  void logTail(bool upper, const Coordinates& w, std::span<const double> t, Order order,
               std::span<Derivatives> out) const {
    const Distribution whole{&base(), w};
    const Derivatives kept = whole.logMass(range_.lower, range_.upper, order);
    const std::array ends{whole.logSurvival(range_.lower, order), whole.logSurvival(range_.upper, order)};
    const std::array axisEnds{whole.toAxis(range_.lower), whole.toAxis(range_.upper)};
    base().logSurvival(w, t, order, out);
    for (std::size_t i = 0; i < t.size(); ++i) {
      if (t[i] <= axisEnds[0] || t[i] >= axisEnds[1]) {
        out[i].reset(smoothSize(), order, (t[i] <= axisEnds[0]) == upper ? 0 : -kInfinity);
        continue;
      }
      const Derivatives below = logOfDifference(ends[0], out[i]);
      const Derivatives above = logOfDifference(out[i], ends[1]);
      const bool fromAbove = above.value() < below.value();
      out[i] = fromAbove ? above : below;
      out[i].add(kept, -1);
      if (fromAbove != upper) out[i] = logOfComplement(out[i]);
    }
  }

  Support range_;
  mutable Coordinates cutFor_{kNaN};
  mutable Cut cut_{};
};

}  // namespace

FamilyPointer truncated(const FamilyPointer& base, const Support& range) {
  return std::make_shared<Truncated>(base, range);
}

}  // namespace ss
