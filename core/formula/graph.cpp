#include "core/formula/graph.h"

#include <algorithm>

#include "core/input_error.h"

namespace ss::formula {
namespace {

/// Of a formula with all its derivatives. The largest published families need a few thousand.
constexpr std::size_t kMostNodes = 60'000;

Range product(const Range& a, const Range& b) {
  Range result{kInfinity, -kInfinity};
  for (const double first : {a.lower, a.upper}) {
    for (const double second : {b.lower, b.upper}) {
      const double corner = first == 0 || second == 0 ? 0 : first * second;
      result = {std::min(result.lower, corner), std::max(result.upper, corner)};
    }
  }
  return result;
}

Range inverse(const Range& a) {
  if (a.sign() == 0) return {};
  return {a.upper == 0 ? -kInfinity : 1 / a.upper, a.lower == 0 ? kInfinity : 1 / a.lower};
}

Range magnitude(const Range& a) { return {std::max({a.lower, -a.upper, 0.0}), std::max(-a.lower, a.upper)}; }

/// Through a function that rises, or one that falls.
Range through(Op op, const Range& a) {
  const double first = apply(op, 0, a.lower);
  const double second = apply(op, 0, a.upper);
  return std::isnan(first) || std::isnan(second) ? Range{}
                                                 : Range{std::min(first, second), std::max(first, second)};
}

Range rangeOf(Op op, int variant, const std::array<Expr, 3>& arguments) {
  const Range a = arguments[0]->range;
  const Range b = arguments[1] != nullptr ? arguments[1]->range : Range{};
  switch (op) {
    case Op::kAdd: return {a.lower + b.lower, a.upper + b.upper};
    case Op::kSubtract: return {a.lower - b.upper, a.upper - b.lower};
    case Op::kMultiply:
      return arguments[0] == arguments[1] ? product(magnitude(a), magnitude(a)) : product(a, b);
    case Op::kDivide: return product(a, inverse(b));
    case Op::kPower: {
      const bool whole = arguments[1]->op == Op::kNumber && b.lower == std::floor(b.lower);
      if (whole && std::fmod(b.lower, 2) != 0 && a.sign() != 1) return {};
      return through(Op::kExp, product(b, through(Op::kLog, whole ? magnitude(a) : a)));
    }
    case Op::kLogNearOne: return through(Op::kLog, magnitude(a));
    case Op::kLog1pRatio: return variant == 0 ? Range{0, kInfinity} : Range{};
    case Op::kAbs: return magnitude(a);
    case Op::kSin: return {a.lower >= 0 && a.upper <= std::numbers::pi ? 0.0 : -1.0, 1};
    case Op::kCos: return {magnitude(a).upper <= std::numbers::pi / 2 ? 0.0 : -1.0, 1};
    case Op::kLogPgamma:
    case Op::kLogPbeta: return variant < 2 ? Range{-kInfinity, 0} : Range{};
    case Op::kSelect:
      return {std::min(b.lower, arguments[2]->range.lower), std::max(b.upper, arguments[2]->range.upper)};
    case Op::kMin:
    case Op::kMax: return {apply(op, 0, a.lower, b.lower), apply(op, 0, a.upper, b.upper)};
    case Op::kLogGamma: return {};
    default: return through(op, a);
  }
}

/// A simpler expression with the same value, or null.
// NOLINTNEXTLINE(misc-no-recursion): each step makes a smaller expression
Expr simpler(Op op, const std::array<Expr, 3>& arguments) {
  const Value a = arguments[0];
  const Value b = arguments[1];
  switch (op) {
    case Op::kAdd:
      return a->is(0) ? b.expr
                      : (b->is(0) ? a.expr : (b->op == Op::kNegate ? (a - b.argument(0)).expr : nullptr));
    case Op::kSubtract:
      if (a.expr == b.expr) return a.constant(0);
      return b->is(0) ? a.expr
                      : (a->is(0) ? (-b).expr : (b->op == Op::kNegate ? (a + b.argument(0)).expr : nullptr));
    case Op::kMultiply:
      if (a->is(0) || b->is(1)) return a;
      if (b->is(0) || a->is(1)) return b;
      [[fallthrough]];
    case Op::kDivide:
      if (a->is(0) || b->is(1)) return a;
      if (b->is(-1)) return -a;
      if (a->is(-1) && op == Op::kMultiply) return -b;
      // A sign moves outward, where a sum takes it in.
      if (a->op == Op::kNegate) return -call(op, a.argument(0), b);
      return b->op == Op::kNegate ? (-call(op, a, b.argument(0))).expr : nullptr;
    case Op::kPower: return b->is(1) ? a.expr : (b->is(0) ? a.constant(1).expr : nullptr);
    case Op::kNegate: return a->op == Op::kNegate ? a.argument(0).expr : nullptr;
    case Op::kLog: return a->op == Op::kExp ? a.argument(0).expr : nullptr;
    case Op::kAbs: return a->range.sign() == 0 ? nullptr : (a->range.sign() * a).expr;
    case Op::kSign: return a->range.sign() == 0 ? nullptr : a.constant(a->range.sign()).expr;
    case Op::kSelect:
      if (a->op == Op::kNumber) return arguments[a->number < 0 ? 1 : 2];
      return arguments[1] == arguments[2] ? b.expr : nullptr;
    case Op::kLog1mExp:
      // The complements that have a function of their own.
      if (a->op == Op::kLog1mExp && a.argument(0)->range.upper <= 0) return a.argument(0);
      if (a->op == Op::kLogPnorm) return call(Op::kLogPnorm, -a.argument(0));
      if (a->op == Op::kLogPgamma || a->op == Op::kLogPbeta)
        return a->variant < 2 ? a->graph->make(a->op, a->arguments, 1 - a->variant) : nullptr;
      if (a->op == Op::kNegate && a.argument(0)->op == Op::kLog1pExp)
        return -call(Op::kLog1pExp, -a.argument(0).argument(0));
      return nullptr;
    default: return nullptr;
  }
}

}  // namespace

Expr Graph::number(double value) {
  return intern({this, 0, Op::kNumber, 0, {}, value + 0.0, {value, value}, 0});
}

Expr Graph::leaf(Op op, int variant, Range range) {
  return intern({this, 0, op, variant, {}, 0, range, op == Op::kInput ? kOnX : onParameter(variant)});
}

// NOLINTNEXTLINE(misc-no-recursion): through `simpler`
Expr Graph::make(Op op, const std::array<Expr, 3>& arguments, int variant) {
  Node node{this, 0, op, variant, arguments, 0, {}, 0};
  std::array<double, 3> numbers{};
  for (std::size_t i = 0; i < 3 && arguments[i] != nullptr; ++i) {
    node.depends |= arguments[i]->depends;
    numbers[i] = arguments[i]->number;
  }
  if (node.depends == 0) return number(apply(op, variant, numbers[0], numbers[1], numbers[2]));
  if (const Expr same = simpler(op, arguments)) return same;
  node.range = rangeOf(op, variant, arguments);
  if (!(node.range.lower <= node.range.upper)) node.range = {};
  if ((op == Op::kAdd || op == Op::kMultiply) && arguments[1]->id < arguments[0]->id)
    std::swap(node.arguments[0], node.arguments[1]);
  return intern(node);
}

Expr Graph::intern(Node node) {
  std::int64_t arguments = 0;
  for (const Expr argument : node.arguments)
    arguments = (arguments << 20) + (argument != nullptr ? argument->id + 1 : 0);
  Expr& found = known_[{static_cast<int>(node.op) * 256 + node.variant, arguments,
                        __builtin_bit_cast(std::int64_t, node.number)}];
  if (found != nullptr) return found;
  if (nodes_.size() >= kMostNodes)
    throw InputError(field_, "this formula's derivatives are too large; please simplify it");
  node.id = static_cast<int>(nodes_.size());
  return found = &nodes_.emplace_back(node);
}

std::vector<Expr> Graph::below(std::span<const Expr> roots) const {
  int last = -1;
  for (const Expr root : roots) last = std::max(last, root->id);
  std::vector<char> needed(last + 1);
  for (const Expr root : roots) needed[root->id] = 1;
  std::vector<Expr> found;
  for (int id = last; id >= 0; --id) {
    if (needed[id] == 0) continue;
    found.push_back(&nodes_[id]);
    for (const Expr argument : nodes_[id].arguments) {
      if (argument != nullptr) needed[argument->id] = 1;
    }
  }
  std::reverse(found.begin(), found.end());
  return found;
}

}  // namespace ss::formula
