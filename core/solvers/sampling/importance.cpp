#include "core/solvers/sampling/importance.h"

namespace ss {

ImportanceSampler::ImportanceSampler(StandardSpace space, Indicator indicator, NormalMixture mixture,
                                     const Sampling& sampling)
    : ChanceSampler(sampling, indicator.isOpposite()),
      space_(std::move(space)),
      indicator_(std::move(indicator)),
      mixture_(std::move(mixture)),
      mostFruitless_(sampling.thorough ? 20'000 : 2000),
      heaviest_(space_.size()),
      u_(space_.size()) {
  const double work =
      8 + space_.size() + static_cast<double>(mixture_.parts.size()) / 4 + mixture_.terms() / 12;
  batchesInBlock_ = static_cast<int>(std::ceil(kWorkOfBlock / (kBatch * work)));
  countInBlock_ = batchesInBlock_ * static_cast<double>(kBatch);
}

void ImportanceSampler::addBatch(Random& random, Sums& sums) {
  Column weights;
  Column margins;
  mixture_.draw(random, u_, weights);
  indicator_.evaluate(space_, u_, margins);
  sums.count += kBatch;
  for (std::size_t i = 0; i < kBatch; ++i) {
    if (!(margins[i] > 0)) continue;
    if (unit_ == 0) {
      unit_ = std::max(weights[i], 1e-100);
      logUnit_ = std::log(unit_) + mixture_.logScale;
    }
    const double weight = weights[i] / unit_;
    sums.weights += weight;
    sums.squares += weight * weight;
    if (weight <= sums.largest) continue;
    sums.largest = weight;
    for (const int input : space_.inputs()) heaviest_[input] = u_[input][i];
  }
}

void ImportanceSampler::addBlock(Random& random, Sums& sums) {
  for (int batch = 0; batch < batchesInBlock_; ++batch) addBatch(random, sums);
}

std::optional<Vector> ImportanceSampler::pilot(Random& random, bool watchful) {
  while (pilot_.count < kPilotBlocks * countInBlock_ &&
         (pilot_.weights > 0 || pilot_.count < mostFruitless_)) {
    for (int batch = 0; batch < 7; ++batch) addBatch(random, pilot_);
    if (pilot_.weights > 0 && pilot_.count >= kFewestPoints && pilot_.error() <= wantedOf(pilot_)) break;
    if (watchful && pilot_.uneven()) return heaviest_;
  }
  return std::nullopt;
}

std::vector<Hit> ImportanceSampler::hits(Random& random) {
  std::vector<Hit> found;
  for (int batch = 0; batch < 500 && found.size() < 20 * kBatch; ++batch) {
    Column weights;
    Column margins;
    mixture_.draw(random, u_, weights);
    indicator_.evaluate(space_, u_, margins);
    for (std::size_t i = 0; i < kBatch; ++i) {
      if (margins[i] > 0) found.push_back({pointAt(u_, i), weights[i]});
    }
  }
  return found;
}

}  // namespace ss
