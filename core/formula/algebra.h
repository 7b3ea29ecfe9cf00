// An expression seen as a sum of terms, or as a product of factors, in which like parts have been combined.
#pragma once

#include <optional>

#include "core/formula/graph.h"

namespace ss::formula {

using Weights = std::map<Expr, double, ById>;

/// constant + Σ weight·term
struct Sum {
  double constant = 0;
  Weights terms;

  static Sum of(Value e);
  [[nodiscard]] int size() const { return static_cast<int>(terms.size()) + (constant != 0 ? 1 : 0); }

  /// What does not vary with x is added first, so that a program finds it once.
  [[nodiscard]] Value value(Graph& graph) const;
};

/// coefficient · Π factor^weight, with whole weights.
struct Product {
  double coefficient = 1;
  Weights factors;

  static Product of(Value e);
  [[nodiscard]] Value value(Graph& graph) const;
};

inline bool isSum(Expr e) { return e->op == Op::kAdd || e->op == Op::kSubtract; }

/// With each factor that is a sum without x multiplied out, so that (1 − a)·u can cancel against a·u.
Sum multipliedOut(const Sum& sum, Graph& graph);

/// The sum over its common denominator, if terms then cancel: 1 − y/(1 + y) becomes 1/(1 + y).
std::optional<Value> overCommonDenominator(const Sum& sum, Graph& graph);

/// The sum with the factors that its terms share taken out, if there are any.
std::optional<Value> factored(const Sum& sum, Graph& graph);

}  // namespace ss::formula
