// The fields of a sample, as a request names them. The bindings read a request by this table, and the build
// hands it on to the package's schema and types, its change of units, and the page's labels.
#pragma once

#include <string_view>
#include <variant>

#include "core/schemes/sample.h"

namespace ss {

struct SampleField {
  /// How its numbers follow a change of unit.
  enum class Measure { kNone, kPoint, kDifference };
  enum class Purpose { kAny, kEstimate, kStudy };

  const char* name;
  std::variant<std::vector<double> Sample::*, std::optional<int> Sample::*, std::optional<double> Sample::*,
               std::optional<Support> Sample::*, std::string Sample::*, bool Sample::*>
      member;
  std::string_view shape;  ///< One of those in wasm/request/sample.ts.
  std::string_view label;
  Measure measure = Measure::kNone;
  Purpose purpose = Purpose::kAny;
};

std::span<const SampleField> sampleFields();

/// Whether a form asks for this field beside the values of the sample's scheme.
bool hasSetting(const Sample& sample, std::string_view field);

}  // namespace ss
