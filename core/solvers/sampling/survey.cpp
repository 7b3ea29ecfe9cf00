#include "core/solvers/sampling/survey.h"

#include "core/numerics/special.h"
#include "core/solvers/landmarks.h"
#include "core/solvers/sampling/adaptation.h"

namespace ss {
namespace {

/// A piece whose chance is less than this share of the whole gets no part.
constexpr double kNegligibleShare = 1e-5;

constexpr std::size_t kMostLandmarks = 48;
constexpr std::size_t kMostOthers = 6;
constexpr int kMostProbings = 5;
constexpr std::size_t kMostProbedPoints = 80;

/// Of a batch about a design point, half would count if the border were flat. With fewer than this, the piece
/// there is narrow. A part that is made for it must have the second number.
constexpr int kFewestBroadHits = 4;
constexpr int kEnoughHits = 9;
constexpr double kThinWidth = 0.03;

double logChanceOf(const DesignPoint& point) { return -hazardAtScore(std::max(point.index, 0.0)); }

/// About the mean of what lies beyond a flat border.
NormalPart partBeyond(const DesignPoint& point) {
  return NormalPart((point.index > 0 ? point.index + 1 / (point.index + 1) : 0) * point.direction);
}

/// Most of that lies close to the border, so a thin part there wastes fewer points.
NormalPart partAlong(const DesignPoint& point) {
  NormalPart part = partBeyond(point);
  part.free = true;
  part.thinWay = point.direction;
  part.thinness = std::max(1.4 / (point.index + 1), 0.25);
  return part;
}

std::vector<int> inputsOfRegion(const Region& region) {
  std::set<int> all;
  for (const auto& margin : region) all.insert(margin->inputs().begin(), margin->inputs().end());
  return {all.begin(), all.end()};
}

}  // namespace

SoughtOutcome::SoughtOutcome(Problem& problem, bool isFailure)
    : indicator(problem.event, problem.works, isFailure),
      regions(regionsOf(problem.event,
                        isFailure ? problem.event.conditions.negated(problem.works) : problem.works)) {
  std::vector<formula::Expr> all =
      landmarksOf(std::array{problem.event.conditions.marginOf(problem.works).expr});
  // A variable's own zero is the least likely to hide anything.
  std::stable_partition(all.begin(), all.end(), [](formula::Expr e) { return e->op != formula::Op::kInput; });
  for (const formula::Expr own : std::span(all).first(std::min(all.size(), kMostLandmarks)))
    landmarks.push_back(std::make_shared<SmoothMargin>(own, problem.inputs.size()));
}

Survey::Survey(StandardSpace& space, SoughtOutcome& outcome, Random& random, bool thorough)
    : space_(space), outcome_(outcome), random_(random), u_(space.size()) {
  const bool many = outcome.regions.size() > 20;
  points_ = designPoints(space, outcome.regions, thorough ? (many ? 4 : 12) : (many ? 1 : 3), random);
  sortOutNarrow();
  // One smooth formula may have dozens of modes, of which a round of probes finds only some.
  for (int round = 0; thorough && round < kMostProbings; ++round) {
    const std::size_t before = points_.size();
    searchFrom(probes());
    if (points_.size() < before + 2 || points_.size() > kMostProbedPoints) break;
  }
  for (const auto& landmark : outcome.landmarks) {
    // Inside a ball of many dimensions, the landmark of each input would only find that ball again.
    if (wideMisfits_ < 4 || landmark->inputs().size() > 1) visit(*landmark);
  }
  // The search for a design point swings about a small island without settling, and shows only
  // one spot of a thin piece.
  std::set<const SmoothMargin*> visited;
  for (const Region& region : outcome.regions) {
    const auto isOwn = [&](const DesignPoint& point) {
      return point.region == &region && !(point.narrow && (spots() > 0 || point.active.size() == 1));
    };
    if (std::any_of(points_.begin(), points_.end(), isOwn)) continue;
    for (const auto& margin : region) {
      if (visited.size() < kMostLandmarks && visited.insert(margin.get()).second) visit(*margin);
    }
  }
}

int Survey::hitsOf(const NormalPart& part) {
  Column margins;
  NormalMixture{{part}}.draw(random_, u_, margins);
  outcome_.indicator.evaluate(space_, u_, margins);
  return static_cast<int>(std::count_if(margins.begin(), margins.end(), [](double own) { return own > 0; }));
}

int Survey::spots() const {
  const double least = logGuess() - 5;
  const auto isSpot = [&](const Pocket& own) {
    const double width = own.part.sd.minCoeff() * own.part.thinness;
    // However small the spot, its piece may be as large as a sheet of its width.
    return own.part.sd.minCoeff() < 1 && width < kThinWidth &&
           std::log(width) - own.part.mean.squaredNorm() / 2 > least;
  };
  return shapeless_ + static_cast<int>(std::count_if(pockets_.begin(), pockets_.end(), isSpot));
}

double Survey::logGuess() const {
  double best = -kInfinity;
  for (const DesignPoint& point : points_)
    best = point.measured && !point.narrow ? std::max(best, logChanceOf(point)) : best;
  for (const Pocket& pocket : pockets_) best = std::max(best, pocket.logChance);
  return best;
}

bool Survey::couldMatter(const Vector& u) const { return -u.squaredNorm() / 2 > logGuess() - 5; }

bool Survey::isExplained(const Vector& u) const {
  const auto beyond = [&](const DesignPoint& own) {
    return !own.narrow && own.direction.dot(u) > own.index - 0.5;
  };
  const auto within = [&](const Pocket& own) {
    Vector offset = u - own.part.mean;
    own.part.squeeze(offset, 1 / own.part.thinness);
    return offset.cwiseQuotient(own.part.sd).cwiseAbs().maxCoeff() < 4;
  };
  return std::any_of(points_.begin(), points_.end(), beyond) ||
         std::any_of(pockets_.begin(), pockets_.end(), within);
}

/// A part in the middle of the piece that lies about u, as wide as it can be: squeezed along `way` for a
/// sheet, or else in all these inputs, for an island.
std::optional<NormalPart> Survey::narrowPartAt(const Vector& u, const Vector& way,
                                               std::span<const int> inputs) {
  constexpr int kSide = kBatch / 2;
  std::array<double, 2> ends{};
  for (const int side : {0, 1}) {
    // The steps grow from 2e-8 to 3.
    const auto stepAt = [&](std::size_t lane) {
      return (side == 0 ? -3 : 3) * std::pow(3.0, (static_cast<double>(lane) + 1) / 2 - kSide);
    };
    for (std::size_t lane = 0; lane < kBatch; ++lane) putPoint(u + stepAt(lane) * way, u_, lane);
    Column margins;
    outcome_.indicator.evaluate(space_, u_, margins);
    // A design point lies on the border only to within its search's tolerance.
    std::size_t lane = 0;
    while (lane < kSide && !(margins[lane] > 0)) ++lane;
    for (; lane < kBatch && margins[lane] > 0; ++lane) ends[side] = stepAt(lane);
  }
  const double chord = std::min(ends[1] - ends[0], 1.0);
  if (chord == 0) return std::nullopt;
  const double nearest =
      std::clamp(-u.dot(way), ends[0] + chord / 2, std::max(ends[0] + chord / 2, ends[1] - chord / 2));
  NormalPart part(u);
  part.mean = u + nearest * way;
  part.free = true;
  part.thinWay = way;
  part.thinness = chord / 2;
  if (hitsOf(part) >= kEnoughHits) return part;
  // A sheet that curves is thin still; an island is as deep as it is wide.
  for (int step = 1; std::pow(0.7, step) > chord / 100; ++step) {
    const double sd = std::pow(0.7, step);
    for (const int input : inputs) part.sd[input] = sd;
    part.thinness = std::min(chord / (2 * sd), 1.0);
    if (hitsOf(part) >= kEnoughHits) return part;
  }
  ++(chord < 2 * kThinWidth ? shapeless_ : wideMisfits_);
  return std::nullopt;
}

bool Survey::addPocket(const Vector& u, const Vector& way, std::span<const int> inputs) {
  const std::optional<NormalPart> part = narrowPartAt(u, way, inputs);
  if (!part) return false;
  double logChance = std::log(part->thinness) - part->mean.squaredNorm() / 2;
  for (const double sd : part->sd) logChance += std::log(sd);
  pockets_.push_back({*part, logChance});
  return true;
}

void Survey::sortOutNarrow() {
  for (DesignPoint& point : points_) {
    if (point.measured || logChanceOf(point) < logGuess() + std::log(kNegligibleShare)) continue;
    point.measured = true;
    // Beyond the border, in case the origin lies in it.
    point.narrow = hitsOf(NormalPart((point.index + 0.3) * point.direction)) < kFewestBroadHits;
    if (point.narrow && !isExplained(point.u()))
      addPocket(point.u(), point.direction, inputsOfRegion(*point.region));
  }
}

/// From ever wider normals, which need no slope to lead to them. The nearest come first.
std::vector<Vector> Survey::probes() {
  std::vector<Vector> found;
  for (const double sd : {1.5, 2.0, 3.0, 4.5, 7.0}) {
    for (int batch = 0; batch < 20; ++batch) {
      for (Column& column : u_) {
        random_.scores(column);
        for (double& own : column) own *= sd;
      }
      Column margins;
      outcome_.indicator.evaluate(space_, u_, margins);
      for (std::size_t lane = 0; lane < kBatch && found.size() < 10 * kBatch; ++lane) {
        if (margins[lane] > 0 && !isExplained(pointAt(u_, lane))) found.push_back(pointAt(u_, lane));
      }
    }
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const Vector& a, const Vector& b) { return a.squaredNorm() < b.squaredNorm(); });
  if (found.size() > kBatch) found.resize(kBatch);
  return found;
}

void Survey::searchFrom(std::vector<Vector> starts) {
  for (const Region& region : outcome_.regions)
    searchRegion(space_, region, starts, {.inside = true}, points_);
  sortByIndex(points_);
  sortOutNarrow();
  for (Vector& u : starts) {
    if (others_.size() < kMostOthers && couldMatter(u) && !isExplained(u)) others_.push_back(std::move(u));
  }
}

void Survey::addStray(const Vector& u) {
  const std::size_t before = others_.size();
  searchFrom({u});
  if (others_.size() == before) others_.push_back(u);
}

/// Newton's method carries a batch of points to the landmark's zero, and then a little way off it on either
/// side. They start on the way to the design points, and at random. Every step is tried.
void Survey::visit(SmoothMargin& landmark) {
  constexpr int kLap = 12;
  constexpr int kMostSteps = 20 * kLap;
  constexpr std::size_t kOnWays = 2 * kBatch / 3;
  std::vector<Vector> walkers;
  for (std::size_t lane = 0; lane < kBatch; ++lane) {
    Vector& start = walkers.emplace_back(Vector::Zero(space_.size()));
    if (lane >= kOnWays) {
      for (double& own : start) own = (lane % 2 == 0 ? 1 : 2) * random_.normal();
    } else if (lane >= kOnWays / 2 && !points_.empty()) {
      start = (lane % 4 + 1) / 4.0 * points_[(lane - kOnWays / 2) / 4 % points_.size()].u();
    }
  }
  std::vector<std::array<Vector, 2>> found;  // A point, and the landmark's normal there.
  Column offs{};
  Vector normal;
  // Along a narrow valley the steps zigzag, so they go on while each lap brings a third of the random starts
  // nearer.
  Column nearest;
  nearest.fill(kInfinity);
  Column before = nearest;
  for (int step = 0, settled = 0; step < kMostSteps && settled < 3; ++step) {
    if (step % kLap == 0) {
      std::size_t nearing = 0;
      for (std::size_t lane = kOnWays; lane < kBatch; ++lane)
        nearing += nearest[lane] < 0.7 * before[lane] ? 1 : 0;
      if (step > kLap && 3 * nearing < kBatch - kOnWays) break;
      before = nearest;
    }
    for (std::size_t lane = 0; lane < kBatch; ++lane) putPoint(walkers[lane], u_, lane);
    Column margins{};
    if (step > 0) outcome_.indicator.evaluate(space_, u_, margins);
    space_.transform(u_, kBatch, landmark.inputs(), true);
    landmark.evaluate(space_, kBatch);
    bool moving = false;
    for (std::size_t lane = 0; lane < kBatch; ++lane) {
      Vector& u = walkers[lane];
      landmark.gradient(space_, lane, normal);
      const double length = normal.norm();
      const double distance = landmark.value(lane) / length;
      if (!std::isfinite(distance) || !couldMatter(u / 2)) continue;
      normal /= length;
      nearest[lane] = std::min(nearest[lane], std::abs(landmark.value(lane)));
      if (margins[lane] > 0 && couldMatter(u) && !isExplained(u)) found.push_back({u, normal});
      // It aims from 1e-8 to 0.1 off the zero.
      double off = std::pow(10.0, -1 - 7 * random_.uniform()) * (random_.uniform() < 0.5 ? -1 : 1);
      // The zero of a sum of squares is neared only by halves, so some must not be thrown back.
      if (lane >= kOnWays) off = std::clamp(off, -std::abs(distance) / 5, std::abs(distance) / 5);
      u -= (std::clamp(distance, -4.0, 4.0) + off) * normal;
      if (std::abs(distance + std::exchange(offs[lane], off)) > 1e-4 + 0.1 * std::abs(distance))
        moving = true;
    }
    settled += moving ? 0 : 1;
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const auto& a, const auto& b) { return a[0].squaredNorm() < b[0].squaredNorm(); });
  int tries = 4;
  for (const auto& [u, way] : found) {
    if (tries == 0 || !couldMatter(u) || isExplained(u)) continue;
    --tries;
    if (hitsOf(NormalPart(u)) < kEnoughHits && addPocket(u, way, landmark.inputs())) continue;
    searchFrom({u});
  }
}

NormalMixture Survey::mixture(double logChance, bool hard) {
  constexpr std::size_t kMostTwins = 6;
  const Vector origin = Vector::Zero(space_.size());
  const bool found = std::isfinite(logChance);
  const double reach = found ? std::max(-2 * logChance - 3, 0.0) : 9;  // About the square of the index.
  NormalMixture made{{NormalPart(origin, kWidePartShare)}, found ? logChance : 0};
  made.parts[0].sd *= std::sqrt(1 + (reach + 2) / space_.size());
  // Curvature can make a piece matter more than its distance says.
  const auto add = [&](NormalPart part, double logOwn) {
    part.weight = std::exp(std::min(logOwn - logChance, 0.0) / 2);
    if (square(part.weight) >= kNegligibleShare) made.parts.push_back(std::move(part));
  };
  for (const DesignPoint& point : points_) {
    const bool plain =
        !point.narrow && point.active.size() == 1 && point.index > 1 && points_.size() <= kMostTwins;
    add(partBeyond(point),
        point.narrow ? std::min(logChanceOf(point), logChance - 4) : logChanceOf(point) - (plain ? 2 : 0));
    if (plain) add(partAlong(point), logChanceOf(point));
  }
  for (const Pocket& pocket : pockets_) {
    add(pocket.part, pocket.logChance);
    // Its wider shadow keeps the weights bounded where the pocket runs on.
    NormalPart shadow = pocket.part;
    shadow.free = false;
    shadow.sd = shadow.sd.cwiseMax(std::min(1.0, 2 * shadow.sd.minCoeff()));
    shadow.thinness = std::min(1.0, 4 * shadow.thinness);
    add(shadow, pocket.logChance - 4);
  }
  for (const Vector& u : others_) made.parts.emplace_back(u, 0.2);
  if (made.parts.size() == 1) made.parts.emplace_back(origin);
  double sum = 0;
  for (const NormalPart& part : made.parts) sum += part.weight;
  if (hard) {
    // For failure all around, as beyond a sphere; and for a piece that is narrower than its part.
    NormalPart& around = made.parts.emplace_back(origin, sum / 2);
    const double nearest = points_.empty() ? 0 : square(points_[0].index);
    around.sd *= std::sqrt(std::max(1.0, (nearest + 2) / space_.size()));
    around.free = true;
    for (const DesignPoint& point :
         std::span(points_).first(points_.size() <= kMostTwins ? points_.size() : 0)) {
      const std::optional<NormalPart> twin =
          point.narrow ? std::nullopt
                       : narrowPartAt(point.u(), point.direction, inputsOfRegion(*point.region));
      if (twin) add(*twin, logChanceOf(point));
    }
  }
  normalizeParts(made);
  for (NormalPart& part : made.parts) part.leastWeight = part.weight / 5;
  return made;
}

}  // namespace ss
