// A test of n units that ends at the first, or at the last, of the r-th failure and a set time.
#include "core/input_error.h"
#include "core/numerics/summaries.h"
#include "core/schemes/scheme.h"

namespace ss {
namespace {

class Hybrid final : public Scheme {
 public:
  Hybrid(int count, int failures, double time, const std::string& stop)
      : failures_(failures), time_(time), first_(stop == "first") {
    design = {.scheme = "hybrid", .n = count, .r = failures, .time = time, .stop = stop};
    units = mostValues = count;
    offered = offers::kLifeTest | offers::kDependentUnits;
  }

  /// How many of these rising values the test sees.
  [[nodiscard]] std::size_t seen(std::span<const double> rising) const {
    const auto inTime =
        static_cast<std::size_t>(std::upper_bound(rising.begin(), rising.end(), time_) - rising.begin());
    return first_ ? std::min(inTime, failures_) : std::max(inTime, failures_);
  }

  void observe(const Sample& sample, Observations& out) const override { add(sorted(sample.values), out); }

  void draw(const Distribution& population, Random& random, std::vector<double>& scratch,
            Observations& out) const override {
    scratch.resize(units);
    population.draw(random, scratch);
    sortInPlace(scratch);
    add(std::span(scratch).first(seen(scratch)), out);
  }

 private:
  void add(std::span<const double> rising, Observations& out) const {
    const double atFailure = rising.size() >= failures_ ? rising[failures_ - 1] : kInfinity;
    out.addValues(rising);
    out.addSurvivors(first_ ? std::min(atFailure, time_) : std::max(atFailure, time_),
                     units - static_cast<double>(rising.size()));
  }

  std::size_t failures_;
  double time_;
  bool first_;
};

}  // namespace

SchemePointer hybridScheme(const SampleAt& at) {
  const auto& [sample, field, observed, partner] = at;
  if (sample.r.value_or(0) < 1)
    throw InputError(field + ".r", "this scheme needs r, the failure at which the test may end");
  if (!sample.time) throw InputError(field + ".time", "this scheme needs the time at which the test may end");
  if (sample.stop.empty())
    throw InputError(field + ".stop", R"(say whether the test ends at the "first" or the "last" of the two)");
  const int units = at.units(std::max(*sample.r, static_cast<int>(sample.values.size())));
  auto scheme = std::make_shared<Hybrid>(units, *sample.r, *sample.time, sample.stop);
  const std::size_t expected = scheme->seen(sorted(sample.values));
  if (observed && expected != sample.values.size()) {
    throw InputError(field + ".values", "a test that ends at the " + sample.stop + " of failure " +
                                            text(*sample.r) + " and the time " + text(*sample.time) +
                                            " would have seen " + text(expected) + " failures, not " +
                                            text(sample.values.size()));
  }
  return scheme;
}

}  // namespace ss
