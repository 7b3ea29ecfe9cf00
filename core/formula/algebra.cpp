#include "core/formula/algebra.h"

#include <algorithm>

namespace ss::formula {
namespace {

void addWeight(Weights& weights, Expr e, double weight) {
  if ((weights[e] += weight) == 0) weights.erase(e);
}

bool isWholePower(Expr e) {
  if (e->op != Op::kPower || e->arguments[1]->op != Op::kNumber) return false;
  const double power = e->arguments[1]->number;
  return power == std::floor(power) && std::abs(power) <= 1e6;
}

/// Visits each distinct part of an expression once, from the top, with its total weight. `spread` passes a
/// part's weight on to its own parts, or else returns false, and then the part is one of those returned.
template <class Spread>
Weights flatten(Expr top, Spread spread) {
  Weights open{{top, 1}};
  Weights leaves;
  while (!open.empty()) {
    const auto [e, weight] = *open.rbegin();
    open.erase(e);
    if (!spread(e, weight, open)) addWeight(leaves, e, weight);
  }
  return leaves;
}

std::vector<Product> productsOf(const Sum& sum) {
  std::vector<Product> products;
  if (sum.constant != 0) products.push_back({sum.constant});
  for (const auto& [term, weight] : sum.terms) products.emplace_back(Product::of(term)).coefficient *= weight;
  return products;
}

/// Each factor's least power among the terms; only those of this sign.
Product leastPowers(const std::vector<Product>& terms, int sign) {
  Product common;
  for (const Product& term : terms) {
    for (auto [factor, power] : term.factors) {
      for (const Product& other : terms) {
        const auto found = other.factors.find(factor);
        power = std::min(power, found == other.factors.end() ? 0 : found->second);
      }
      if (power * sign > 0) common.factors[factor] = power;
    }
  }
  return common;
}

Value dividedBy(Product term, const Product& common, Graph& graph) {
  for (const auto& [factor, power] : common.factors) addWeight(term.factors, factor, -power);
  return term.value(graph);
}

}  // namespace

Sum multipliedOut(const Sum& sum, Graph& graph) {
  Value all = graph.number(0);
  for (Product term : productsOf(sum)) {
    const auto inner = std::find_if(term.factors.begin(), term.factors.end(), [](const auto& own) {
      return isSum(own.first) && !own.first->varies() && own.second == 1;
    });
    if (inner == term.factors.end()) {
      all = all + term.value(graph);
      continue;
    }
    const Sum parts = Sum::of(inner->first);
    term.factors.erase(inner);
    for (const Product& part : productsOf(parts))
      all = all + Product::of(part.value(graph) * term.value(graph)).value(graph);
  }
  return Sum::of(all);
}

Sum Sum::of(Value e) {
  Sum sum;
  const Weights parts = flatten(e, [&](Expr part, double weight, Weights& open) {
    const auto [a, b, unused] = part->arguments;
    if (part->op == Op::kNumber) {
      sum.constant += weight * part->number;
    } else if (isSum(part)) {
      addWeight(open, a, weight);
      addWeight(open, b, part->op == Op::kAdd ? weight : -weight);
    } else if (part->op == Op::kNegate) {
      addWeight(open, a, -weight);
    } else if (part->op == Op::kMultiply && (a->op == Op::kNumber || b->op == Op::kNumber)) {
      addWeight(open, a->op == Op::kNumber ? b : a, weight * (a->op == Op::kNumber ? a : b)->number);
    } else if (part->op == Op::kDivide && b->op == Op::kNumber) {
      addWeight(open, a, weight / b->number);
    } else {
      return false;
    }
    return true;
  });
  sum.terms = parts;
  return sum;
}

Value Sum::value(Graph& graph) const {
  Value sum = graph.number(constant);
  for (const bool varying : {false, true}) {
    for (const auto& [term, weight] : terms) {
      if (term->varies() == varying) sum = sum + weight * Value(term);
    }
  }
  return sum;
}

Product Product::of(Value e) {
  Product product;
  const Weights parts = flatten(e, [&](Expr part, double power, Weights& open) {
    const auto [a, b, unused] = part->arguments;
    if (part->op == Op::kNumber) {
      product.coefficient *= std::pow(part->number, power);
    } else if (part->op == Op::kMultiply || part->op == Op::kDivide) {
      addWeight(open, a, power);
      addWeight(open, b, part->op == Op::kMultiply ? power : -power);
    } else if (part->op == Op::kNegate) {
      product.coefficient *= std::pow(-1, power);
      addWeight(open, a, power);
    } else if (isWholePower(part) && std::abs(power) <= 1e6) {
      addWeight(open, a, power * b->number);
    } else {
      return false;
    }
    return true;
  });
  product.factors = parts;
  return product;
}

Value Product::value(Graph& graph) const {
  Value product = graph.number(1);
  for (const auto& [factor, power] : factors) product = product * powerOf(factor, power);
  return coefficient * product;
}

std::optional<Value> overCommonDenominator(const Sum& sum, Graph& graph) {
  const std::vector<Product> terms = productsOf(sum);
  const Product denominator = leastPowers(terms, -1);
  if (denominator.factors.empty() || terms.size() < 2) return std::nullopt;
  Value numerator = graph.number(0);
  int apart = 0;
  for (const Product& term : terms) {
    const Value own = dividedBy(term, denominator, graph);
    numerator = numerator + own;
    apart += Sum::of(own).size();
  }
  Sum together = Sum::of(numerator);
  if (together.size() >= apart) together = multipliedOut(together, graph);
  if (together.size() >= apart) return std::nullopt;
  return together.value(graph) * denominator.value(graph);
}

std::optional<Value> factored(const Sum& sum, Graph& graph) {
  const std::vector<Product> terms = productsOf(sum);
  const Product common = leastPowers(terms, 1);
  if (common.factors.empty() || terms.size() < 2) return std::nullopt;
  Value rest = graph.number(0);
  for (const Product& term : terms) rest = rest + dividedBy(term, common, graph);
  return Sum::of(rest).value(graph) * common.value(graph);
}

}  // namespace ss::formula
