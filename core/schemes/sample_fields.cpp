#include "core/schemes/sample_fields.h"

#include "core/schemes/schemes.h"

namespace ss {

std::span<const SampleField> sampleFields() {
  using enum SampleField::Measure;
  using enum SampleField::Purpose;
  static constexpr auto kFields = std::to_array<SampleField>({
      {"scheme", &Sample::scheme, "scheme", "Sampling scheme"},
      {"values", &Sample::values, "numbers", "Values", kPoint, kEstimate},
      {"censored", &Sample::censored, "numbers", "Right-censored values", kPoint, kEstimate},
      {"n", &Sample::n, "count", "Units on test, n"},
      {"r", &Sample::r, "count", "Failures, r"},
      {"removals", &Sample::removals, "numbers", "Units removed at each failure"},
      {"loads", &Sample::loads, "numbers", "Load before each failure"},
      {"censorAt", &Sample::censorAt, "numbers", "Right-censored at", kPoint, kStudy},
      {"censorChance", &Sample::censorChance, "numbers", "Chance of each limit", kNone, kStudy},
      {"left", &Sample::left, "numbers", "Left-censored values", kPoint, kEstimate},
      {"intervals", &Sample::intervals, "intervals", "Intervals", kPoint, kEstimate},
      {"resolution", &Sample::resolution, "finite", "Rounded to steps of", kDifference},
      {"window", &Sample::window, "range", "Seen only within", kPoint},
      {"leftAt", &Sample::leftAt, "numbers", "Left-censored below", kPoint, kStudy},
      {"leftChance", &Sample::leftChance, "numbers", "Chance of each lower limit", kNone, kStudy},
      {"inspectAt", &Sample::inspectAt, "numbers", "Inspected at", kPoint, kStudy},
      {"inspectOnceAt", &Sample::inspectOnceAt, "numbers", "Each inspected once, at", kPoint, kStudy},
      {"inspectEvery", &Sample::inspectEvery, "numbers", "Inspected every", kDifference, kStudy},
      {"inspectChance", &Sample::inspectChance, "finite", "Share that is inspected", kNone, kStudy},
      {"time", &Sample::time, "finite", "Time limit, T", kPoint},
      {"stop", &Sample::stop, "stop", "The test ends at"},
      {"groupSize", &Sample::groupSize, "count", "Units in a group"},
      {"setSize", &Sample::setSize, "count", "Units in a set"},
      {"ranks", &Sample::ranks, "numbers", "Rank of each value"},
      {"mean", &Sample::mean, "finite", "Mean", kPoint, kEstimate},
      {"sd", &Sample::sd, "finite", "Standard deviation", kDifference, kEstimate},
      {"batches", &Sample::batches, "batches", "Batch of each value", kNone, kEstimate},
      {"batchSizes", &Sample::batchSizes, "numbers", "Units in each batch", kNone, kStudy},
      {"batchCorrelation", &Sample::batchCorrelation, "finite", "Share of variance between batches", kNone,
       kStudy},
      {"independent", &Sample::independent, "flag", "The order of the values means nothing"},
      {"blockSize", &Sample::blockSize, "size", "Readings per block of a load log"},
      {"span", &Sample::span, "places", "First and last value to use, by position", kNone, kEstimate},
      {"exclude", &Sample::exclude, "numbers", "Values to leave out", kPoint, kEstimate},
      {"effectiveSize", &Sample::effectiveSize, "several", "Count as this many independent values", kNone,
       kEstimate},
  });
  return kFields;
}

bool hasSetting(const Sample& sample, std::string_view field) {
  for (const SchemeKind& kind : schemeKinds()) {
    if (kind.name != sample.scheme) continue;
    for (std::size_t from = 0; from < kind.settings.size();) {
      const std::string_view own = kind.settings.substr(from, kind.settings.find(' ', from) - from);
      if (own == field) return true;
      from += own.size() + 1;
    }
  }
  return false;
}

}  // namespace ss
