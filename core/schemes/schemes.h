// The schemes of all the samples of an analysis.
#pragma once

#include <functional>

#include "core/schemes/scheme.h"

namespace ss {

// Of each variable.
using Samples = std::vector<std::span<const Sample>>;
using Schemes = std::vector<std::vector<SchemePointer>>;

/// A scheme as a request names it. Its fields are names from `sampleFields`, with spaces between.
struct SchemeKind {
  std::string_view name;
  std::string_view title;
  SchemePointer (*make)(const SampleAt&);
  std::string_view settings;       ///< The fields that a form asks for beside the values,
  std::string_view otherFields{};  ///< and any others that it takes.
  bool spansSides = false;
};

/// The first, which has no name, is that of a sample without a scheme.
std::span<const SchemeKind> schemeKinds();

// Both throw InputError at an impossible sample.
Schemes schemesOfData(const Samples& samples, const Labels& labels);
Schemes schemesOfStudy(const Samples& samples, const Labels& labels);

Data observe(const Samples& samples, const Schemes& schemes);

/// Whether every one of a variable's schemes meets a test, which may be a member of Scheme.
template <class Test>
bool allOf(const std::vector<SchemePointer>& schemes, Test test) {
  return std::all_of(schemes.begin(), schemes.end(),
                     [&](const SchemePointer& own) { return std::invoke(test, *own); });
}

inline bool allOffer(const std::vector<SchemePointer>& schemes, unsigned wanted) {
  return allOf(schemes, [&](const Scheme& scheme) { return scheme.has(wanted); });
}

template <class Test>
bool anyOf(const std::vector<SchemePointer>& schemes, Test test) {
  return !allOf(schemes, std::not_fn(test));
}

}  // namespace ss
