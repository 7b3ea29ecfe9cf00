#include "core/distributions/wrappers/mixture.h"

namespace ss {

std::array<double, 2> Mixture::shares(const Coordinates& w) const {
  const auto [first, second] = weight_ < 0 ? shares_ : Probability::fromLogit(w[weight_]);
  return {first, second};
}

Distribution Mixture::member(int which, const Coordinates& w) const {
  const auto& [family, places] = parts_[which];
  Distribution result{family.get()};
  for (std::size_t j = 0; j < places.size(); ++j) result.w[j] = places[j] < 0 ? 0 : w[places[j]];
  return result;
}

Support Mixture::support(const Coordinates& w) const {
  const Support first = member(0, w).support();
  const Support second = member(1, w).support();
  return {std::min(first.lower, second.lower), std::max(first.upper, second.upper)};
}

void Mixture::measure(const Distribution& member, std::span<const double> t, Measured& out) const {
  // The mixture's axis is logarithmic only if both parts have that very axis.
  const bool same = logAxis() || !member.logAxis();
  for (std::size_t i = 0; i < t.size(); ++i) {
    out.x[i] = logAxis() ? std::exp(t[i]) : t[i] - member.origin();
    out.t[i] = same ? t[i] : std::max(member.toAxis(t[i]), kAtOrigin);
    out.stretch[i] = same ? 1 : (out.x[i] > 0 ? 1 / out.x[i] : 0);
  }
}

void Mixture::weighted(int which, Function function, const Coordinates& w, std::span<const double> t,
                       Order order, std::span<Derivatives> out) const {
  const Distribution own = member(which, w);
  Measured at;
  measure(own, t, at);
  const Points points{{at.x.data(), t.size()}, {at.t.data(), t.size()}};
  DerivativesBatch logs;
  if (function == Function::kPdf) own.family->logPdf(own.w, points, order, logs);
  if (function == Function::kCdf) own.family->logCdf(own.w, points.t, order, logs);
  if (function == Function::kSurvival) own.family->logSurvival(own.w, points.t, order, logs);

  const std::array<double, 2> share = shares(w);
  Derivatives logShare(smoothSize(), order, std::log(share[which]));
  if (weight_ >= 0 && order != Order::kValue) logShare.gradient(weight_) = which == 0 ? share[1] : -share[0];
  if (weight_ >= 0 && order == Order::kHessian) logShare.hessian(weight_, weight_) = -share[0] * share[1];
  const std::vector<int>& places = parts_[which].places;
  for (std::size_t i = 0; i < t.size(); ++i) {
    out[i] = logShare;
    if (at.stretch[i] == 0) {
      if (function != Function::kSurvival) out[i].value() = -kInfinity;
      continue;
    }
    out[i].value() += logs[i].value();
    for (int j = 0; j < logs[i].size(); ++j) {
      out[i].gradient(places[j]) += logs[i].gradient(j);
      for (int k = 0; k < logs[i].size() && order == Order::kHessian; ++k)
        out[i].hessian(places[j], places[k]) += logs[i].hessian(j, k);
    }
  }
}

void Mixture::logOfBoth(Function function, const Coordinates& w, std::span<const double> t, Order order,
                        std::span<Derivatives> out) const {
  DerivativesBatch second;
  weighted(0, function, w, t, order, out);
  weighted(1, function, w, t, order, second);
  for (std::size_t i = 0; i < t.size(); ++i) out[i] = logOfSum(out[i], second[i]);
}

/// A sum near 1 has lost the digits of its complement, so it is found from that.
void Mixture::logTail(Function function, const Coordinates& w, std::span<const double> t, Order order,
                      std::span<Derivatives> out) const {
  logOfBoth(function, w, t, order, out);
  const auto nearOne = [](const Derivatives& log) { return log.value() > -0.01; };
  if (std::none_of(out.begin(), out.begin() + std::ssize(t), nearOne)) return;
  DerivativesBatch other;
  logOfBoth(function == Function::kCdf ? Function::kSurvival : Function::kCdf, w, t, order, other);
  for (std::size_t i = 0; i < t.size(); ++i) {
    if (nearOne(out[i])) out[i] = logOfComplement(other[i]);
  }
}

void Mixture::logPdf(const Coordinates& w, const Points& points, Order order,
                     std::span<Derivatives> out) const {
  logOfBoth(Function::kPdf, w, points.t, order, out);
}

void Mixture::logCdf(const Coordinates& w, std::span<const double> t, Order order,
                     std::span<Derivatives> out) const {
  logTail(Function::kCdf, w, t, order, out);
}

void Mixture::logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                          std::span<Derivatives> out) const {
  logTail(Function::kSurvival, w, t, order, out);
}

void Mixture::tails(const Coordinates& w, std::span<const double> t, Tails& out) const {
  const std::array<double, 2> share = shares(w);
  std::array<Tails, 2> own;
  out.below = out.above = out.density = {};
  std::fill_n(out.slope.begin(), smoothSize(), Column{});
  for (int which = 0; which < 2; ++which) {
    const Distribution part = member(which, w);
    Measured at;
    measure(part, t, at);
    part.family->tails(part.w, {at.t.data(), t.size()}, own[which]);
    for (std::size_t i = 0; i < t.size(); ++i) {
      out.below[i] += share[which] * own[which].below[i];
      out.above[i] += share[which] * own[which].above[i];
      out.density[i] += share[which] * own[which].density[i] * at.stretch[i];
      for (int j = 0; j < part.family->smoothSize(); ++j)
        out.slope[parts_[which].places[j]][i] += share[which] * own[which].slope[j][i];
    }
  }
  for (std::size_t i = 0; i < t.size() && weight_ >= 0; ++i) {
    const double gap =
        out.below[i] < 0.5 ? own[0].below[i] - own[1].below[i] : own[1].above[i] - own[0].above[i];
    out.slope[weight_][i] = share[0] * share[1] * gap;
  }
}

void Mixture::logTails(const Coordinates& w, std::span<const double> t, double /*floor*/,
                       LogTails& out) const {
  Tails at;
  tails(w, t, at);
  for (std::size_t i = 0; i < t.size(); ++i) {
    out.below[i] = std::log(at.below[i]);
    out.above[i] = std::log(at.above[i]);
    out.density[i] = std::log(at.density[i]);
  }
}

}  // namespace ss
