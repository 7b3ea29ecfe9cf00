#include "core/distributions/typed/shortcuts.h"

#include "core/numerics/normal_lanes.h"

namespace ss {
namespace {

using lanes::Lanes;

int cellsOf(Order order) { return order == Order::kValue ? 1 : (order == Order::kGradient ? 4 : 10); }

}  // namespace

/// From log p to log(1 − p).
[[gnu::always_inline]] inline void Shortcuts::complement(Order order, Cells& log) {
  const lanes::Exponential chance = lanes::exponential(log[0]);
  log[0] = lanes::logComplement(chance);
  if (order == Order::kValue) return;
  const Lanes perRest = chance.minusOne < 0.0 ? -1.0 / chance.minusOne : Lanes{};
  const std::array slopes{log[1] * perRest, log[2] * perRest, log[3] * perRest};
  for (int i = 0; i < 3; ++i) log[1 + i] = -chance.value * slopes[i];
  if (order == Order::kGradient) return;
  const std::array products{slopes[0] * slopes[0], slopes[1] * slopes[0], slopes[1] * slopes[1],
                            slopes[2] * slopes[0], slopes[2] * slopes[1], slopes[2] * slopes[2]};
  for (int k = 0; k < 6; ++k) log[4 + k] = -chance.value * (log[4 + k] * perRest + products[k]);
}

/// A lane of no weight adds nothing, whatever it holds.
[[gnu::always_inline]] inline void Shortcuts::addWeighted(Order order, const Cells& cells, Lanes weight,
                                                          Cells& total) {
  const auto counts = weight != 0.0;
  total[0] += counts != 0 ? weight * cells[0] : Lanes{};
  if (order == Order::kValue) return;
  for (int k = 1; k < 4; ++k) total[k] += counts != 0 ? weight * cells[k] : Lanes{};
  if (order == Order::kGradient) return;
  for (int k = 4; k < 10; ++k) total[k] += counts != 0 ? weight * cells[k] : Lanes{};
}

void Shortcuts::addTotal(const Cells& total, Derivatives& sum) {
  std::size_t next = 0;
  for (int cell = 0; cell <= sum.size(); ++cell) sum[cell] += lanes::sum(total[next++]);
  for (int i = 0; i < sum.size() && sum.hasHessian(); ++i) {
    for (int j = 0; j <= i; ++j) sum.hessian(j, i) = sum.hessian(i, j) += lanes::sum(total[next++]);
  }
}

bool Shortcuts::addLogPdf(const Coordinates& w, std::span<const double> t, Derivatives& sum) const {
  const Order order = sum.order();
  Cells total{};
  Batch batch;
  forBatches(t.size(), [&](std::size_t from, std::size_t count) {
    evaluate(Log::kDensity, order, w, t.subspan(from, count), batch);
    for (std::size_t i = 0; i + 1 < count; i += 2) addWeighted(order, batch[i / 2], lanes::both(1), total);
    if (count % 2 == 1) addWeighted(order, batch[count / 2], Lanes{1, 0}, total);
  });
  if (std::isnan(lanes::sum(total[0]))) return false;
  addTotal(total, sum);
  return true;
}

bool Shortcuts::logTails(int direction, Order order, const Coordinates& w, std::span<const double> t,
                         Batch& out) const {
  evaluate(Log::kTail, order, w, t, out);
  for (std::size_t i = 0; i < t.size(); i += 2) {
    Cells& log = out[i / 2];
    const Lanes outward = lanes::load(t, i) * static_cast<double>(direction_);
    log[0] = outward == kInfinity ? lanes::both(-kInfinity) : (outward == -kInfinity ? Lanes{} : log[0]);
    if (std::isnan(lanes::sum(log[0]))) return false;
    const auto flat = (log[0] == 0.0) | (log[0] == -kInfinity);
    for (int k = 1; (flat[0] | flat[1]) != 0 && k < cellsOf(order); ++k)
      log[k] = flat != 0 ? Lanes{} : log[k];
    if (direction != direction_) complement(order, log);
  }
  return true;
}

bool Shortcuts::addLogTail(int direction, const Coordinates& w, std::span<const double> t,
                           std::span<const double> weights, Derivatives& sum) const {
  Cells total{};
  Batch batch;
  for (std::size_t from = 0; from < t.size(); from += kBatch) {
    const std::size_t count = std::min(kBatch, t.size() - from);
    if (!logTails(direction, sum.order(), w, t.subspan(from, count), batch)) return false;
    for (std::size_t i = 0; i < count; i += 2)
      addWeighted(sum.order(), batch[i / 2],
                  Lanes{weights[from + i], i + 1 < count ? weights[from + i + 1] : 0}, total);
  }
  addTotal(total, sum);
  return true;
}

bool Shortcuts::logTail(int direction, const Coordinates& w, std::span<const double> t, Order order,
                        std::span<Derivatives> out) const {
  Batch batch;
  if (!logTails(direction, order, w, t, batch)) return false;
  for (std::size_t point = 0; point < t.size(); ++point) {
    const Cells& log = batch[point / 2];
    const std::size_t lane = point % 2;
    Derivatives& own = out[point];
    own.reset(3, order, log[0][lane]);
    for (int i = 0, cell = 4; i < own.size(); ++i) {
      own.gradient(i) = log[1 + i][lane];
      for (int j = 0; j <= i && own.hasHessian(); ++j)
        own.hessian(i, j) = own.hessian(j, i) = log[cell++][lane];
    }
  }
  return true;
}

/// An interval's chance is the larger of its ends' tails, times the complement of their ratio.
bool Shortcuts::addLogIntervals(const Coordinates& w, std::span<const double> ends,
                                std::span<const double> weights, Derivatives& sum) const {
  const Order order = sum.order();
  Batch batch;
  if (!logTails(direction_, order, w, ends, batch)) return false;
  Cells total{};
  // The first lane has the interval that ends at an even place, and the second the next.
  for (std::size_t i = 0; i < ends.size(); i += 2) {
    const Lanes weight{i > 0 ? weights[i] : 0, i + 1 < ends.size() ? weights[i + 1] : 0};
    Cells larger;
    Cells ratio;
    for (int k = 0, cells = cellsOf(order); k < cells; ++k) {
      const Lanes upper = batch[i / 2][k];
      const Lanes lower{i > 0 ? batch[i / 2 - 1][k][1] : 0, upper[0]};
      larger[k] = direction_ > 0 ? lower : upper;
      ratio[k] = direction_ > 0 ? upper - lower : lower - upper;
    }
    complement(order, ratio);
    addWeighted(order, larger, weight, total);
    addWeighted(order, ratio, weight, total);
  }
  if (!std::isfinite(lanes::sum(total[0]))) return false;
  addTotal(total, sum);
  return true;
}

bool Shortcuts::tails(const Coordinates& w, std::span<const double> t, Tails& out) const {
  Batch logs;
  evaluate(Log::kRoughTail, Order::kGradient, w, t, logs);
  const double sign = -direction_;
  for (std::size_t i = 0; i < t.size(); i += 2) {
    const Cells& log = logs[i / 2];
    if (std::isnan(lanes::sum(log[0]))) return false;
    const lanes::Exponential chance = lanes::exponential(log[0]);
    const auto inside = (chance.value > 1e-300) & (chance.minusOne < -1e-300);
    lanes::storeBoth(direction_ < 0 ? out.below : out.above, i, chance.value);
    lanes::storeBoth(direction_ < 0 ? out.above : out.below, i, 0.0 - chance.minusOne);
    for (int j = 0; j < 3; ++j)
      lanes::storeBoth(out.slope[j], i, inside != 0 ? sign * chance.value * log[1 + j] : Lanes{});
    lanes::storeBoth(out.density, i, 0.0 - lanes::loadBoth(out.slope[slide_], i));
  }
  return true;
}

bool Shortcuts::soundPoints(const Coordinates& w, std::span<const double> logTails, Quantiles& out,
                            Column* perLog) const {
  pointsOf(w, logTails, out, perLog);
  auto sound = Lanes{} == 0.0;
  for (std::size_t i = 0; i < logTails.size(); i += 2) {
    Lanes all = lanes::loadBoth(out.t, i);
    for (int j = 0; j < 3 && perLog != nullptr; ++j) all += lanes::loadBoth(out.slope[j], i);
    sound &= (lanes::load(logTails, i) < -1e-305) & (lanes::abs(all) < 1e300);
  }
  return (sound[0] & sound[1]) != 0;
}

bool Shortcuts::invert(const Coordinates& w, std::span<double> hazards) const {
  Column logs;
  for (std::size_t i = 0; i < hazards.size(); i += 2) {
    const Lanes above = -lanes::load(hazards, i);
    lanes::storeBoth(logs, i, direction_ > 0 ? above : lanes::logComplement(lanes::exponential(above)));
  }
  Quantiles points;
  if (!soundPoints(w, {logs.data(), hazards.size()}, points, nullptr)) return false;
  std::copy_n(points.t.begin(), hazards.size(), hazards.begin());
  return true;
}

bool Shortcuts::quantiles(const Coordinates& w, std::span<const Percentile> percentiles,
                          Quantiles& out) const {
  Column logs;
  for (std::size_t i = 0; i < percentiles.size(); ++i)
    logs[i] = direction_ > 0 ? -percentiles[i].cumulativeHazard : percentiles[i].logCdf;
  Column perLog;
  return soundPoints(w, {logs.data(), percentiles.size()}, out, &perLog);
}

bool Shortcuts::atScores(const Coordinates& w, std::span<const double> z, Quantiles& out,
                         Column* perScore) const {
  const double sign = -direction_;
  Column logs;
  for (std::size_t i = 0; i < z.size(); i += 2)
    lanes::storeBoth(logs, i, lanes::normalLogCdf(sign * lanes::load(z, i)));
  if (!soundPoints(w, {logs.data(), z.size()}, out, perScore)) return false;
  for (std::size_t i = 0; i < z.size() && perScore != nullptr; i += 2) {
    const Lanes score = lanes::load(z, i);
    const Lanes logPerScore =
        sign * lanes::exp(-0.5 * score * score - kLogSqrtTwoPi - lanes::loadBoth(logs, i));
    lanes::storeBoth(*perScore, i, logPerScore * lanes::loadBoth(*perScore, i));
  }
  return true;
}

}  // namespace ss
