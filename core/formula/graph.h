// Expressions as a graph in which each distinct one stands once, after those it is made of.
#pragma once

#include <deque>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "core/formula/operation.h"
#include "core/numerics/elementary.h"

namespace ss::formula {

/// Holds every value that an expression can take, and perhaps more.
struct Range {
  double lower = -kInfinity;
  double upper = kInfinity;

  /// 1 or −1 if the sign is certain, and otherwise 0.
  [[nodiscard]] int sign() const { return lower >= 0 ? 1 : (upper <= 0 ? -1 : 0); }
};

class Graph;
struct Node;
using Expr = const Node*;

inline constexpr unsigned kOnX = 1;
constexpr unsigned onParameter(int j) { return 2U << j; }

struct Node {
  Graph* graph;
  int id;
  Op op;
  int variant;
  std::array<Expr, 3> arguments;  ///< Null past the last.
  double number;
  Range range;
  unsigned depends;  ///< On any input, and on each parameter.

  [[nodiscard]] bool is(double value) const { return op == Op::kNumber && number == value; }
  [[nodiscard]] bool varies() const { return (depends & kOnX) != 0; }
};

/// Orders expressions as they were made, which does not depend on where they are in memory.
struct ById {
  bool operator()(Expr a, Expr b) const { return a->id < b->id; }
};

class Graph {
 public:
  /// `field` names the formula in an error.
  explicit Graph(std::string field) : field_(std::move(field)) {}
  Graph(const Graph&) = delete;
  Graph& operator=(const Graph&) = delete;

  [[nodiscard]] int size() const { return static_cast<int>(nodes_.size()); }

  Expr number(double value);
  Expr leaf(Op op, int variant, Range range = {});

  /// Folds constants and plain identities. Throws InputError if the graph outgrows its limit.
  Expr make(Op op, const std::array<Expr, 3>& arguments, int variant = 0);

  /// The roots and all that they are made of, each after its arguments.
  [[nodiscard]] std::vector<Expr> below(std::span<const Expr> roots) const;

 private:
  Expr intern(Node node);

  std::string field_;
  std::deque<Node> nodes_;
  std::map<std::array<std::int64_t, 3>, Expr> known_;
};

/// An expression with the usual operators.
struct Value {
  Expr expr;

  Value(Expr of) : expr(of) {}            // NOLINT(google-explicit-constructor)
  operator Expr() const { return expr; }  // NOLINT(google-explicit-constructor)
  Expr operator->() const { return expr; }

  [[nodiscard]] Value constant(double value) const { return expr->graph->number(value); }
  [[nodiscard]] Value argument(int which) const { return expr->arguments[which]; }
};

// NOLINTBEGIN(misc-no-recursion): the graph simplifies with these
inline Value call(Op op, Value a, int variant = 0) { return a->graph->make(op, {a}, variant); }
inline Value call(Op op, Value a, Value b) { return a->graph->make(op, {a, b}); }

inline Value operator+(Value a, Value b) { return call(Op::kAdd, a, b); }
inline Value operator-(Value a, Value b) { return call(Op::kSubtract, a, b); }
inline Value operator*(Value a, Value b) { return call(Op::kMultiply, a, b); }
inline Value operator/(Value a, Value b) { return call(Op::kDivide, a, b); }
inline Value operator-(Value a) { return call(Op::kNegate, a); }
inline Value operator+(double a, Value b) { return b.constant(a) + b; }
inline Value operator-(double a, Value b) { return b.constant(a) - b; }
inline Value operator*(double a, Value b) { return b.constant(a) * b; }
// NOLINTEND(misc-no-recursion)
inline Value expOf(Value a) { return call(Op::kExp, a); }
inline Value logOf(Value a) { return call(Op::kLog, a); }
inline Value log1pOf(Value a) { return call(Op::kLogNearOne, 1 + a, a); }
inline Value powerOf(Value a, double b) { return call(Op::kPower, a, a.constant(b)); }
inline Value select(Value test, Value negative, Value otherwise) {
  return test->graph->make(Op::kSelect, {test, negative, otherwise});
}

}  // namespace ss::formula
