#include "core/distributions/typed/compiled.h"

#include "core/formula/calculus.h"
#include "core/formula/functions.h"
#include "core/input_error.h"

namespace ss::formula {
namespace {

/// The parameters, with the roles that the support gives them.
std::vector<Parameter> checkedParameters(const FormulaSpec& spec, const std::string& field) {
  std::vector<Parameter> parameters = spec.parameters;
  if (parameters.size() > kMostFamilyParameters)
    throw InputError(field + ".parameters",
                     "a family is limited to " + text(kMostFamilyParameters) + " parameters");
  for (Parameter& parameter : parameters) {
    parameter.closed = !spec.trusted;
    const std::string& name = parameter.name;
    if (!isName(name) || name == "x" || (isConstant(name) && name != "e")) {
      throw InputError(field + ".parameters", "\"" + name +
                                                  "\" cannot name a parameter; a name is a letter and then "
                                                  "letters, digits or _, other than x and pi");
    }
    const std::string own = field + ".parameters." += name;
    if (!(parameter.lower < parameter.upper))
      throw InputError(own + ".upper", "must be above the lower bound");
    if (parameter.start) parameter.check(*parameter.start, own + ".start");
  }
  for (const int end : {0, 1}) {
    const std::string& name = spec.support[end].parameter;
    if (name.empty()) continue;
    const auto found = std::find_if(parameters.begin(), parameters.end(),
                                    [&](const Parameter& own) { return own.name == name; });
    if (found == parameters.end() || found->isEdge())
      throw InputError(field + (end == 0 ? ".support.lower" : ".support.upper"),
                       "must be a number, or a parameter of its own");
    found->role = end == 0 ? Role::kLowerEdge : Role::kUpperEdge;
  }
  return parameters;
}

/// Where x can be, whatever the parameters.
Range widestSupport(const FormulaSpec& spec, const std::vector<Parameter>& parameters,
                    const std::string& field) {
  Range range{spec.support[0].value, spec.support[1].value};
  for (const Parameter& parameter : parameters) {
    if (parameter.role == Role::kLowerEdge) range.lower = parameter.lower;
    if (parameter.role == Role::kUpperEdge) range.upper = parameter.upper;
  }
  if (!(range.lower < range.upper)) throw InputError(field + ".support.upper", "must be above the lower end");
  return range;
}

Value naturalValue(const Parameter& parameter, int j, Graph& graph) {
  if (!parameter.transformed()) return graph.leaf(Op::kParameter, j, {parameter.lower, parameter.upper});
  const Value working = graph.leaf(Op::kParameter, j);
  if (parameter.upper == kInfinity) return parameter.lower + expOf(working);
  if (parameter.lower == -kInfinity) return parameter.upper - expOf(-working);
  return parameter.lower + (parameter.upper - parameter.lower) * expOf(-call(Op::kLog1pExp, -working));
}

bool hasSubtraction(Value logTail) {
  if (logTail->range.upper > 0) return true;
  const std::vector<Expr> nodes = logTail->graph->below({&logTail.expr, 1});
  return std::any_of(nodes.begin(), nodes.end(), [](Expr node) {
    return node->varies() &&
           (node->op == Op::kLog || (node->op == Op::kLogNearOne && node->arguments[1]->range.sign() <= 0));
  });
}

/// e^a, without a logarithm that it would undo.
Value exponentialOf(Value a) {
  return a->op == Op::kLog1mExp && a.argument(0)->range.upper <= 0 ? -call(Op::kExpm1, a.argument(0))
                                                                   : expOf(a);
}

}  // namespace

Compiled::Compiled(const FormulaSpec& spec, const std::string& field)
    : graph_(field + "." + spec.key()), traits_{checkedParameters(spec, field)} {
  const std::string own = field + "." + spec.key();
  const Syntax syntax = parse(spec.text, own);
  const Range range = widestSupport(spec, traits_.parameters, field);
  std::vector<Named<Expr>> variables{{"x", graph_.leaf(Op::kInput, 0, range)}};
  if (spec.support[0].parameter.empty() && range.lower == 0) {
    traits_.axis = Axis::kLog;
    traits_.paper = Kernel::kSmallestExtreme;
    logX_ = graph_.leaf(Op::kInput, 1, {-kInfinity, std::log(range.upper)});
  }
  for (const Parameter& parameter : traits_.parameters) {
    variables.push_back(
        {parameter.name, naturalValue(parameter, static_cast<int>(variables.size()) - 1, graph_)});
    traits_.reachesEnds = traits_.reachesEnds || parameter.isEdge();
  }
  const Value typed = expressionOf(syntax, variables, graph_, own);
  for (int j = 0; j < std::ssize(traits_.parameters); ++j) {
    const Parameter& parameter = traits_.parameters[j];
    if ((typed->depends & onParameter(j)) == 0 && !parameter.isEdge())
      throw InputError(field + ".parameters." + parameter.name,
                       "the formula does not depend on " + parameter.name);
  }
  const bool isPdf = spec.kind == FormulaSpec::Kind::kPdf;
  if (!typed->varies() && !isPdf) throw InputError(own, "the formula does not depend on x");

  Stabilizer stabilizer(graph_, logX_);
  typed_ = stabilizer.value(typed);
  const bool isCdf = spec.kind == FormulaSpec::Kind::kCdf;
  if (!isPdf) setTails(typed, isCdf, stabilizer);
  logs_[0] = stabilizer.log(isPdf ? typed : (isCdf ? 1 : -1) * derivative(typed, kOnX));
  traits_.mayLevelOff = true;
  traits_.ridge = spec.ridge;
  traits_.supportMoves = stabilizer.supportMoves();
  traits_.slowQuantiles = traits_.slowTails = inverse() == nullptr;
  const std::vector<Expr> nodes = graph_.below({&typed.expr, 1});
  traits_.kinked = std::any_of(nodes.begin(), nodes.end(), [](Expr node) {
    return (node->op == Op::kAbs || node->op == Op::kSign) && node->varies() && node->depends != kOnX;
  });
}

void Compiled::setTails(Value typed, bool isCdf, Stabilizer& stabilizer) {
  // Of F = 1 − S, it is S that has the better form.
  const Sum complement = Sum::of(1 - typed);
  const bool turned = complement.constant == 0;
  const Value primary = turned ? complement.value(graph_) : typed;
  primaryIsCdf_ = isCdf != turned;
  primary_ = Stabilizer(graph_, logX_, false).log(primary);
  Value first = stabilizer.log(primary);
  Value second = call(Op::kLog1mExp, first);
  mayCancel_ = hasSubtraction(first);
  if (const auto fraction = overCommonDenominator(Sum::of(1 - primary), graph_)) {
    // Whichever is small gives the other.
    const Value direct = stabilizer.log(*fraction);
    const Value test = first - direct;
    second = select(test, second, direct);
    first = select(test, first, call(Op::kLog1mExp, direct));
    oneSource_ = false;
    mayCancel_ = true;
  }
  logs_[1] = primaryIsCdf_ ? first : second;
  logs_[2] = primaryIsCdf_ ? second : first;
}

Value Compiled::logDensityOnAxis() const {
  return logX_ != nullptr ? Sum::of(Value(logs_[0]) + logX_).value(*logX_->graph) : Value(logs_[0]);
}

Program& Compiled::logOf(Function function, Order order) {
  std::optional<Program>& program = logPrograms_[static_cast<int>(function)][static_cast<int>(order)];
  if (program) return *program;
  const int size = order == Order::kValue ? 0 : static_cast<int>(traits_.parameters.size());
  std::vector<Expr> outputs{logs_[static_cast<int>(function)]};
  for (int i = 0; i < size; ++i) outputs.push_back(derivative(outputs[0], onParameter(i)));
  for (int i = 0; i < size && order == Order::kHessian; ++i) {
    for (int j = 0; j <= i; ++j) outputs.push_back(derivative(outputs[1 + i], onParameter(j)));
  }
  return program.emplace(outputs);
}

Program& Compiled::logTails() {
  return logTails_ ? *logTails_
                   : logTails_.emplace(std::vector<Expr>{logs_[1], logs_[2], logDensityOnAxis()});
}

Program& Compiled::tails() {
  if (tails_) return *tails_;
  const Value below = exponentialOf(logs_[1]);
  const Value above = exponentialOf(logs_[2]);
  std::vector<Expr> outputs{below, above, expOf(logDensityOnAxis())};
  for (int j = 0; j < std::ssize(traits_.parameters); ++j) {
    const Value fromBelow = below * derivative(logs_[1], onParameter(j));
    const Value fromAbove = -(above * derivative(logs_[2], onParameter(j)));
    outputs.push_back(oneSource_ ? (primaryIsCdf_ ? fromBelow : fromAbove)
                                 : select(below - above, fromBelow, fromAbove));
  }
  return tails_.emplace(outputs);
}

Program* Compiled::inverse() {
  if (!std::exchange(solved_, true) && hasTails()) {
    // An input of its own, since what is known of the range of x does not hold for a hazard.
    const Value logAbove = -Value(graph_.leaf(Op::kInput, 2, {0, kInfinity}));
    if (const auto found = solve(primary_, primaryIsCdf_ ? call(Op::kLog1mExp, logAbove) : logAbove)) {
      const bool isT = logX_ == nullptr || found->input.expr == logX_;
      inverse_.emplace(std::vector<Expr>{isT ? found->value : formula::logOf(found->value)});
    }
  }
  return inverse_ ? &*inverse_ : nullptr;
}

Program& Compiled::asTyped() { return asTyped_ ? *asTyped_ : asTyped_.emplace(std::vector<Expr>{typed_}); }

}  // namespace ss::formula
