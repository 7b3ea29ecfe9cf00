#include "core/model/with_event.h"

#include "core/events/event.h"
#include "core/formula/calculus.h"
#include "core/formula/program.h"
#include "core/input_error.h"
#include "core/model/population.h"
#include "core/numerics/linear.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

using Operand = EventSpec::Operand;

void checkNames(const EventSpec& event) {
  std::set<std::string> seen;
  const auto check = [&](const std::string& name, const std::string& field, bool mayBeAny) {
    if (!mayBeAny && !formula::isName(name))
      throw InputError(field, "a name is a letter and then up to 23 letters, digits or _");
    if (!seen.insert(name).second) throw InputError(field, "the name " + name + " is used twice");
  };
  for (const Operand& own : event.operands) check(own.label.name, own.label.field, false);
  for (const EventSpec::Formula& own : event.steps) check(own.name, own.field, false);
  for (const EventSpec::Formula& own : event.modes) check(own.name, own.field, true);
}

/// Points each copy at a population, and gives it that one's unit.
void resolveCopies(EventSpec& event) {
  for (Operand& copy : event.operands) {
    const std::string field = copy.label.field + ".like";
    if (copy.repeats && !(*copy.repeats >= 1 && *copy.repeats <= 1e12))
      throw InputError(copy.label.field + ".repeats", "must be from 1 to 1e12");
    for (const Operand* original = &copy; !original->like.empty();) {
      const std::string name = original->like;
      const auto found = std::find_if(event.operands.begin(), event.operands.end(),
                                      [&](const Operand& own) { return own.label.name == name; });
      if (found == event.operands.end())
        throw InputError(field, "there is no variable \"" + name + "\" with a distribution");
      if (&*found == &copy || found->like == name)
        throw InputError(field, "a variable cannot be a copy of itself");
      original = &*found;
      copy = {copy.label,         original->like.empty() ? name : original->like,
              original->constant, copy.repeats ? copy.repeats : original->repeats,
              original->unit,     copy.shift};
    }
  }
}

void checkCorrelations(const EventSpec& event) {
  std::vector<std::string> names;
  const auto size = static_cast<Eigen::Index>(std::min(2 * event.correlations.size(), event.operands.size()));
  Matrix matrix = Matrix::Identity(size, size);
  for (std::size_t i = 0; i < event.correlations.size(); ++i) {
    const auto& [pair, value] = event.correlations[i];
    const std::string field = element("correlations", i);
    std::vector<Eigen::Index> at;
    for (const std::string& name : pair) {
      const auto isIt = [&](const Operand& own) { return own.label.name == name && !own.constant; };
      if (std::none_of(event.operands.begin(), event.operands.end(), isIt))
        throw InputError(field, "there is no variable \"" + name + "\" with a distribution");
      at.push_back(std::find(names.begin(), names.end(), name) - names.begin());
      if (at.back() == std::ssize(names)) names.push_back(name);
    }
    if (at[0] == at[1] || matrix(at[0], at[1]) != 0)
      throw InputError(field, "name each pair of two variables once");
    if (!(std::abs(value) < 1)) throw InputError(field, "a correlation lies between -1 and 1");
    matrix(at[0], at[1]) = matrix(at[1], at[0]) = value;
  }
  if (Matrix root; size > 0 && !squareRoot(matrix, root))
    throw InputError("correlations", "no variables can have all these correlations at once");
}

/// A low, a middling and a high value, before anything is fitted.
std::array<double, 3> typicalValues(PopulationSpec own, const Label& label) {
  std::vector<double> seen;
  for (const Sample& sample : own.samples) {
    for (const auto* list : {&sample.values, &sample.censored, &sample.left, &sample.intervals})
      seen.insert(seen.end(), list->begin(),
                  list->begin() + std::min<std::ptrdiff_t>(std::ssize(*list), 1000));
    if (sample.mean)
      seen.insert(seen.end(), {*sample.mean - sample.sd.value_or(0), *sample.mean + sample.sd.value_or(0)});
  }
  if (!seen.empty()) return {quantile(seen, 0), quantile(seen, 0.5), quantile(seen, 1)};
  own.outliers = 0;
  if (own.truthFamily) own.family = *own.truthFamily;
  if (own.family.name == "auto") return {1, 1, 1};
  const Population population(own, label, {});
  Distribution member{population.family.get()};
  for (int j = 0; j < member.family->size(); ++j) {
    const Parameter& parameter = member.family->parameters()[j];
    for (const std::vector<Named<double>>& list : {population.fixed, own.truth}) {
      for (const auto& [name, value] : list)
        member.w[j] = name == parameter.name ? parameter.toWorking(value) : member.w[j];
    }
  }
  return {member.quantile(0.02), member.quantile(0.5), member.quantile(0.98)};
}

/// A variable acts as a strength if some margin rises with it, and as a stress if some margin falls.
void findRoles(const Event& event, ModelSpec& spec) {
  std::vector<std::array<double, 3>> typical;
  for (const int variable : spec.variables())
    typical.push_back(typicalValues(spec.populations[variable], spec.labels[variable]));
  std::vector<formula::Expr> slopes;
  std::vector<int> owners;
  const auto isDomain = [&](int own) {
    return std::any_of(event.domains.begin(), event.domains.end(),
                       [&](const Event::Domain& at) { return at.defined == own; });
  };
  for (const int own : event.conditions.below(event.works)) {
    if (event.conditions[own].margin == nullptr || isDomain(own)) continue;
    const std::vector<formula::Expr> gradient =
        formula::gradientOf(event.conditions[own].margin, event.inputs.size());
    for (std::size_t input = 0; input < gradient.size(); ++input) {
      if (gradient[input]->is(0)) continue;
      slopes.push_back(gradient[input]);
      owners.push_back(event.inputs[input].variable);
    }
  }
  if (slopes.empty()) return;
  formula::Program program(slopes);
  Random random(0, 0);
  for (std::size_t input = 0; input < event.inputs.size(); ++input) {
    Column values;
    for (double& x : values)
      x = typical[event.inputs[input].variable][&x == values.data() ? 1 : random.below(3)];
    program.set(input, values);
  }
  program.run(kBatch);
  std::vector<std::array<bool, 2>> acts(typical.size());
  for (std::size_t i = 0; i < slopes.size() * kBatch; ++i) {
    const double slope = program.output(i / kBatch, i % kBatch);
    if (std::abs(slope) > 0) acts[owners[i / kBatch]][slope > 0 ? kStrength : kStress] = true;
  }
  for (const int variable : spec.variables()) {
    const auto [asStrength, asStress] = acts[variable];
    spec.labels[variable].roles =
        asStrength == asStress ? kSides : std::span(kSides).subspan(asStrength ? kStrength : kStress, 1);
  }
}

/// If the event is a > b, for variables or numbers, that is the model which has the most methods.
bool makeTwoSided(const Event& event, ModelSpec& spec) {
  const formula::Expr margin = event.conditions[event.works].margin;
  if (margin == nullptr || !spec.event->correlations.empty() ||
      event.inputs.size() != spec.populations.size())
    return false;
  formula::Value difference = margin;
  if (margin->op == formula::Op::kAdd && margin->arguments[0]->is(std::numeric_limits<double>::min()))
    difference = margin->arguments[1];
  if (margin->op == formula::Op::kAdd && margin->arguments[1]->is(std::numeric_limits<double>::min()))
    difference = margin->arguments[0];
  const bool negative = difference->op == formula::Op::kNegate;
  if (negative) difference = difference.argument(0);
  std::array<formula::Expr, 2> terms{difference, difference.constant(0)};
  if (difference->op == formula::Op::kSubtract) terms = {difference.argument(0), difference.argument(1)};
  if (negative) std::swap(terms[0], terms[1]);
  std::vector<PopulationSpec> populations;
  Labels labels;
  for (const int side : kSides) {
    if (terms[side]->op == formula::Op::kNumber) {
      populations.push_back({.constant = terms[side]->number});
      labels.push_back({"", "", "limit"});
    } else if (terms[side]->op == formula::Op::kInput &&
               event.inputs[terms[side]->variant].operand->like.empty()) {
      const int variable = event.inputs[terms[side]->variant].variable;
      if (side == kStrength && spec.populations[variable].repeats != 1) return false;
      populations.push_back(spec.populations[variable]);
      labels.push_back(spec.labels[variable]);
    } else {
      return false;
    }
    labels.back().roles = Label::ofSide(side).roles;
  }
  spec.populations = std::move(populations);
  spec.labels = std::move(labels);
  return true;
}

void leaveOutUnused(const Event& event, ModelSpec& spec) {
  const auto isUsed = [&](const std::string& name) { return event.used.contains(name); };
  const auto warn = [&](const std::string& sentence) {
    if (spec.event->onlyMode.empty()) spec.warnings.push_back(sentence);
  };
  for (const auto* list : {&spec.event->steps, &spec.event->modes}) {
    for (const EventSpec::Formula& own : *list) {
      if (!isUsed(own.name)) warn("The condition for success does not use " + own.name + ".");
    }
  }
  for (const Operand& own : spec.event->operands) {
    if (isUsed(own.label.name)) continue;
    const auto place = std::find_if(spec.labels.begin(), spec.labels.end(),
                                    [&](const Label& label) { return label.name == own.label.name; }) -
                       spec.labels.begin();
    const bool present = place < std::ssize(spec.labels);
    const bool informs = present && !spec.common.empty() && !spec.populations[place].samples.empty();
    warn("The condition for success does not use " + own.label.name +
         (informs ? ", whose data count only toward what is common." : ", so it changes nothing."));
    if (!present || informs) continue;
    spec.labels.erase(spec.labels.begin() + place);
    spec.populations.erase(spec.populations.begin() + place);
  }
}

}  // namespace

ModelSpec withEvent(ModelSpec spec, EventSpec event) {
  checkNames(event);
  resolveCopies(event);
  checkCorrelations(event);
  spec.event = std::make_shared<EventSpec>(std::move(event));
  leaveOutUnused(Event(*spec.event, spec.labels), spec);
  const Event compiled(*spec.event, spec.labels);
  if (compiled.inputs.empty())
    throw InputError("variables", "the condition for success depends on no variable with a distribution");
  for (const std::string& warning : compiled.warnings) {
    if (std::find(spec.warnings.begin(), spec.warnings.end(), warning) == spec.warnings.end())
      spec.warnings.push_back(warning);
  }
  spec.comparesTwo = makeTwoSided(compiled, spec);
  if (spec.comparesTwo) return spec;
  if (spec.k > 1)
    throw InputError("system",
                     "is for one strength against one stress; give each unit a mode, and use atLeast");
  if (spec.dependence)
    throw InputError("dependence", "is for one strength against one stress; give correlations instead");
  findRoles(compiled, spec);
  return spec;
}

}  // namespace ss
