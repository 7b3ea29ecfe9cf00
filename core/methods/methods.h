// The table of methods. A new method is one line in it.
#pragma once

#include <string_view>

#include "core/inference/simulation.h"

namespace ss {

/// What a method rests on, in any combination.
namespace needs {
inline constexpr unsigned kMaximum = 1;        ///< Of the likelihood.
inline constexpr unsigned kUncertainty = 2;    ///< An R that varies with the data.
inline constexpr unsigned kRange = 4;          ///< An estimate of R that a double can hold.
inline constexpr unsigned kStandardError = 8;  ///< Of R.
inline constexpr unsigned kRegularity = 16;
inline constexpr unsigned kIndependence = 32;  ///< No batches.
inline constexpr unsigned kValues = 64;        ///< More than a summary.
inline constexpr unsigned kTwoSides = 128;     ///< R of one strength against one stress.
}  // namespace needs

struct Method {
  std::string_view name;
  unsigned needs;
  /// The answer from the fit alone, if it has one;
  Answer (*direct)(const Context&);
  /// otherwise its draws, and the answer from them.
  const Simulator* simulator = nullptr;
  Answer (*fromDraws)(const Context&, const Draws&) = nullptr;
  /// Any further reason why it does not apply.
  std::string (*obstacle)(const Context&) = nullptr;
};

inline constexpr std::string_view kRecommended = "recommended";

/// Without `recommended`, which stands for one of them.
std::span<const Method> methods();

/// The method of this name as it applies to a model, or null.
const Method* findMethod(std::string_view name, const Model& model);

/// Whether it assumes no family.
bool isFamilyFree(const Method& method);

/// Whether it has an estimate of its own for each loss.
bool isBayesian(const Method& method);

const Simulator& simulatorOf(Stream stream);

/// Why a method cannot answer for the observed data, or nothing.
std::string obstacleTo(const Method& method, const Context& context);

}  // namespace ss
