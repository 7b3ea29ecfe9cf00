#include "core/solvers/sampling/importance.h"

#include "core/numerics/lanes.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

constexpr double kWidePartShare = 0.06;

/// A design point whose chance is less than this share of the nearest one's gets no part.
constexpr double kNegligibleShare = 1e-5;
constexpr std::size_t kMostParts = 60;

/// With fewer points that count, the mixture first moves toward the tenth that came nearest.
constexpr std::size_t kFewestHits = 25;

/// The variance of one point's weight, over the square of its mean, at which adapting is not worth its cost.
constexpr double kGoodEnough = 9;

}  // namespace

Indicator::Indicator(const Event& event, int condition, bool opposite)
    : program_({event.conditions.marginOf(condition)}), opposite_(opposite) {}

void Indicator::evaluate(StandardSpace& space, const InputColumns& u, Column& out) {
  space.transform(u, kBatch, space.inputs(), false);
  for (const int input : space.inputs()) program_.set(input, space.values(input));
  program_.run(kBatch);
  program_.copy(0, out);
  for (double& own : out) {
    if (std::isnan(own)) own = -kInfinity;
    if (opposite_) own = own == 0 ? std::numeric_limits<double>::min() : -own;
  }
}

ImportanceSampler::ImportanceSampler(StandardSpace& space, Indicator& indicator, Random& random,
                                     std::span<const DesignPoint> points, std::span<const Vector> others)
    : space_(space), indicator_(indicator), random_(random), u_(space.size()) {
  const Vector zero = Vector::Zero(space.size());
  const Vector one = Vector::Ones(space.size());
  const double nearest = points.empty() ? 3 : std::max(points[0].index, 0.0);
  logScale_ = points.empty() ? 0 : -square(nearest) / 2;
  parts_.push_back({kWidePartShare, zero, std::sqrt(1 + (square(nearest) + 2) / space.size()) * one});
  double sum = 0;
  for (const DesignPoint& point : points) {
    const double index = std::max(point.index, 0.0);
    const double share = std::exp(hazardAtScore(nearest) - hazardAtScore(index));
    if (share < kNegligibleShare || parts_.size() > kMostParts) break;
    // Curvature can make a point matter more than its distance says.
    parts_.push_back({std::sqrt(share), (index > 0 ? index + 1 / (index + 1) : 0) * point.direction, one});
  }
  for (const Vector& u : others) parts_.push_back({0.2, u, one});
  if (points.empty()) parts_.push_back({1, zero, one});
  for (const Part& part : std::span(parts_).subspan(1)) sum += part.weight;
  for (Part& part : std::span(parts_).subspan(1)) {
    part.weight *= (1 - kWidePartShare) / sum;
    part.leastWeight = part.weight / 5;
  }
}

void ImportanceSampler::draw() {
  std::array<const Part*, kBatch> sources{};
  const double shift = random_.uniform();
  const Part* part = parts_.data();
  double passed = part->weight;
  for (std::size_t i = 0; i < kBatch; ++i) {
    while ((static_cast<double>(i) + shift) / kBatch > passed && part != &parts_.back())
      passed += (++part)->weight;
    sources[i] = part;
  }
  Column squares{};
  for (const int input : space_.inputs()) {
    Column& u = u_[input];
    random_.scores(u);
    for (std::size_t i = 0; i < kBatch; ++i) {
      u[i] = sources[i]->mean[input] + sources[i]->sd[input] * u[i];
      squares[i] += u[i] * u[i];
    }
  }
  indicator_.evaluate(space_, u_, margins_);
  weights_ = {};
  for (Part& own : parts_) {
    Column exponent = squares;
    double volume = 1;
    for (const int input : space_.inputs()) {
      const double mean = own.mean[input];
      const double perSd = 1 / own.sd[input];
      volume *= perSd;
      for (std::size_t i = 0; i < kBatch; i += 2) {
        const lanes::Lanes z = (lanes::loadBoth(u_[input], i) - mean) * perSd;
        lanes::storeBoth(exponent, i, lanes::loadBoth(exponent, i) - z * z);
      }
    }
    for (std::size_t i = 0; i < kBatch; i += 2) {
      const lanes::Lanes density =
          own.weight * volume *
          lanes::exp(lanes::atMost(0.5 * lanes::loadBoth(exponent, i) + logScale_, lanes::both(600)));
      lanes::storeBoth(own.density, i, density);
      lanes::storeBoth(weights_, i, lanes::loadBoth(weights_, i) + density);
    }
  }
  for (double& weight : weights_) weight = 1 / weight;
}

/// A mean or a spread changes only as far as the points show it to differ, since in many dimensions the noise
/// of the changes would outweigh them.
void ImportanceSampler::refit(std::size_t part, const std::vector<Drawn>& points) {
  Part& own = parts_[part];
  const int size = space_.size();
  double sum = 0;
  double squares = 0;
  Vector first = Vector::Zero(size);
  Vector second = Vector::Zero(size);
  for (const Drawn& point : points) {
    const double weight = point.weight * point.shares[part];
    sum += weight;
    squares += weight * weight;
    first += weight * (point.u - own.mean);
    second += weight * (point.u - own.mean).cwiseAbs2();
  }
  own.weight = sum;
  const double effective = sum * sum / squares;
  if (!(effective >= 5)) return;
  first /= sum;
  const Vector variance = second / sum - first.cwiseAbs2();
  const bool many = size > 10;
  const auto pooled = [&](const Vector& all, double otherwise) {
    std::vector<double> values(all.begin(), all.end());
    return many ? quantile(values, 0.5) : otherwise;
  };
  const double usualShift = pooled(first, 0);
  const double usualVariance = pooled(variance, 1);
  const double noise = (many ? 3 : 1.5) / std::sqrt(effective);
  for (int j = 0; j < size; ++j) {
    own.mean[j] += std::abs(first[j] - usualShift) > noise * std::sqrt(variance[j]) ? first[j] : usualShift;
    const bool apart = std::abs(std::log(variance[j] / usualVariance)) > 1.5 * noise;
    const double least = many && !apart ? 0.6 : 1;
    own.sd[j] = std::sqrt(std::clamp(apart ? 1.15 * variance[j] : usualVariance, least, 9.0));
  }
}

void ImportanceSampler::adapt(int rounds) {
  const std::size_t batches = 16 + space_.size() / 2 + 2 * parts_.size();
  double lastLevel = -kInfinity;
  for (int approaches = 40; rounds > 0 && approaches > 0;) {
    std::vector<Drawn> points;
    std::vector<double> margins;
    for (std::size_t batch = 0; batch < batches; ++batch) {
      draw();
      for (std::size_t i = 0; i < kBatch; ++i) {
        Drawn& point = points.emplace_back(Drawn{Vector(space_.size()), margins_[i], weights_[i]});
        margins.push_back(margins_[i]);
        for (const int input : space_.inputs()) point.u[input] = u_[input][i];
        if (!(margins_[i] > std::min(lastLevel, 0.0))) continue;
        for (const Part& part : parts_) point.shares.push_back(part.density[i] * weights_[i]);
      }
    }
    const auto drawn = static_cast<double>(points.size());
    const bool reached = static_cast<std::size_t>(std::count_if(
                             margins.begin(), margins.end(), [](double x) { return x > 0; })) >= kFewestHits;
    const double level = reached ? 0 : std::min(quantile(margins, 0.9), 0.0);
    if (!reached && !(level > lastLevel)) return;
    --(reached ? rounds : approaches);
    lastLevel = level;
    std::erase_if(points,
                  [&](const Drawn& point) { return !(point.margin > level) || point.shares.empty(); });
    double largest = 0;
    for (const Drawn& point : points) largest = std::max(largest, point.weight);
    double sum = 0;
    double squares = 0;
    for (Drawn& point : points) {
      sum += point.weight /= largest;
      squares += square(point.weight);
    }
    if (!(sum > 0) || (reached && drawn * squares / square(sum) - 1 < kGoodEnough)) return;
    // A few points would otherwise decide everything.
    for (Drawn& point : points)
      point.weight = square(sum) / squares < 15 ? std::sqrt(point.weight) : point.weight;
    double total = 0;
    for (std::size_t part = 1; part < parts_.size(); ++part) {
      refit(part, points);
      total += parts_[part].weight;
    }
    sum = 0;
    for (Part& part : std::span(parts_).subspan(1))
      sum += part.weight = std::fmax(part.weight / total, part.leastWeight);
    for (Part& part : std::span(parts_).subspan(1)) part.weight *= (1 - kWidePartShare) / sum;
  }
}

ImportanceSampler::Result ImportanceSampler::estimate(double precision, double mostPoints, bool watchful) {
  constexpr double kFewestPoints = 500;
  constexpr double kMostFruitless = 20'000;
  double count = 0;
  double sum = 0;
  double squares = 0;
  double largest = 0;
  double unit = 0;
  Vector heaviest(space_.size());
  Result result;
  while (count < mostPoints && (sum > 0 || count < kMostFruitless)) {
    for (int batch = 0; batch < 7; ++batch, count += kBatch) {
      draw();
      for (std::size_t i = 0; i < kBatch; ++i) {
        if (!(margins_[i] > 0)) continue;
        if (unit == 0) unit = std::max(weights_[i], 1e-100);
        const double weight = weights_[i] / unit;
        sum += weight;
        squares += weight * weight;
        if (weight <= largest) continue;
        largest = weight;
        for (const int input : space_.inputs()) heaviest[input] = u_[input][i];
      }
    }
    if (sum == 0) continue;
    result.chance = std::exp(std::log(sum * unit / count) + logScale_);
    result.error = std::sqrt(std::max(squares / square(sum) - 1 / count, 0.0));
    const bool uneven = square(largest) > squares / 2 && count >= 4 * kFewestPoints;
    result.stray = uneven ? std::optional(heaviest) : std::nullopt;
    if ((uneven && watchful) || (count >= kFewestPoints && result.error <= precision)) break;
  }
  return result;
}

}  // namespace ss
