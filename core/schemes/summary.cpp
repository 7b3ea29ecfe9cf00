// A normal sample known by its size, mean and standard deviation. Those are sufficient, so any values that
// have them give the same likelihood.
#include "core/input_error.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"
#include "core/schemes/scheme.h"

namespace ss {
namespace {

class Summary final : public Scheme {
 public:
  explicit Summary(int count) {
    design = {.n = count};
    units = mostValues = count;
    offered = (offers::kLifeTest & ~offers::kValues) | offers::kEveryUnit;
  }

  void observe(const Sample& sample, Observations& out) const override {
    std::vector<double> scores(units);
    for (int i = 0; i < units; ++i) scores[i] = normalQuantile((i + 0.5) / units);
    const double stretch = sample.sd.value_or(0) / std::sqrt(variance(scores));
    for (const double z : scores) out.values.push_back(sample.mean.value_or(0) + stretch * z);
  }

  void draw(const Distribution& population, Random& random, std::vector<double>& scratch,
            Observations& out) const override {
    scratch.resize(units);
    population.draw(random, scratch);
    out.addValues(scratch);
  }
};

}  // namespace

SchemePointer summaryScheme(const SampleAt& at) {
  const auto& [sample, field, observed, partner] = at;
  if (!sample.mean) throw InputError(field + ".mean", "a summary needs the mean");
  if (!(sample.sd.value_or(0) > 0))
    throw InputError(field + ".sd", "a summary needs a standard deviation above 0");
  if (sample.n.value_or(0) < 2)
    throw InputError(field + ".n", "a summary needs n, the number of values, of at least 2");
  checkSize(*sample.mean, field + ".mean");
  checkSize(*sample.sd, field + ".sd");
  return std::make_shared<Summary>(*sample.n);
}

}  // namespace ss
