#include "core/model/chosen_values.h"

#include <numeric>

#include "core/input_error.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

using Places = std::vector<std::size_t>;

std::string fieldOf(const Label& label, std::size_t sample) { return element(label.field + ".data", sample); }

void checkWholeBlock(std::size_t values, int blockSize, const std::string& field) {
  if (values >= static_cast<std::size_t>(blockSize)) return;
  throw InputError(
      field + ".blockSize",
      "a block of " + text(blockSize) + " is longer than the log, which has " + text(values) + " values");
}

bool isCensored(const Sample& sample) {
  return sample.censored.size() + sample.left.size() + sample.intervals.size() > 0;
}

Places withinSpan(const Sample& sample, Choice& choice) {
  const auto size = static_cast<double>(sample.values.size());
  const double first = sample.span.empty() ? 1 : sample.span[0];
  const double last = sample.span.empty() ? size : sample.span[1];
  if (!sample.span.empty() && !(first >= 1 && first <= last && last <= size))
    throw InputError(fieldOf(choice.label, choice.sample) + ".span",
                     "give the first and the last place to use, from 1 to " + text(size));
  Places places(static_cast<std::size_t>(last - first + 1));
  std::iota(places.begin(), places.end(), static_cast<std::size_t>(first) - 1);
  if (places.size() < sample.values.size())
    choice.notes.push_back("Only values " + text(first) + " to " + text(last) + " of the " +
                           choice.label.title + "'s " + text(size) + " are used, as was asked" +
                           (isCensored(sample) ? ", with the same share of the censored ones." : "."));
  return places;
}

/// Takes the values from `places`, or else from the censored ones.
void leaveOut(Sample& sample, const GivenUnit& unit, Places& places, Choice& choice) {
  constexpr std::size_t kMostExcluded = 100;
  const std::string field = fieldOf(choice.label, choice.sample) + ".exclude";
  if (sample.exclude.size() > kMostExcluded)
    throw InputError(field, "at most " + text(kMostExcluded) + " values can be left out");
  const bool spanned = places.size() < sample.values.size();
  for (std::size_t i = 0; i < sample.exclude.size(); ++i) {
    const double x = sample.exclude[i];
    // A value that was converted from another unit is shown to twelve digits.
    const auto matches = [x](double value) { return std::abs(value - x) <= 1e-11 * std::abs(x); };
    const std::string given = text((x - unit.offset) / unit.factor);
    const auto found = std::find_if(places.begin(), places.end(),
                                    [&](std::size_t place) { return matches(sample.values[place]); });
    const auto censored = std::find_if(sample.censored.begin(), sample.censored.end(), matches);
    if (found != places.end()) {
      choice.notes.push_back("Value " + text(*found + 1) + " of the " + choice.label.title + ", " + given +
                             ", is left out, as was asked.");
      places.erase(found);
    } else if (censored != sample.censored.end()) {
      choice.notes.push_back("The " + choice.label.title + " that is censored at " + given +
                             " is left out, as was asked.");
      sample.censored.erase(censored);
    } else if (!spanned || std::none_of(sample.values.begin(), sample.values.end(), matches)) {
      throw InputError(element(field, i), given + " is to be left out, but is not among the values");
    }
  }
}

/// This share of the items, spread evenly over the list.
template <class Item>
std::vector<Item> evenlySpaced(const std::vector<Item>& all, double share) {
  const auto n = static_cast<double>(all.size());
  const auto count = static_cast<int>(std::round(share * n));
  std::vector<Item> some;
  some.reserve(count);
  for (int i = 0; i < count; ++i) some.push_back(all[static_cast<std::size_t>((i + 0.5) / count * n)]);
  return some;
}

void thinCensored(Sample& sample, double share) {
  if (share >= 1) return;
  for (std::vector<double>* list : {&sample.censored, &sample.left})
    *list = evenlySpaced(sorted(*list), share);
  std::vector<std::pair<double, double>> intervals;
  for (std::size_t i = 0; i < sample.intervals.size(); i += 2)
    intervals.emplace_back(sample.intervals[i], sample.intervals[i + 1]);
  std::sort(intervals.begin(), intervals.end());
  sample.intervals.clear();
  for (const auto& [lower, upper] : evenlySpaced(intervals, share))
    sample.intervals.insert(sample.intervals.end(), {lower, upper});
}

/// The places of evenly spaced order statistics. The most dangerous value is always among them.
Places representatives(const Sample& sample, Places places, Choice& choice) {
  const auto size = static_cast<std::size_t>(sample.effectiveSize.value_or(0));
  if (size > places.size())
    throw InputError(fieldOf(choice.label, choice.sample) + ".effectiveSize",
                     "cannot be more than the " + text(places.size()) + " values");
  choice.notes.push_back("The " + choice.label.title + "'s " + text(places.size()) + " values count as " +
                         text(size) + " independent ones, as was asked.");
  std::stable_sort(places.begin(), places.end(),
                   [&](std::size_t a, std::size_t b) { return sample.values[a] < sample.values[b]; });
  Places some = evenlySpaced(places, static_cast<double>(size) / static_cast<double>(places.size()));
  for (const int role : choice.label.roles)
    (role == kStrength ? some.front() : some.back()) = role == kStrength ? places.front() : places.back();
  return some;
}

Places peaksOf(const Sample& sample, const Places& places, Choice& choice) {
  const auto size = static_cast<std::size_t>(sample.blockSize.value_or(1));
  const auto milder = [&](std::size_t a, std::size_t b) {
    return choice.label.roles.back() == kStress ? sample.values[a] < sample.values[b]
                                                : sample.values[a] > sample.values[b];
  };
  const auto peakOf = [&](std::span<const std::size_t> block) {
    return *std::max_element(block.begin(), block.end(), milder);
  };
  Places peaks;
  for (std::size_t from = 0; from + size <= places.size(); from += size)
    peaks.push_back(peakOf(std::span(places).subspan(from, size)));
  const std::size_t rest = places.size() % size;
  if (rest == 0) return peaks;
  choice.notes.push_back("The " + choice.label.title + "'s log ends with " + text(rest) +
                         (rest == 1 ? " value that fills" : " values that fill") + " no block of " +
                         text(size) + ", and so " + (rest == 1 ? "gives" : "give") + " no peak.");
  if (const std::size_t last = peakOf(std::span(places).last(rest)); milder(peakOf(peaks), last))
    choice.peakOfRest = sample.values[last];
  return peaks;
}

/// The places of the values that count, but for any partner's.
Places placesIn(Sample& sample, const GivenUnit& unit, Choice& choice) {
  const std::string field = fieldOf(choice.label, choice.sample);
  const std::size_t given =
      sample.values.size() + sample.censored.size() + sample.left.size() + sample.intervals.size() / 2;
  if (sample.scheme.empty() && sample.n && static_cast<std::size_t>(*sample.n) != given)
    throw InputError(field + ".n", "n is " + text(*sample.n) + ", but there are " + text(given) + " values");
  if (sample.blockSize && isCensored(sample))
    throw InputError(field + ".blockSize",
                     "needs a list of exact values, since censored ones have no place in its order");
  const auto shareOf = [](const Places& some, std::size_t all) {
    return static_cast<double>(some.size()) / static_cast<double>(std::max<std::size_t>(all, 1));
  };
  Places places = withinSpan(sample, choice);
  double share = sample.span.empty() ? 1 : shareOf(places, sample.values.size());
  leaveOut(sample, unit, places, choice);
  if (sample.blockSize) {
    checkWholeBlock(places.size(), *sample.blockSize, field);
    places = peaksOf(sample, places, choice);
  }
  if (sample.effectiveSize) {
    const std::size_t before = places.size();
    places = representatives(sample, std::move(places), choice);
    std::sort(places.begin(), places.end());
    share *= shareOf(places, before);
  }
  thinCensored(sample, share);
  return places;
}

bool choosesValues(const Sample& sample) {
  return sample.blockSize || sample.effectiveSize || !sample.span.empty() || !sample.exclude.empty();
}

/// A pair counts only if both of its values do.
void choosePairs(ModelSpec& spec, std::vector<Choice>& choices) {
  const std::array pair{spec.populations[kStrength].samples.data(), spec.populations[kStress].samples.data()};
  if (!choosesValues(*pair[kStrength]) && !choosesValues(*pair[kStress])) return;
  // Sides of unequal length are refused with the model.
  if (pair[kStrength]->values.size() != pair[kStress]->values.size()) return;
  std::optional<int> fewest;
  std::array<Places, 2> places;
  for (const int variable : kSides) {
    Sample& sample = *pair[variable];
    if (sample.blockSize)
      throw InputError(fieldOf(spec.labels[variable], 0) + ".blockSize",
                       "would part the pairs to which the copula is fitted; change the pairs themselves");
    if (const std::optional<int> size = std::exchange(sample.effectiveSize, std::nullopt))
      fewest = std::min(*size, fewest.value_or(*size));
    places[variable] = placesIn(sample, spec.populations[variable].unit,
                                choices.emplace_back(Choice{variable, 0, spec.labels[variable]}));
  }
  Places both;
  std::set_intersection(places[0].begin(), places[0].end(), places[1].begin(), places[1].end(),
                        std::back_inserter(both));
  if (fewest && *fewest < std::ssize(both)) {
    const auto margin = [&](std::size_t i) { return pair[kStrength]->values[i] - pair[kStress]->values[i]; };
    const std::size_t closest = *std::min_element(
        both.begin(), both.end(), [&](std::size_t a, std::size_t b) { return margin(a) < margin(b); });
    both = evenlySpaced(both, *fewest / static_cast<double>(both.size()));
    *std::lower_bound(both.begin(), both.end() - 1, closest) = closest;
  }
  choices.back().notes.push_back(text(both.size()) + " of the " + text(pair[0]->values.size()) +
                                 " pairs are used" + (fewest ? ", evenly spaced, as was asked." : "."));
  for (Sample* sample : pair) {
    keepOnly(*sample, both);
    sample->independent = sample->independent || fewest;
  }
}

}  // namespace

void thin(Sample& sample, double share) {
  sample.values = evenlySpaced(sorted(sample.values), share);
  thinCensored(sample, share);
  sample.n = sample.r = std::nullopt;
  sample.batches.clear();
}

void spreadOverSteps(Sample& sample, double step, int variable) {
  // The two sides' shifts must not go together.
  const double turn = variable == kStrength ? std::numbers::phi : std::numbers::sqrt2;
  double place = 0;
  for (double& x : sample.values) x += step * std::remainder(++place * turn, 1);
}

void keepOnly(Sample& sample, Places places) {
  const auto kept = [&](const std::vector<double>& all) {
    std::vector<double> some;
    some.reserve(places.size());
    for (const std::size_t place : places) some.push_back(all[place]);
    return some;
  };
  // A unit that is left out of a test was never on it.
  const auto gone = static_cast<int>(sample.values.size() - places.size());
  for (std::optional<int>* count : {&sample.n, &sample.r})
    *count = sample.scheme.empty() || !*count ? std::nullopt : std::optional(**count - gone);
  if (sample.batches.size() == sample.values.size()) {
    sample.batches = kept(sample.batches);
    // A batch that has lost its only value gives up its number.
    std::vector<double> numbers = sample.batches;
    std::sort(numbers.begin(), numbers.end());
    numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    for (double& batch : sample.batches)
      batch = static_cast<double>(std::lower_bound(numbers.begin(), numbers.end(), batch) - numbers.begin());
  }
  sample.values = kept(sample.values);
  for (std::size_t& place : places) place = sample.placeOf(place);
  sample.places = std::move(places);
}

std::vector<Choice> chooseValues(ModelSpec& spec) {
  std::vector<Choice> choices;
  const bool paired = spec.dependence && !spec.dependence->theta &&
                      !spec.populations[kStrength].samples.empty() &&
                      !spec.populations[kStress].samples.empty();
  if (paired) choosePairs(spec, choices);
  for (const int variable : spec.variables()) {
    std::vector<Sample>& samples = spec.populations[variable].samples;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      Sample& sample = samples[i];
      const bool ofPairs = paired && i == 0;
      if (!ofPairs && choosesValues(sample)) {
        keepOnly(sample, placesIn(sample, spec.populations[variable].unit,
                                  choices.emplace_back(Choice{variable, i, spec.labels[variable]})));
        sample.independent = sample.independent || sample.effectiveSize;
      }
      if (!sample.resolution || (!ofPairs && sample.batches.empty())) continue;
      if (!(*sample.resolution > 0))
        throw InputError(fieldOf(spec.labels[variable], i) + ".resolution", "must be above 0");
      spreadOverSteps(sample, *std::exchange(sample.resolution, std::nullopt), variable);
      choices.push_back({variable,
                         i,
                         spec.labels[variable],
                         {"The rounded " + spec.labels[variable].title +
                          " values are spread evenly over their steps, since " +
                          (ofPairs ? "pairs" : "batches") + " need exact values."}});
    }
  }
  return choices;
}

ModelSpec withPeaksPlanned(ModelSpec spec) {
  for (const int variable : spec.variables()) {
    std::vector<Sample>& samples = spec.populations[variable].samples;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      Sample& sample = samples[i];
      if (!sample.blockSize || !sample.n) continue;
      checkWholeBlock(static_cast<std::size_t>(*sample.n), *sample.blockSize,
                      fieldOf(spec.labels[variable], i));
      sample.n = *sample.n / *sample.blockSize;
      sample.blockSize.reset();
    }
  }
  return spec;
}

}  // namespace ss
