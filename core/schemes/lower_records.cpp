// Each value is the first to fall below the one before.
#include "core/schemes/scheme.h"

namespace ss {
namespace {

class LowerRecords final : public Scheme {
 public:
  explicit LowerRecords(int count) {
    design = {.scheme = "lower-records", .r = count};
    units = mostValues = count;
    offered = offers::kValues | offers::kNoIntervals | offers::kReversedRiskSets;
    // The first record is an ordinary unit.
    if (count == 1) offered |= offers::kCounts;
  }

  void observe(const Sample& sample, Observations& out) const override { add(sample.values, out); }

  /// −log F rises by a standard exponential at each record.
  void draw(const Distribution& population, Random& random, std::vector<double>& scratch,
            Observations& out) const override {
    scratch.resize(units);
    random.exponentials(scratch);
    double total = 0;
    for (double& value : scratch) value = -logOneMinusExp(total += value);
    population.toValues(scratch);
    add(scratch, out);
  }

 private:
  static void add(std::span<const double> values, Observations& out) {
    out.addValues(values);
    for (const double x : values.first(values.size() - 1)) out.left.push_back({x, -1});
  }
};

}  // namespace

SchemePointer lowerRecordsScheme(const SampleAt& at) {
  at.checkOrder(-1, true);
  return std::make_shared<LowerRecords>(at.failures());
}

}  // namespace ss
