// A check is a test of one assumption, and the analysis to make if it fails.
#pragma once

#include "core/methods/ranks/severities.h"
#include "core/model/chosen_values.h"
#include "core/selection/selection.h"

namespace ss {

/// What the checks look at.
struct Evidence {
  const ModelSpec& spec;
  Samples samples;  ///< The values that count. In a study, a variable that is no plain list has none.
  const Context& context;
  VariableSet open;                 ///< The variables that are `auto`.
  std::span<const Choice> choices;  ///< What the request set aside.
  const Selection* chosen;          ///< Of the open variables' families, or null.
  const Selection* alternatives;    ///< To the families that were named, or null.

  /// More than two samples would fail a check by chance more often, so its chance of that is this share of
  /// the usual.
  [[nodiscard]] double strictness() const;
};

/// A change to the request, with its numbers in the variable's own unit.
struct Remedy {
  std::string_view family;
  std::string_view method;
  std::optional<Sample> fields;  ///< To set on the sample.
};

enum class CheckKind { kTail, kOrder, kStray, kRounding, kFamily };
inline constexpr std::array kCheckNames{"tail", "order", "stray", "rounding", "family"};

struct Finding {
  CheckKind kind;
  int variable;
  std::optional<std::size_t> sample;
  std::string message;
  Remedy remedy;

  // The analysis that it calls for puts one of these in place. With neither, it counts the variable's units.
  std::string analysis;  ///< In words that can follow a comma.
  std::optional<Sample> instead;
  std::string_view family;

  int role = kStrength;        ///< Of a tail, which.
  double correlationTime = 1;  ///< How many of the values are worth one independent value.
};

/// The checks are made at this level, whatever the request's, so that every bound meets the same findings.
inline constexpr double kCheckTail = 0.05;

/// Roughly the one-sided bound on the failure probability, before any method has answered.
double roughMostFailure(const Context& context);

}  // namespace ss
