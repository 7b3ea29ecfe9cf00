// Generalized order statistics: failure j is the first among γⱼ units, or under a load of γⱼ.
#include "core/input_error.h"
#include "core/numerics/summaries.h"
#include "core/schemes/scheme.h"

namespace ss {
namespace {

class OrderStatistics : public Scheme {
 public:
  OrderStatistics(const Sample& sample, int count, std::vector<double> gammas) {
    risks = std::move(gammas);
    offered = offers::kLifeTest;
    units = count;
    mostValues = static_cast<int>(risks.size());
    design = {.scheme = sample.scheme,
              .n = sample.n,
              .r = mostValues,
              .removals = sample.removals,
              .loads = sample.loads,
              .time = sample.time,
              .groupSize = sample.groupSize};
  }

  void observe(const Sample& sample, Observations& out) const override { add(sample.values, out); }

  /// The cumulative hazard at the j-th failure is Σ Eᵢ/γᵢ.
  void draw(const Distribution& population, Random& random, std::vector<double>& scratch,
            Observations& out) const override {
    scratch.resize(risks.size());
    random.exponentials(scratch);
    double hazard = 0;
    for (std::size_t j = 0; j < scratch.size(); ++j) scratch[j] = hazard += scratch[j] / risks[j];
    population.toValues(scratch);
    add(scratch, out);
  }

 protected:
  void add(std::span<const double> values, Observations& out) const {
    for (std::size_t j = 0; j < values.size(); ++j) {
      out.values.push_back(values[j]);
      out.addSurvivors(values[j], risks[j] - (j + 1 < values.size() ? risks[j + 1] : 0) - 1);
    }
  }
};

class TypeTwo final : public OrderStatistics {
 public:
  using OrderStatistics::OrderStatistics;

  /// The values may come in any order.
  void observe(const Sample& sample, Observations& out) const override {
    out.addValues(sample.values);
    out.addSurvivors(*std::max_element(sample.values.begin(), sample.values.end()), units - mostValues);
  }

  void draw(const Distribution& population, Random& random, std::vector<double>& scratch,
            Observations& out) const override {
    if (population.family->traits().independentUnits)
      return OrderStatistics::draw(population, random, scratch, out);
    scratch.resize(units);
    population.draw(random, scratch);
    sortInPlace(scratch);
    add(std::span(scratch).first(mostValues), out);
  }
};

/// A progressive test that withdraws nothing after a set time, until its last failure takes the rest.
class Adaptive final : public OrderStatistics {
 public:
  using OrderStatistics::OrderStatistics;

  void observe(const Sample& sample, Observations& out) const override { addAdapted(sample.values, out); }

  void draw(const Distribution& population, Random& random, std::vector<double>& scratch,
            Observations& out) const override {
    scratch.resize(risks.size());
    random.exponentials(scratch);
    const double atTime = population.cumulativeHazard(design.time.value_or(0));
    double hazard = 0;
    double risk = risks[0];
    for (std::size_t j = 0; j < scratch.size(); ++j) {
      scratch[j] = hazard += scratch[j] / risk;
      risk = riskAfter(j, risk, hazard > atTime);
    }
    population.toValues(scratch);
    addAdapted(scratch, out);
  }

 private:
  [[nodiscard]] double riskAfter(std::size_t j, double risk, bool late) const {
    if (j + 1 == risks.size()) return 0;
    return late ? risk - design.groupSize.value_or(1) : risks[j + 1];
  }

  void addAdapted(std::span<const double> values, Observations& out) const {
    double risk = risks[0];
    for (std::size_t j = 0; j < values.size(); ++j) {
      const double next = riskAfter(j, risk, values[j] > design.time);
      out.values.push_back(values[j]);
      out.addSurvivors(values[j], std::exchange(risk, next) - next - 1);
    }
  }
};

SchemePointer underLoads(const SampleAt& at, int units, std::vector<double> risks) {
  auto scheme = std::make_shared<OrderStatistics>(at.sample, units, std::move(risks));
  scheme->offered &= ~offers::kCounts;
  return scheme;
}

}  // namespace

SchemePointer typeTwoScheme(const SampleAt& at) {
  const int failures = at.failures();
  const int units = at.units(failures);
  if (units == failures) return unitsScheme(at);
  std::vector<double> risks(failures);
  for (int j = 0; j < failures; ++j) risks[j] = units - j;
  auto scheme = std::make_shared<TypeTwo>(at.sample, units, std::move(risks));
  scheme->offered |= offers::kDependentUnits;
  return scheme;
}

// NOLINTNEXTLINE(misc-no-recursion): the plan of a hybrid test is no hybrid test
SchemePointer progressiveScheme(const SampleAt& at) {
  const auto& [sample, field, observed, partner] = at;
  if (!sample.stop.empty()) return progressiveHybridScheme(at);
  const int failures = at.failures(static_cast<int>(sample.removals.size()));
  at.checkOrder(1, false);
  if (std::ssize(sample.removals) != failures) {
    throw InputError(field + ".removals", "give one removal for each of the " + text(failures) +
                                              " failures, not " + text(sample.removals.size()));
  }
  std::vector<double> risks(failures);
  double onTest = 0;
  for (std::size_t j = risks.size(); j-- > 0;) {
    const double removed = sample.removals[j];
    if (!(removed >= 0 && removed <= 1e9) || removed != std::floor(removed))
      throw InputError(element(field + ".removals", j), text(removed) + " is not a count of units");
    risks[j] = onTest += removed + 1;
  }
  if (sample.n && *sample.n != onTest) {
    throw InputError(field + ".n", "the failures and removals add up to " + text(onTest) + " units, not " +
                                       text(*sample.n));
  }
  // A group's first failure comes under the risk of all its units.
  const int group = sample.groupSize.value_or(1);
  if (group < 1) throw InputError(field + ".groupSize", "a group has at least one unit");
  for (double& risk : risks) risk *= group;
  const auto units = static_cast<int>(std::min(risks[0], 2e9));
  if (sample.time) return std::make_shared<Adaptive>(sample, units, std::move(risks));
  return std::make_shared<OrderStatistics>(sample, units, std::move(risks));
}

SchemePointer recordsScheme(const SampleAt& at) {
  const int failures = at.failures();
  at.checkOrder(1, true);
  return underLoads(at, failures, std::vector<double>(failures, 1));
}

SchemePointer sequentialScheme(const SampleAt& at) {
  const std::vector<double>& loads = at.sample.loads;
  const auto given = static_cast<int>(loads.size());
  const int failures = at.failures(given);
  at.checkOrder(1, false);
  const int units = at.units(failures);
  if (given < failures || given > units) {
    throw InputError(at.field + ".loads", "give a load for each of the " + text(failures) +
                                              " failures, and at most n = " + text(units) + "; there are " +
                                              text(given));
  }
  std::vector<double> risks;
  for (int j = 0; j < given; ++j) {
    if (!(loads[j] >= 1e-9 && loads[j] <= 1e9))
      throw InputError(element(at.field + ".loads", j),
                       "a load must be from 1e-9 to 1e9, not " + text(loads[j]));
    if (j < failures) risks.push_back((units - j) * loads[j]);
  }
  return underLoads(at, units, std::move(risks));
}

}  // namespace ss
