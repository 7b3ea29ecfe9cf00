#include "core/solvers/sampling/lines.h"

#include "core/numerics/normal_lanes.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

constexpr double kLineEnd = 38;

/// Where several margins hold a point, a line enters at the last of them. That maximum is rounded over this
/// length.
constexpr double kRounding = 0.05;

/// A Latin hypercube in opposite pairs, with a variance of 1.
const Column& latinColumn(int dimension) {
  static std::deque<Column> columns;
  while (std::ssize(columns) <= dimension) {
    constexpr std::size_t kHalf = kBatch / 2;
    Random random(0, columns.size());
    Column& column = columns.emplace_back();
    double squares = 0;
    for (std::size_t i = 0; i < kHalf; ++i) {
      column[i] = normalQuantile((static_cast<double>(i) + 0.5) / kBatch) * (random.uniform() < 0.5 ? -1 : 1);
      squares += square(column[i]) / kHalf;
      std::swap(column[i], column[random.below(i + 1)]);
    }
    for (std::size_t i = 0; i < kHalf; ++i) column[kHalf + i] = -(column[i] /= std::sqrt(squares));
  }
  return columns[dimension];
}

/// By the reflection that takes the direction's largest axis to it.
InputColumns offsetsAcross(const Vector& direction) {
  Eigen::Index axis = 0;
  direction.cwiseAbs().maxCoeff(&axis);
  Vector normal = direction;
  normal[axis] += std::copysign(1.0, direction[axis]);
  InputColumns offsets;
  Column along{};
  for (int input = 0; input < sizeOf(direction); ++input) {
    offsets.push_back(input == axis ? Column{} : latinColumn(input));
    for (std::size_t i = 0; i < kBatch; ++i) along[i] += normal[input] * offsets.back()[i];
  }
  const double factor = 2 / normal.squaredNorm();
  for (int input = 0; input < sizeOf(direction); ++input) {
    for (std::size_t i = 0; i < kBatch; ++i) offsets[input][i] -= factor * along[i] * normal[input];
  }
  return offsets;
}

/// On the last step along a line. A root is left with about its square, but the slopes are from before it.
constexpr double kStepBeforeSlopes = 1e-8;
constexpr double kStepBeforeRoot = 1e-3;
constexpr double kStepBeforeStart = 0.05;

/// By Newton's method within a bracket. Leaves the space and the margin at the roots, and gives the margin's
/// slope along each line there, which is 0 for a line that does not meet it.
Column findRoots(StandardSpace& space, SmoothMargin& margin, const Vector& direction,
                 const InputColumns& offsets, Column& roots, double tolerance) {
  const Vector scores = space.scoresAt(direction);
  InputColumns u = offsets;
  Column outside;
  Column inside;
  Column rise{};
  const double reachOfTolerance = -2 * std::log(tolerance / kBatch);
  outside.fill(-kInfinity);
  inside.fill(kInfinity);
  for (int step = 0; step < 40; ++step) {
    for (const int input : space.inputs()) {
      for (std::size_t i = 0; i < kBatch; ++i) u[input][i] = offsets[input][i] + roots[i] * direction[input];
    }
    space.transform(u, kBatch, margin.inputs(), true);
    margin.evaluate(space, kBatch);
    rise.fill(0);
    for (std::size_t k = 0; k < margin.inputs().size(); ++k) {
      const int input = margin.inputs()[k];
      const double along = scores[input];
      for (std::size_t i = 0; i < kBatch; ++i)
        rise[i] += margin.slope(k, i) * space.perScore(input, i) * along;
    }
    const double reach = std::ldexp(1.5, step);
    double longest = 0;
    // A line that stays outside this far adds less than the tolerance, wherever its root is.
    const double far = std::sqrt(square(std::max(smallestOf(roots), 0.0) + 1) + reachOfTolerance);
    for (std::size_t i = 0; i < kBatch; ++i) {
      // What has no value is a failure, and lies beyond.
      const bool within = !(margin.value(i) <= 0);
      (within ? inside : outside)[i] = roots[i];
      double next = roots[i] - std::clamp(margin.value(i) / rise[i], -reach, reach);
      if (!(rise[i] > 0 && next >= outside[i] && next <= inside[i]))
        next = std::isfinite(inside[i] - outside[i]) ? (outside[i] + inside[i]) / 2
                                                     : roots[i] + (within ? -reach : reach);
      next = std::clamp(next, -kLineEnd, kLineEnd);
      if (std::abs(next) == kLineEnd || !(rise[i] > 0)) rise[i] = 0;
      const double moved = std::abs(next - std::exchange(roots[i], next));
      if (outside[i] < far) longest = std::max(longest, moved);
    }
    if (longest < tolerance) break;
  }
  return rise;
}

}  // namespace

Lines::Lines(StandardSpace& space, std::span<const DesignPoint> points) {
  for (const DesignPoint& point : points) {
    Bundle& bundle = bundles_.emplace_back(Bundle{point, offsetsAcross(point.direction)});
    for (const auto& margin : point.active) {
      Column& roots = bundle.roots.emplace_back();
      roots.fill(point.index);
      findRoots(space, *margin, point.direction, bundle.offsets, roots, kStepBeforeStart);
      bundle.last.push_back(roots);
      for (double& root : roots) root = std::abs(root) < kLineEnd ? root : point.index;
    }
  }
}

double Lines::logit(StandardSpace& space, Vector& gradient, Start start) const {
  const double tolerance = gradient.size() > 0 ? kStepBeforeSlopes : kStepBeforeRoot;
  double logNone = 0;
  gradient.setZero();
  for (const auto& [point, offsets, first, last] : bundles_) {
    std::vector<Column> roots = start == Start::kFirst ? first : last;
    Column rise{};
    for (std::size_t j = 0; j < roots.size() && start != Start::kNone; ++j)
      rise = findRoots(space, *point.active[j], point.direction, offsets, roots[j], tolerance);
    if (start == Start::kFirst) last = roots;
    Column entry = roots[0];
    Probability chance{0, 0};
    for (std::size_t i = 0; i < kBatch; ++i) {
      for (std::size_t j = 1; j < roots.size(); ++j)
        entry[i] += kRounding * logOnePlusExp((roots[j][i] - entry[i]) / kRounding);
    }
    Column densities;
    for (std::size_t i = 0; i < kBatch; i += 2) {
      const auto [below, above, density] = lanes::normalTails(lanes::loadBoth(entry, i));
      chance = {chance.reliability + lanes::sum(below) / kBatch, chance.failure + lanes::sum(above) / kBatch};
      lanes::storeBoth(densities, i, density);
    }
    logNone += chance.failure < 0.5 ? std::log1p(-chance.failure) : std::log(chance.reliability);
    for (std::size_t j = roots.size(); j-- > 0 && gradient.size() > 0;) {
      SmoothMargin& margin = *point.active[j];
      if (j + 1 < roots.size())
        rise = findRoots(space, margin, point.direction, offsets, roots[j], tolerance);
      Column weights;
      for (std::size_t i = 0; i < kBatch; ++i) {
        const double share = roots.size() == 1 ? 1 : std::exp((roots[j][i] - entry[i]) / kRounding);
        weights[i] = rise[i] > 0 ? -share * densities[i] / (rise[i] * kBatch * chance.reliability) : 0;
      }
      for (std::size_t k = 0; k < margin.inputs().size(); ++k) {
        Column factors;
        for (std::size_t i = 0; i < kBatch; ++i) factors[i] = weights[i] * margin.slope(k, i);
        space.addSlopes(margin.inputs()[k], factors, gradient);
      }
    }
  }
  const double some = -std::expm1(logNone);
  gradient /= some;
  return bundles_.empty() ? kNaN : logNone - std::log(some + 0.0);
}

}  // namespace ss
