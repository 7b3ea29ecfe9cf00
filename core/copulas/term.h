// A function of a copula's three variables at two points, with its derivatives. Each formula is written once,
// for a term with or without second derivatives.
#pragma once

#include "core/numerics/batch.h"
#include "core/numerics/lanes.h"

namespace ss::copula {

using lanes::Lanes;

/// A function of one variable at two points.
struct Curves {
  Lanes value;
  Lanes slope;
  Lanes curvature{};
};

template <bool kCurved>
struct Term {
  static constexpr int kCells = kCurved ? 9 : 3;

  Lanes value{};
  std::array<Lanes, kCells> cells{};  ///< The gradient, and then the Hessian's lower triangle by rows.

  static constexpr int cellOf(int i, int j) {
    return i < j ? 3 + j * (j + 1) / 2 + i : 3 + i * (i + 1) / 2 + j;
  }

  /// `curves` of variable number `index`.
  static Term of(const Curves& curves, int index) {
    Term term{curves.value};
    term.cells[index] = curves.slope;
    if constexpr (kCurved) term.cells[cellOf(index, index)] = curves.curvature;
    return term;
  }

  /// outer(this), given `outer` at this term's value.
  [[nodiscard]] Term through(const Curves& outer) const {
    Term result = scaled(outer.value, outer.slope);
    result.addOuter(*this, *this, outer.curvature / 2.0);
    return result;
  }

  friend Term operator+(const Term& a, const Term& b) {
    return combined(a.value + b.value, lanes::both(1), a, lanes::both(1), b);
  }
  friend Term operator-(const Term& a, const Term& b) {
    return combined(a.value - b.value, lanes::both(1), a, lanes::both(-1), b);
  }
  friend Term operator+(Term a, double b) {
    a.value += b;
    return a;
  }
  friend Term operator*(double a, const Term& b) { return b.scaled(a * b.value, lanes::both(a)); }
  friend Term operator*(const Term& a, const Term& b) {
    Term result = combined(a.value * b.value, b.value, a, a.value, b);
    result.addOuter(a, b, lanes::both(1));
    return result;
  }

  /// The square of the slope would overflow near 0, where that of the relative gradient does not.
  friend Term log(const Term& a) {
    Term result = a.scaled(lanes::log(a.value), 1.0 / a.value);
    result.addOuter(result, result, lanes::both(-0.5));
    return result;
  }

 private:
  [[nodiscard]] Term scaled(Lanes own, Lanes factor) const {
    Term result{own};
    for (int k = 0; k < kCells; ++k) result.cells[k] = factor * cells[k];
    return result;
  }

  static Term combined(Lanes own, Lanes ofA, const Term& a, Lanes ofB, const Term& b) {
    Term result{own};
    for (int k = 0; k < kCells; ++k) result.cells[k] = ofA * a.cells[k] + ofB * b.cells[k];
    return result;
  }

  /// Adds weight·(∇a∇bᵀ + ∇b∇aᵀ) to the Hessian.
  void addOuter(const Term& a, const Term& b, Lanes weight) {
    if constexpr (kCurved) {
      for (int i = 0; i < 3; ++i) {
        for (int j = 0; j <= i; ++j)
          cells[cellOf(i, j)] += weight * a.cells[i] * b.cells[j] + weight * a.cells[j] * b.cells[i];
      }
    }
  }
};

using Sloped = Term<false>;
using Curved = Term<true>;

Curves exponentialAt(Lanes x);
Curves logOnePlusExpAt(Lanes x);

/// The same for each of a batch: the value replaces x.
void toLogOnePlusExp(Column& x, std::size_t count, Column& slope);

/// log((1 − e^−x)/x), which is smooth through 0.
Curves logExpRatioAt(Lanes x);

template <bool kCurved>
Term<kCurved> exp(const Term<kCurved>& x) {
  return x.through(exponentialAt(x.value));
}

template <bool kCurved>
Term<kCurved> reciprocal(const Term<kCurved>& x) {
  const Lanes inverse = 1.0 / x.value;
  return x.through({inverse, -inverse * inverse, 2.0 * inverse * inverse * inverse});
}

template <bool kCurved>
Term<kCurved> log1pExp(const Term<kCurved>& x) {
  return x.through(logOnePlusExpAt(x.value));
}

template <bool kCurved>
Term<kCurved> logExpRatio(const Term<kCurved>& x) {
  return x.through(logExpRatioAt(x.value));
}

}  // namespace ss::copula
