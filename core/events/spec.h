// An event as the user describes it: a condition on variables, in formulas that have been parsed.
#pragma once

#include <map>
#include <optional>

#include "core/formula/syntax.h"
#include "core/variables.h"

namespace ss {

/// A value x in this unit is `factor`·x + `offset` in the base units.
struct Unit {
  std::string name;  ///< Empty for a bare number.
  double factor = 1;
  double offset = 0;
  std::map<std::string, double> dimension;  ///< The power of each base unit. A label is a base of its own.
};

struct EventSpec {
  /// A name that stands for a number.
  struct Operand {
    Label label;
    std::string like;  ///< If it is an independent copy of another variable, that one's name.
    std::optional<double> constant;
    std::optional<double> repeats;  ///< Of a copy, if not its original's.
    Unit unit;
    double shift = 0;  ///< Added to its values.
  };

  struct Formula {
    std::string name;
    std::string field;
    formula::Syntax syntax;
  };

  struct Correlation {
    std::array<std::string, 2> names;
    double value;
  };

  std::vector<Operand> operands;
  std::vector<Formula> steps;  ///< A side that is a formula is the step of that name.
  std::vector<Formula> modes;

  /// Without it all modes must hold; and without those, the strength must exceed the stress.
  std::optional<Formula> works;
  std::string onlyMode;  ///< In place of all that.

  std::vector<Correlation> correlations;
};

}  // namespace ss
