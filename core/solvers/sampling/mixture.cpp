#include "core/solvers/sampling/mixture.h"

#include "core/numerics/lanes.h"

namespace ss {
namespace {

bool differsAt(const NormalPart& part, int input) {
  return part.mean[input] != 0 || part.sd[input] != 1 || (part.thinness < 1 && part.thinWay[input] != 0);
}

/// Of each point from the mean, along the thin way, times a factor.
Column offsetsAlong(const NormalPart& part, const InputColumns& u, double factor) {
  Column along{};
  for (int input = 0; input < sizeOf(part.thinWay); ++input) {
    const double way = factor * part.thinWay[input];
    for (std::size_t i = 0; i < kBatch && way != 0; ++i) along[i] += way * (u[input][i] - part.mean[input]);
  }
  return along;
}

void findDensity(NormalPart& part, const InputColumns& u, double logScale) {
  const bool thin = part.thinness < 1;
  const Column along = thin ? offsetsAlong(part, u, 1 / part.thinness - 1) : Column{};
  Column exponent{};
  double volume = part.weight / part.thinness;
  for (int input = 0; input < sizeOf(part.mean); ++input) {
    if (!differsAt(part, input)) continue;
    if (volume > 1e100) logScale += std::log(std::exchange(volume, 1));
    const double mean = part.mean[input];
    const double perSd = 1 / part.sd[input];
    const double way = thin ? part.thinWay[input] : 0;
    volume *= perSd;
    for (std::size_t i = 0; i < kBatch; i += 2) {
      const lanes::Lanes own = lanes::loadBoth(u[input], i);
      const lanes::Lanes z = (own - mean + way * lanes::loadBoth(along, i)) * perSd;
      lanes::storeBoth(exponent, i, lanes::loadBoth(exponent, i) + (own - z) * (own + z));
    }
  }
  logScale += std::log(volume);
  for (std::size_t i = 0; i < kBatch; i += 2)
    lanes::storeBoth(
        part.density, i,
        lanes::exp(lanes::atMost(0.5 * lanes::loadBoth(exponent, i) + logScale, lanes::both(600))));
}

}  // namespace

NormalPart::NormalPart(const Vector& centre, double share)
    : weight(share), mean(centre), sd(Vector::Ones(mean.size())) {
  for (double& own : mean) own = std::abs(own) < 1e-3 ? 0 : own;
}

void NormalPart::squeeze(Vector& offset, double factor) const {
  if (thinness < 1) offset += (factor - 1) * thinWay.dot(offset) * thinWay;
}

void NormalMixture::draw(Random& random, InputColumns& u, Column& weights) {
  for (Column& column : u) random.scores(column);
  if (parts.size() == 1 && logScale == 0 && terms() == 0) return weights.fill(1);
  // Each part has a run of the batch, as long as its weight says.
  const double shift = random.uniform();
  double passed = 0;
  std::size_t from = 0;
  for (const NormalPart& part : parts) {
    passed += part.weight;
    std::size_t to = from;
    while (to < kBatch && (static_cast<double>(to) + shift <= passed * kBatch || &part == &parts.back()))
      ++to;
    for (int input = 0; input < sizeOf(part.mean) && to > from; ++input) {
      for (std::size_t i = from; i < to; ++i) u[input][i] = part.mean[input] + part.sd[input] * u[input][i];
    }
    if (part.thinness < 1 && to > from) {
      const Column along = offsetsAlong(part, u, part.thinness - 1);
      for (int input = 0; input < sizeOf(part.mean); ++input) {
        for (std::size_t i = from; i < to; ++i) u[input][i] += part.thinWay[input] * along[i];
      }
    }
    from = to;
  }
  weights = {};
  for (NormalPart& part : parts) {
    findDensity(part, u, logScale);
    for (std::size_t i = 0; i < kBatch; i += 2)
      lanes::storeBoth(weights, i, lanes::loadBoth(weights, i) + lanes::loadBoth(part.density, i));
  }
  for (double& weight : weights) weight = 1 / weight;
}

double NormalMixture::terms() const {
  double count = 0;
  for (const NormalPart& part : parts) {
    for (int input = 0; input < sizeOf(part.mean); ++input) count += differsAt(part, input) ? 1 : 0;
  }
  return count;
}

}  // namespace ss
