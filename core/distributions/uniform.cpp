// F = (x − lower)/(upper − lower)
#include "core/distributions/analytic.h"
#include "core/distributions/start_search.h"
#include "core/numerics/lanes.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

/// Adds the derivatives of sign·log(length), for a length that is linear in the two ends with these slopes.
void addSlopesOfLog(double sign, double length, const std::array<double, 2>& slopes, Derivatives& sum) {
  for (int i = 0; i < sum.size(); ++i) {
    sum.gradient(i) += sign * slopes[i] / length;
    for (int j = 0; j < 2 && sum.hasHessian(); ++j)
      sum.hessian(i, j) -= sign * slopes[i] / length * slopes[j] / length;
  }
}

class Uniform final : public Family {
 public:
  Uniform()
      : Family({.parameters = {{.name = "lower", .role = Role::kLowerEdge},
                               {.name = "upper", .role = Role::kUpperEdge}},
                .reachesEnds = true,
                .supportMoves = true}) {}

  [[nodiscard]] Support support(const Coordinates& w) const override { return {w[0], w[1]}; }

  void logPdf(const Coordinates& w, const Points& points, Order order,
              std::span<Derivatives> out) const override {
    const double logHeight = -std::log(w[1] - w[0]);
    for (std::size_t i = 0; i < points.x.size(); ++i) {
      const bool inside = points.x[i] >= w[0] && points.x[i] <= w[1] && w[0] < w[1];
      out[i].reset(2, order, inside ? logHeight : -kInfinity);
      if (inside) addSlopesOfLog(-1, w[1] - w[0], {-1, 1}, out[i]);
    }
  }
  void addLogPdf(const Coordinates& w, const Points& points, Derivatives& sum) const override {
    if (!(smallestOf(points.x) >= w[0] && largestOf(points.x) <= w[1] && w[0] < w[1])) {
      sum.value() = -kInfinity;
      return;
    }
    const auto count = static_cast<double>(points.x.size());
    sum.value() -= count * std::log(w[1] - w[0]);
    addSlopesOfLog(-count, w[1] - w[0], {-1, 1}, sum);
  }

  void logCdf(const Coordinates& w, std::span<const double> t, Order order,
              std::span<Derivatives> out) const override {
    for (std::size_t i = 0; i < t.size(); ++i) logShare(t[i] - w[0], w[1] - t[i], {-1, 0}, order, out[i]);
  }
  void logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                   std::span<Derivatives> out) const override {
    for (std::size_t i = 0; i < t.size(); ++i) logShare(w[1] - t[i], t[i] - w[0], {0, 1}, order, out[i]);
  }

  bool addLogIntervals(const Coordinates& w, std::span<const double> ends, std::span<const double> weights,
                       Derivatives& sum) const override {
    if (sum.order() != Order::kValue || !(w[0] < w[1])) return false;
    for (std::size_t i = 1; i < ends.size(); ++i) {
      const double covered = std::min(ends[i], w[1]) - std::max(ends[i - 1], w[0]);
      if (weights[i] != 0) sum.value() += weights[i] * std::log(std::max(covered, 0.0) / (w[1] - w[0]));
    }
    return true;
  }

  void invert(const Coordinates& w, std::span<double> hazards) const override {
    const double width = w[1] - w[0];
    lanes::transform(hazards, [&](lanes::Lanes hazard) {
      const lanes::Exponential above = lanes::exponential(-hazard);
      return hazard < 1.0 ? w[0] - width * above.minusOne : w[1] - width * above.value;
    });
  }

  void tails(const Coordinates& w, std::span<const double> t, Tails& out) const override {
    const double width = w[1] - w[0];
    for (std::size_t i = 0; i < t.size(); ++i) {
      out.below[i] = std::clamp((t[i] - w[0]) / width, 0.0, 1.0);
      out.above[i] = std::clamp((w[1] - t[i]) / width, 0.0, 1.0);
      out.density[i] = t[i] > w[0] && t[i] < w[1] ? 1 / width : 0;
      out.slope[0][i] = -out.above[i] * out.density[i];
      out.slope[1][i] = -out.below[i] * out.density[i];
    }
  }

  [[nodiscard]] std::vector<Coordinates> starts(std::span<const double> values, const Known& known,
                                                bool thorough) const override {
    return searchForStarts(*this, values, known, thorough);
  }

 private:
  /// log(part/(part + rest))
  static void logShare(double part, double rest, const std::array<double, 2>& slopes, Order order,
                       Derivatives& out) {
    out.reset(2, order, part > 0 ? 0 : -kInfinity);
    if (!(part > 0 && rest > 0)) return;
    addSlopesOfLog(1, part, slopes, out);
    addSlopesOfLog(-1, part + rest, {-1, 1}, out);
    out.value() = -std::log1p(rest / part);
  }
};

}  // namespace

FamilyPointer uniformFamily() { return std::make_shared<Uniform>(); }

}  // namespace ss
