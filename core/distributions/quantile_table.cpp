#include "core/distributions/quantile_table.h"

#include "core/numerics/special.h"

namespace ss {

void QuantileTables::Piece::fill(const Family& family, const Coordinates& w, double middle) {
  const auto angle = [](std::size_t node) {
    return std::numbers::pi * (static_cast<double>(node) + 0.5) / kNodes;
  };
  std::array<double, kNodes> t{};
  for (std::size_t i = 0; i < kNodes; ++i) t[i] = hazardAtScore(middle + std::cos(angle(i)) / 2);
  family.invert(w, t);
  const double centre = t[kNodes / 2];
  coefficients = {};
  for (std::size_t i = 0; i < kNodes; ++i) {
    const double x = std::cos(angle(i));
    std::array<double, 2> pair{x, 1};
    for (double& coefficient : coefficients) {
      coefficient += (t[i] - centre) * pair[1] * 2 / kNodes;
      pair = {pair[1], 2 * x * pair[1] - pair[0]};
    }
  }
  const double error = std::abs(coefficients[kNodes - 1]) + std::abs(coefficients[kNodes - 2]);
  state =
      error <= 1e-12 * std::abs(coefficients[1]) + 1e-15 * std::abs(centre) ? State::kSmooth : State::kRough;
  coefficients[0] = centre + coefficients[0] / 2;
}

double QuantileTables::Piece::at(double offset) const {
  std::array<double, 2> later{};
  for (std::size_t k = kNodes - 1; k > 0; --k)
    later = {4 * offset * later[0] + (coefficients[k] - later[1]), later[0]};
  return 2 * offset * later[0] - later[1] + coefficients[0];
}

void QuantileTables::toValues(const Family& family, const Coordinates& w, std::span<double> scores) {
  auto* found =
      std::find_if(recent_.begin(), recent_.end() - 1, [&](std::size_t i) { return tables_[i].w == w; });
  std::rotate(recent_.begin(), found, found + 1);
  Table& table = tables_[recent_[0]];
  if (table.w != w) table = {w};
  std::vector<std::size_t> places;
  std::vector<double> hazards;
  for (std::size_t i = 0; i < scores.size(); ++i) {
    const double middle = std::floor(scores[i] + 0.5);
    Piece* const piece =
        std::abs(middle) < kPieces / 2.0 ? &table.pieces[static_cast<int>(middle) + kPieces / 2] : nullptr;
    if (piece != nullptr && piece->state == Piece::State::kUnvisited) piece->fill(family, w, middle);
    if (piece != nullptr && piece->state == Piece::State::kSmooth) {
      scores[i] = piece->at(scores[i] - middle);
    } else {
      places.push_back(i);
      hazards.push_back(hazardAtScore(scores[i]));
    }
  }
  family.invert(w, hazards);
  for (std::size_t k = 0; k < places.size(); ++k) scores[places[k]] = hazards[k];
  if (!family.logAxis()) return;
  for (double& t : scores) t = std::exp(t);
}

}  // namespace ss
