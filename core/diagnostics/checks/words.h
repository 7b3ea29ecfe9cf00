// A variable's values as its owner knows them.
#pragma once

#include "core/diagnostics/checks/check.h"

namespace ss {

/// To this many significant digits.
double significant(double x, int digits);

class VariableWords {
 public:
  VariableWords(const Evidence& evidence, int variable) : evidence_(evidence), variable_(variable) {}

  /// A value, and a difference of values, in the unit in which the variable was given.
  [[nodiscard]] double given(double x) const;
  [[nodiscard]] double givenStep(double step) const;

  /// The same with the unit's name.
  [[nodiscard]] std::string value(double x, int digits = 12) const;
  [[nodiscard]] std::string step(double step, int digits) const;

  /// "strengths" or "stresses", with the number of the sample if the variable has several.
  [[nodiscard]] std::string units(std::optional<std::size_t> sample = std::nullopt) const;

  /// The title of the fitted family.
  [[nodiscard]] std::string family() const;

 private:
  [[nodiscard]] const GivenUnit& unit() const { return evidence_.spec.populations[variable_].unit; }
  [[nodiscard]] std::string named(double number) const;

  const Evidence& evidence_;
  int variable_;
};

}  // namespace ss
