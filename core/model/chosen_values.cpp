#include "core/model/chosen_values.h"

#include <numeric>

#include "core/input_error.h"

namespace ss {
namespace {

using Places = std::vector<std::size_t>;

std::string fieldOf(int side, std::size_t sample) {
  return element(std::string(kSideNames[side]) + ".data", sample);
}

void checkWholeBlock(std::size_t values, int blockSize, const std::string& field) {
  if (values >= static_cast<std::size_t>(blockSize)) return;
  throw InputError(
      field + ".blockSize",
      "a block of " + text(blockSize) + " is longer than the log, which has " + text(values) + " values");
}

Places withinSpan(const Sample& sample, Choice& choice) {
  const auto size = static_cast<double>(sample.values.size());
  const double first = sample.span.empty() ? 1 : sample.span[0];
  const double last = sample.span.empty() ? size : sample.span[1];
  if (!sample.span.empty() && !(first >= 1 && first <= last && last <= size))
    throw InputError(fieldOf(choice.side, choice.sample) + ".span",
                     "give the first and the last place to use, from 1 to " + text(size));
  Places places(static_cast<std::size_t>(last - first + 1));
  std::iota(places.begin(), places.end(), static_cast<std::size_t>(first) - 1);
  if (places.size() < sample.values.size())
    choice.notes.push_back("Only values " + text(first) + " to " + text(last) + " of the " +
                           kSideNames[choice.side] + "'s " + text(size) + " are used, as was asked.");
  return places;
}

void leaveOut(const Sample& sample, const GivenUnit& unit, Places& places, Choice& choice) {
  constexpr std::size_t kMostExcluded = 100;
  const std::string field = fieldOf(choice.side, choice.sample) + ".exclude";
  if (sample.exclude.size() > kMostExcluded)
    throw InputError(field, "at most " + text(kMostExcluded) + " values can be left out");
  for (std::size_t i = 0; i < sample.exclude.size(); ++i) {
    const double x = sample.exclude[i];
    // A value that was converted from another unit is shown to twelve digits.
    const auto found = std::find_if(places.begin(), places.end(), [&](std::size_t place) {
      return std::abs(sample.values[place] - x) <= 1e-11 * std::abs(x);
    });
    const std::string given = text((x - unit.offset) / unit.factor);
    if (found == places.end())
      throw InputError(element(field, i), given + " is to be left out, but is not among the values");
    choice.notes.push_back("Value " + text(*found + 1) + " of the " + kSideNames[choice.side] + ", " + given +
                           ", is left out, as was asked.");
    places.erase(found);
  }
}

Places peaksOf(const Sample& sample, const Places& places, Choice& choice) {
  const auto size = static_cast<std::size_t>(sample.blockSize.value_or(1));
  const auto milder = [&](std::size_t a, std::size_t b) {
    return choice.side == kStress ? sample.values[a] < sample.values[b] : sample.values[a] > sample.values[b];
  };
  const auto peakOf = [&](std::span<const std::size_t> block) {
    return *std::max_element(block.begin(), block.end(), milder);
  };
  Places peaks;
  for (std::size_t from = 0; from + size <= places.size(); from += size)
    peaks.push_back(peakOf(std::span(places).subspan(from, size)));
  const std::size_t rest = places.size() % size;
  if (rest == 0) return peaks;
  choice.notes.push_back("The " + std::string(kSideNames[choice.side]) + "'s log ends with " + text(rest) +
                         (rest == 1 ? " value that fills" : " values that fill") + " no block of " +
                         text(size) + ", and so " + (rest == 1 ? "gives" : "give") + " no peak.");
  if (const std::size_t last = peakOf(std::span(places).last(rest)); milder(peakOf(peaks), last))
    choice.peakOfRest = sample.values[last];
  return peaks;
}

}  // namespace

void keepOnly(Sample& sample, Places places) {
  const auto kept = [&](const std::vector<double>& all) {
    std::vector<double> some;
    some.reserve(places.size());
    for (const std::size_t place : places) some.push_back(all[place]);
    return some;
  };
  sample.n = sample.r = std::nullopt;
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
  for (const int side : kSides) {
    std::vector<Sample>& samples = spec.populations[side].samples;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      Sample& sample = samples[i];
      if (!sample.blockSize && sample.span.empty() && sample.exclude.empty()) continue;
      const std::string field = fieldOf(side, i);
      const std::string inOrder = sample.blockSize ? ".blockSize" : (sample.span.empty() ? "" : ".span");
      if (!inOrder.empty() && sample.censored.size() + sample.left.size() + sample.intervals.size() > 0)
        throw InputError(field + inOrder,
                         "needs a list of exact values, since censored ones have no place in its order");
      if (i == 0 && spec.dependence && !spec.dependence->theta)
        throw InputError(field + (inOrder.empty() ? ".exclude" : inOrder),
                         "would part the pairs to which the copula is fitted; change the pairs themselves");
      Choice& choice = choices.emplace_back(Choice{side, i});
      Places places = withinSpan(sample, choice);
      leaveOut(sample, spec.populations[side].unit, places, choice);
      if (sample.blockSize) {
        checkWholeBlock(places.size(), *sample.blockSize, field);
        places = peaksOf(sample, places, choice);
      }
      const std::size_t given = sample.values.size() + sample.censored.size();
      if (sample.n && static_cast<std::size_t>(*sample.n) != given)
        throw InputError(field + ".n",
                         "n is " + text(*sample.n) + ", but there are " + text(given) + " values");
      keepOnly(sample, std::move(places));
    }
  }
  return choices;
}

ModelSpec withPeaksPlanned(ModelSpec spec) {
  for (const int side : kSides) {
    std::vector<Sample>& samples = spec.populations[side].samples;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      Sample& sample = samples[i];
      if (!sample.blockSize || !sample.n) continue;
      checkWholeBlock(static_cast<std::size_t>(*sample.n), *sample.blockSize, fieldOf(side, i));
      sample.n = *sample.n / *sample.blockSize;
      sample.blockSize.reset();
    }
  }
  return spec;
}

}  // namespace ss
