// Where a tail is no heavier than a power's, the i-th gap from the end of the logarithms, times i, is at most
// exponential. A gap is judged against those that follow it.
#include "core/diagnostics/checks/each.h"
#include "core/diagnostics/checks/words.h"
#include "core/input_error.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

constexpr std::size_t kFewestForStray = 4;

/// Fewer values have too few gaps to judge one by, and only a slip among tight values is noticed.
constexpr std::size_t kFewestForGaps = 8;
constexpr double kTight = 0.1;

constexpr std::size_t kMostStrays = 3;
constexpr std::size_t kMostGaps = 30;

constexpr double kStrayChance = 1e-3;
constexpr double kSlipChance = 1e-2;

/// A stray also lies this many of the rest's standard deviations out. A value near 0 is far on a log axis
/// only.
constexpr double kLeastDistance = 3.5;

/// The values at one end, the outermost first.
std::vector<double> endOf(const std::vector<double>& values, int direction) {
  std::vector<double> end(std::min(kMostGaps, 2 * values.size() / 3) + 1);
  std::partial_sort_copy(values.begin(), values.end(), end.begin(), end.end(),
                         [direction](double a, double b) { return direction * a > direction * b; });
  return end;
}

/// The chance of so wide a gap after the outermost `count` values.
double chanceOfGap(const std::vector<double>& end, std::size_t count, bool positive) {
  const auto gap = [&](std::size_t i) {
    return std::abs(positive ? std::log(end[i - 1] / end[i]) : end[i - 1] - end[i]);
  };
  double sum = 0;
  for (std::size_t i = count + 1; i < end.size(); ++i) sum += static_cast<double>(i) * gap(i);
  const auto gaps = static_cast<double>(end.size() - 1 - count);
  // Among tied values a gap may be one step of their grid.
  if (sum == 0) return 1;
  return std::pow(1 + static_cast<double>(count) * gap(count) / sum, -gaps);
}

struct Rest {
  Rest(const std::vector<double>& all, std::span<const double> strays) {
    std::copy_if(all.begin(), all.end(), std::back_inserter(values),
                 [&](double x) { return std::find(strays.begin(), strays.end(), x) == strays.end(); });
    centre = mean(values);
    sd = std::sqrt(variance(values));
  }

  /// What was perhaps meant, if a decimal point slipped.
  [[nodiscard]] std::optional<double> meantBy(double x) const {
    const double shifted = x * std::pow(10, std::round(std::log10(centre / x)));
    return shifted != x && std::abs(shifted - centre) < kLeastDistance * sd && sd < std::abs(centre) / 4
               ? std::optional(shifted)
               : std::nullopt;
  }

  std::vector<double> values;
  double centre;
  double sd;
};

/// The most values at one end that lie apart from the rest.
std::vector<double> straysAt(const std::vector<double>& values, int direction, bool positive,
                             double strictness) {
  std::vector<double> end = endOf(values, direction);
  for (std::size_t count = std::clamp<std::size_t>(values.size() / 5, 1, kMostStrays); count > 0; --count) {
    const double chance = chanceOfGap(end, count, positive) / strictness;
    const bool few = values.size() < kFewestForGaps;
    if (!(chance < kSlipChance) && !few) continue;
    const Rest rest(values, std::span(end).first(count));
    const double nearest = end[count - 1];
    if (rest.values.size() + count != values.size() ||
        std::abs(nearest - rest.centre) < kLeastDistance * rest.sd)
      continue;
    const bool slip =
        rest.meantBy(nearest) && (chance < kSlipChance || rest.sd < kTight * std::abs(rest.centre));
    if (!(chance < kStrayChance || slip)) continue;
    end.resize(count);
    return end;
  }
  return {};
}

std::string joined(const std::vector<std::string>& items) {
  std::string all;
  for (std::size_t i = 0; i < items.size(); ++i)
    all += (i == 0 ? "" : (i + 1 == items.size() ? " and " : ", ")) + items[i];
  return all;
}

Sample leftOutAlready(const Sample& sample, const VariableWords& words) {
  Sample fields;
  for (const double x : sample.exclude) fields.exclude.push_back(words.given(x));
  return fields;
}

/// A test may well be stopped far above its failures, but not for one unit alone, at ten times the rest.
std::optional<Finding> slippedSurvivor(const Sample& sample, const VariableWords& words, Finding finding) {
  if (sample.censored.empty()) return std::nullopt;
  const Rest rest(sample.values, {});
  std::vector<double> others = sorted(sample.censored);
  const double x = others.back();
  others.pop_back();
  const std::optional<double> meant = x > rest.centre ? rest.meantBy(x) : std::nullopt;
  if (!meant || (!others.empty() && others.back() > x / 3)) return std::nullopt;
  finding.message = "Among the " + words.units(finding.sample) + ", one unit is censored at " +
                    words.value(x) + ", far above the others. Was " + words.value(*meant) + " meant?";
  finding.analysis = "without " + words.value(x);
  Sample& without = finding.instead.emplace(sample);
  without.censored = others;
  finding.remedy.fields.emplace(leftOutAlready(sample, words)).exclude.push_back(words.given(x));
  without.n = without.r = std::nullopt;
  return finding;
}

}  // namespace

std::optional<Finding> checkStray(const Evidence& evidence, int variable, std::size_t sample) {
  const Sample& own = evidence.samples[variable][sample];
  const PopulationSpec& population = evidence.spec.populations[variable];
  // Those two models expect values apart from the rest.
  if (own.values.size() < kFewestForStray || !population.family.mixture.empty() || population.outliers > 0)
    return std::nullopt;
  const bool positive = smallestOf(own.values) > 0;
  std::vector<double> strays = straysAt(own.values, -1, positive, evidence.strictness());
  // A slip at each end would hide the other in the standard deviation.
  const std::vector<double> high =
      strays.empty() ? straysAt(own.values, 1, positive, evidence.strictness())
                     : straysAt(Rest(own.values, strays).values, 1, positive, evidence.strictness());
  if (strays.empty() && !high.empty())
    strays = straysAt(Rest(own.values, high).values, -1, positive, evidence.strictness());
  strays.insert(strays.end(), high.begin(), high.end());
  const VariableWords words(evidence, variable);
  if (strays.empty()) return slippedSurvivor(own, words, {CheckKind::kStray, variable, sample});

  const Rest rest(own.values, strays);
  Finding finding{CheckKind::kStray, variable, sample};
  Sample& without = finding.instead.emplace(own);
  Sample& fields = finding.remedy.fields.emplace(leftOutAlready(own, words));
  std::vector<std::string> places;
  std::vector<std::string> named;
  std::vector<std::string> meant;
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < own.values.size(); ++i) {
    const double x = own.values[i];
    if (std::find(strays.begin(), strays.end(), x) == strays.end()) {
      kept.push_back(i);
      continue;
    }
    fields.exclude.push_back(words.given(x));
    places.push_back(text(own.placeOf(i) + 1));
    named.push_back(words.value(x));
    if (const std::optional<double> slipped = rest.meantBy(x)) meant.push_back(words.value(*slipped));
  }
  keepOnly(without, kept);
  const auto [lowest, highest] = std::minmax_element(rest.values.begin(), rest.values.end());
  const bool one = named.size() == 1;
  finding.message = "Among the " + words.units(sample) + ", " + joined(named) +
                    (one ? " (value " : " (values ") + joined(places) + (one ? ") lies" : ") lie") +
                    " far from the other " + text(rest.values.size()) + ", which run from " +
                    words.value(*lowest) + " to " + words.value(*highest) + ".";
  if (meant.size() == named.size()) finding.message += (one ? " Was " : " Were ") + joined(meant) + " meant?";
  finding.analysis = "without " + joined(named);
  return finding;
}

}  // namespace ss
