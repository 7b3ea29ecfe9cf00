#include "core/formula/calculus.h"

#include <algorithm>

#include "core/formula/algebra.h"

namespace ss::formula {
namespace {

using Slopes = std::array<Value, 3>;

Value ofIncomplete(Value e, const Slopes& d) {
  const bool beta = e->op == Op::kLogPbeta;
  const Incomplete which = Incomplete::of(e->variant);
  Value sum = e.constant(0);
  for (int shape = 0; shape < (beta ? 2 : 1); ++shape) {
    Incomplete further = which;
    ++further.orders[shape];
    if (!d[1 + shape]->is(0))
      sum = sum + e->graph->make(e->op, e->arguments, further.variant()) * d[1 + shape];
  }
  if (d[0]->is(0)) return sum;
  const Value v = e.argument(0);
  const std::array<Value, 2> shapes{e.argument(1), e.argument(beta ? 2 : 1)};
  const std::array<Value, 2> logs{logOf(v), beta ? logOf(1 - v) : v};
  const auto logGamma = [](Value of, int order) { return call(Op::kLogGamma, of, order); };
  const Value both = shapes[0] + shapes[1];
  const Value logDensity =
      (-1 + shapes[0]) * logs[0] - logGamma(shapes[0], 0) +
      (beta ? (-1 + shapes[1]) * logs[1] - logGamma(shapes[1], 0) + logGamma(both, 0) : -v);
  const Value plain = e->graph->make(e->op, e->arguments, Incomplete{which.upper}.variant());
  Value inV = (which.upper ? -1 : 1) * expOf(logDensity - plain);
  // Nothing is differentiated more than twice, so `e` is at most a first derivative in a shape.
  for (const int shape : {0, 1}) {
    if (which.orders[shape] == 0) continue;
    inV = inV * (logs[shape] - logGamma(shapes[shape], 1) + (beta ? logGamma(both, 1) : e.constant(0)) - e);
  }
  return sum + inV * d[0];
}

/// The forms are chosen so that no factor overflows while the result is of a moderate size.
Value chainRule(Value e, const Slopes& d) {
  const Value a = e.argument(0);
  const Value b = e.argument(1);
  switch (e->op) {
    case Op::kAdd: return d[0] + d[1];
    case Op::kSubtract: return d[0] - d[1];
    case Op::kMultiply: return d[0] * b + a * d[1];
    case Op::kDivide: return (d[0] - e * d[1]) / b;
    case Op::kPower:
      if (b->op == Op::kNumber && b->number == std::floor(b->number))
        return b * powerOf(a, b->number - 1) * d[0];
      return e * (b * d[0] / a + (d[1]->is(0) ? d[1] : d[1] * logOf(a)));
    case Op::kNegate: return -d[0];
    case Op::kExp: return e * d[0];
    case Op::kExpm1: return expOf(a) * d[0];
    case Op::kLog: return d[0] / a;
    case Op::kLogNearOne: return d[1] / a;
    case Op::kLog1mExp: return -(expOf(a - e) * d[0]);
    case Op::kLog1pExp: return expOf(a - e) * d[0];
    case Op::kLog1pRatio:
    case Op::kLogGamma: return call(e->op, a, e->variant + 1) * d[0];
    case Op::kAbs: return call(Op::kSign, a) * d[0];
    case Op::kSelect: return select(a, d[1], d[2]);
    case Op::kMin: return select(b - a, d[1], d[0]);
    case Op::kMax: return select(a - b, d[1], d[0]);
    case Op::kSin: return call(Op::kCos, a) * d[0];
    case Op::kCos: return -(call(Op::kSin, a) * d[0]);
    case Op::kAsin: return expOf(-0.5 * (logOf(1 - a) + logOf(1 + a))) * d[0];
    case Op::kAtan: return d[0] / (1 + a * a);
    case Op::kAsinh: return expOf(-0.5 * logOf(1 + a * a)) * d[0];
    case Op::kLogPnorm: return expOf(-kLogSqrtTwoPi + -0.5 * (a * a) - e) * d[0];
    case Op::kLogPgamma:
    case Op::kLogPbeta: return ofIncomplete(e, d);
    default: return e.constant(0);
  }
}

/// Far out, log(−log(1 − e^v)) is v, though e^v underflows.
Value logWithoutUnderflow(Value y) {
  if (y->op != Op::kNegate || y.argument(0)->op != Op::kLog1mExp) return logOf(y);
  const Value v = y.argument(0).argument(0);
  return select(-kLogNegligible + v, v, logOf(y));
}

/// The argument through which x enters, with its value where `e` equals `y`.
std::optional<Solution> undo(Value e, Value y, std::vector<Expr>& positives) {
  const Value a = e.argument(0);
  const Value b = e.argument(1);
  // A term log(sign(u)) only keeps u positive, and so tells which root is meant.
  if (isSum(e)) {
    Sum sum = Sum::of(e);
    const auto guards = std::erase_if(sum.terms, [&](const auto& term) {
      const bool isGuard = term.first->op == Op::kLog && term.first->arguments[0]->op == Op::kSign;
      if (isGuard) positives.push_back(term.first->arguments[0]->arguments[0]);
      return isGuard;
    });
    if (guards > 0) return Solution{sum.value(*e->graph), y};
  }
  if (e->op == Op::kLogNearOne || e->op == Op::kAbs) {
    if (a->range.sign() <= 0 && std::find(positives.begin(), positives.end(), a.expr) == positives.end())
      return std::nullopt;
    return e->op == Op::kAbs ? Solution{a, y} : Solution{b, call(Op::kExpm1, y)};
  }
  if (e->op == Op::kMultiply && a.expr == b.expr && a->range.sign() > 0)
    return Solution{a, expOf(0.5 * logOf(y))};
  if (!e->varies()) return std::nullopt;
  if (b.expr != nullptr && a->varies() && b->varies()) return std::nullopt;
  const Value inner = a->varies() ? a : b;
  const Value other = a->varies() ? b : a;
  switch (e->op) {
    case Op::kAdd: return Solution{inner, y - other};
    case Op::kSubtract: return Solution{inner, a->varies() ? y + b : a - y};
    case Op::kMultiply: return Solution{inner, y / other};
    case Op::kDivide: return Solution{inner, a->varies() ? y * b : a / y};
    case Op::kNegate: return Solution{a, -y};
    case Op::kExp: return Solution{a, logWithoutUnderflow(y)};
    case Op::kExpm1: return Solution{a, log1pOf(y)};
    case Op::kLog: return Solution{a, expOf(y)};
    case Op::kLog1mExp: return Solution{a, call(Op::kLog1mExp, y)};
    case Op::kLog1pExp: return Solution{a, y + call(Op::kLog1mExp, -y)};
    case Op::kLogPnorm: return Solution{a, call(Op::kQnormOfLog, y)};
    default: return std::nullopt;
  }
}

}  // namespace

Value derivative(Value of, unsigned in) {
  const Value zero = of.constant(0);
  std::vector<Expr> slopes(of->id + 1, zero);
  for (const Expr e : of->graph->below({&of.expr, 1})) {
    if ((e->depends & in) == 0) continue;
    const auto slope = [&](int which) {
      return e->arguments[which] != nullptr ? slopes[e->arguments[which]->id] : zero.expr;
    };
    slopes[e->id] =
        e->arguments[0] == nullptr ? of.constant(1) : chainRule(e, {slope(0), slope(1), slope(2)});
  }
  return slopes[of->id];
}

std::vector<Expr> gradientOf(Value of, std::size_t inputs) {
  const Value zero = of.constant(0);
  std::vector<Expr> gradient(inputs, zero);
  std::vector<Expr> adjoints(of->id + 1, zero);
  adjoints[of->id] = of.constant(1);
  const std::vector<Expr> nodes = of->graph->below({&of.expr, 1});
  for (std::size_t place = nodes.size(); place-- > 0;) {
    const Expr e = nodes[place];
    if (e->op == Op::kInput) gradient[e->variant] = adjoints[e->id];
    for (std::size_t i = 0; i < 3 && e->arguments[i] != nullptr; ++i) {
      if (!e->arguments[i]->varies()) continue;
      Slopes unit{zero, zero, zero};
      unit[i] = adjoints[e->id];
      Expr& sum = adjoints[e->arguments[i]->id];
      sum = Value(sum) + chainRule(e, unit);
    }
  }
  return gradient;
}

Value substituted(Value of, Expr old, Expr replacement) {
  std::vector<Expr> changed(of->id + 1);
  for (const Expr e : of->graph->below({&of.expr, 1})) {
    std::array<Expr, 3> arguments{};
    for (std::size_t i = 0; i < 3 && e->arguments[i] != nullptr; ++i)
      arguments[i] = changed[e->arguments[i]->id];
    changed[e->id] = e == old
                         ? replacement
                         : (arguments == e->arguments ? e : of->graph->make(e->op, arguments, e->variant));
  }
  return changed[of->id];
}

std::vector<int> inputsOf(Value of) {
  std::vector<int> found;
  for (const Expr e : of->graph->below({&of.expr, 1})) {
    if (e->op == Op::kInput) found.push_back(e->variant);
  }
  return found;
}

std::optional<Solution> solve(Value of, Value y) {
  if (!of->varies()) return std::nullopt;
  std::optional<Solution> step = Solution{of, y};
  std::vector<Expr> positives;
  while (step && step->input->op != Op::kInput) step = undo(step->input, step->value, positives);
  return step;
}

}  // namespace ss::formula
