#include "core/numerics/gamma_score.h"

#include <algorithm>

#include "core/numerics/elementary.h"

namespace ss {
namespace gamma_score {
namespace {

constexpr int kOrders = 12;

/// A power series in y. Each order costs two of its terms.
constexpr int kLength = GammaScore::kTerms + 2 * kOrders;
using Series = std::array<double, kLength>;

[[gnu::noinline]] void addProduct(double weight, const Series& a, const Series& b, Series& sum) {
  for (int i = 0; i < kLength; ++i) {
    for (int j = 0; i + j < kLength; ++j) sum[i + j] += weight * a[i] * b[j];
  }
}

[[gnu::noinline]] Series quotient(Series a, const Series& b) {
  for (int i = 0; i < kLength; ++i) {
    a[i] /= b[0];
    for (int j = 1; i + j < kLength; ++j) a[i + j] -= a[i] * b[j];
  }
  return a;
}

[[gnu::noinline]] Series derivative(const Series& a) {
  Series found{};
  for (int i = 1; i < kLength; ++i) found[i - 1] = i * a[i];
  return found;
}

Series overY(const Series& a) {
  Series found{};
  std::copy(a.begin() + 1, a.end(), found.begin());
  return found;
}

/// The score over √shape is η = Σ pₖ(y)/shapeᵏ. Equal densities give
/// η²/2 = e^y − 1 − y + (log η′ + a constant)/shape, which is solved order by order.
[[gnu::noinline]] std::array<Series, kOrders> orders() {
  std::array<Series, kOrders> p{};
  std::array<Series, kOrders> slopes{};
  std::array<Series, kOrders> logs{};  // The orders of log η′.
  Series& first = p[0];
  first[1] = 1;
  double coefficient = 1;  // Of 2(e^y − 1 − y).
  for (int n = 2; n < kLength; ++n) {
    first[n] = (coefficient /= n + 1) / 2;
    for (int i = 2; i < n; ++i) first[n] -= first[i] * first[n + 1 - i] / 2;
  }
  slopes[0] = derivative(first);
  const Series logSlope = quotient(derivative(slopes[0]), slopes[0]);
  for (int i = 1; i < kLength; ++i) logs[0][i] = logSlope[i - 1] / i;
  for (int k = 1; k < kOrders; ++k) {
    Series rest = logs[k - 1];
    for (int i = 1; i < k; ++i) addProduct(-0.5, p[i], p[k - i], rest);
    p[k] = quotient(overY(rest), overY(first));
    rest = slopes[k] = derivative(p[k]);
    for (int i = 1; i < k; ++i) addProduct(-static_cast<double>(i) / k, logs[i], slopes[k - i], rest);
    logs[k] = quotient(rest, slopes[0]);
  }
  return p;
}

}  // namespace
}  // namespace gamma_score

const GammaScore* GammaScore::of(double shape) {
  if (!(shape >= kLeastShape && shape < kInfinity)) return nullptr;
  // An integral goes back and forth between its two sides.
  static std::array<GammaScore, 2> recent;
  static std::size_t last = 0;
  if (recent[last].shape_ != shape) last = 1 - last;
  if (recent[last].shape_ != shape) recent[last].setShape(shape);
  return &recent[last];
}

void GammaScore::setShape(double shape) {
  static const auto kSeries = gamma_score::orders();
  shape_ = shape;
  series_ = {};
  const double root = std::sqrt(shape);
  double power = root;
  for (int k = 0; k < gamma_score::kOrders && power > 1e-15 * root; ++k, power /= shape) {
    for (int j = 0; j < kTerms - 2 * k; j += 2) {
      lanes::Lanes term = power * lanes::loadBoth(kSeries[k], j);
      for (auto& own : series_) {
        lanes::storeBoth(own, j, lanes::loadBoth(own, j) + term);
        term *= 0.5 - k;
      }
    }
  }
  const lanes::Lanes ends = at(lanes::Lanes{-kReach, kReach}).value;
  scores_ = {ends[0], ends[1]};
}

GammaScore::Sloped GammaScore::at(lanes::Lanes y) const {
  using lanes::Lanes;
  const double size = std::max(std::abs(y[0]), std::abs(y[1]));
  const Lanes y2 = y * y;
  // The even and the odd terms are separate chains, which a processor can run side by side.
  std::array<Lanes, 2> value{};
  std::array<Lanes, 2> perSquare{};
  std::array<Lanes, 2> perLogShape{};
  for (int j = size < 0.3 ? 10 : (size < 0.9 ? 16 : kTerms - 2); j >= 0; j -= 2) {
    for (const int odd : {0, 1}) {
      perSquare[odd] = perSquare[odd] * y2 + value[odd];
      value[odd] = value[odd] * y2 + series_[0][j + odd];
      perLogShape[odd] = perLogShape[odd] * y2 + series_[1][j + odd];
    }
  }
  return {value[0] + y * value[1], value[1] + 2.0 * y * (perSquare[0] + y * perSquare[1]),
          perLogShape[0] + y * perLogShape[1]};
}

Jet<2> GammaScore::jetAt(double y) const {
  std::array<double, 6> sums{};  // In the order of `makeJet`.
  for (int j = kTerms; j-- > 0;) {
    sums = {sums[0] * y + series_[0][j], sums[1] * y + series_[1][j], sums[2] * y + sums[0],
            sums[3] * y + series_[2][j], sums[4] * y + sums[1],       sums[5] * y + 2 * sums[2]};
  }
  return makeJet(sums[0], sums[1], sums[2], sums[3], sums[4], sums[5]);
}

std::array<lanes::Lanes, 3> GammaScore::inverse(lanes::Lanes score) const {
  const lanes::Lanes eta = (score - series_[0][0]) / series_[0][1];
  lanes::Lanes y = eta * (1.0 - eta * (1.0 / 6 - eta * (1.0 / 36 - eta * (1.0 / 270 - eta * (1.0 / 4320)))));
  for (int step = 0;; ++step) {
    const Sloped here = at(y);
    const lanes::Lanes change = (score - here.value) / here.perY;
    y += change;
    if (!(lanes::sum(lanes::abs(change)) > 1e-9) || step == 8)
      return {y, -here.perLogShape / here.perY, 1.0 / here.perY};
  }
}

}  // namespace ss
