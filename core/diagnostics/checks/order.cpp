// Values that follow one another are fewer than they seem, and values that drift are not one population.
#include "core/diagnostics/checks/each.h"
#include "core/diagnostics/checks/serial.h"
#include "core/diagnostics/checks/words.h"
#include "core/input_error.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

constexpr std::size_t kFewestInOrder = 12;

// Normal scores that independent values pass in about one list of 700 each,
constexpr double kNeighbourScore = 3;
constexpr double kTrendScore = 3.2;
/// and the least correlation that matters, however sure it is.
constexpr double kLeastCorrelation = 0.1;

constexpr double kFewestEffective = 4;

/// A line fitted to n values is as uncertain at its end as the mean of n/4.
constexpr double kEndVariance = 4;

Sample thinned(Sample sample, double times) {
  thin(sample, std::max(1 / times, kFewestEffective / static_cast<double>(sample.values.size())));
  return sample;
}

/// Tukey's resistant line, through the medians of the first and the last third. A drift may add to the values
/// or multiply them, and is taken to do whichever leaves the more scatter at the worse end.
class Drift {
 public:
  Drift(const std::vector<double>& values, int role) : last_(static_cast<double>(values.size() - 1)) {
    const std::size_t third = values.size() / 3;
    const auto median = [](std::span<const double> some) {
      std::vector<double> copy(some.begin(), some.end());
      return quantile(copy, 0.5);
    };
    early = median(std::span(values).first(third));
    late = median(std::span(values).last(third));
    worseLate = severityOf(role, late) >= severityOf(role, early);
    const auto apart = static_cast<double>(values.size() - third);
    slope_ = (late - early) / apart;
    const auto isPositive = [](const std::vector<double>& all) {
      return *std::min_element(all.begin(), all.end()) > 0;
    };
    multiplies_ = isPositive(values) && (role == kStress || !isPositive(atWorseEnd(values)));
    if (multiplies_) slope_ = std::log(late / early) / apart;
  }

  /// Each value as it would have been at the worse end.
  [[nodiscard]] std::vector<double> atWorseEnd(std::vector<double> values) const {
    double place = 0;
    for (double& x : values) {
      const double change = slope_ * ((worseLate ? last_ : 0) - place++);
      x = multiplies_ ? x * std::exp(change) : x + change;
    }
    return values;
  }

  double early;
  double late;
  bool worseLate;

 private:
  bool multiplies_ = false;
  double last_;
  double slope_;
};

/// The largest of 1, 2, 5, 10, 20… that is no more than this.
int roundSize(double most) {
  const double power = std::pow(10, std::floor(std::log10(most)));
  return static_cast<int>(power * (most >= 5 * power ? 5 : (most >= 2 * power ? 2 : 1)));
}

/// Nothing if blocks long enough to be independent would be too few.
std::optional<Sample> blocksFor(const Sample& sample, double time) {
  constexpr double kEnoughPeaks = 10;
  constexpr double kFewestPeaks = 5;
  const auto n = static_cast<double>(sample.values.size());
  const int size = std::max(roundSize(std::max(std::min(4 * time, n / kEnoughPeaks), 2.0)),
                            static_cast<int>(std::ceil(time)));
  if (n < kFewestPeaks * size) return std::nullopt;
  return Sample{.blockSize = size * sample.blockSize.value_or(1)};
}

/// Batches that stand one after another explain any order. Those that take turns explain no trend.
bool takeTurns(const std::vector<double>& batches) {
  double changes = 0;
  for (std::size_t i = 1; i < batches.size(); ++i) changes += batches[i] != batches[i - 1] ? 1 : 0;
  return changes > 3 * (*std::max_element(batches.begin(), batches.end()) + 1);
}

Sample worseThird(const Sample& sample, bool late) {
  const std::size_t n = sample.values.size();
  const std::size_t size = sample.blockSize.value_or(1);
  const std::size_t start = sample.span.empty() ? 0 : static_cast<std::size_t>(sample.span[0]) - 1;
  const auto blockOf = [&](std::size_t value) {
    return start + (sample.placeOf(value) - start) / size * size;
  };
  const std::size_t from = late ? n - n / 3 : 0;
  return {.span = {static_cast<double>(blockOf(from) + 1),
                   static_cast<double>(blockOf(from + n / 3 - 1) + size)}};
}

}  // namespace

std::optional<Finding> checkOrder(const Evidence& evidence, int variable, std::size_t sample, int role) {
  const Sample& own = evidence.samples[variable][sample];
  const std::vector<double>& values = own.values;
  if (own.independent || (!own.batches.empty() && !takeTurns(own.batches)) ||
      values.size() < kFewestInOrder || isSorted(values))
    return std::nullopt;
  // Pairs that were sorted by one variable put the other in order too.
  if (evidence.context.model.paired() && sample == 0 && !evidence.samples[1 - variable].empty() &&
      isSorted(evidence.samples[1 - variable][0].values))
    return std::nullopt;
  const Serial serial = Serial::of(values);
  const double root = std::sqrt(serial.values - 1);
  const auto stricter = [share = evidence.strictness()](double score) {
    return share < 1 ? -normalQuantile(share * normalCdf(-score)) : score;
  };
  const double ofTrend = stricter(kTrendScore);
  const double ofNeighbours = stricter(kNeighbourScore);
  const auto trends = [&](double time) {
    return std::abs(serial.trend) > std::max(ofTrend * std::sqrt(time) / root, kLeastCorrelation);
  };
  if (!trends(1) &&
      !(serial.neighbours + 1 / serial.values > std::max(ofNeighbours / root, kLeastCorrelation)))
    return std::nullopt;

  if (!own.batches.empty() && !trends(1)) return std::nullopt;

  const VariableWords words(evidence, variable);
  const Drift drift(values, role);
  Sample level = own;
  level.values = drift.atWorseEnd(values);
  const double timeAboutLine = correlationTime(level.values);
  Finding finding{CheckKind::kOrder, variable, sample};
  // A wandering list seems to drift, so a trend must stand out from the correlation about it.
  if (trends(timeAboutLine) || (trends(1) && Serial::of(level.values).neighbours < ofNeighbours / root)) {
    finding.message = "The " + words.units(sample) + (serial.trend > 0 ? " rise" : " fall") +
                      " along the list, from about " + words.value(drift.early, 4) +
                      " in its first third to " + words.value(drift.late, 4) +
                      " in its last, so they are not one population.";
    finding.analysis = std::string("with the ") + words.units() + " as they stand at the " +
                       (drift.worseLate ? "end" : "start") + " of the list";
    finding.instead = thinned(level, kEndVariance * timeAboutLine);
    finding.remedy.fields = worseThird(own, drift.worseLate);
    return finding;
  }
  if (role != evidence.context.model.label(variable).roles.back()) return std::nullopt;
  const double time = correlationTime(values);
  finding.instead = thinned(own, time);
  finding.correlationTime = time;
  const std::string effective = text(finding.instead->values.size());
  finding.message = "Each of the " + words.units(sample) +
                    " is like the one before it, as in a log (rank correlation " +
                    text(serial.neighbours, 2) + "), so the " + text(values.size()) +
                    " tell about as much as " + effective + " independent values would.";
  if (role == kStress && !own.blockSize)
    finding.message += " R is then for one moment, and not for a life in service.";
  finding.analysis = "taking the " + words.units() + " as " + effective + " independent values";
  const bool log = own.batches.empty() && own.censored.size() + own.left.size() + own.intervals.size() == 0 &&
                   !(evidence.context.model.paired() && sample == 0);
  if (log) finding.remedy.fields = blocksFor(own, time);
  if (!finding.remedy.fields)
    finding.remedy.fields = Sample{.effectiveSize = static_cast<int>(finding.instead->values.size())};
  return finding;
}

}  // namespace ss
