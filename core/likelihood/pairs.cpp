#include "core/likelihood/pairs.h"

namespace ss {
namespace {

using lanes::Lanes;

/// Sums over the pairs, in the strength's parameters, the stress's, and last the copula's.
class PairSums {
 public:
  // NOLINTNEXTLINE(*-member-init): only the sums in use are cleared.
  PairSums(const Distributions& sides, Order order) : curved_(order == Order::kHessian) {
    for (const int side : kSides) {
      first_[side] = size_;
      for (int j = 0; j < sides[side].family->smoothSize() && order != Order::kValue; ++j)
        variables_[size_++] = side;
    }
    first_[2] = size_;
    if (order != Order::kValue) variables_[size_++] = 2;
    std::fill_n(gradient_.begin(), size_, Lanes{});
    std::fill_n(hessian_.begin(), cellOf(size_, 0), Lanes{});
  }

  /// `logs` are each side's log S at so many pairs.
  template <class Term>
  void add(const Dependence& dependence, const std::array<DerivativesBatch, 2>& logs, std::size_t count) {
    for (std::size_t i = 0; i < count; i += 2) {
      const Lanes counts{1, i + 1 < count ? 1.0 : 0.0};
      const auto cell = [&](int side, int which) __attribute__((always_inline)) {
        return Lanes{logs[side][i][which], logs[side][std::min(i + 1, count - 1)][which]};
      };
      const Term term = dependence.logDensity<Term>(cell(kStrength, 0), cell(kStress, 0));
      const Lanes larger = lanes::atLeast(cell(kStrength, 0), cell(kStress, 0));
      value_ += ((larger < 0.0) & (cell(kStrength, 0) + cell(kStress, 0) > -kInfinity)) != 0
                    ? counts * term.value
                    : lanes::both(kNaN);
      std::array<Lanes, kMost> slopes;  // Of the copula's variable that each parameter moves.
      for (int k = 0; k < size_; ++k) {
        const int variable = variables_[k];
        slopes[k] = variable == 2 ? lanes::both(1) : cell(variable, 1 + k - first_[variable]);
        const Lanes perVariable = counts * term.cells[variable];
        gradient_[k] += perVariable * slopes[k];
        if constexpr (std::is_same_v<Term, copula::Curved>) {
          Lanes* const row = &hessian_[cellOf(k, 0)];
          for (int m = 0; m <= k; ++m)
            row[m] += counts * slopes[k] * term.cells[Term::cellOf(variable, variables_[m])] * slopes[m];
          if (variable == 2) continue;
          const int size = logs[variable][i].size();
          for (int m = first_[variable]; m <= k; ++m)
            row[m] +=
                perVariable * cell(variable, 1 + size * (1 + k - first_[variable]) + m - first_[variable]);
        }
      }
    }
  }

  void addTo(const Block& block, Expansion& sum) const {
    sum.value += lanes::sum(value_);
    std::array<int, kMost> positions{};
    positions.fill(-1);
    for (int position = 0; position < block.size() && size_ > 0; ++position) {
      if (block.unknowns[position].uses.empty()) positions[first_[2]] = position;
      for (const auto [side, parameter] : block.unknowns[position].uses) {
        if (first_[side] + parameter < first_[side + 1]) positions[first_[side] + parameter] = position;
      }
    }
    for (int k = 0; k < size_; ++k) {
      if (positions[k] < 0) continue;
      sum.gradient[positions[k]] += lanes::sum(gradient_[k]);
      for (int m = 0; m < size_ && curved_; ++m) {
        if (positions[m] >= 0)
          sum.information(positions[m], positions[k]) -=
              lanes::sum(hessian_[cellOf(std::max(k, m), std::min(k, m))]);
      }
    }
  }

 private:
  static constexpr int kMost = 2 * kMostFamilyParameters + 1;
  static constexpr int cellOf(int row, int column) { return row * (row + 1) / 2 + column; }

  bool curved_;
  int size_ = 0;
  std::array<int, 3> first_{};
  std::array<int, kMost> variables_{};
  Lanes value_{};
  std::array<Lanes, kMost> gradient_;
  std::array<Lanes, kMost*(kMost + 1) / 2> hessian_;  ///< Its lower triangle, by rows.
};

}  // namespace

void addPairs(const Model& model, const Data& data, const Block& block, const Theta& theta, Order order,
              Expansion& sum) {
  const Dependence dependence = model.dependence(theta);
  const Distributions sides = model.distributions(theta);
  std::array<DerivativesBatch, 2> logs;
  PairSums sums(sides, order);
  forBatches(data[kStrength].ends[0].values, [&](std::size_t from, std::size_t count) {
    for (const int side : kSides) {
      Column t;
      sides[side].toAxis(std::span(data[side].values).subspan(from, count), t);
      sides[side].family->logSurvival(sides[side].w, {t.data(), count}, order, logs[side]);
    }
    if (order == Order::kHessian) {
      sums.add<copula::Curved>(dependence, logs, count);
    } else {
      sums.add<copula::Sloped>(dependence, logs, count);
    }
  });
  sums.addTo(block, sum);
}

}  // namespace ss
