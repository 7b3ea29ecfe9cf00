#include "core/solvers/sampling/adaptation.h"

#include "core/numerics/summaries.h"

namespace ss {
namespace {

/// With fewer points that count, the mixture first moves toward the tenth that came nearest.
constexpr std::size_t kFewestHits = 25;

/// The relative variance of one point's weight at which adapting is not worth its cost.
constexpr double kGoodEnough = 9;

/// With more parts, each has too few points to show how it should differ from its start.
constexpr std::size_t kMostMovedParts = 16;

struct WeightedPoint {
  Vector u;
  double margin;
  double weight;
  std::vector<double> shares;  ///< Of each part.
};

/// A mean or a spread changes only as far as the points show it to differ, since in many dimensions the noise
/// of the changes would outweigh them.
void reshape(NormalPart& part, std::size_t place, const std::vector<WeightedPoint>& points,
             double effective) {
  const int size = sizeOf(part.mean);
  Vector first = Vector::Zero(size);
  Vector second = Vector::Zero(size);
  std::array<double, 2> along{};
  Vector offset;
  for (const WeightedPoint& point : points) {
    const double weight = point.weight * point.shares[place] / part.weight;
    if (weight < 1e-9) continue;
    offset = point.u - part.mean;
    const double own = part.thinness < 1 ? part.thinWay.dot(offset) : 0;
    along = {along[0] + weight * own, along[1] + weight * own * own};
    part.squeeze(offset, 1 / part.thinness);
    first += weight * offset;
    second += weight * offset.cwiseAbs2();
  }
  // A free part may be of any size, so its changes are relative to that.
  const Vector unit = part.free ? part.sd : Vector::Ones(size);
  first = first.cwiseQuotient(unit);
  const Vector variance = second.cwiseQuotient(unit.cwiseAbs2()) - first.cwiseAbs2();
  const bool many = size > 10;
  const auto pooled = [&](const Vector& all, double otherwise) {
    std::vector<double> values(all.begin(), all.end());
    return many ? quantile(values, 0.5) : otherwise;
  };
  const double usualShift = pooled(first, 0);
  const double usualVariance = pooled(variance, 1);
  const double noise = (many ? 3 : 1.5) / std::sqrt(effective);
  for (int j = 0; j < size; ++j) {
    offset[j] =
        unit[j] * (std::abs(first[j] - usualShift) > noise * std::sqrt(variance[j]) ? first[j] : usualShift);
    const bool apart = std::abs(std::log(variance[j] / usualVariance)) > 1.5 * noise;
    const double least = part.free ? 0.1 : (many && !apart ? 0.6 : 1);
    part.sd[j] = unit[j] * std::sqrt(std::clamp(apart ? 1.15 * variance[j] : usualVariance, least, 9.0));
  }
  part.squeeze(offset, part.thinness);
  if (part.thinness < 1) {
    offset += (along[0] - part.thinWay.dot(offset)) * part.thinWay;
    const double wanted = std::sqrt(1.3 * std::max(along[1] - square(along[0]), 0.0)) /
                          part.sd.cwiseProduct(part.thinWay).norm();
    part.thinness = std::clamp(wanted, part.thinness / 3, 1.0);
  }
  part.mean += offset;
}

void refitParts(NormalMixture& mixture, const std::vector<WeightedPoint>& points) {
  const std::span<NormalPart> parts = mixture.parts;
  double total = 0;
  for (std::size_t place = 1; place < parts.size(); ++place) {
    double sum = 0;
    double squares = 0;
    for (const WeightedPoint& point : points) {
      sum += point.weight * point.shares[place];
      squares += square(point.weight * point.shares[place]);
    }
    total += parts[place].weight = sum;
    const double effective = sum * sum / squares;
    if (effective >= (parts[place].free || parts.size() <= kMostMovedParts ? 5 : 100))
      reshape(parts[place], place, points, effective);
  }
  for (NormalPart& part : parts.subspan(1)) part.weight = std::fmax(part.weight / total, part.leastWeight);
  normalizeParts(mixture);
}

}  // namespace

void normalizeParts(NormalMixture& mixture) {
  const std::span<NormalPart> parts = std::span(mixture.parts).subspan(1);
  double sum = 0;
  for (const NormalPart& part : parts) sum += part.weight;
  for (NormalPart& part : parts) part.weight *= (1 - kWidePartShare) / sum;
}

double adapt(NormalMixture& mixture, StandardSpace& space, Indicator& indicator, Random& random,
             Adaptation how) {
  const std::size_t batches =
      how.effort * (16 + space.size() / 2 + 2 * std::min(mixture.parts.size(), kMostMovedParts));
  InputColumns u(space.size());
  double lastLevel = -kInfinity;
  double variance = kInfinity;
  for (int approaches = 40; how.rounds > 0 && approaches > 0;) {
    std::vector<WeightedPoint> points;
    std::vector<double> margins;
    for (std::size_t batch = 0; batch < batches; ++batch) {
      Column weights;
      Column own;
      mixture.draw(random, u, weights);
      indicator.evaluate(space, u, own);
      margins.insert(margins.end(), own.begin(), own.end());
      for (std::size_t i = 0; i < kBatch; ++i) {
        if (!(own[i] > lastLevel)) continue;
        WeightedPoint& point = points.emplace_back(WeightedPoint{Vector(space.size()), own[i], weights[i],
                                                                 std::vector<double>(mixture.parts.size())});
        for (const int input : space.inputs()) point.u[input] = u[input][i];
        for (std::size_t k = 0; k < point.shares.size(); ++k)
          point.shares[k] = mixture.parts[k].density[i] * weights[i];
      }
    }
    const auto drawn = static_cast<double>(margins.size());
    const bool reached = static_cast<std::size_t>(std::count_if(
                             margins.begin(), margins.end(), [](double x) { return x > 0; })) >= kFewestHits;
    const double level = reached ? 0 : std::min(quantile(margins, 0.9), 0.0);
    if (!reached && !(level > lastLevel)) return kInfinity;
    --(reached ? how.rounds : approaches);
    lastLevel = level;
    std::erase_if(points, [&](const WeightedPoint& point) { return !(point.margin > level); });
    double largest = 0;
    for (const WeightedPoint& point : points) largest = std::max(largest, point.weight);
    double sum = 0;
    double squares = 0;
    for (WeightedPoint& point : points) {
      sum += point.weight /= largest;
      squares += square(point.weight);
    }
    variance = reached && sum > 0 ? drawn * squares / square(sum) - 1 : kInfinity;
    if (!(sum > 0) || variance < kGoodEnough) break;
    // A few points would otherwise decide everything.
    for (WeightedPoint& point : points)
      point.weight = square(sum) / squares < 15 ? std::sqrt(point.weight) : point.weight;
    refitParts(mixture, points);
  }
  return variance;
}

}  // namespace ss
