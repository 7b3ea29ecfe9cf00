#include "core/distributions/family.h"

#include "core/numerics/normal_lanes.h"
#include "core/numerics/normal_quantiles.h"
#include "core/numerics/special.h"

namespace ss {

Percentile Percentile::atScore(double z) {
  const double small = normalCdf(-std::abs(z));
  const double logSmall = small > 1e-290 ? std::log(small) : normalLogSurvival(std::abs(z)).value;
  const double logLarge = std::log1p(-small);
  const double hazard = -(z < 0 ? logLarge : logSmall);
  return {z, hazard, std::log(hazard), z < 0 ? logSmall : logLarge};
}

Percentile Percentile::atCumulativeHazard(double hazard) {
  return {normalScore(hazard), hazard, std::log(hazard), logOneMinusExp(hazard)};
}

[[gnu::always_inline]] inline void Percentiles::setBoth(std::size_t i, lanes::Lanes score,
                                                        lanes::Lanes logBelow, lanes::Lanes logAbove) {
  const lanes::Lanes logHazard = lanes::log(-logAbove);
  for (const int lane : {0, 1})
    each_[i + lane] = {score[lane], -logAbove[lane], logHazard[lane], logBelow[lane]};
}

// NOLINTBEGIN(*-member-init): only those that are filled are read.
Percentiles::Percentiles(std::span<const double> scores) : count_(scores.size()) {
  Column small;
  for (std::size_t i = 0; i < count_; i += 2) {
    const lanes::Lanes z = lanes::load(scores, i);
    lanes::storeBoth(small, i, lanes::exp(-0.5 * z * z - kLogSqrtTwoPi) * lanes::millsRatio(lanes::abs(z)));
  }
  for (std::size_t i = 0; i < count_; i += 2) {
    const lanes::Lanes z = lanes::load(scores, i);
    const lanes::Lanes logSmall = lanes::log(lanes::loadBoth(small, i));
    const lanes::Lanes logLarge = lanes::log1p(-lanes::loadBoth(small, i));
    setBoth(i, z, z < 0.0 ? logSmall : logLarge, z < 0.0 ? logLarge : logSmall);
  }
}

Percentiles::Percentiles(const Column& logBelow, const Column& logAbove, std::size_t count, bool withScores)
    : count_(count) {
  Column scores{};
  if (withScores) {
    for (std::size_t i = 0; i < count; i += 2)
      lanes::storeBoth(scores, i,
                       lanes::exp(lanes::atMost(lanes::loadBoth(logBelow, i), lanes::loadBoth(logAbove, i))));
    lanes::normalQuantiles({scores.data(), count});
    for (std::size_t i = 0; i < count; ++i) {
      if (std::isinf(scores[i])) scores[i] = -normalScore(-std::min(logBelow[i], logAbove[i]));
      if (logAbove[i] < logBelow[i]) scores[i] = -scores[i];
    }
  }
  for (std::size_t i = 0; i < count; i += 2)
    setBoth(i, lanes::loadBoth(scores, i), lanes::loadBoth(logBelow, i), lanes::loadBoth(logAbove, i));
}
// NOLINTEND(*-member-init)

Family::Family(Traits traits, const Mixture* components)
    : traits_(std::move(traits)), components_(components), smoothSize_(size()) {
  if (traits_.origin >= 0 && parameters()[traits_.origin].role != Role::kThreshold) --smoothSize_;
}

Support Family::support(const Coordinates& w) const { return {logAxis() ? origin(w) : -kInfinity}; }

void Family::toValues(const Coordinates& w, std::span<double> hazards) const {
  invert(w, hazards);
  if (!logAxis()) return;
  for (double& t : hazards) t = std::exp(t);
}

void Family::draw(const Coordinates& w, Random& random, std::span<double> out) const {
  random.exponentials(out);
  toValues(w, out);
}

void Family::addLogPdf(const Coordinates& w, const Points& points, Derivatives& sum) const {
  DerivativesBatch logs;
  forBatches(points.x.size(), [&](std::size_t from, std::size_t count) {
    logPdf(w, points.part(from, count), sum.order(), logs);
    for (std::size_t i = 0; i < count; ++i) sum.add(logs[i]);
  });
}

void Family::addLogSurvival(const Coordinates& w, std::span<const double> t, std::span<const double> weights,
                            Derivatives& sum) const {
  DerivativesBatch logs;
  forBatches(t.size(), [&](std::size_t from, std::size_t count) {
    logSurvival(w, t.subspan(from, count), sum.order(), logs);
    for (std::size_t i = 0; i < count; ++i) sum.add(logs[i], weights[from + i]);
  });
}

void Family::logTails(const Coordinates& w, std::span<const double> t, double /*floor*/,
                      LogTails& out) const {
  DerivativesBatch logs;
  logCdf(w, t, Order::kValue, logs);
  for (std::size_t i = 0; i < t.size(); ++i) out.below[i] = logs[i].value();
  logSurvival(w, t, Order::kValue, logs);
  for (std::size_t i = 0; i < t.size(); ++i) out.above[i] = logs[i].value();
  logDensityOnAxis(w, t, out.density);
}

void Family::tails(const Coordinates& w, std::span<const double> t, Tails& out) const {
  DerivativesBatch logs;
  logSurvival(w, t, Order::kGradient, logs);
  logDensityOnAxis(w, t, out.density);
  for (std::size_t i = 0; i < t.size(); ++i) {
    out.below[i] = -std::expm1(logs[i].value());
    out.above[i] = std::exp(logs[i].value());
    const bool flat = out.above[i] == 0 || out.below[i] == 0;
    out.density[i] = flat ? 0 : std::exp(out.density[i]);
    for (int j = 0; j < smoothSize_; ++j) out.slope[j][i] = flat ? 0 : -out.above[i] * logs[i].gradient(j);
  }
}

void Family::quantiles(const Coordinates& w, std::span<const Percentile> percentiles, Quantiles& out) const {
  const std::span<double> t(out.t.data(), percentiles.size());
  for (std::size_t i = 0; i < t.size(); ++i) t[i] = percentiles[i].cumulativeHazard;
  invert(w, t);
  slopesOfQuantiles(w, t.size(), out);
}

void Family::atScores(const Coordinates& w, std::span<const double> z, Quantiles& out,
                      Column* perScore) const {
  for (std::size_t i = 0; i < z.size(); i += 2)
    lanes::storeBoth(out.t, i, -lanes::normalLogCdf(-lanes::load(z, i)));
  invert(w, {out.t.data(), z.size()});
  if (perScore == nullptr) return;
  Tails at;
  tails(w, {out.t.data(), z.size()}, at);
  for (std::size_t i = 0; i < z.size(); i += 2) {
    const lanes::Lanes score = lanes::load(z, i);
    const lanes::Lanes density = lanes::load({at.density.data(), z.size()}, i);
    const lanes::Lanes perChance = density > 0.0 ? 1.0 / density : lanes::Lanes{};
    lanes::storeBoth(*perScore, i, perChance * lanes::exp(-0.5 * score * score - kLogSqrtTwoPi));
    for (int j = 0; j < smoothSize_; ++j)
      lanes::storeBoth(out.slope[j], i, -perChance * lanes::load({at.slope[j].data(), z.size()}, i));
  }
}

void Family::slopesOfQuantiles(const Coordinates& w, std::size_t count, Quantiles& out) const {
  Tails at;
  tails(w, {out.t.data(), count}, at);
  // Along a quantile, F stays the same.
  for (int j = 0; j < smoothSize_; ++j) {
    for (std::size_t i = 0; i < count; ++i) {
      const double slope = -at.slope[j][i] / at.density[i];
      out.slope[j][i] = std::isfinite(slope) ? slope : 0;
    }
  }
}

void Family::logDensityOnAxis(const Coordinates& w, std::span<const double> t, Column& out) const {
  Column x;
  for (std::size_t i = 0; i < t.size(); ++i) x[i] = logAxis() ? std::exp(t[i]) : t[i];
  DerivativesBatch logs;
  logPdf(w, {{x.data(), t.size()}, t}, Order::kValue, logs);
  for (std::size_t i = 0; i < t.size(); ++i) out[i] = logs[i].value() + (logAxis() ? t[i] : 0);
}

}  // namespace ss
