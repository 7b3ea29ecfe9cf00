// Least squares of the values on the quantiles at Benard's median ranks, on the family's axis. For a family
// with an estimated origin it is on x itself, since on a logarithmic axis a distant origin makes every
// residual small.
#include "core/estimators/criterion.h"

namespace ss {
namespace {

/// Newton's steps from the quantiles in `out.t`, which are those of nearby parameters. False if they do not
/// settle.
bool followQuantiles(const Distribution& at, std::span<const Percentile> percentiles, Quantiles& out) {
  const std::span<double> t(out.t.data(), percentiles.size());
  LogTails logs;
  double worst = kInfinity;
  for (int steps = 0; worst > 1e-6; ++steps) {
    at.family->logTails(at.w, t, -50, logs);
    worst = 0;
    for (std::size_t i = 0; i < t.size(); ++i) {
      // In the logit of F, which is nearly linear in either tail.
      const double miss =
          percentiles[i].logCdf + percentiles[i].cumulativeHazard - (logs.below[i] - logs.above[i]);
      t[i] += miss * std::exp(logs.below[i] + logs.above[i] - logs.density[i]);
      if (steps == 5 || !(std::abs(miss) < 2) || !std::isfinite(t[i])) return false;
      worst = std::max(worst, std::abs(miss));
    }
  }
  return true;
}

/// At the median ranks of one batch of the values.
void quantilesAtRanks(const OrderedSample& sample, const Distribution& at, std::size_t from,
                      std::size_t count, Order order, Quantiles& out) {
  const bool first = sample.medianRanks.size() == from;
  for (std::size_t i = from; i < from + count && first; ++i) {
    sample.medianRanks.push_back(
        Percentile::atCumulativeHazard(-std::log1p(-(sample.ranks[i] - 0.3) / (sample.units + 0.4))));
  }
  const auto percentiles = std::span<const Percentile>(sample.medianRanks).subspan(from, count);
  if (!at.family->traits().slowQuantiles || at.family->traits().guessesQuantiles)
    return at.family->quantiles(at.w, percentiles, out);
  sample.lastQuantiles.resize(sample.x.size());
  std::copy_n(&sample.lastQuantiles[from], count, out.t.begin());
  if (first || !followQuantiles(at, percentiles, out)) {
    at.family->quantiles(at.w, percentiles, out);
  } else if (order != Order::kValue) {
    at.family->slopesOfQuantiles(at.w, count, out);
  }
  std::copy_n(out.t.begin(), count, &sample.lastQuantiles[from]);
}

/// Across the gap between a mixture's parts the misses are large, and Gauss and Newton's steps converge
/// slowly. Near the top, the curvature that they leave out is learnt from the gradients, by symmetric updates
/// of rank one.
void addMissingCurvature(const Coordinates& w, OrderedSample::Secant& last, Derivatives& sum) {
  const int size = sum.size();
  Vector at(size);
  Vector gradient(size);
  Matrix hessian(size, size);
  for (int j = 0; j < size; ++j) {
    at[j] = w[j];
    gradient[j] = sum.gradient(j);
    for (int k = 0; k < size; ++k) hessian(j, k) = sum.hessian(j, k);
  }
  const Vector step = last.at.size() == size ? Vector(at - last.at) : Vector::Constant(size, kNaN);
  const double squaredLength = -step.dot(hessian.lazyProduct(step));
  if (squaredLength < 0.1) {
    const Vector surprise = gradient - last.gradient - Matrix(hessian + last.curvature).lazyProduct(step);
    if (const double along = surprise.dot(step); std::abs(along) > 1e-3 * squaredLength)
      last.curvature += surprise.lazyProduct(surprise.transpose()) / along;
  }
  Matrix inverse;
  if (!(squaredLength < 0.1) || !invertPositive(Matrix(-hessian - last.curvature), inverse))
    last.curvature.setZero(size, size);
  last.at = at;
  last.gradient = gradient;
  for (int j = 0; j < size; ++j) {
    for (int k = 0; k < size; ++k) sum.hessian(j, k) += last.curvature(j, k);
  }
}

}  // namespace

void rankRegression(const OrderedSample& sample, const Distribution& at, Derivatives& sum) {
  const int origin = at.family->traits().origin;
  const bool onX = origin >= 0 && at.family->parameters()[origin].role != Role::kShift;
  const auto placed = [&](double x) { return onX ? x : at.toAxis(x); };
  const double range = placed(sample.x.back()) - placed(sample.x.front());
  const double weight = 8 / square(range > 0 ? range : 1);
  forBatches(sample.x.size(), [&](std::size_t from, std::size_t count) {
    Quantiles fitted;
    quantilesAtRanks(sample, at, from, count, sum.order(), fitted);
    for (std::size_t i = 0; i < count; ++i) {
      const double stretch = onX ? std::exp(fitted.t[i]) : 1;
      const double miss = placed(sample.x[from + i]) - (onX ? at.fromAxis(fitted.t[i]) : fitted.t[i]);
      sum.value() -= weight * miss * miss;
      // Gauss and Newton's Hessian.
      for (int j = 0; j < sum.size(); ++j) {
        const double pull = 2 * weight * stretch * fitted.slope[j][i];
        sum.gradient(j) += pull * miss;
        for (int k = 0; k < sum.size() && sum.hasHessian(); ++k)
          sum.hessian(j, k) -= pull * stretch * fitted.slope[k][i];
      }
    }
  });
  if (at.family->traits().multimodal && sum.hasHessian()) addMissingCurvature(at.w, sample.secant, sum);
}

}  // namespace ss
