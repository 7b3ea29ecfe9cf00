// Each value has a known rank in a set of its own, whose other units were ranked but not measured.
#include "core/input_error.h"
#include "core/schemes/scheme.h"

namespace ss {
namespace {

class RankedSet final : public Scheme {
 public:
  RankedSet(int size, const std::vector<double>& ranks) : size_(size) {
    design = {.scheme = "ranked-set", .setSize = size, .ranks = ranks};
    units = mostValues = static_cast<int>(ranks.size());
    offered = offers::kValues | offers::kNoIntervals | offers::kCounts;
  }

  void observe(const Sample& sample, Observations& out) const override { add(sample.values, out); }

  void draw(const Distribution& population, Random& random, std::vector<double>& scratch,
            Observations& out) const override {
    scratch.assign(units, 0);
    for (int i = 0; i < units; ++i) {
      for (int below = 0; below < design.ranks[i]; ++below)
        scratch[i] += random.exponential() / (size_ - below);
    }
    population.toValues(scratch);
    add(scratch, out);
  }

 private:
  void add(std::span<const double> values, Observations& out) const {
    out.addValues(values);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (design.ranks[i] > 1) out.left.push_back({values[i], design.ranks[i] - 1});
      out.addSurvivors(values[i], size_ - design.ranks[i]);
    }
  }

  int size_;
};

}  // namespace

SchemePointer rankedSetScheme(const SampleAt& at) {
  const auto& [sample, field, observed, partner] = at;
  const int size = sample.setSize.value_or(0);
  if (size < 1 || size > 1000)
    throw InputError(field + ".setSize", "this scheme needs the size of a set, from 1 to 1000");
  std::vector<double> ranks = sample.ranks;
  // A study without ranks takes each in turn.
  for (int i = 0; !observed && sample.ranks.empty() && i < std::min(at.units(1), kMostValues + 1); ++i)
    ranks.push_back(i % size + 1);
  const std::size_t count = observed ? sample.values.size() : sample.n.value_or(ranks.size());
  if (ranks.size() != count || count == 0)
    throw InputError(field + ".ranks",
                     "give a rank for each of the " + text(count) + " values, not " + text(ranks.size()));
  for (std::size_t i = 0; i < count; ++i) {
    if (!(ranks[i] >= 1 && ranks[i] <= size) || ranks[i] != std::floor(ranks[i]))
      throw InputError(element(field + ".ranks", i),
                       text(ranks[i]) + " is not a rank in a set of " + text(size));
  }
  return std::make_shared<RankedSet>(size, ranks);
}

}  // namespace ss
