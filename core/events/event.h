// An event, compiled: a tree of comparisons between expressions in its random inputs.
#pragma once

#include "core/events/conditions.h"
#include "core/events/spec.h"

namespace ss {

/// A variable that is held at one value, with all its copies.
struct Pin {
  int variable;
  double value;
};

struct Event {
  /// The labels are those of the model's variables. Throws InputError.
  Event(const EventSpec& spec, const Labels& labels, std::span<const Pin> pins = {});
  Event(const Event&) = delete;
  Event& operator=(const Event&) = delete;
  ~Event() = default;

  struct Input {
    int variable;  ///< Whose distribution it has.
    const EventSpec::Operand* operand;
  };

  /// A place at which a formula may have no value, as a root has none of a negative number.
  struct Domain {
    int defined;  ///< The condition that it has one.
    std::string what;
    std::string field;
    int character;
  };

  formula::Graph graph{"works"};
  Conditions conditions{graph};
  std::vector<Input> inputs;

  /// The condition for success. A comparison that has no value does not hold, and nor does its opposite.
  int works = Conditions::kNever;

  std::vector<formula::Expr> sides;  ///< The strength and the stress in one unit, if it compares those,
  std::string unit;                  ///< and that unit.

  std::vector<Domain> domains;
  std::set<std::string> used;  ///< The names that it depends on.
  std::vector<std::string> warnings;
};

}  // namespace ss
