// Independent units, each seen to fail or right-censored.
#include "core/input_error.h"
#include "core/numerics/summaries.h"
#include "core/schemes/scheme.h"

namespace ss {
namespace {

class Units final : public Scheme {
 public:
  Units(int count, Censoring plan) {
    design = {.n = count, .censorAt = plan.points, .censorChance = plan.chances()};
    units = mostValues = count;
    censoring = std::move(plan);
    offered = offers::kLifeTest | offers::kResampling | offers::kDependentUnits;
    if (censoring.empty()) offered |= offers::kEveryUnit;
  }

  void observe(const Sample& sample, Observations& out) const override {
    out.addValues(sample.values);
    for (const double x : sorted(sample.censored)) out.addSurvivors(x, 1);
  }

  void draw(const Distribution& population, Random& random, std::vector<double>& scratch,
            Observations& out) const override {
    scratch.resize(units);
    population.draw(random, scratch);
    if (censoring.empty()) return out.addValues(scratch);
    for (const double x : scratch) {
      if (const double point = censoring.draw(random); point < x) {
        out.addSurvivors(point, 1);
      } else {
        out.values.push_back(x);
      }
    }
  }
};

}  // namespace

SchemePointer unitsScheme(const SampleAt& at) {
  const auto& [sample, field, observed, partner] = at;
  if (!observed) {
    if (sample.r && *sample.r != at.units(1))
      throw InputError(field + ".r", "to observe only r of n units, set the scheme to type2");
    return std::make_shared<Units>(
        at.units(1), Censoring::planned(sample.censorAt, sample.censorChance, field + ".censorChance"));
  }
  const auto count = static_cast<int>(sample.values.size() + sample.censored.size());
  if (sample.r && *sample.r != std::ssize(sample.values))
    throw InputError(field + ".r",
                     "r is " + text(*sample.r) + ", but there are " + text(sample.values.size()) + " values");
  if (count == 0) throw InputError(field, "this sample has no values");
  if (sample.n && *sample.n != count) {
    throw InputError(field + ".n", "n is " + text(*sample.n) + ", but there are " + text(count) +
                                       " values; for the smallest of n, set the scheme to type2");
  }
  return std::make_shared<Units>(count, Censoring::estimated(sample.values, sample.censored));
}

}  // namespace ss
