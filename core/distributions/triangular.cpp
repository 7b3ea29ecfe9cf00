// A density that rises in a line from `lower` to `mode`, and falls in a line to `upper`.
#include "core/distributions/analytic.h"

namespace ss {
namespace {

class Triangular final : public Family {
 public:
  // The likelihood peaks wherever the mode meets a value, so the mode must be known.
  Triangular()
      : Family({.parameters = {{.name = "lower", .role = Role::kLowerEdge},
                               {.name = "mode", .estimable = false},
                               {.name = "upper", .role = Role::kUpperEdge}},
                .supportMoves = true,
                .pointed = true}) {}

  [[nodiscard]] Support support(const Coordinates& w) const override { return {w[0], w[2]}; }

  [[nodiscard]] std::string disorder(const Coordinates& w) const override {
    return w[0] <= w[1] && w[1] <= w[2] ? "" : "the mode must lie between the two ends";
  }

  void logPdf(const Coordinates& w, const Points& points, Order order,
              std::span<Derivatives> out) const override {
    for (std::size_t i = 0; i < points.x.size(); ++i) {
      const double x = points.x[i];
      const bool inside = x >= w[0] && x <= w[2] && disorder(w).empty();
      out[i].reset(3, order, inside ? std::numbers::ln2 : -kInfinity);
      if (inside) out[i].add(logPowerOnFlank(w, x, 1));
    }
  }
  void logCdf(const Coordinates& w, std::span<const double> t, Order order,
              std::span<Derivatives> out) const override {
    for (std::size_t i = 0; i < t.size(); ++i) logTail(w, t[i], true, order, out[i]);
  }
  void logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                   std::span<Derivatives> out) const override {
    for (std::size_t i = 0; i < t.size(); ++i) logTail(w, t[i], false, order, out[i]);
  }

  void invert(const Coordinates& w, std::span<double> hazards) const override {
    const double width = w[2] - w[0];
    for (double& own : hazards) {
      const double below = -std::expm1(-own);
      own = below * width < w[1] - w[0] ? w[0] + std::sqrt(below * width * (w[1] - w[0]))
                                        : w[2] - std::sqrt(std::exp(-own) * width * (w[2] - w[1]));
    }
  }

  [[nodiscard]] std::vector<Coordinates> starts(std::span<const double> values, const Known& known,
                                                bool /*thorough*/) const override {
    const auto [lowest, highest] = std::minmax_element(values.begin(), values.end());
    const double mode = known[1].value_or(
        values.empty() ? (known[0].value_or(0) + known[2].value_or(known[0].value_or(0) + 2)) / 2
                       : (*lowest + *highest) / 2);
    const double reach = values.empty() ? 1 : 1.2 * std::max(mode - *lowest, *highest - mode);
    return {{known[0].value_or(mode - reach), mode, known[2].value_or(mode + reach)}};
  }

 private:
  static bool rises(const Coordinates& w, double x) { return x < w[1] || w[1] == w[2]; }

  /// The log of the distance from the flank's end to this power, over the width and the flank's length.
  static Jet<3> logPowerOnFlank(const Coordinates& w, double x, double power) {
    const std::array at{Jet<3>::variable(w[0], 0), Jet<3>::variable(w[1], 1), Jet<3>::variable(w[2], 2)};
    const Jet<3> distance = rises(w, x) ? -1.0 * at[0] + x : at[2] + -x;
    return power * log(distance) - log(at[2] - at[0]) - log(rises(w, x) ? at[1] - at[0] : at[2] - at[1]);
  }

  void logTail(const Coordinates& w, double x, bool below, Order order, Derivatives& out) const {
    const bool inside = x > w[0] && x < w[2] && disorder(w).empty();
    out.reset(3, order, inside || (x <= w[0]) != below ? 0 : -kInfinity);
    if (!inside) return;
    out.add(logPowerOnFlank(w, x, 2));
    if (rises(w, x) != below) out = logOfComplement(out);
  }
};

}  // namespace

FamilyPointer triangularFamily() { return std::make_shared<Triangular>(); }

}  // namespace ss
