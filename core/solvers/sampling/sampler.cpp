#include "core/solvers/sampling/sampler.h"

namespace ss {
namespace {

/// At the usual precision, and for a sample that only serves a bound or one run of a study.
constexpr double kMostBlocks = 2000;
constexpr int kMostHastyBlocks = 30;

}  // namespace

double ChanceSampler::Sums::error() const {
  return weights > 0 ? std::sqrt(std::max(squares / square(weights) - 1 / count, 0.0)) : 0;
}

bool ChanceSampler::Sums::uneven() const {
  return square(largest) > squares / 2 && count >= 4 * kFewestPoints;
}

ChanceSampler::ChanceSampler(const Sampling& sampling, bool ofFailure)
    : mostBlocks_(sampling.thorough
                      ? static_cast<int>(kMostBlocks * std::clamp(0.01 / sampling.precision, 1.0, 10.0))
                      : kMostHastyBlocks),
      seed_(subseed(sampling.seed, 1)),
      precision_(sampling.precision),
      ofFailure_(ofFailure) {}

int ChanceSampler::blocksWanted(std::span<const double> rows) const {
  const auto drawn = static_cast<int>(rows.size() / kWidth);
  const Sums all = sums(rows);
  if (all.error() <= wantedOf(all)) return drawn;
  const double more = all.count * (1.03 * square(all.error() / wantedOf(all)) - 1) / countInBlock_;
  return static_cast<int>(std::min<double>(drawn + std::ceil(more), mostBlocks_));
}

void ChanceSampler::draw(int from, std::span<double> rows) {
  for (std::size_t at = 0; at < rows.size(); at += kWidth) {
    Random random(seed_, from++);
    Sums own;
    addBlock(random, own);
    std::copy_n(std::array{own.weights, own.squares, own.largest}.begin(), kWidth, &rows[at]);
  }
}

ChanceSampler::Sums ChanceSampler::sums(std::span<const double> rows) const {
  Sums all = pilot_;
  for (std::size_t at = 0; at < rows.size(); at += kWidth) {
    all = {all.count + countInBlock_, all.weights + rows[at], all.squares + rows[at + 1],
           std::max(all.largest, rows[at + 2])};
  }
  return all;
}

double ChanceSampler::chance(const Sums& sums) const {
  return sums.weights > 0 ? std::exp(std::log(sums.weights / sums.count) + logUnit_) : 0;
}

/// The precision is that of the failure probability. A success that is rare is found as precisely.
double ChanceSampler::wantedOf(const Sums& sums) const {
  const double success = ofFailure_ ? 0 : chance(sums);
  return success > 0.35 && success < 1 ? precision_ * (1 - success) / success : precision_;
}

double ChanceSampler::leastError() const {
  if (!(pilot_.weights > 0)) return kInfinity;
  return pilot_.error() * std::sqrt(pilot_.count / (pilot_.count + mostBlocks_ * countInBlock_));
}

}  // namespace ss
