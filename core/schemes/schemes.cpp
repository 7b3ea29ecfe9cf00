#include "core/schemes/schemes.h"

#include "core/input_error.h"

namespace ss {
namespace {

/// A sample without a scheme is of independent units, and its fields say how well they were seen.
SchemePointer plainScheme(const SampleAt& at) {
  const Sample& s = at.sample;
  if (s.mean || s.sd) return summaryScheme(at);
  if (!s.batches.empty() || !s.batchSizes.empty() || s.batchCorrelation) return batchesScheme(at);
  const std::size_t coarse = s.left.size() + s.intervals.size() + s.leftAt.size() + s.inspectAt.size() +
                             s.inspectOnceAt.size() + s.inspectEvery.size();
  return coarse > 0 || s.resolution || s.window || s.inspectChance ? inspectedScheme(at) : unitsScheme(at);
}

constexpr std::array kSchemeKinds{
    SchemeKind{"", "Independent units", plainScheme,
               "resolution window batches blockSize span exclude effectiveSize independent",
               "n r censored left intervals censorAt censorChance leftAt leftChance inspectAt inspectOnceAt "
               "inspectEvery inspectChance"},
    SchemeKind{"type2", "Type-II: the smallest of n", typeTwoScheme, "n exclude", "r"},
    SchemeKind{"hybrid", "Hybrid: failure r or time T", hybridScheme, "n r time stop exclude"},
    SchemeKind{"joint", "Joint Type-II test", jointScheme, "n", "r", true},
    SchemeKind{"progressive", "Progressive: adaptive, hybrid or plain", progressiveScheme,
               "removals time stop groupSize", "n r"},
    SchemeKind{"records", "Upper records", recordsScheme, "", "r"},
    SchemeKind{"lower-records", "Lower records", lowerRecordsScheme, "", "r"},
    SchemeKind{"sequential", "Sequential order statistics", sequentialScheme, "n loads", "r"},
    SchemeKind{"ranked-set", "Ranked sets", rankedSetScheme, "setSize ranks", "n"},
};

/// A joint test is of two variables. The first sample of the scheme in one goes with the first in the other,
/// and so on.
const Sample* partnerOf(const Samples& samples, const Labels& labels, int variable, std::size_t index) {
  const auto alike = [&](const Sample& other) { return other.scheme == samples[variable][index].scheme; };
  std::vector<int> partners;
  for (const int other : places(samples.size())) {
    if (other != variable &&
        (samples.size() == 2 || std::any_of(samples[other].begin(), samples[other].end(), alike)))
      partners.push_back(other);
  }
  if (partners.size() != 1)
    throw InputError(labels[variable].field + ".data",
                     "a joint test covers two variables, and no other can be in one");
  const auto before = samples[variable].first(index);
  auto earlier = std::count_if(before.begin(), before.end(), alike);
  for (const Sample& other : samples[partners[0]]) {
    if (alike(other) && earlier-- == 0) return &other;
  }
  throw InputError(labels[partners[0]].field + ".data",
                   "a joint test covers both populations, so this side needs a joint sample too");
}

Schemes schemesOf(const Samples& samples, const Labels& labels, bool observed) {
  Schemes schemes(samples.size());
  for (const int variable : places(samples.size())) {
    double size = 0;
    for (std::size_t i = 0; i < samples[variable].size(); ++i) {
      SampleAt at{samples[variable][i], element(labels[variable].field + ".data", i), observed};
      const auto* kind = std::find_if(kSchemeKinds.begin(), kSchemeKinds.end(),
                                      [&](const SchemeKind& own) { return own.name == at.sample.scheme; });
      if (kind == kSchemeKinds.end())
        throw InputError(at.field + ".scheme", "there is no scheme \"" + at.sample.scheme + "\"");
      if (kind->spansSides) at.partner = partnerOf(samples, labels, variable, i);
      size += schemes[variable].emplace_back(kind->make(at))->mostValues;
      if (size > kMostValues)
        throw InputError(labels[variable].field + ".data",
                         "a side is limited to " + text(kMostValues) + " values");
    }
  }
  return schemes;
}

}  // namespace

std::span<const SchemeKind> schemeKinds() { return kSchemeKinds; }

Schemes schemesOfData(const Samples& samples, const Labels& labels) {
  return schemesOf(samples, labels, true);
}

Schemes schemesOfStudy(const Samples& samples, const Labels& labels) {
  return schemesOf(samples, labels, false);
}

Data observe(const Samples& samples, const Schemes& schemes) {
  Data data(samples.size());
  for (const int variable : places(samples.size())) {
    for (std::size_t i = 0; i < schemes[variable].size(); ++i) {
      schemes[variable][i]->observe(samples[variable][i], data[variable]);
      data[variable].endSample();
    }
  }
  return data;
}

}  // namespace ss
