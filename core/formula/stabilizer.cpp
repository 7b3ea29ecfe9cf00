#include "core/formula/stabilizer.h"

#include <algorithm>

// NOLINTBEGIN(misc-no-recursion): over a formula, whose depth the parser limits
namespace ss::formula {
namespace {

bool isExponential(Expr factor) { return factor->op == Op::kExp || factor->op == Op::kPower; }

/// Whether a term's logarithm is known better than its distance from 1, and the term's sign is certain.
bool betterAsLog(Value term) {
  const Product product = Product::of(term);
  bool better = false;
  for (const auto& [factor, power] : product.factors) {
    if (factor->range.sign() == 0) return false;
    better = better || ((isExponential(factor) || isSum(factor)) && factor->varies() == term->varies());
  }
  return better;
}

/// Whether a factor is 1 less an exponential.
bool showsComplement(Value product) {
  const Weights factors = Product::of(product).factors;
  return std::any_of(factors.begin(), factors.end(), [](const auto& own) {
    const Sum sum = Sum::of(own.first);
    return sum.terms.size() == 1 && sum.terms.begin()->second == -sum.constant &&
           isExponential(sum.terms.begin()->first);
  });
}

Value wholePower(Value base, std::int64_t power) {
  Value result = base.constant(1);
  for (; power > 0; power /= 2) {
    if (power % 2 == 1) result = result * base;
    if (power > 1) base = base * base;
  }
  return result;
}

}  // namespace

Value Stabilizer::value(Value e) {
  if (e->arguments[0] == nullptr) return e;
  if (const auto found = values_.find(e); found != values_.end()) return found->second;
  const auto find = [&]() -> Value {
    if (isSum(e)) return valueOfSum(Sum::of(e));
    if (e->op == Op::kLog) return logOfBase(e.argument(0));
    const Product product = Product::of(e);
    if (!product.factors.contains(e)) return valueOfProduct(product);
    if (e->op == Op::kPower) return expOf(logOfFactor(e).log);
    return valueOfCall(e);
  };
  return values_.emplace(e, find()).first->second;
}

Value Stabilizer::valueOfCall(Value e) {
  if (const Sum angle = Sum::of(e.argument(0)); e->op == Op::kCos && angle.constant == std::numbers::pi / 2)
    return -call(Op::kSin, valueOfSum({0, angle.terms}));
  std::array<Expr, 3> arguments = e->arguments;
  for (Expr& argument : arguments) argument = argument != nullptr ? value(argument).expr : nullptr;
  const Value plain = graph_.make(e->op, arguments, e->variant);
  if (e->op != Op::kLogPbeta || e.argument(0)->op == Op::kInput) return plain;
  // Near 1 it is the argument's complement that has the digits.
  const Value rest = value(1 - e.argument(0));
  return select(Value(arguments[0]) - rest, plain,
                graph_.make(e->op, {rest, arguments[2], arguments[1]}, 1 - e->variant));
}

Value Stabilizer::valueOfSum(const Sum& sum) {
  if (const auto fraction = overCommonDenominator(sum, graph_)) return value(*fraction);
  // a − a·e^u shows its 1 − e^u only once it is factored.
  if (const auto product = sum.size() == 2 ? factored(sum, graph_) : std::nullopt;
      product && showsComplement(*product))
    return value(*product);
  Sum stable{sum.constant};
  for (const auto& [term, weight] : sum.terms) {
    const bool cancels = weight == -stable.constant && betterAsLog(term) && signedLog(term).sign->is(1);
    stable.terms[cancels ? call(Op::kExpm1, signedLog(term).log) : value(term)] += weight;
    if (cancels) stable.constant = 0;
  }
  return stable.value(graph_);
}

Value Stabilizer::valueOfProduct(const Product& product) {
  // Exponentials are joined, or one might overflow where another underflows.
  const bool joins = std::any_of(product.factors.begin(), product.factors.end(), [](const auto& own) {
    return isExponential(own.first) && own.first->varies();
  });
  Value exponent = graph_.number(0);
  Value result = graph_.number(product.coefficient);
  for (const bool varying : {false, true}) {
    for (const auto& [factor, power] : product.factors) {
      if (factor->varies() != varying) continue;
      if (joins && isExponential(factor)) {
        exponent = exponent + power * logOfFactor(factor).log;
        continue;
      }
      const Value raised = wholePower(value(factor), static_cast<std::int64_t>(std::abs(power)));
      result = power > 0 ? result * raised : result / raised;
    }
  }
  return result * expOf(Sum::of(exponent).value(graph_));
}

Value Stabilizer::log(Value e) {
  const SignedLog found = signedLog(e);
  return found.log + logOf(found.sign);
}

Value Stabilizer::logOfBase(Value base) {
  const Value sign = signedLog(base).sign;
  supportMoves_ = supportMoves_ || (sign->varies() && sign->depends != kOnX);
  return log(base);
}

Value Stabilizer::logOfPower(Value base, Value exponent) {
  const Value plain = value(exponent) * logOfBase(base);
  // (1 + k·z)^(c/k), as in the extreme value families, has a limit where k passes through 0.
  const Sum sum = Sum::of(base);
  if (!limits_ || sum.constant != 1 || sum.terms.size() != 1) return plain;
  const Value rest = Sum{0, sum.terms}.value(graph_);
  const Product inRest = Product::of(rest);
  for (const auto& [k, power] : Product::of(exponent).factors) {
    const auto shared = inRest.factors.find(k);
    if (power < 0 && k->range.sign() == 0 && shared != inRest.factors.end() && shared->second > 0)
      return value(exponent * k) * value(rest / k) * call(Op::kLog1pRatio, value(rest));
  }
  return plain;
}

Stabilizer::SignedLog Stabilizer::signedLog(Value e) {
  const Product product = Product::of(e);
  Value sum = graph_.number(std::log(std::abs(product.coefficient)));
  Value sign = graph_.number(product.coefficient < 0 ? -1 : 1);
  for (const auto& [factor, power] : product.factors) {
    const SignedLog own = logOfFactor(factor);
    sum = sum + power * own.log;
    if (std::fmod(power, 2) != 0)
      sign = sign * (factor->range.sign() != 0 ? e.constant(factor->range.sign()) : own.sign);
  }
  return {withFixedPartsCancelled(Sum::of(sum)).value(graph_), sign};
}

/// A sum, or the logarithm of one, as a part without x plus the rest: log(b + x) is log b + log1p(x/b).
std::optional<std::array<Value, 2>> Stabilizer::fixedAndRest(Value factor) {
  const bool isLog = factor->op == Op::kLog;
  Sum rest = Sum::of(isLog ? factor.argument(0) : factor);
  Sum fixed{std::exchange(rest.constant, 0)};
  std::erase_if(rest.terms,
                [&](const auto& term) { return !term.first->varies() && fixed.terms.insert(term).second; });
  if (fixed.terms.empty() || rest.terms.empty()) return std::nullopt;
  const Value a = fixed.value(graph_);
  const Value b = rest.value(graph_);
  if (!isLog) return std::array{a, b};
  if (a->range.sign() <= 0 || b->range.sign() <= 0) return std::nullopt;
  return std::array{signedLog(a).log, log1pOf(b / a)};
}

/// Toward a limit of a family both terms of a·log b − a·log(b + x) grow, and their difference does not.
Sum Stabilizer::withFixedPartsCancelled(const Sum& sum) {
  const auto opened = [&](Value all) { return multipliedOut(multipliedOut(Sum::of(all), graph_), graph_); };
  Value fixed = graph_.number(sum.constant);
  Value freed = graph_.number(0);
  Value varying = graph_.number(0);
  for (const auto& [term, weight] : sum.terms) {
    if (!term->varies()) {
      fixed = fixed + weight * Value(term);
      continue;
    }
    Product times = Product::of(term);
    const auto varies = [](const auto& own) { return own.first->varies(); };
    const auto factor = std::find_if(times.factors.begin(), times.factors.end(), varies);
    const bool alone =
        std::count_if(times.factors.begin(), times.factors.end(), varies) == 1 && factor->second == 1;
    const auto parts = alone ? fixedAndRest(factor->first) : std::nullopt;
    if (!parts) {
      varying = varying + weight * Value(term);
      continue;
    }
    times.factors.erase(factor);
    const Value multiple = times.value(graph_);
    freed = freed + weight * multiple * (*parts)[0];
    varying = varying + weight * (multiple * (*parts)[1]);
  }
  if (freed->is(0) || sum.size() < 2) return sum;
  const Sum before = opened(fixed);
  const Sum after = opened(fixed + freed);
  const auto gone = [&](const auto& term) { return !after.terms.contains(term.first); };
  return std::any_of(before.terms.begin(), before.terms.end(), gone) ? Sum::of(after.value(graph_) + varying)
                                                                     : sum;
}

Stabilizer::SignedLog Stabilizer::logOfFactor(Value factor) {
  if (const auto found = logs_.find(factor); found != logs_.end()) return found->second;
  const auto find = [&]() -> SignedLog {
    const Value positive = graph_.number(1);
    if (factor->op == Op::kInput && logX_ != nullptr) return {logX_, positive};
    if (factor->op == Op::kExp) return {value(factor.argument(0)), positive};
    if (factor->op == Op::kPower) return {logOfPower(factor.argument(0), factor.argument(1)), positive};
    if (factor->op == Op::kAbs) return {signedLog(factor.argument(0)).log, positive};
    if (isSum(factor)) return logOfSum(factor);
    return {logOf(call(Op::kAbs, value(factor))), call(Op::kSign, value(factor))};
  };
  return logs_.emplace(factor, find()).first->second;
}

Stabilizer::SignedLog Stabilizer::logOfSum(Value e) {
  const Sum sum = Sum::of(e);
  if (sum.size() < 2) return signedLog(sum.value(graph_));
  if (const auto product = factored(sum, graph_)) return signedLog(*product);
  if (const auto fraction = overCommonDenominator(sum, graph_)) return signedLog(*fraction);
  if (const auto found = logOfTwoTerms(sum)) return *found;
  const Value total = value(e);
  const Value sign = call(Op::kSign, total);
  if (sum.constant == 0) return {logOf(call(Op::kAbs, total)), sign};
  const Value constant = graph_.number(sum.constant);
  return {std::log(std::abs(sum.constant)) +
              call(Op::kLogNearOne, total / constant, valueOfSum({0, sum.terms}) / constant),
          sign};
}

/// As a·(1 + b/a).
std::optional<Stabilizer::SignedLog> Stabilizer::logOfTwoTerms(const Sum& sum) {
  if (sum.size() != 2) return std::nullopt;
  Value a = sum.constant != 0 ? Value(graph_.number(sum.constant))
                              : sum.terms.begin()->second * Value(sum.terms.begin()->first);
  Value b = sum.terms.rbegin()->second * Value(sum.terms.rbegin()->first);
  if (a->varies() && !b->varies()) std::swap(a, b);
  if (!betterAsLog(b / a)) return std::nullopt;
  const auto [logA, signA] = signedLog(a);
  const auto [ratio, sign] = signedLog(b / a);
  if (sign->is(1)) return SignedLog{logA + call(Op::kLog1pExp, ratio), signA};
  // log |1 − e^r| is max(r, 0) + log(1 − e^−|r|).
  const int side = ratio->range.sign();
  const Value above = side == 0 ? select(ratio, graph_.number(0), ratio) : (side > 0 ? 1 : 0) * ratio;
  const Value size = call(Op::kAbs, ratio);
  Value rest = call(Op::kLog1mExp, -size);
  // Where e^u underflows, log(1 − exp(−e^u)) is still u, and a small power of it is far from 0.
  if (limits_ && size->op == Op::kExp)
    rest = select(-kLogNegligible + size.argument(0), -call(Op::kAbs, size.argument(0)), rest);
  return SignedLog{logA + above + rest, signA * -call(Op::kSign, ratio)};
}

}  // namespace ss::formula
// NOLINTEND(misc-no-recursion)
