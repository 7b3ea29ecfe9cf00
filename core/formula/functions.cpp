#include "core/formula/functions.h"

#include <algorithm>
#include <cstdlib>

#include "core/input_error.h"

namespace ss::formula {
namespace {

using Arguments = const std::vector<Value>&;

struct Function {
  std::string_view name;
  std::size_t fewest;
  std::size_t most;
  Value (*make)(Arguments);
};

Value logGammaOf(Value x) { return call(Op::kLogGamma, x); }
Value logBetaOf(Arguments a) { return logGammaOf(a[0]) + logGammaOf(a[1]) - logGammaOf(a[0] + a[1]); }
Value logarithm(Arguments a) { return a.size() == 1 ? logOf(a[0]) : logOf(a[0]) / logOf(a[1]); }
Value arctangent(Arguments a) { return call(Op::kAtan, a[0]); }

/// From x, and perhaps a mean and a standard deviation.
Value standardized(Arguments a) {
  const Value centred = a.size() > 1 ? a[0] - a[1] : a[0];
  return a.size() > 2 ? centred / a[2] : centred;
}

Value normalDensityOf(Arguments a) {
  const Value density = expOf(-kLogSqrtTwoPi + -0.5 * powerOf(standardized(a), 2));
  return a.size() > 2 ? density / a[2] : density;
}

// Most are spelled out in exponentials and logarithms, which the stabilizer knows how to combine.
constexpr std::array kFunctions{
    Function{"exp", 1, 1, [](Arguments a) { return expOf(a[0]); }},
    Function{"log", 1, 2, logarithm},
    Function{"ln", 1, 1, logarithm},
    Function{"log10", 1, 1, [](Arguments a) { return std::numbers::log10e * logOf(a[0]); }},
    Function{"sqrt", 1, 1, [](Arguments a) { return powerOf(a[0], 0.5); }},
    Function{"abs", 1, 1, [](Arguments a) { return call(Op::kAbs, a[0]); }},
    Function{"sign", 1, 1, [](Arguments a) { return call(Op::kSign, a[0]); }},
    Function{"log1p", 1, 1, [](Arguments a) { return logOf(1 + a[0]); }},
    Function{"expm1", 1, 1, [](Arguments a) { return -1 + expOf(a[0]); }},
    Function{"gamma", 1, 1, [](Arguments a) { return expOf(logGammaOf(a[0])); }},
    Function{"lgamma", 1, 1, [](Arguments a) { return logGammaOf(a[0]); }},
    Function{"beta", 2, 2, [](Arguments a) { return expOf(logBetaOf(a)); }},
    Function{"lbeta", 2, 2, logBetaOf},
    Function{"pnorm", 1, 3, [](Arguments a) { return expOf(call(Op::kLogPnorm, standardized(a))); }},
    Function{"dnorm", 1, 3, normalDensityOf},
    Function{
        "pgamma", 2, 3,
        [](Arguments a) { return expOf(call(Op::kLogPgamma, a.size() > 2 ? a[0] * a[2] : a[0], a[1])); }},
    Function{"pbeta", 3, 3,
             [](Arguments a) {
               return expOf(a[0]->graph->make(Op::kLogPbeta, {a[0], a[1], a[2]}));
             }},
    Function{"sin", 1, 1, [](Arguments a) { return call(Op::kSin, a[0]); }},
    Function{"cos", 1, 1, [](Arguments a) { return call(Op::kCos, a[0]); }},
    Function{"tan", 1, 1, [](Arguments a) { return call(Op::kSin, a[0]) / call(Op::kCos, a[0]); }},
    Function{"asin", 1, 1, [](Arguments a) { return call(Op::kAsin, a[0]); }},
    Function{"acos", 1, 1, [](Arguments a) { return std::numbers::pi / 2 - call(Op::kAsin, a[0]); }},
    Function{"atan", 1, 1, arctangent},
    Function{"arctan", 1, 1, arctangent},
    Function{"sinh", 1, 1, [](Arguments a) { return 0.5 * (expOf(a[0]) * (1 - expOf(-2 * a[0]))); }},
    Function{"cosh", 1, 1, [](Arguments a) { return 0.5 * (expOf(a[0]) + expOf(-a[0])); }},
    Function{"tanh", 1, 1, [](Arguments a) { return (1 - expOf(-2 * a[0])) / (1 + expOf(-2 * a[0])); }},
    Function{"asinh", 1, 1, [](Arguments a) { return call(Op::kAsinh, a[0]); }},
    Function{"acosh", 1, 1, [](Arguments a) { return logOf(a[0] + powerOf(-1 + a[0] * a[0], 0.5)); }},
    Function{"atanh", 1, 1, [](Arguments a) { return 0.5 * (logOf(1 + a[0]) - logOf(1 - a[0])); }},
};

const Function* findFunction(const std::string& name) {
  const auto* found = std::find_if(kFunctions.begin(), kFunctions.end(),
                                   [&](const Function& own) { return own.name == name; });
  return found == kFunctions.end() ? nullptr : found;
}

// NOLINTBEGIN(misc-no-recursion): over a formula, whose depth the parser limits
struct Translator {
  const std::vector<Named<Expr>>& variables;
  Graph& graph;
  const std::string& field;

  [[noreturn]] void fail(const Syntax& at, const std::string& reason) const {
    failAt(at.character, field, reason);
  }

  [[nodiscard]] Expr variable(const std::string& name) const {
    for (const auto& [own, expr] : variables) {
      if (own == name) return expr;
    }
    return isConstant(name) ? graph.number(name == "e" ? std::numbers::e : std::numbers::pi) : nullptr;
  }

  [[nodiscard]] Value ofCall(const Syntax& syntax, Arguments arguments) const {
    const std::string& name = syntax.text;
    const Function* function = findFunction(name);
    const bool fits =
        function != nullptr && arguments.size() >= function->fewest && arguments.size() <= function->most;
    // beta(x + 1) could be meant either way, if a parameter has that name.
    if (variable(name) != nullptr && !fits)
      fail(syntax, name + " is no function here; write " + name + "*(…) for a product");
    return applied(syntax, arguments, field);
  }

  [[nodiscard]] Value of(const Syntax& syntax) const {
    std::vector<Value> parts;
    for (const Syntax& part : syntax.parts) parts.push_back(of(part));
    const Value result = combined(syntax, parts);
    if (result->op == Op::kNumber && !std::isfinite(result->number))
      fail(syntax, "this is not a finite number");
    return result;
  }

  [[nodiscard]] Value combined(const Syntax& syntax, Arguments parts) const {
    switch (syntax.kind) {
      case Syntax::Kind::kNumber: return graph.number(std::strtod(syntax.text.c_str(), nullptr));
      case Syntax::Kind::kName:
        if (const Expr found = variable(syntax.text)) return found;
        fail(syntax, "\"" + syntax.text + "\" is neither x nor one of the parameters");
      case Syntax::Kind::kCall: return ofCall(syntax, parts);
      case Syntax::Kind::kNegative: return -parts[0];
      case Syntax::Kind::kPower:
        return parts[0]->is(std::numbers::e) ? expOf(parts[1]) : call(Op::kPower, parts[0], parts[1]);
      default: break;
    }
    Value result = parts[0];
    for (std::size_t i = 1; i < parts.size(); ++i) {
      const bool inverted = syntax.parts[i].inverted;
      if (syntax.kind == Syntax::Kind::kSum) {
        result = inverted ? result - parts[i] : result + parts[i];
      } else {
        if (inverted && parts[i]->is(0)) fail(syntax.parts[i], "this divides by 0");
        result = inverted ? result / parts[i] : result * parts[i];
      }
    }
    return result;
  }
};
// NOLINTEND(misc-no-recursion)

}  // namespace

bool isConstant(const std::string& name) { return name == "pi" || name == "π" || name == "e"; }

void failAt(int character, const std::string& field, const std::string& reason) {
  throw InputError(field, "at character " + text(character) + ", " + reason, character);
}

Value applied(const Syntax& call, Arguments arguments, const std::string& field, const std::string& others) {
  const std::string& name = call.text;
  const Function* function = findFunction(name);
  if (function == nullptr) {
    std::string names = others;
    for (const Function& own : kFunctions) names.append(names.empty() ? "" : ", ").append(own.name);
    failAt(call.character, field, "there is no function \"" + name + "\"; there are " + names);
  }
  if (arguments.size() < function->fewest || arguments.size() > function->most) {
    failAt(call.character, field,
           name + " takes " + text(function->fewest) +
               (function->most > function->fewest ? " to " + text(function->most) : "") +
               (function->most == 1 ? " argument" : " arguments") + ", not " + text(arguments.size()));
  }
  if ((name == "pgamma" || name == "pbeta") &&
      (arguments[1]->varies() || (name == "pbeta" && arguments[2]->varies())))
    failAt(call.character, field,
           "a shape of " + name + " cannot depend on " + (others.empty() ? "x" : "a variable"));
  return function->make(arguments);
}

Value expressionOf(const Syntax& syntax, const std::vector<Named<Expr>>& variables, Graph& graph,
                   const std::string& field) {
  return Translator{variables, graph, field}.of(syntax);
}

}  // namespace ss::formula
