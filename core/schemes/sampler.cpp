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

void Sampler::drawPairs(std::span<const Distribution> populations, const Dependence& dependence,
                        Random& random, Data& out) {
  for (std::vector<double>& hazards : buffers_) {
    hazards.resize(schemes_[kStrength][0]->units);
    random.exponentials(hazards);
  }
  for (std::size_t i = 0; i < buffers_[kStrength].size(); ++i)
    buffers_[kStrength][i] =
        dependence.strengthHazard(buffers_[kStrength][i], buffers_[kStress][i], buffers_[kStrength][i]);
  for (const int variable : kSides) {
    populations[variable].toValues(buffers_[variable]);
    out[variable].addValues(buffers_[variable]);
    out[variable].endSample();
  }
}

void Sampler::draw(std::span<const Distribution> populations, const Dependence& dependence, Random& random,
                   Data& out) {
  for (Observations& variable : out) variable.clear();
  next_.assign(schemes_.size(), paired_ ? 1 : 0);
  if (paired_) drawPairs(populations, dependence, random, out);
  // Each variable's samples keep their order, so the two in a joint test meet at every one.
  while (true) {
    std::array<int, 2> waiting{-1, -1};
    for (const int variable : places(schemes_.size())) {
      std::size_t& next = next_[variable];
      for (; next < schemes_[variable].size() && schemes_[variable][next]->jointFailures == 0; ++next) {
        schemes_[variable][next]->draw(populations[variable], random, buffers_[0], out[variable]);
        out[variable].endSample();
      }
      if (next < schemes_[variable].size()) waiting[waiting[0] < 0 ? 0 : 1] = variable;
    }
    const auto [one, other] = waiting;
    if (one < 0) return;
    drawJoint({schemes_[one][next_[one]++].get(), schemes_[other][next_[other]++].get()},
              {populations[one], populations[other]}, random, buffers_, {&out[one], &out[other]});
    for (const int variable : waiting) out[variable].endSample();
  }
}

void Sampler::resample(const Data& from, Random& random, Data& out) {
  for (Observations& variable : out) variable.clear();
  for (int pair = 0; paired_ && pair < schemes_[kStrength][0]->units; ++pair) {
    const std::size_t pick = random.below(schemes_[kStrength][0]->units);
    for (const int variable : kSides) out[variable].values.push_back(from[variable].values[pick]);
  }
  for (const int variable : places(out.size())) {
    out[variable].windows = from[variable].windows;
    for (std::size_t sample = 0; sample < from[variable].ends.size(); ++sample) {
      if (sample > 0 || !paired_) resampleUnits(from[variable], sample, random, out[variable]);
      out[variable].endSample();
    }
  }
}

}  // namespace ss
