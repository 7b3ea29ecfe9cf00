// A parameter has a natural value within its bounds, and a working one that may be any number.
#pragma once

#include <optional>
#include <string>

#include "core/numerics/elementary.h"

namespace ss {

enum class Role {
  kSmooth,
  kShift,      ///< An origin that is given, or else 0.
  kLowerEdge,  ///< An end of the support at which the density may jump. The likelihood has no derivative in
               ///< it.
  kUpperEdge,
  kThreshold,  ///< An origin at which the density is smooth enough to be estimated like the rest.
};

struct Parameter {
  std::string name;
  double lower = -kInfinity;
  double upper = kInfinity;
  Role role = Role::kSmooth;
  std::optional<double> start;  ///< A natural value from which a fit is also to be tried.

  bool closed = false;  ///< Whether a known value may lie on a bound.
  bool estimable = true;

  static Parameter positive(std::string name) { return {std::move(name), 0}; }

  bool operator==(const Parameter&) const = default;

  [[nodiscard]] bool isPositive() const { return lower == 0 && upper == kInfinity; }
  [[nodiscard]] bool isEdge() const { return role == Role::kLowerEdge || role == Role::kUpperEdge; }

  /// Whether the working value is a logarithm or a logit, and so has no units. An edge stays as it is, since
  /// it must be able to equal a value.
  [[nodiscard]] bool transformed() const { return (lower > -kInfinity || upper < kInfinity) && !isEdge(); }

  [[nodiscard]] double toWorking(double natural) const;
  [[nodiscard]] double toNatural(double working) const;

  /// d natural / d working.
  [[nodiscard]] double stretch(double working) const;

  /// Throws InputError unless the value is within the bounds.
  void check(double natural, const std::string& field) const;
};

template <class Value>
struct Named {
  std::string name;
  Value value;
};

}  // namespace ss
