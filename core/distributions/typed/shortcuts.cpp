#include "core/distributions/typed/shortcuts.h"

namespace ss {

using lanes::Lanes;

bool Shortcuts::addLogPdf(const Coordinates& w, std::span<const double> t, Derivatives& sum) const {
  Cells total{};
  Batch batch;
  forBatches(t.size(), [&](std::size_t from, std::size_t count) {
    evaluate(w, t.subspan(from, count), &batch, nullptr);
    for (std::size_t i = 0; i < count; i += 2) {
      for (std::size_t k = 0; k < total.size(); ++k)
        total[k] += Lanes{batch[i / 2][k][0], i + 1 < count ? batch[i / 2][k][1] : 0};
    }
  });
  if (std::isnan(lanes::sum(total[0]))) return false;
  std::size_t next = 0;
  for (int cell = 0; cell <= sum.size(); ++cell) sum[cell] += lanes::sum(total[next++]);
  for (int i = 0; i < sum.size() && sum.hasHessian(); ++i) {
    for (int j = 0; j <= i; ++j) sum.hessian(j, i) = sum.hessian(i, j) += lanes::sum(total[next++]);
  }
  return true;
}

bool Shortcuts::logTail(int direction, const Coordinates& w, std::span<const double> t, Order order,
                        std::span<Derivatives> out) const {
  Batch batch;
  evaluate(w, t, nullptr, &batch);
  for (std::size_t point = 0; point < t.size(); ++point) {
    Cells& log = batch[point / 2];
    const std::size_t lane = point % 2;
    if (std::isnan(lanes::sum(log[0]))) return false;
    if (lane == 0 && direction != direction_) {
      const lanes::Exponential chance = lanes::exponential(log[0]);
      const Lanes perRest = -1.0 / chance.minusOne;
      log[0] = lanes::logComplement(chance);
      for (int i = 0, cell = 4; i < 3; ++i) {
        log[1 + i] *= perRest;
        for (int j = 0; j <= i; ++j, ++cell)
          log[cell] = -chance.value * (log[cell] * perRest + log[1 + i] * log[1 + j]);
      }
      for (int i = 1; i <= 3; ++i) log[i] *= -chance.value;
    }
    const double value = log[0][lane];
    Derivatives& own = out[point];
    own.reset(3, order, value);
    if (value == 0 || value == -kInfinity) continue;
    for (int i = 0, cell = 4; i < own.size(); ++i) {
      own.gradient(i) = log[1 + i][lane];
      for (int j = 0; j <= i && own.hasHessian(); ++j)
        own.hessian(i, j) = own.hessian(j, i) = log[cell++][lane];
    }
  }
  return true;
}

bool Shortcuts::tails(const Coordinates& w, std::span<const double> t, Tails& out) const {
  Batch densities;
  Batch logs;
  evaluate(w, t, &densities, &logs);
  const double jacobian = logAxis() ? 1 : 0;
  for (std::size_t i = 0; i < t.size(); i += 2) {
    const Cells& log = logs[i / 2];
    if (std::isnan(lanes::sum(log[0] + densities[i / 2][0]))) return false;
    const lanes::Exponential chance = lanes::exponential(log[0]);
    const auto inside = (chance.value > 1e-300) & (chance.minusOne < -1e-300);
    const Lanes density = lanes::exp(densities[i / 2][0] + jacobian * lanes::load(t, i));
    lanes::storeBoth(direction_ < 0 ? out.below : out.above, i, chance.value);
    lanes::storeBoth(direction_ < 0 ? out.above : out.below, i, 0.0 - chance.minusOne);
    lanes::storeBoth(out.density, i, inside != 0 ? density : Lanes{});
    for (int j = 0; j < 3; ++j)
      lanes::storeBoth(out.slope[j], i,
                       inside != 0 ? -1.0 * direction_ * chance.value * log[1 + j] : Lanes{});
  }
  return true;
}

bool Shortcuts::invert(const Coordinates& w, std::span<double> hazards) const {
  Column points;
  for (std::size_t i = 0; i < hazards.size(); i += 2) {
    const Lanes hazard = lanes::load(hazards, i);
    const Lanes point =
        pointOf(w, direction_ > 0 ? -hazard : lanes::logComplement(lanes::exponential(-hazard)));
    const auto sound = (hazard > 1e-280) & (hazard < 640.0) & (lanes::abs(point) < 1e300);
    if ((sound[0] & sound[1]) == 0) return false;
    lanes::storeBoth(points, i, point);
  }
  std::copy_n(points.begin(), hazards.size(), hazards.begin());
  return true;
}

}  // namespace ss
