// From formulas to an event. Each term keeps its own unit, and is converted where it meets another.
#include "core/events/event.h"

#include "core/events/units.h"
#include "core/formula/functions.h"
#include "core/input_error.h"

// NOLINTBEGIN(misc-no-recursion): over a formula, whose depth the parser limits, and over the steps
namespace ss {
namespace {

using formula::Op;
using formula::Syntax;
using formula::Value;

/// What part of a formula means: a number, or a condition.
struct Meaning {
  formula::Expr value = nullptr;
  Unit unit;
  int defined = Conditions::kAlways;
  bool reading = false;  ///< Whether it is a variable as it stands, so that its unit's zero applies.

  int holds = Conditions::kNever;
  int fails = Conditions::kNever;
};

class EventCompiler {
 public:
  EventCompiler(const EventSpec& spec, const Labels& labels, std::span<const Pin> pins, Event& event)
      : spec_(spec), labels_(labels), pins_(pins), event_(event), conditions_(event.conditions) {}

  int works() {
    if (!spec_.onlyMode.empty()) return condition(*findFormula(spec_.onlyMode));
    if (spec_.works) return condition(*spec_.works);
    std::vector<int> modes;
    for (const EventSpec::Formula& mode : spec_.modes) modes.push_back(condition(mode));
    return modes.empty() ? strengthAboveStress() : conditions_.all(modes);
  }

 private:
  [[noreturn]] void fail(int character, const std::string& reason) const {
    formula::failAt(character, field_, reason);
  }

  void warn(int character, const std::string& what) {
    event_.warnings.push_back("In " + field_ + ", at character " + text(character) + ", " + what + ".");
  }

  [[nodiscard]] const EventSpec::Formula* findFormula(const std::string& name) const {
    for (const auto* list : {&spec_.steps, &spec_.modes}) {
      for (const EventSpec::Formula& own : *list) {
        if (own.name == name) return &own;
      }
    }
    return nullptr;
  }

  [[nodiscard]] const EventSpec::Operand* findOperand(const std::string& name) const {
    const auto found = std::find_if(spec_.operands.begin(), spec_.operands.end(),
                                    [&](const EventSpec::Operand& own) { return own.label.name == name; });
    return found == spec_.operands.end() ? nullptr : &*found;
  }

  int condition(const EventSpec::Formula& formula) {
    const Meaning& meaning = meaningOf(formula);
    if (meaning.value != nullptr)
      throw InputError(formula.field, "must be a condition, such as a > b, and this is a number");
    return meaning.holds;
  }

  int strengthAboveStress() {
    std::vector<Meaning> sides;
    for (const char* name : kSideNames) {
      const EventSpec::Formula* step = findFormula(name);
      sides.push_back(step != nullptr ? meaningOf(*step) : ofName({Syntax::Kind::kName, name}));
      if (step == nullptr) continue;
      field_ = step->field;
      if (sides.back().value == nullptr)
        throw InputError(field_, "must be a number, and this is a condition");
    }
    const auto& [strength, stress] = std::tie(sides[kStrength].unit, sides[kStress].unit);
    if (!strength.name.empty() && !stress.name.empty() && !sameDimension(strength, stress)) {
      const EventSpec::Formula* first = findFormula(kSideNames[kStrength]);
      throw InputError(first != nullptr ? first->field : field_,
                       "the strength is in " + strength.name + " and the stress in " + stress.name +
                           ", which cannot be compared; is a factor such as an area missing?",
                       1);
    }
    // In a unit that somebody chose, if either side is in one.
    const bool ofStrength = isCompound(stress, spec_.operands) && !isCompound(strength, spec_.operands);
    align(sides[ofStrength ? kStrength : kStress], sides[ofStrength ? kStress : kStrength], 1, true);
    event_.sides = {sides[kStrength].value, sides[kStress].value};
    event_.unit = sides[kStress].unit.name;
    return compared(sides[kStrength], sides[kStress], false).holds;
  }

  /// The steps that a formula needs come first, so that no long chain of them deepens the stack.
  const Meaning& meaningOf(const EventSpec::Formula& formula) {
    if (const auto known = meanings_.find(formula.field); known != meanings_.end()) return known->second;
    event_.used.insert(formula.name);
    open_.push_back(&formula);
    for (std::vector<const Syntax*> rest{&formula.syntax}; !rest.empty();) {
      const Syntax& own = *rest.back();
      rest.pop_back();
      for (const Syntax& part : own.parts) rest.push_back(&part);
      const EventSpec::Formula* needed = own.kind == Syntax::Kind::kName ? findFormula(own.text) : nullptr;
      if (needed == nullptr) continue;
      if (std::find(open_.begin(), open_.end(), needed) != open_.end())
        formula::failAt(own.character, formula.field,
                        own.text + " cannot be worked out, since it needs itself");
      meaningOf(*needed);
    }
    open_.pop_back();
    field_ = formula.field;
    return meanings_[formula.field] = of(formula.syntax);
  }

  Meaning ofName(const Syntax& syntax) {
    const std::string& name = syntax.text;
    if (const EventSpec::Formula* step = findFormula(name)) return meanings_[step->field];
    const EventSpec::Operand* operand = findOperand(name);
    if (operand == nullptr && formula::isConstant(name))
      return {event_.graph.number(name == "e" ? std::numbers::e : std::numbers::pi)};
    if (operand == nullptr) fail(syntax.character, "\"" + name + "\" is not one of the variables");
    event_.used.insert(name);
    return {operand->shift + Value(valueOf(*operand)), operand->unit, Conditions::kAlways, true};
  }

  formula::Expr valueOf(const EventSpec::Operand& operand) {
    if (operand.constant) return event_.graph.number(*operand.constant);
    const std::string& original = operand.like.empty() ? operand.label.name : operand.like;
    event_.used.insert(original);
    const auto variable = static_cast<int>(
        std::find_if(labels_.begin(), labels_.end(), [&](const Label& own) { return own.name == original; }) -
        labels_.begin());
    for (const Pin& pin : pins_) {
      if (pin.variable == variable) return event_.graph.number(pin.value);
    }
    std::vector<Event::Input>& inputs = event_.inputs;
    const auto place = std::find_if(inputs.begin(), inputs.end(),
                                    [&](const Event::Input& own) { return own.operand == &operand; }) -
                       inputs.begin();
    if (place == std::ssize(inputs)) inputs.push_back({variable, &operand});
    return event_.graph.leaf(Op::kInput, static_cast<int>(place));
  }

  Meaning numberOf(const Syntax& syntax) {
    Meaning meaning = of(syntax);
    if (meaning.value == nullptr)
      fail(syntax.character, "a number should stand here, and this is a condition");
    return meaning;
  }

  Meaning conditionOf(const Syntax& syntax) {
    Meaning meaning = of(syntax);
    if (meaning.value != nullptr) fail(syntax.character, "a condition, such as a > b, should stand here");
    return meaning;
  }

  /// Brings the second term to the unit of the first. A term without a unit takes the other's.
  void align(Meaning& first, Meaning& second, int character, bool comparing) {
    if (first.unit.name.empty() || second.unit.name.empty()) {
      const Value bare = first.unit.name.empty() ? first.value : second.value;
      const Unit unit = first.unit.name.empty() ? second.unit : first.unit;
      const bool doubtful = bare->varies() || unit.dimension.empty() || isCompound(unit, spec_.operands);
      if (!unit.name.empty() && unit.name != kPureNumber && doubtful && !bare->is(0))
        warn(character, "a term without a unit is taken to be in " + unit.name);
      first.unit = second.unit = unit;
      return;
    }
    if (!sameDimension(first.unit, second.unit))
      fail(character, first.unit.name + " and " + second.unit.name + " cannot be " +
                          (comparing ? "compared" : "added") + "; " +
                          causeOfMismatch(first.unit, second.unit, spec_.operands));
    const double shift = (second.unit.offset - first.unit.offset) / first.unit.factor;
    if (shift != 0 && !(comparing && first.reading && second.reading))
      fail(character,
           first.unit.name + " and " + second.unit.name +
               " have different zeros, and either may be a difference here; give both in one unit");
    const double factor = second.unit.factor / first.unit.factor;
    second.value = shift + (std::abs(factor - 1) < 1e-14 ? 1 : factor) * Value(second.value);
    second.unit = first.unit;
  }

  /// Where the units have cancelled, as in mm/m, their ratio goes into the value.
  static Meaning reduced(Meaning term) {
    if (term.unit.name.empty() || !term.unit.dimension.empty()) return term;
    return {term.unit.factor * Value(term.value), {kPureNumber}, term.defined};
  }

  /// For an exponent, or the argument of a function.
  Meaning pure(Meaning term, int character, const std::string& of) {
    if (term.unit.dimension.empty()) return reduced(std::move(term));
    warn(character,
         of + " takes the number of " + term.unit.name + ", so that its value depends on that unit");
    return {term.value, {}, term.defined};
  }

  /// The term has a value only where this is 0 or more.
  void require(Value margin, const std::string& what, int character, Meaning& term) {
    const int defined = conditions_.positive(margin, true);
    if (defined == Conditions::kNever && pins_.empty()) fail(character, what + " has no value here");
    if (defined == Conditions::kAlways) return;
    term.defined = conditions_.all({term.defined, defined});
    event_.domains.push_back({conditions_.any({aside_, defined}), what, field_, character});
  }

  /// A quotient has no value where both its terms overflow, as exp(x)/(1 + exp(x)) does past 709.
  void watchForOverflow(formula::Expr above, formula::Expr below, int character) {
    constexpr double kLargestExponent = 709;
    const auto staysFinite = [&](formula::Expr term) {
      std::vector<int> each;
      for (const formula::Expr node : event_.graph.below({&term, 1})) {
        if (node->op == Op::kExp)
          each.push_back(conditions_.positive(kLargestExponent - Value(node->arguments[0])));
      }
      return conditions_.all(each);
    };
    const int divisor = staysFinite(below);
    if (divisor == Conditions::kAlways) return;
    const int defined = conditions_.any({aside_, divisor, staysFinite(above)});
    if (defined != Conditions::kAlways)
      event_.domains.push_back({defined, "a quotient whose terms both overflow", field_, character});
  }

  Meaning compared(const Meaning& larger, const Meaning& smaller, bool orEqual) {
    const Value margin = Value(larger.value) - Value(smaller.value);
    const int defined = conditions_.all({larger.defined, smaller.defined});
    return {.holds = conditions_.all({defined, conditions_.positive(margin, orEqual)}),
            .fails = conditions_.all({defined, conditions_.positive(-margin, !orEqual)})};
  }

  Meaning counted(int needed, const std::vector<Meaning>& parts) {
    std::vector<int> holds;
    std::vector<int> fails;
    for (const Meaning& part : parts) {
      holds.push_back(part.holds);
      fails.push_back(part.fails);
    }
    return {.holds = conditions_.atLeast(needed, holds),
            .fails = conditions_.atLeast(static_cast<int>(parts.size()) - needed + 1, fails)};
  }

  Meaning ofComparison(const Syntax& syntax) {
    std::vector<Meaning> each;
    Meaning left = numberOf(syntax.parts[0]);
    for (const Syntax& part : std::span(syntax.parts).subspan(1)) {
      const Meaning next = numberOf(part);
      Meaning right = next;
      align(left, right, part.joint, true);
      const bool orEqual = part.relation.size() > 1;
      each.push_back(part.relation[0] == '>' ? compared(left, right, orEqual)
                                             : compared(right, left, orEqual));
      left = next;
    }
    return counted(static_cast<int>(each.size()), each);
  }

  Meaning ofLogic(int needed, std::span<const Syntax> parts) {
    std::vector<Meaning> each;
    for (const Syntax& part : parts) each.push_back(conditionOf(part));
    return counted(needed, each);
  }

  Meaning ofChain(const Syntax& syntax) {
    Meaning result = numberOf(syntax.parts[0]);
    for (const Syntax& part : std::span(syntax.parts).subspan(1)) {
      Meaning next = numberOf(part);
      Op op = part.inverted ? Op::kSubtract : Op::kAdd;
      if (syntax.kind == Syntax::Kind::kSum) {
        align(result, next, part.joint, false);
      } else {
        if (part.inverted && next.value->is(0) && pins_.empty()) fail(part.character, "this divides by 0");
        if (part.inverted) watchForOverflow(result.value, next.value, part.joint);
        op = part.inverted ? Op::kDivide : Op::kMultiply;
        result.unit = productOf(result.unit, next.unit, part.inverted ? -1 : 1);
      }
      result = {call(op, Value(result.value), next.value), result.unit,
                conditions_.all({result.defined, next.defined})};
    }
    return syntax.kind == Syntax::Kind::kSum ? result : reduced(result);
  }

  Meaning raised(Meaning base, const Meaning& exponent, const std::string& what, int character) {
    const Value power = exponent.value;
    if (power->varies()) base = pure(base, character, "a power that varies");
    Meaning result{nullptr, powerOf(base.unit, power->number),
                   conditions_.all({base.defined, exponent.defined})};
    if (power->varies() || power->number != std::floor(power->number))
      require(base.value, what, character, result);
    result.value =
        base.value->is(std::numbers::e) ? expOf(power) : call(Op::kPower, Value(base.value), power);
    return reduced(result);
  }

  Meaning ofChoice(const Syntax& syntax) {
    if (syntax.parts.size() != 3) fail(syntax.character, "ifelse takes a condition and two values");
    const Meaning test = conditionOf(syntax.parts[0]);
    const int outer = aside_;
    aside_ = conditions_.any({outer, test.fails});
    Meaning yes = of(syntax.parts[1]);
    aside_ = conditions_.any({outer, test.holds});
    Meaning no = of(syntax.parts[2]);
    aside_ = outer;
    const auto either = [&](int ifYes, int ifNo) {
      return conditions_.any({conditions_.all({test.holds, ifYes}), conditions_.all({test.fails, ifNo})});
    };
    if ((yes.value == nullptr) != (no.value == nullptr))
      fail(syntax.character, "ifelse chooses between two numbers, or between two conditions");
    if (yes.value == nullptr)
      return {.holds = either(yes.holds, no.holds), .fails = either(yes.fails, no.fails)};
    align(yes, no, syntax.parts[2].character, true);
    const bool total = yes.defined == Conditions::kAlways && no.defined == Conditions::kAlways;
    return {select(conditions_.marginOf(test.holds), no.value, yes.value), yes.unit,
            total ? Conditions::kAlways : either(yes.defined, no.defined)};
  }

  Meaning ofCount(const Syntax& syntax) {
    const Value needed = numberOf(syntax.parts[0]).value;
    const auto count = static_cast<double>(syntax.parts.size() - 1);
    if (needed->varies() || needed->number != std::floor(needed->number) || needed->number < 1 ||
        needed->number > count)
      fail(syntax.parts[0].character,
           "atLeast takes a whole number from 1 to the count of the conditions after it");
    return ofLogic(static_cast<int>(needed->number), std::span(syntax.parts).subspan(1));
  }

  Meaning ofExtreme(const Syntax& syntax) {
    Meaning result = numberOf(syntax.parts[0]);
    for (const Syntax& part : std::span(syntax.parts).subspan(1)) {
      Meaning next = numberOf(part);
      align(result, next, part.character, true);
      result = {call(syntax.text == "min" ? Op::kMin : Op::kMax, Value(result.value), next.value),
                result.unit, conditions_.all({result.defined, next.defined}), result.reading && next.reading};
    }
    return result;
  }

  Meaning ofCall(const Syntax& syntax) {
    const std::string& name = syntax.text;
    if (name == "ifelse") return ofChoice(syntax);
    if (name == "atLeast") return ofCount(syntax);
    if (name == "min" || name == "max") return ofExtreme(syntax);
    if (findOperand(name) != nullptr && syntax.parts.size() == 1 && name != "gamma")
      fail(syntax.character, name + " is no function; write " + name + "*(…) for a product");
    Meaning result;
    std::vector<Value> arguments;
    for (const Syntax& part : syntax.parts) {
      Meaning own = numberOf(part);
      if (name == "sqrt" && syntax.parts.size() == 1)
        return raised(own, {event_.graph.number(0.5)}, name, syntax.character);
      if (name != "abs" && name != "sign") own = pure(own, syntax.character, name);
      if (name == "abs") result.unit = own.unit;
      arguments.emplace_back(own.value);
      result.defined = conditions_.all({result.defined, own.defined});
    }
    result.value = applied(syntax, arguments, field_, "min, max, ifelse, atLeast");
    const Value x = arguments[0];
    // A family's formula is stabilized later. These forms do not overflow as they stand.
    if (name == "tanh") result.value = 1 - 2 * expOf(-call(Op::kLog1pExp, 2 * x));
    if (name == "sinh") result.value = 0.5 * (call(Op::kExpm1, x) - call(Op::kExpm1, -x));
    if (name == "log" || name == "ln" || name == "log10" || name.ends_with("gamma") || name.ends_with("beta"))
      require(x, name, syntax.character, result);
    if (name == "log1p" || name == "acosh")
      require((name == "acosh" ? -1 : 1) + x, name, syntax.character, result);
    if (name == "asin" || name == "acos" || name == "atanh")
      require(1 - call(Op::kAbs, x), name, syntax.character, result);
    return result;
  }

  Meaning combined(const Syntax& syntax) {
    const std::vector<Syntax>& parts = syntax.parts;
    switch (syntax.kind) {
      case Syntax::Kind::kNumber: return {event_.graph.number(std::strtod(syntax.text.c_str(), nullptr))};
      case Syntax::Kind::kName: return ofName(syntax);
      case Syntax::Kind::kCall: return ofCall(syntax);
      case Syntax::Kind::kComparison: return ofComparison(syntax);
      case Syntax::Kind::kAll: return ofLogic(static_cast<int>(parts.size()), parts);
      case Syntax::Kind::kAny: return ofLogic(1, parts);
      case Syntax::Kind::kPower: {
        const Meaning base = numberOf(parts[0]);
        return raised(base, pure(numberOf(parts[1]), parts[1].character, "an exponent"), "a power",
                      syntax.character);
      }
      case Syntax::Kind::kNegative:
      case Syntax::Kind::kNot: {
        const Meaning own = syntax.kind == Syntax::Kind::kNot ? conditionOf(parts[0]) : numberOf(parts[0]);
        return {own.value != nullptr ? (-Value(own.value)).expr : nullptr,
                own.unit,
                own.defined,
                false,
                own.fails,
                own.holds};
      }
      default: return ofChain(syntax);
    }
  }

  Meaning of(const Syntax& syntax) {
    Meaning result = combined(syntax);
    if (result.value != nullptr && !result.value->varies() && !std::isfinite(result.value->number) &&
        pins_.empty())
      fail(syntax.character, "this is not a finite number");
    return result;
  }

  static constexpr const char* kPureNumber = "a pure number";

  const EventSpec& spec_;
  const Labels& labels_;
  std::span<const Pin> pins_;
  Event& event_;
  Conditions& conditions_;
  std::map<std::string, Meaning> meanings_;  ///< By field.
  std::vector<const EventSpec::Formula*> open_;
  std::string field_;
  int aside_ = Conditions::kNever;  ///< Where an ifelse has no use for the part that is being read.
};

}  // namespace

Event::Event(const EventSpec& spec, const Labels& labels, std::span<const Pin> pins) {
  works = EventCompiler(spec, labels, pins, *this).works();
}

}  // namespace ss
// NOLINTEND(misc-no-recursion)
