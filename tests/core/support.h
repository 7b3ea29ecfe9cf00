#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <string>
#include <vector>

#include "core/analysis.h"
#include "core/distributions/analytic.h"
#include "core/distributions/catalog.h"
#include "core/input_error.h"
#include "core/study/study.h"

namespace ss::test {

/// Under the sanitizers a test takes ten times as long, so the longest makes only its first trials there.
#ifdef SANITIZED
inline constexpr bool kSanitized = true;
#else
inline constexpr bool kSanitized = false;
#endif

inline doctest::Approx near(double expected, double relative) {
  return doctest::Approx(expected).epsilon(relative).scale(0);
}

/// For a value that may be 0: within `tolerance`·(1 + |expected|).
inline doctest::Approx about(double expected, double tolerance) {
  return doctest::Approx(expected).epsilon(tolerance);
}

inline double between(Random& random, double low, double high) {
  return low + (high - low) * random.uniform();
}

/// A member of a family with moderate parameters, whatever they mean.
inline Distribution anyMember(const Family& family, Random& random) {
  Distribution member{&family};
  do {
    for (int j = 0; j < family.size(); ++j) {
      const Parameter& parameter = family.parameters()[j];
      member.w[j] = between(random, -0.7, 1.5);
      if (j == family.traits().origin) member.w[j] = random.uniform() < 0.5 ? between(random, -1, 2) : 0;
      if (parameter.role == Role::kUpperEdge) member.w[j] += 2.5;
      if (parameter.name == "shape" && !parameter.transformed()) member.w[j] /= 4;
    }
  } while (!family.disorder(member.w).empty());
  return member;
}

inline Distribution fromZero(Distribution member) {
  if (member.family->traits().origin >= 0) member.w[member.family->traits().origin] = 0;
  return member;
}

inline const NamedFamily& anyFamily(Random& random) { return families()[random.below(families().size())]; }

inline const NamedFamily& anyAnalyticFamily(Random& random) {
  while (true) {
    const NamedFamily& named = anyFamily(random);
    if (dynamic_cast<const AnalyticFamily*>(&named.family()->unshifted()) != nullptr) return named;
  }
}

inline std::string nameOf(const Distribution& member) {
  std::string name;
  for (const NamedFamily& named : families()) name += named.family().get() == member.family ? named.name : "";
  for (int j = 0; j < member.family->size(); ++j) name += " " + text(member.w[j], 17);
  return name;
}

inline Distribution anyMember(Random& random) { return anyMember(*anyFamily(random).family(), random); }

inline Distribution memberOf(std::string_view family, const Coordinates& w) {
  return {findFamily(family)->family().get(), w};
}

inline std::vector<double> drawValues(const Distribution& from, int count, Random& random) {
  std::vector<double> values(count);
  from.draw(random, values);
  return values;
}

inline PopulationSpec observed(const std::string& family, const std::vector<double>& values) {
  return {{family}, {Sample{.values = values}}};
}

inline PopulationSpec sampled(const std::string& family, const Sample& sample,
                              const std::vector<Named<double>>& fixed = {}) {
  return {{family}, {sample}, fixed};
}

inline PopulationSpec observedAs(const FormulaSpec& formula, const std::vector<double>& values) {
  return {{"", formula}, {Sample{.values = values}}};
}

inline PopulationSpec constantAt(double value) { return {.constant = value}; }

inline PopulationSpec planned(const std::string& family, const Sample& sample,
                              const std::vector<Named<double>>& truth) {
  return {{family}, {sample}, {}, truth};
}

inline PopulationSpec known(const std::string& family, const std::vector<Named<double>>& fixed) {
  return {{family}, {}, fixed};
}

inline ModelSpec modelOf(const PopulationSpec& strength, const PopulationSpec& stress,
                         const std::vector<std::string>& common = {}) {
  return {{strength, stress}, common};
}

/// The place in theta of a variable's parameter.
inline int indexOf(const Model& model, int variable, std::string_view name) {
  const Family& family = model.family(variable);
  for (int j = 0; j < family.size(); ++j) {
    if (family.parameters()[j].name == name) return model.index(variable, j);
  }
  throw std::invalid_argument("there is no parameter " + std::string(name));
}

/// In natural units.
inline double valueOf(const Model& model, const Theta& theta, int variable, std::string_view name) {
  const int index = indexOf(model, variable, name);
  return model.table()[index].parameter.toNatural(theta[index]);
}

inline double estimateOf(const Analysis& analysis, int variable, std::string_view name) {
  return valueOf(analysis.model(), analysis.context().theta(), variable, name);
}

inline double meanOver(const std::vector<double>& values, FunctionRef<double(double)> term) {
  double sum = 0;
  for (const double x : values) sum += term(x);
  return sum / static_cast<double>(values.size());
}

inline double average(const std::vector<double>& values) {
  return meanOver(values, [](double x) { return x; });
}

inline double meanSquareAbout(const std::vector<double>& values, double centre) {
  return meanOver(values, [&](double x) { return square(x - centre); });
}

inline bool mentions(std::string_view words, std::string_view part) {
  return words.find(part) != std::string_view::npos;
}

inline Answer answerOf(const ModelSpec& spec, const Settings& settings) {
  Analysis analysis(spec, settings);
  analysis.inference().run();
  return analysis.inference().entries()[0].answer;
}

inline Tally tallyOf(Study& study, int runs) {
  Tally tally = study.emptyTally();
  study.run(0, runs, tally);
  return tally;
}

/// Whether a simulated mean is within four Monte Carlo errors of theory.
inline bool agrees(const Measured& simulated, double theory) {
  return std::abs(simulated.value - theory) < 4 * simulated.error;
}

/// What the action throws; an error without a field or a reason if it throws nothing.
inline InputError errorOf(FunctionRef<void()> action) {
  try {
    action();
  } catch (const InputError& error) {
    return error;
  }
  return {"", ""};
}

inline InputError errorOf(const ModelSpec& spec) {
  return errorOf([&] { const Analysis analysis(spec, {}); });
}

/// The field that the input is refused by; empty if it is accepted.
inline std::string refusal(const ModelSpec& spec) { return errorOf(spec).field(); }

}  // namespace ss::test
