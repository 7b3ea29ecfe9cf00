// Hasofer and Lind's (1974) step as Rackwitz and Fiessler (1978) made it: to the nearest point of the margins
// as they are linearized. It is damped where it swings.
#include "core/solvers/sampling/design_points.h"

namespace ss {
namespace {

constexpr int kMostDesignSteps = 80;
constexpr double kLongestDesignStep = 3;

/// A search that has not settled still shows where to sample, if it is this near to its goal.
constexpr double kNearEnough = 0.3;

/// Two searches that come this close will end alike.
constexpr double kSameSearch = 0.05;

/// The linearized region is where normal·v ≥ offset, for each of these.
struct Plane {
  Vector normal;
  double offset = -kInfinity;
  double multiplier = 0;
};

/// By Hildreth's (1957) method. From inside the region it is the nearest point of its border.
Vector nearestPoint(std::vector<Plane>& planes) {
  for (Plane& plane : planes) plane.multiplier = 0;
  Plane& furthest = *std::max_element(planes.begin(), planes.end(),
                                      [](const Plane& a, const Plane& b) { return a.offset < b.offset; });
  furthest.multiplier = furthest.offset;
  Vector point = furthest.offset * furthest.normal;
  for (int sweep = 0; sweep < 200 && planes.size() > 1 && furthest.offset > 0; ++sweep) {
    double moved = 0;
    for (Plane& plane : planes) {
      const double change = std::max(plane.offset - plane.normal.dot(point), -plane.multiplier);
      if (change == 0) continue;
      plane.multiplier += change;
      point += change * plane.normal;
      moved += std::abs(change);
    }
    if (moved < 1e-8) break;
  }
  return point;
}

struct Seeker {
  Vector u;
  Vector step;
  double damping = 1;
  enum { kSeeking, kSettledDown, kGivenUp } state = kSeeking;
  double distance = kInfinity;  ///< To its goal.
  std::vector<Plane> planes;

  /// False where a margin has no value, or is flat outside the region.
  bool linearize(const StandardSpace& space, const Region& region, std::size_t lane) {
    planes.resize(region.size());
    bool bounded = false;
    for (std::size_t j = 0; j < region.size(); ++j) {
      Plane& plane = planes[j];
      region[j]->gradient(space, lane, plane.normal);
      const double length = plane.normal.norm();
      const double depth = region[j]->value(lane) / length;
      if (std::isnan(depth) || depth == -kInfinity) return false;
      plane.offset = -kInfinity;
      if (depth == kInfinity) continue;
      plane.normal /= length;
      // Where a bounded input has all but reached its end, the plane would lie absurdly far away.
      plane.offset = plane.normal.dot(u) - std::max(depth, -100.0);
      bounded = true;
    }
    return bounded;
  }

  void advance(const StandardSpace& space, const Region& region, std::size_t lane, double settled) {
    if (!linearize(space, region, lane)) {
      distance = kInfinity;
      if (step.size() == 0 || (damping /= 2) < 0.01) state = kGivenUp;
      if (state == kSeeking) u -= (step /= 2);
      return;
    }
    const Vector toGoal = nearestPoint(planes) - u;
    distance = toGoal.norm();
    if (step.size() > 0) damping = toGoal.dot(step) < 0 ? damping / 2 : std::min(1.0, damping * 1.4);
    step = toGoal * std::min(damping, kLongestDesignStep / std::max(distance, 1e-300));
    u += step;
    if (distance < settled) state = kSettledDown;
    if (!(u.norm() < 45)) state = kGivenUp;
  }

  [[nodiscard]] DesignPoint point(const Region& region) const {
    constexpr double kLeastCosine = 0.05;
    DesignPoint found{&region, Vector::Zero(u.size()), 0, {}, state == kSettledDown};
    const auto isActive = [](const Plane& plane) { return plane.multiplier != 0; };
    const bool one = std::count_if(planes.begin(), planes.end(), isActive) <= 1;
    const Plane& furthest = *std::max_element(
        planes.begin(), planes.end(), [](const Plane& a, const Plane& b) { return a.offset < b.offset; });
    found.direction = one ? furthest.normal : Vector(u / u.norm());
    found.index = found.direction.dot(u);
    for (std::size_t j = 0; j < planes.size(); ++j) {
      if (one ? &planes[j] == &furthest
              : isActive(planes[j]) && planes[j].normal.dot(found.direction) > kLeastCosine)
        found.active.push_back(region[j]);
    }
    return found;
  }
};

}  // namespace

void searchRegion(StandardSpace& space, const Region& region, std::span<const Vector> starts,
                  RegionSearch how, std::vector<DesignPoint>& found) {
  std::vector<int> inputs = region.empty() ? std::vector<int>() : region[0]->inputs();
  for (const auto& margin : region) {
    for (const int input : margin->inputs()) {
      if (std::find(inputs.begin(), inputs.end(), input) == inputs.end()) inputs.push_back(input);
    }
  }
  std::vector<Seeker> seekers;
  for (const Vector& start : starts) seekers.push_back({start});
  InputColumns u(space.size());
  std::vector<Seeker*> busy;
  for (int iteration = 0; iteration < kMostDesignSteps; ++iteration) {
    busy.clear();
    for (Seeker& own : seekers) {
      for (const Seeker* other = seekers.data(); other != &own && own.state == Seeker::kSeeking; ++other) {
        if (other->state != Seeker::kGivenUp && (other->u - own.u).norm() < kSameSearch)
          own.state = Seeker::kGivenUp;
      }
      if (own.state != Seeker::kSeeking) continue;
      for (const int input : space.inputs()) u[input][busy.size()] = own.u[input];
      busy.push_back(&own);
    }
    if (busy.empty()) break;
    space.transform(u, busy.size(), inputs, true);
    for (const auto& margin : region) margin->evaluate(space, busy.size());
    for (std::size_t lane = 0; lane < busy.size(); ++lane) {
      const auto holds = [&](const auto& margin) { return margin->value(lane) > 0; };
      if (how.inside && iteration == 0 && !std::all_of(region.begin(), region.end(), holds)) {
        busy[lane]->state = Seeker::kGivenUp;
      } else {
        busy[lane]->advance(space, region, lane, how.settled);
      }
    }
  }
  for (const Seeker& own : seekers) {
    if (own.state == Seeker::kGivenUp || !(own.distance < kNearEnough)) continue;
    DesignPoint point = own.point(region);
    const auto isSame = [&](const DesignPoint& other) {
      return (other.u() - point.u()).norm() < (other.region == &region ? 0.5 : 0.01) &&
             other.direction.dot(point.direction) > 0.9;
    };
    if (!point.active.empty() && std::none_of(found.begin(), found.end(), isSame))
      found.push_back(std::move(point));
  }
}

void sortByIndex(std::vector<DesignPoint>& points) {
  std::stable_sort(points.begin(), points.end(),
                   [](const DesignPoint& a, const DesignPoint& b) { return a.index < b.index; });
}

std::vector<DesignPoint> designPoints(StandardSpace& space, const std::vector<Region>& regions, int pairs,
                                      Random& random) {
  std::vector<Vector> starts{Vector::Zero(space.size())};
  for (int pair = 0; pair < pairs; ++pair) {
    Vector start(space.size());
    for (double& own : start) own = 2 * random.normal();
    start *= std::min(1.0, 8 / start.norm());
    starts.insert(starts.end(), {start, -start});
  }
  std::vector<DesignPoint> found;
  for (const Region& region : regions) searchRegion(space, region, starts, {}, found);
  sortByIndex(found);
  return found;
}

}  // namespace ss
