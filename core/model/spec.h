// A model as the user describes it, before any check.
#pragma once

#include "core/distributions/moments.h"
#include "core/distributions/typed/spec.h"
#include "core/events/spec.h"
#include "core/parameters/prior.h"
#include "core/schemes/schemes.h"

namespace ss {

/// A name, a formula, or two of those mixed.
struct FamilySpec {  // NOLINT(misc-no-recursion): a mixture's parts are no mixtures
  std::string name;
  std::optional<FormulaSpec> formula;
  std::vector<FamilySpec> mixture;

  [[nodiscard]] std::string title() const { return formula ? "typed" : (mixture.empty() ? name : "mixture"); }
};

/// The unit in which a variable was given, for messages. Its numbers became `factor`·x + `offset`.
struct GivenUnit {
  std::string name;
  double factor = 1;
  double offset = 0;
};

struct PopulationSpec {
  FamilySpec family;
  std::vector<Sample> samples;
  std::vector<Named<double>> fixed;
  std::vector<Named<double>> truth;
  std::vector<Named<Prior>> priors;
  int outliers = 0;
  std::optional<double> constant;  ///< In place of all the rest.
  std::optional<Moments> moments;  ///< In place of known parameters.
  double repeats = 1;
  std::optional<Support> limits;
  std::optional<FamilySpec> truthFamily;  ///< In a study, what the data come from, if not from `family`.
  GivenUnit unit;
  std::optional<Support> tolerance;  ///< From a drawing, in place of known parameters.
};

struct DependenceSpec {
  std::string copula;
  std::optional<double> theta;  ///< Without it, the first sample of each variable holds pairs.
  std::optional<double> truth;
};

struct ModelSpec {
  std::vector<PopulationSpec> populations = std::vector<PopulationSpec>(2);
  std::vector<std::string> common;
  int s = 1;
  int k = 1;
  std::optional<DependenceSpec> dependence;
  Labels labels{Label::ofSide(kStrength), Label::ofSide(kStress)};  ///< Of the populations.

  // `withEvent` sets these. Without an event, the first of two variables must exceed the second.
  std::shared_ptr<const EventSpec> event;
  bool comparesTwo = true;  ///< Whether the event comes to that too.
  std::vector<std::string> warnings;

  [[nodiscard]] std::span<const int> variables() const { return places(populations.size()); }

  [[nodiscard]] bool twoSided() const { return comparesTwo && populations.size() == 2; }

  [[nodiscard]] Samples samples() const {
    Samples all;
    for (const PopulationSpec& own : populations) all.emplace_back(own.samples);
    return all;
  }

  // Both throw InputError.
  [[nodiscard]] Schemes observedSchemes() const { return schemesOfData(samples(), labels); }
  [[nodiscard]] Schemes plannedSchemes() const { return schemesOfStudy(samples(), labels); }

  /// One population, to be fitted by itself.
  static ModelSpec alone(const PopulationSpec& population, const Label& label) {
    return {.populations = {population}, .labels = {label}};
  }
};

}  // namespace ss
