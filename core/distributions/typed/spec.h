// A family as the user types it, before any check.
#pragma once

#include <array>
#include <vector>

#include "core/distributions/ridge.h"
#include "core/numerics/derivatives.h"
#include "core/parameters/parameter.h"

namespace ss {

class Shortcuts;

struct FormulaSpec {
  enum class Kind { kCdf, kSurvival, kPdf };

  /// A number, or else the parameter that is named.
  struct End {
    double value;
    std::string parameter;

    bool operator==(const End&) const = default;
  };

  Kind kind = Kind::kCdf;
  std::string text;
  std::vector<Parameter> parameters;
  std::array<End, 2> support{End{0}, End{kInfinity}};
  /// Known to be a distribution wherever its parameters are strictly within their bounds.
  bool trusted = false;

  /// If given, where a fit to a simulated sample begins again, from the mean and the sd of its values on the
  /// axis.
  Coordinates (*restart)(double mean, double sd) = nullptr;
  const Ridge* ridge = nullptr;
  const Shortcuts* shortcuts = nullptr;

  bool operator==(const FormulaSpec&) const = default;

  /// As a request names the formula.
  [[nodiscard]] const char* key() const {
    return kind == Kind::kCdf ? "cdf" : (kind == Kind::kPdf ? "pdf" : "survival");
  }
};

}  // namespace ss
