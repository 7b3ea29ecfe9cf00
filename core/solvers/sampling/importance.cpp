#include "core/solvers/sampling/importance.h"

namespace ss {
namespace {

/// Work is counted in inputs drawn, not in time, so that a seed gives the same digits on any machine. A block
/// takes a few milliseconds.
constexpr double kWorkOfBlock = 2e5;
constexpr int kPilotBlocks = 20;
constexpr double kFewestPoints = 500;

/// At the usual precision, and for a sample that only serves a bound or one run of a study.
constexpr double kMostBlocks = 2000;
constexpr int kMostHastyBlocks = 30;

}  // namespace

double ImportanceSampler::Sums::error() const {
  return weights > 0 ? std::sqrt(std::max(squares / square(weights) - 1 / count, 0.0)) : 0;
}

bool ImportanceSampler::Sums::uneven() const {
  return square(largest) > squares / 2 && count >= 4 * kFewestPoints;
}

ImportanceSampler::ImportanceSampler(StandardSpace space, Indicator indicator, NormalMixture mixture,
                                     const Sampling& sampling)
    : space_(std::move(space)),
      indicator_(std::move(indicator)),
      mixture_(std::move(mixture)),
      seed_(subseed(sampling.seed, 1)),
      precision_(sampling.precision),
      mostBlocks_(sampling.thorough ? static_cast<int>(kMostBlocks * std::clamp(0.01 / precision_, 1.0, 10.0))
                                    : kMostHastyBlocks),
      heaviest_(space_.size()),
      u_(space_.size()) {
  const double work =
      8 + space_.size() + static_cast<double>(mixture_.parts.size()) / 4 + mixture_.terms() / 12;
  batchesInBlock_ = static_cast<int>(std::ceil(kWorkOfBlock / (kBatch * work)));
}

void ImportanceSampler::addBatch(Random& random, Sums& sums) {
  Column weights;
  Column margins;
  mixture_.draw(random, u_, weights);
  indicator_.evaluate(space_, u_, margins);
  sums.count += kBatch;
  for (std::size_t i = 0; i < kBatch; ++i) {
    if (!(margins[i] > 0)) continue;
    if (unit_ == 0) unit_ = std::max(weights[i], 1e-100);
    const double weight = weights[i] / unit_;
    sums.weights += weight;
    sums.squares += weight * weight;
    if (weight <= sums.largest) continue;
    sums.largest = weight;
    for (const int input : space_.inputs()) heaviest_[input] = u_[input][i];
  }
}

std::optional<Vector> ImportanceSampler::pilot(Random& random, bool watchful) {
  const double mostFruitless = mostBlocks_ == kMostHastyBlocks ? 2000 : 20'000;
  while (pilot_.count < kPilotBlocks * batchesInBlock_ * static_cast<double>(kBatch) &&
         (pilot_.weights > 0 || pilot_.count < mostFruitless)) {
    for (int batch = 0; batch < 7; ++batch) addBatch(random, pilot_);
    if (pilot_.weights > 0 && pilot_.count >= kFewestPoints && pilot_.error() <= wantedOf(pilot_)) break;
    if (watchful && pilot_.uneven()) return heaviest_;
  }
  return std::nullopt;
}

int ImportanceSampler::blocksWanted(std::span<const double> rows) const {
  const auto drawn = static_cast<int>(rows.size() / kWidth);
  const Sums all = sums(rows);
  if (all.error() <= wantedOf(all)) return drawn;
  const double more =
      all.count * (1.03 * square(all.error() / wantedOf(all)) - 1) / (batchesInBlock_ * kBatch);
  return static_cast<int>(std::min<double>(drawn + std::ceil(more), mostBlocks_));
}

void ImportanceSampler::draw(int from, std::span<double> rows) {
  for (std::size_t at = 0; at < rows.size(); at += kWidth) {
    Random random(seed_, from++);
    Sums own;
    for (int batch = 0; batch < batchesInBlock_; ++batch) addBatch(random, own);
    std::copy_n(std::array{own.weights, own.squares, own.largest}.begin(), kWidth, &rows[at]);
  }
}

ImportanceSampler::Sums ImportanceSampler::sums(std::span<const double> rows) const {
  Sums all = pilot_;
  for (std::size_t at = 0; at < rows.size(); at += kWidth) {
    all = {all.count + batchesInBlock_ * static_cast<double>(kBatch), all.weights + rows[at],
           all.squares + rows[at + 1], std::max(all.largest, rows[at + 2])};
  }
  return all;
}

double ImportanceSampler::chance(const Sums& sums) const {
  return sums.weights > 0 ? std::exp(std::log(sums.weights * unit_ / sums.count) + mixture_.logScale) : 0;
}

/// The precision is that of the failure probability. A success that is rare is found as precisely.
double ImportanceSampler::wantedOf(const Sums& sums) const {
  const double success = indicator_.isOpposite() ? 0 : chance(sums);
  return success > 0.35 && success < 1 ? precision_ * (1 - success) / success : precision_;
}

bool ImportanceSampler::isBrief(int blocks) { return blocks <= 3 * kPilotBlocks; }

}  // namespace ss
