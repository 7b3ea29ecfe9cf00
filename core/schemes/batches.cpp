// Units made in batches. Those of one batch are alike: their normal scores share a part of their variance.
#include "core/input_error.h"
#include "core/numerics/anova.h"
#include "core/numerics/special.h"
#include "core/schemes/scheme.h"

namespace ss {
namespace {

class Batches final : public Scheme {
 public:
  Batches(std::vector<int> of, double correlation) {
    batches = std::move(of);
    units = mostValues = static_cast<int>(batches.size());
    offered = offers::kLifeTest | offers::kEveryUnit;
    design.batchCorrelation = correlation;
    design.batchSizes.resize(*std::max_element(batches.begin(), batches.end()) + 1);
    for (const int batch : batches) ++design.batchSizes[batch];
  }

  void observe(const Sample& sample, Observations& out) const override { out.addValues(sample.values); }

  void draw(const Distribution& population, Random& random, std::vector<double>& scratch,
            Observations& out) const override {
    const double shared = design.batchCorrelation.value_or(0);
    std::vector<double> effects(design.batchSizes.size());
    for (double& effect : effects) effect = std::sqrt(shared) * random.normal();
    scratch.clear();
    for (const int batch : batches)
      scratch.push_back(hazardAtScore(effects[batch] + std::sqrt(1 - shared) * random.normal()));
    population.toValues(scratch);
    out.addValues(scratch);
  }
};

SchemePointer plannedBatches(const SampleAt& at) {
  const Sample& sample = at.sample;
  if (sample.batchSizes.size() < 2)
    throw InputError(at.field + ".batchSizes", "give the sizes of two or more batches");
  if (sample.resolution) throw InputError(at.field + ".resolution", "does not go with batches in a study");
  const double correlation = sample.batchCorrelation.value_or(kNaN);
  if (!(correlation >= 0 && correlation <= 1))
    throw InputError(at.field + ".batchCorrelation",
                     "give the share of the variance that lies between batches, from 0 to 1");
  std::vector<int> of;
  for (std::size_t batch = 0; batch < sample.batchSizes.size(); ++batch) {
    const double size = sample.batchSizes[batch];
    if (!(size >= 1 && size + static_cast<double>(of.size()) <= kMostValues) || size != std::floor(size))
      throw InputError(element(at.field + ".batchSizes", batch),
                       text(size) + " is not a count of units within the limit");
    of.insert(of.end(), static_cast<std::size_t>(size), static_cast<int>(batch));
  }
  if (sample.n && *sample.n != std::ssize(of))
    throw InputError(at.field + ".n",
                     "the batches add up to " + text(of.size()) + " units, not " + text(*sample.n));
  return std::make_shared<Batches>(std::move(of), correlation);
}

}  // namespace

SchemePointer batchesScheme(const SampleAt& at) {
  if (!at.observed) return plannedBatches(at);
  const Sample& sample = at.sample;
  if (sample.batches.size() != sample.values.size()) {
    throw InputError(at.field + ".batches", "give a batch for each of the " + text(sample.values.size()) +
                                                " values, not " + text(sample.batches.size()));
  }
  std::vector<int> of(sample.batches.begin(), sample.batches.end());
  if (*std::max_element(of.begin(), of.end()) == 0)
    throw InputError(at.field + ".batches",
                     "one batch cannot show how batches differ; leave the batches out for an answer about "
                     "this batch alone");
  const double correlation = Anova(sample.values, of).correlation();
  return std::make_shared<Batches>(std::move(of), correlation);
}

}  // namespace ss
