#include "core/distributions/constant.h"

namespace ss {
namespace {

class Constant final : public Family {
 public:
  Constant() : Family({.parameters = {{"value"}}, .pointMass = 0}) {}

  [[nodiscard]] Support support(const Coordinates& w) const override { return {w[0], w[0]}; }

  void logPdf(const Coordinates& /*w*/, const Points& points, Order order,
              std::span<Derivatives> out) const override {
    for (std::size_t i = 0; i < points.x.size(); ++i) out[i].reset(1, order, -kInfinity);
  }
  void logCdf(const Coordinates& w, std::span<const double> t, Order order,
              std::span<Derivatives> out) const override {
    for (std::size_t i = 0; i < t.size(); ++i) out[i].reset(1, order, t[i] >= w[0] ? 0 : -kInfinity);
  }
  void logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                   std::span<Derivatives> out) const override {
    for (std::size_t i = 0; i < t.size(); ++i) out[i].reset(1, order, t[i] >= w[0] ? -kInfinity : 0);
  }
  void invert(const Coordinates& w, std::span<double> hazards) const override {
    std::fill(hazards.begin(), hazards.end(), w[0]);
  }

  [[nodiscard]] std::vector<Coordinates> starts(std::span<const double> /*values*/, const Known& known,
                                                bool /*thorough*/) const override {
    return {{known[0].value_or(0)}};
  }
};

}  // namespace

const FamilyPointer& constantFamily() {
  static const FamilyPointer family = std::make_shared<Constant>();
  return family;
}

}  // namespace ss
