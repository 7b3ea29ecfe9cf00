#include "core/schemes/sampler.h"

#include "core/schemes/joint.h"

namespace ss {

namespace {

/// One sample of independent units, drawn again from itself.
void resampleUnits(const Observations& from, std::size_t sample, Random& random, Observations& out) {
  const Observations::End begin = from.begin(sample);
  const Observations::End end = from.ends[sample];
  std::vector<Interval> coarse;
  const auto expand = [&](double lower, double upper, double count) {
    coarse.insert(coarse.end(), static_cast<std::size_t>(count), {lower, upper, 1});
  };
  for (std::size_t i = begin.survivors; i < end.survivors; ++i)
    expand(from.survivors[i].x, kInfinity, from.survivors[i].weight);
  for (std::size_t i = begin.left; i < end.left; ++i) expand(-kInfinity, from.left[i].x, from.left[i].weight);
  for (std::size_t i = begin.intervals; i < end.intervals; ++i)
    expand(from.intervals[i].lower, from.intervals[i].upper, from.intervals[i].weight);
  const std::size_t exact = end.values - begin.values;
  std::vector<Interval> picked;
  for (std::size_t unit = 0; unit < exact + coarse.size(); ++unit) {
    const std::size_t pick = random.below(exact + coarse.size());
    if (pick < exact) {
      out.values.push_back(from.values[begin.values + pick]);
    } else if (coarse[pick - exact].upper == kInfinity) {
      out.addSurvivors(coarse[pick - exact].lower, 1);
    } else {
      picked.push_back(coarse[pick - exact]);
    }
  }
  out.addIntervals(std::move(picked));
}

}  // namespace

void Sampler::drawPairs(const Distributions& populations, const Dependence& dependence, Random& random,
                        Data& out) {
  for (std::vector<double>& hazards : buffers_) {
    hazards.resize(schemes_[kStrength][0]->units);
    random.exponentials(hazards);
  }
  for (std::size_t i = 0; i < buffers_[kStrength].size(); ++i)
    buffers_[kStrength][i] =
        dependence.strengthHazard(buffers_[kStrength][i], buffers_[kStress][i], buffers_[kStrength][i]);
  for (const int side : kSides) {
    populations[side].toValues(buffers_[side]);
    out[side].addValues(buffers_[side]);
    out[side].endSample();
  }
}

void Sampler::draw(const Distributions& populations, const Dependence& dependence, Random& random,
                   Data& out) {
  for (Observations& side : out) side.clear();
  // Each side's samples keep their order, so the sides meet at every joint test.
  std::array<std::size_t, 2> next{};
  if (paired_) {
    drawPairs(populations, dependence, random, out);
    next = {1, 1};
  }
  while (true) {
    for (const int side : kSides) {
      for (; next[side] < schemes_[side].size() && schemes_[side][next[side]]->jointFailures == 0;
           ++next[side]) {
        schemes_[side][next[side]]->draw(populations[side], random, buffers_[0], out[side]);
        out[side].endSample();
      }
    }
    if (next[kStrength] == schemes_[kStrength].size()) return;
    drawJoint({schemes_[kStrength][next[kStrength]++].get(), schemes_[kStress][next[kStress]++].get()},
              populations, random, buffers_, out);
    for (Observations& side : out) side.endSample();
  }
}

void Sampler::resample(const Data& from, Random& random, Data& out) {
  for (Observations& side : out) side.clear();
  for (int pair = 0; paired_ && pair < schemes_[kStrength][0]->units; ++pair) {
    const std::size_t pick = random.below(schemes_[kStrength][0]->units);
    for (const int side : kSides) out[side].values.push_back(from[side].values[pick]);
  }
  for (const int side : kSides) {
    out[side].windows = from[side].windows;
    for (std::size_t sample = 0; sample < from[side].ends.size(); ++sample) {
      if (sample > 0 || !paired_) resampleUnits(from[side], sample, random, out[side]);
      out[side].endSample();
    }
  }
}

}  // namespace ss
