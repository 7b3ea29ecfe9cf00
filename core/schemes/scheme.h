// How one sample was taken. A scheme checks its sample, turns it into observations, and takes it again.
#pragma once

#include "core/distributions/distribution.h"
#include "core/schemes/censoring.h"
#include "core/schemes/observations.h"

namespace ss {

/// The most values that one variable may hold.
inline constexpr int kMostValues = 2'000'000;

/// What a scheme is made from.
struct SampleAt {
  const Sample& sample;
  std::string field;
  bool observed;                    ///< False in a study, whose samples have sizes and no values.
  const Sample* partner = nullptr;  ///< The other variable's sample in the same test.

  /// `n`, which must be given, and be at least this. Throws InputError.
  [[nodiscard]] int units(int failures) const;

  /// The number of values, or in a study `r`, or else `otherwise`. Throws InputError unless it is at least 1.
  [[nodiscard]] int failures(std::optional<int> otherwise = std::nullopt) const;

  /// Throws InputError unless the values rise, or with a direction of −1 fall.
  void checkOrder(int direction, bool strictly) const;
};

class Scheme {
 public:
  Scheme() = default;
  Scheme(const Scheme&) = delete;
  Scheme& operator=(const Scheme&) = delete;
  virtual ~Scheme() = default;

  virtual void observe(const Sample& sample, Observations& out) const = 0;

  /// `scratch` spares most draws any allocation.
  virtual void draw(const Distribution& population, Random& random, std::vector<double>& scratch,
                    Observations& out) const = 0;

  /// Whether the number of failures is set in advance, which exact exponential theory needs.
  [[nodiscard]] bool fixedFailures() const { return complete || !risks.empty(); }

  Sample design;  ///< The sample that asks a study to repeat this one.
  int units = 0;  ///< On test; for records, their number.
  int mostValues = 0;
  int jointFailures = 0;      ///< If both sides are in one test, it stops at this failure of either.
  std::vector<double> risks;  ///< γ, if the values are generalized order statistics of an incomplete sample.
  Censoring censoring;        ///< Limits that do not move with the population.
  bool complete = false;      ///< Whether every unit's value is seen.
  bool independent = false;   ///< Whether each unit is observed on its own, so that units can be resampled.
  bool cutOnly = false;  ///< Whether it draws all its units, and only hides the values above some limits.
  bool onlyRightCensored = true;  ///< Whether it gives nothing but values and survivors.
  bool coarse = false;       ///< Whether some units are known only to lie in an interval, or below a limit.
  bool falling = false;      ///< Whether its values are lower records.
  bool summarized = false;   ///< Whether its values only stand in for a mean and a standard deviation.
  std::vector<int> batches;  ///< The batch of each value, if there are two or more.
  bool loaded = false;       ///< Whether the risks differ from a count of units on test.
};

using SchemePointer = std::shared_ptr<const Scheme>;

// Each throws InputError at an impossible sample.
SchemePointer unitsScheme(const SampleAt& at);
SchemePointer inspectedScheme(const SampleAt& at);
SchemePointer summaryScheme(const SampleAt& at);
SchemePointer batchesScheme(const SampleAt& at);
SchemePointer hybridScheme(const SampleAt& at);
SchemePointer lowerRecordsScheme(const SampleAt& at);
SchemePointer rankedSetScheme(const SampleAt& at);
SchemePointer typeTwoScheme(const SampleAt& at);
SchemePointer jointScheme(const SampleAt& at);
SchemePointer progressiveScheme(const SampleAt& at);
SchemePointer recordsScheme(const SampleAt& at);
SchemePointer sequentialScheme(const SampleAt& at);

}  // namespace ss
