// A formula as it was typed, in R's notation. It is only ever data: nothing here runs it as code.
#pragma once

#include <string>
#include <vector>

namespace ss::formula {

/// A family's formula is a number; an event's may be ten times as long, and may hold conditions.
enum class Dialect { kFamily, kEvent };

inline constexpr int kMostDepth = 40;

struct Syntax {  // NOLINT(misc-no-recursion): no deeper than kMostDepth
  enum class Kind { kNumber, kName, kCall, kNegative, kSum, kProduct, kPower, kComparison, kAll, kAny, kNot };

  Kind kind = Kind::kNumber;
  std::string text;  ///< Of a number, or the name of a variable or a function.
  int character = 0;
  bool inverted = false;  ///< Whether it is subtracted in its sum, or divides in its product.
  std::vector<Syntax> parts;
  std::string relation;  ///< In a comparison, to the part before it: <, <=, > or >=.
  int joint = 0;         ///< The place of the sign that joins it to the part before it.
};

/// Throws InputError at `field`, with the place.
Syntax parse(const std::string& text, const std::string& field, Dialect dialect = Dialect::kFamily);

/// Whether a parameter may have this name.
bool isName(const std::string& text);

/// As LaTeX, in which every name is plain text.
std::string typeset(const Syntax& syntax);

}  // namespace ss::formula
