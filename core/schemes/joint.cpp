#include "core/schemes/joint.h"

#include "core/input_error.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

class Joint final : public Scheme {
 public:
  Joint(int count, int failures, double stop) : stop_(stop) {
    design = {.scheme = "joint", .n = count, .r = failures};
    units = count;
    jointFailures = mostValues = failures;
    offered = offers::kLifeTest | offers::kDependentUnits;
  }

  void observe(const Sample& sample, Observations& out) const override {
    out.addValues(sample.values);
    out.addSurvivors(stop_, units - static_cast<double>(sample.values.size()));
  }

  void draw(const Distribution& /*population*/, Random& /*random*/, std::vector<double>& /*scratch*/,
            Observations& /*out*/) const override {
    throw std::logic_error("a joint test is drawn for both sides at once");
  }

 private:
  double stop_;
};

/// One side's failures in a joint test. They are drawn in batches, since the test stops before most.
class Failures {
 public:
  Failures(const Distribution& population, int units, int most, std::vector<double>& buffer)
      : population_(population), units_(units), buffer_(buffer) {
    buffer.resize(std::min(units, most) + 1);
  }

  /// The next failures, when the test has `left` to go. Empty only if every unit has failed.
  std::span<const double> ready(std::size_t left, Random& random) {
    if (taken_ == drawn_ && drawn_ < units_) drawBatch(static_cast<int>(left), random);
    return std::span(buffer_).subspan(taken_, drawn_ - taken_);
  }

  void take(std::size_t count) { taken_ += static_cast<int>(count); }
  [[nodiscard]] std::span<const double> taken() const { return std::span(buffer_).first(taken_); }

 private:
  void drawBatch(int left, Random& random) {
    if (!population_.family->traits().independentUnits) {
      buffer_.resize(units_);
      population_.draw(random, buffer_);
      sortInPlace(buffer_);
      drawn_ = units_;
      return;
    }
    // About half of what is left falls to each side. A batch's values are computed two at a time.
    const int count = std::min({units_ - drawn_, left + 1, left / 4 * 2 + (drawn_ == 0 ? 2 : 4)});
    const auto batch = std::span(buffer_).subspan(drawn_, count);
    random.exponentials(batch);
    double hazard = hazard_;
    double atRisk = units_ - drawn_;
    for (double& value : batch) value = hazard += value / atRisk--;
    hazard_ = hazard;
    drawn_ += count;
    population_.toValues(batch);
  }

  const Distribution& population_;
  int units_;
  std::vector<double>& buffer_;
  int drawn_ = 0;
  int taken_ = 0;
  double hazard_ = 0;
};

/// How many of each side's rising values come first, until there are `most` or a side has no more ready.
std::array<std::size_t, 2> firstFailures(std::span<const double> strengths, std::span<const double> stresses,
                                         std::size_t most) {
  if (strengths.empty() || stresses.empty())
    return {std::min(most, strengths.size()), std::min(most, stresses.size())};
  // Counting is quicker than merging, in which each step waits for the last.
  std::size_t i = 0;
  std::size_t j = 0;
  for (const double x : strengths) i += stresses.back() < x ? 0 : 1;
  for (const double x : stresses) j += x < strengths.back() ? 1 : 0;
  while (i + j > most) --(j == 0 || (i > 0 && stresses[j - 1] < strengths[i - 1]) ? i : j);
  return {i, j};
}

}  // namespace

SchemePointer jointScheme(const SampleAt& at) {
  const auto& [sample, field, observed, partner] = at;
  if (!observed) {
    const int failures = at.failures();
    const double units = static_cast<double>(at.units(1)) + partner->n.value_or(kMostValues);
    if (partner->r && *partner->r != failures)
      throw InputError(field + ".r", "r counts the failures of both sides, so it must be the same on each");
    if (failures > units)
      throw InputError(field + ".r", "r must be from 1 to the " + text(units) + " units on test");
    return std::make_shared<Joint>(at.units(1), failures, kNaN);
  }
  const int units = at.units(static_cast<int>(sample.values.size()));
  const auto failures = static_cast<int>(sample.values.size() + partner->values.size());
  if (failures == 0) throw InputError(field, "a joint test needs at least one failure");
  if (sample.r && *sample.r != failures) {
    throw InputError(field + ".r",
                     "r is " + text(*sample.r) + ", but the two sides have " + text(failures) + " failures");
  }
  double stop = -kInfinity;
  for (const Sample* side : {&sample, partner}) {
    for (const double x : side->values) stop = std::max(stop, x);
  }
  return std::make_shared<Joint>(units, failures, stop);
}

void drawJoint(const std::array<const Scheme*, 2>& schemes, const Distributions& populations, Random& random,
               std::array<std::vector<double>, 2>& scratch, const std::array<Observations*, 2>& out) {
  const int total = schemes[0]->jointFailures;
  std::array<Failures, 2> sides{Failures(populations[0], schemes[0]->units, total, scratch[0]),
                                Failures(populations[1], schemes[1]->units, total, scratch[1])};
  for (std::size_t left = total; left > 0;) {
    const auto strengths = sides[kStrength].ready(left, random);
    const auto stresses = sides[kStress].ready(left, random);
    const auto [i, j] = firstFailures(strengths, stresses, left);
    sides[kStrength].take(i);
    sides[kStress].take(j);
    left -= i + j;
  }
  double last = -kInfinity;
  for (const Failures& side : sides) last = side.taken().empty() ? last : std::max(last, side.taken().back());
  for (const int side : kSides) {
    const auto seen = sides[side].taken();
    out[side]->addValues(seen);
    out[side]->addSurvivors(last, schemes[side]->units - static_cast<double>(seen.size()));
  }
}

}  // namespace ss
