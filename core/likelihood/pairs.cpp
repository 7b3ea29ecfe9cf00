#include "core/likelihood/pairs.h"

namespace ss {
namespace {

/// The slope of each of the copula's three variables in each unknown.
using PairSlopes = std::array<std::array<double, 3>, 2 * kMostFamilyParameters + 1>;

/// The chain rule from those variables to the unknowns, for the pair in one lane of the term.
template <class Term>
void addPair(const Term& term, std::size_t lane, const PairSlopes& slopes, int size, Expansion& sum) {
  for (int k = 0; k < size; ++k) {
    for (int i = 0; i < 3; ++i) sum.gradient[k] += term.cells[i][lane] * slopes[k][i];
    if constexpr (std::is_same_v<Term, copula::Curved>) {
      std::array<double, 3> row{};
      for (int i = 0; i < 9; ++i)
        row[i / 3] += term.cells[Term::cellOf(i / 3, i % 3)][lane] * slopes[k][i % 3];
      for (int m = 0; m < size; ++m)
        sum.information(m, k) -= row[0] * slopes[m][0] + row[1] * slopes[m][1] + row[2] * slopes[m][2];
    }
  }
}

/// `logs` are each side's log S at so many pairs.
template <class Term>
void addBatch(const Dependence& dependence, const std::array<DerivativesBatch, 2>& logs, std::size_t count,
              const Block& block, Expansion& sum) {
  const int size = logs[kStrength][0].order() == Order::kValue ? 0 : block.size();
  PairSlopes slopes{};
  for (int k = 0; k < size; ++k) slopes[k][2] = block.unknowns[k].uses.empty() ? 1 : 0;
  for (std::size_t first = 0; first < count; first += 2) {
    const auto logsOf = [&](int side) {
      return lanes::Lanes{logs[side][first].value(), logs[side][std::min(first + 1, count - 1)].value()};
    };
    const Term term = dependence.logDensity<Term>(logsOf(kStrength), logsOf(kStress));
    for (std::size_t lane = 0; lane < 2 && first + lane < count; ++lane) {
      sum.value += term.value[lane];
      for (const int side : kSides) {
        const Derivatives& log = logs[side][first + lane];
        if (!(log.value() < 0 && log.value() > -kInfinity)) sum.value = kNaN;
        for (int k = 0; k < size; ++k) {
          const int row = block.unknowns[k].inFamily(side);
          if (row < 0) continue;
          slopes[k][side] = log.gradient(row);
          for (int m = 0; m < size && log.hasHessian(); ++m) {
            if (const int column = block.unknowns[m].inFamily(side); column >= 0)
              sum.information(m, k) -= term.cells[side][lane] * log.hessian(row, column);
          }
        }
      }
      addPair(term, lane, slopes, size, sum);
    }
  }
}

}  // namespace

void addPairs(const Model& model, const Data& data, const Block& block, const Theta& theta, Order order,
              Expansion& sum) {
  const Dependence dependence = model.dependence(theta);
  const Distributions sides = model.distributions(theta);
  std::array<DerivativesBatch, 2> logs;
  forBatches(data[kStrength].ends[0].values, [&](std::size_t from, std::size_t count) {
    for (const int side : kSides) {
      Column t;
      for (std::size_t i = 0; i < count; ++i) t[i] = sides[side].toAxis(data[side].values[from + i]);
      sides[side].family->logSurvival(sides[side].w, {t.data(), count}, order, logs[side]);
    }
    (order == Order::kHessian ? addBatch<copula::Curved> : addBatch<copula::Sloped>)(dependence, logs, count,
                                                                                     block, sum);
  });
}

}  // namespace ss
