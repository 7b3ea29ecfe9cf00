// A sample as the user describes it, before any check.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/distributions/family.h"

namespace ss {

/// docs/request.md gives the meaning of each field. Those that a request gives have a row in
/// sample_fields.cpp.
struct Sample {
  std::string scheme;  ///< Empty for independent units.
  std::vector<double> values;
  std::vector<double> censored;
  std::optional<int> n;
  std::optional<int> r;
  std::vector<double> removals;
  std::vector<double> loads;
  std::vector<double> censorAt;
  std::vector<double> censorChance;

  std::vector<double> left;
  std::vector<double> intervals;  ///< Lower and upper ends in turn.
  std::optional<double> resolution;
  std::optional<Support> window;
  std::vector<double> leftAt;
  std::vector<double> leftChance;
  std::vector<double> inspectAt;
  std::vector<double> inspectOnceAt;
  std::vector<double> inspectEvery;
  std::optional<double> inspectChance;

  std::optional<double> time;
  std::string stop;
  std::optional<int> groupSize;
  std::optional<int> setSize;
  std::vector<double> ranks;

  std::optional<double> mean;
  std::optional<double> sd;

  std::vector<double> batches;  ///< The number of each value's batch, from 0.
  std::vector<double> batchSizes;
  std::optional<double> batchCorrelation;

  bool independent = false;
  std::optional<int> blockSize;
  std::vector<double> span;  ///< The first and the last place that count, from 1.
  std::vector<double> exclude;
  std::optional<int> effectiveSize;

  /// Where each value stood as it was given, if those have taken some away.
  std::vector<std::size_t> places;

  [[nodiscard]] std::size_t placeOf(std::size_t value) const {
    return places.empty() ? value : places[value];
  }
};

}  // namespace ss
