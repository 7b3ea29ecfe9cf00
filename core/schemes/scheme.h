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

/// What a scheme's samples may be used for, in any combination.
namespace offers {
inline constexpr unsigned kValues = 1;       ///< Values that were seen, and do not only stand for a summary.
inline constexpr unsigned kEveryUnit = 2;    ///< A value for every unit.
inline constexpr unsigned kNoIntervals = 4;  ///< No unit that is known only between or below inspections.
inline constexpr unsigned kCounts = 8;       ///< Weights that are counts of units, and no loads.
inline constexpr unsigned kRiskSets = 16;    ///< Nothing but values and survivors,
inline constexpr unsigned kReversedRiskSets = 32;  ///< or their mirror image.
inline constexpr unsigned kResampling = 64;        ///< Units that were each observed on their own.
inline constexpr unsigned kDependentUnits =
    128;  ///< It can draw all its units at once, and then censor them.

/// What any life test offers, in which each unit is seen to fail or is withdrawn.
inline constexpr unsigned kLifeTest = kValues | kNoIntervals | kCounts | kRiskSets;
}  // namespace offers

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

  /// Whether it offers all of these.
  [[nodiscard]] bool has(unsigned wanted) const { return (offered & wanted) == wanted; }

  /// Whether the number of failures is set in advance, which exact exponential theory needs.
  [[nodiscard]] bool fixedFailures() const { return has(offers::kEveryUnit) || !risks.empty(); }

  Sample design;  ///< The sample that asks a study to repeat this one.
  unsigned offered = 0;
  int units = 0;  ///< On test; for records, their number.
  int mostValues = 0;
  int jointFailures = 0;      ///< If both sides are in one test, it stops at this failure of either.
  std::vector<double> risks;  ///< γ, if the values are generalized order statistics of an incomplete sample.
  Censoring censoring;        ///< At points that do not move with the population.
  std::vector<int> batches;   ///< The batch of each value, if there are two or more.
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
SchemePointer progressiveHybridScheme(const SampleAt& at);
SchemePointer recordsScheme(const SampleAt& at);
SchemePointer sequentialScheme(const SampleAt& at);

}  // namespace ss
