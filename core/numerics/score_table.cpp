#include "core/numerics/score_table.h"

#include <cmath>
#include <numbers>

namespace ss {

// Newton's form of the polynomial through Chebyshev's nodes, multiplied out.
void ScoreTable::fill(int index) {
  std::array<double, kTerms> nodes{};
  std::array<double, kTerms> a{};
  for (int i = 0; i < kTerms; ++i) {
    nodes[i] = std::cos(std::numbers::pi * (i + 0.5) / kTerms) / (2 * kPerUnit);
    a[i] = function_(nodes[i] + (index - kHalf) * (1.0 / kPerUnit));
  }
  for (int order = 1; order < kTerms; ++order) {
    for (int i = kTerms - 1; i >= order; --i) a[i] = (a[i] - a[i - 1]) / (nodes[i] - nodes[i - order]);
  }
  for (int k = kTerms - 2; k >= 0; --k) {
    for (int i = k; i + 1 < kTerms; ++i) a[i] -= nodes[k] * a[i + 1];
  }
  for (int i = 0; i < kTerms; ++i)
    pieces_[index][i] = lanes::Lanes{a[i], i + 1 < kTerms ? (i + 1) * a[i + 1] : 0};
}

}  // namespace ss
