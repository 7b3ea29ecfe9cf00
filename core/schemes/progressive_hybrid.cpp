// A progressive test that ends at the first, or at the last, of its last planned failure and a set time
// (Kundu and Joarder, 2006; Childs, Chandrasekar and Balakrishnan, 2008).
#include "core/input_error.h"
#include "core/schemes/scheme.h"

namespace ss {
namespace {

class ProgressiveHybrid final : public Scheme {
 public:
  ProgressiveHybrid(const Scheme& plan, double time, const std::string& stop)
      : planned_(plan.risks),
        group_(plan.design.groupSize.value_or(1)),
        time_(time),
        first_(stop == "first") {
    design = plan.design;
    design.time = time;
    design.stop = stop;
    offered = offers::kLifeTest;
    units = plan.units;
    const double extra = first_ ? 0 : planned_.back() / group_ - 1;
    mostValues = static_cast<int>(std::min(plan.mostValues + extra, kMostValues + 1.0));
  }

  /// Whether the test is still running to see its failure j, from 0, if that comes at x.
  [[nodiscard]] bool sees(std::size_t j, double x) const { return goesOn(j, x <= time_); }

  void observe(const Sample& sample, Observations& out) const override { add(sample.values, out); }

  void draw(const Distribution& population, Random& random, std::vector<double>& scratch,
            Observations& out) const override {
    const double atTime = population.cumulativeHazard(time_);
    scratch.clear();
    for (double hazard = 0; riskAt(scratch.size()) > 0;) {
      hazard += random.exponential() / riskAt(scratch.size());
      if (!goesOn(scratch.size(), hazard <= atTime)) break;
      scratch.push_back(hazard);
    }
    population.toValues(scratch);
    add(scratch, out);
  }

 private:
  [[nodiscard]] bool goesOn(std::size_t j, bool inTime) const {
    return first_ ? inTime && j < planned_.size() : (inTime || j < planned_.size()) && riskAt(j) > 0;
  }

  /// The units on test before failure j. A test that outlasts its plan keeps those of the last removal.
  [[nodiscard]] double riskAt(std::size_t j) const {
    const std::size_t last = planned_.size() - 1;
    return j <= last ? planned_[j] : planned_[last] - group_ * static_cast<double>(j - last);
  }

  void add(std::span<const double> values, Observations& out) const {
    const bool atFailure = values.size() == planned_.size() && (first_ || values.back() > time_);
    for (std::size_t j = 0; j < values.size(); ++j) {
      out.values.push_back(values[j]);
      out.addSurvivors(values[j], riskAt(j) - (atFailure && j + 1 == values.size() ? 0 : riskAt(j + 1)) - 1);
    }
    if (!atFailure) out.addSurvivors(time_, riskAt(values.size()));
  }

  std::vector<double> planned_;
  double group_;
  double time_;
  bool first_;
};

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): the plan of a hybrid test is no hybrid test
SchemePointer progressiveHybridScheme(const SampleAt& at) {
  const auto& [sample, field, observed, partner] = at;
  if (!sample.time)
    throw InputError(field + ".time", "a progressive hybrid test needs the time at which it may end");
  if (sample.removals.empty())
    throw InputError(field + ".removals", "give the whole plan: one removal for each planned failure");
  at.checkOrder(1, false);
  Sample plan{.scheme = sample.scheme, .n = sample.n, .r = sample.r, .removals = sample.removals};
  plan.groupSize = sample.groupSize;
  auto scheme = std::make_shared<ProgressiveHybrid>(*progressiveScheme({plan, field, false}), *sample.time,
                                                    sample.stop);
  const std::string test = "a test that ends at the " + sample.stop + " of failure " +
                           text(sample.removals.size()) + " and the time " + text(*sample.time);
  for (std::size_t j = 0; j < sample.values.size(); ++j) {
    if (!scheme->sees(j, sample.values[j])) {
      throw InputError(element(field + ".values", j), test + " would not have seen failure " + text(j + 1) +
                                                          ", at " + text(sample.values[j]));
    }
  }
  if (observed && scheme->sees(sample.values.size(), kInfinity)) {
    throw InputError(field + ".values", test + " sees at least " + text(sample.removals.size()) +
                                            " failures, not " + text(sample.values.size()));
  }
  return scheme;
}

}  // namespace ss
