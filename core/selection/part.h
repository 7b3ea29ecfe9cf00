// Some answers are widened by the bounds under other models. Each such model is a part, which any worker can
// find without the others, with the same digits.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "core/inference/answer.h"

namespace ss {

/// As much of an answer as widening needs.
struct Bounds {
  Bounds() = default;
  explicit Bounds(const Answer& of)
      : lower(of.lower), upper(of.upper), noise(of.noise), unavailable(of.unavailable), noBound(of.noBound) {}

  Probability lower;
  Probability upper;
  double noise = kNaN;
  std::string unavailable;
  std::string noBound;
};

struct Part {
  struct Found {
    Probability estimate;
    Bounds plain;                  ///< At the level that was asked for, where that is wanted.
    std::optional<Bounds> scored;  ///< At the model's own share of the level, unless that changes nothing.
  };

  /// The cells of the row in which a part goes from one worker to another.
  static constexpr int kWidth = 12;

  /// Found at the first call.
  [[nodiscard]] const Found& found() const { return *kept ? **kept : kept->emplace(find()); }

  /// A row holds no words, so a part that has no bounds is left for whoever needs it to find again.
  void findInto(std::span<double> row) const;
  void takeFrom(std::span<const double> row) const;

  std::function<Found()> find;
  std::optional<Found>* kept;
};

}  // namespace ss
