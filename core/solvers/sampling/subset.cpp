#include "core/solvers/sampling/subset.h"

#include "core/numerics/summaries.h"

namespace ss {
namespace {

/// The chains fill so many batches, and each has so many points.
constexpr std::size_t kChainBatches = 4;
constexpr std::size_t kChainLength = 10;
constexpr double kLevelPoints = kChainBatches * kChainLength * kBatch;

/// Of a level's points, this share reaches the next.
constexpr double kClimbingShare = 0.15;
constexpr double kWantedAcceptance = 0.35;
constexpr std::size_t kMostLadders = 12;

/// Fewer climbs would not show their own scatter.
constexpr int kFewestClimbs = 24;
constexpr int kFewestHastyClimbs = 6;
constexpr int kPilotClimbs = 6;

/// The conditions of which any one brings the outcome: by failing, or else by holding.
std::vector<int> laddersOf(const Problem& problem, bool ofFailure) {
  std::vector<int> modes{problem.works};
  for (std::size_t i = 0; i < modes.size();) {
    const Condition& own = problem.event.conditions[modes[i]];
    if (own.parts.empty() || own.needed != (ofFailure ? std::ssize(own.parts) : 1) ||
        modes.size() + own.parts.size() > kMostLadders + 1) {
      ++i;
      continue;
    }
    modes[i] = own.parts[0];
    modes.insert(modes.end(), own.parts.begin() + 1, own.parts.end());
  }
  return modes;
}

}  // namespace

SubsetSampler::SubsetSampler(const Problem& problem, StandardSpace space, bool ofFailure,
                             const Sampling& sampling, double logFloor, Random& random)
    : ChanceSampler(sampling, ofFailure),
      space_(std::move(space)),
      points_(kChainBatches * kChainLength, Batch{InputColumns(space_.size())}) {
  logUnit_ = -kInfinity;
  for (const int mode : laddersOf(problem, ofFailure)) {
    Ladder ladder{Depth(problem.event.conditions, mode, ofFailure, space_, random)};
    if (!build(ladder, logFloor, random)) continue;
    logUnit_ = std::max(logUnit_, ladder.logChance);
    thin_ = thin_ || (!ladder.rungs.empty() && ladder.rungs.back().step < 0.1);
    ladders_.push_back(std::move(ladder));
  }
  std::erase_if(ladders_, [&](const Ladder& own) { return own.logChance < logUnit_ - 10; });
  if (ladders_.empty()) return;
  double levels = 0;
  for (const Ladder& own : ladders_) levels += static_cast<double>(own.rungs.size() + 1);
  const double blocksInClimb = levels * kLevelPoints * (8 + space_.size()) / kWorkOfBlock;
  fewestBlocks_ = (sampling.thorough ? kFewestClimbs : kFewestHastyClimbs) - kPilotClimbs;
  // Its points cost more than those of a mixture, so it gets fewer; and fewer still for each round of a
  // bound.
  const double cost = sampling.precision > 0.01 ? 8 : 2;
  mostBlocks_ = std::max(static_cast<int>(mostBlocks_ / (cost * blocksInClimb)), fewestBlocks_);
  briefBlocks_ = static_cast<int>(briefBlocks_ / blocksInClimb);
  for (int run = 0; run < kPilotClimbs; ++run) addBlock(random, pilot_);
}

int SubsetSampler::blocksWanted(std::span<const double> rows) const {
  return std::max(ChanceSampler::blocksWanted(rows), fewestBlocks_);
}

void SubsetSampler::scatter(Depth& depth, Random& random) {
  for (Batch& batch : points_) {
    for (Column& column : batch.u) random.scores(column);
    depth.evaluate(space_, batch.u, batch.depth);
  }
}

std::vector<std::size_t> SubsetSampler::above(double level) const {
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < points_.size() * kBatch; ++place) {
    if (points_[place / kBatch].depth[place % kBatch] > level) places.push_back(place);
  }
  return places;
}

/// Chains from the points above a level, of which there must be some, take the place of all. A move keeps
/// the normal density (Papaioannou and others, 2015), so it stands if it stays above. Gives the share that
/// do.
double SubsetSampler::spread(Depth& depth, const Rung& rung, Random& random) {
  const std::vector<std::size_t> places = above(rung.level);
  std::vector<Batch> starts(kChainBatches, Batch{InputColumns(space_.size())});
  const double stride = static_cast<double>(places.size()) / (kChainBatches * kBatch);
  const double shift = random.uniform();
  for (std::size_t chain = 0; chain < kChainBatches * kBatch; ++chain) {
    const auto pick = static_cast<std::size_t>((static_cast<double>(chain) + shift) * stride);
    const std::size_t place = places[std::min(pick, places.size() - 1)];
    const Batch& from = points_[place / kBatch];
    Batch& to = starts[chain / kBatch];
    to.depth[chain % kBatch] = from.depth[place % kBatch];
    for (const int input : space_.inputs()) to.u[input][chain % kBatch] = from.u[input][place % kBatch];
  }
  std::move(starts.begin(), starts.end(), points_.begin());
  const double kept = std::sqrt(1 - square(rung.step));
  double moves = 0;
  for (std::size_t k = kChainBatches; k < points_.size(); ++k) {
    const Batch& last = points_[k - kChainBatches];
    Batch& next = points_[k];
    for (const int input : space_.inputs()) {
      Column& own = next.u[input];
      random.scores(own);
      for (std::size_t i = 0; i < kBatch; ++i) own[i] = kept * last.u[input][i] + rung.step * own[i];
    }
    depth.evaluate(space_, next.u, next.depth);
    for (std::size_t i = 0; i < kBatch; ++i) {
      if (next.depth[i] > rung.level) {
        ++moves;
        continue;
      }
      next.depth[i] = last.depth[i];
      for (std::size_t input = 0; input < next.u.size(); ++input) next.u[input][i] = last.u[input][i];
    }
  }
  return moves / (kLevelPoints - kChainBatches * kBatch);
}

/// False if the levels stop rising short of the outcome, or pass the floor.
bool SubsetSampler::build(Ladder& ladder, double logFloor, Random& random) {
  scatter(ladder.depth, random);
  for (double step = 0.7; ladder.logChance > logFloor;) {
    std::vector<double> depths;
    for (const Batch& batch : points_) depths.insert(depths.end(), batch.depth.begin(), batch.depth.end());
    const double level = std::min(quantile(depths, 1 - kClimbingShare), 0.0);
    const std::size_t count = above(level).size();
    if (count == 0 || (!ladder.rungs.empty() && !(level > ladder.rungs.back().level))) return false;
    ladder.logChance += std::log(static_cast<double>(count) / kLevelPoints);
    if (level == 0) return true;
    for (int tries = 0; tries < 4; ++tries) {
      const double miss = spread(ladder.depth, {level, step}, random) - kWantedAcceptance;
      step = std::min(step * std::exp(3 * miss), 0.95);
      if (std::abs(miss) < 0.15) break;
    }
    ladder.rungs.push_back({level, step});
  }
  return false;
}

/// One estimate of the mode's share of the chance. A point that lies in several modes is divided among them.
double SubsetSampler::climb(Ladder& ladder, Random& random, std::vector<Hit>* found) {
  double logChance = -logUnit_;
  scatter(ladder.depth, random);
  for (const Rung& rung : ladder.rungs) {
    const std::size_t count = above(rung.level).size();
    if (count == 0) return 0;
    logChance += std::log(static_cast<double>(count) / kLevelPoints);
    spread(ladder.depth, rung, random);
  }
  const double weight = std::exp(logChance) / kLevelPoints;
  double sum = 0;
  for (const Batch& batch : points_) {
    Column modes;
    modes.fill(1);
    for (Ladder& other : ladders_) {
      if (&other == &ladder) continue;
      Column depth;
      other.depth.evaluate(space_, batch.u, depth);
      for (std::size_t i = 0; i < kBatch; ++i) modes[i] += depth[i] > 0 ? 1 : 0;
    }
    for (std::size_t i = 0; i < kBatch; ++i) {
      if (!(batch.depth[i] > 0)) continue;
      sum += weight / modes[i];
      if (found != nullptr) found->push_back({pointAt(batch.u, i), weight / modes[i]});
    }
  }
  return sum;
}

void SubsetSampler::addBlock(Random& random, Sums& sums) {
  double weight = 0;
  for (Ladder& ladder : ladders_) weight += climb(ladder, random, nullptr);
  sums = {sums.count + 1, sums.weights + weight, sums.squares + square(weight),
          std::max(sums.largest, weight)};
}

/// Neighbours in a chain are much alike, so only some are kept, from several climbs.
std::vector<Hit> SubsetSampler::hits(Random& random) {
  std::vector<Hit> all;
  for (int run = 0; run < kPilotClimbs; ++run) {
    for (Ladder& ladder : ladders_) climb(ladder, random, &all);
  }
  std::vector<Hit> kept;
  for (std::size_t i = 0; i < all.size(); i += 1 + all.size() / 1000) kept.push_back(std::move(all[i]));
  return kept;
}

}  // namespace ss
