// The normal distribution on two lanes, to about 1e-14.
#pragma once

#include "core/numerics/lanes.h"
#include "core/numerics/special.h"

namespace ss::lanes {

/// (x + 5) times Mills's ratio, in (x − 5)/(x + 5). Out of the compiler's sight, as `constants` is.
extern const std::array<Lanes, 20> millsSeries;

/// Four chains of Horner's rule, which a processor can run side by side.
template <std::size_t N>
[[gnu::always_inline]] inline Lanes polynomial(const std::array<Lanes, N>& a, Lanes x) {
  static_assert(N % 4 == 0);
  const Lanes x2 = x * x;
  const Lanes x4 = x2 * x2;
  std::array<Lanes, 4> chain{a[N - 4], a[N - 3], a[N - 2], a[N - 1]};
  for (std::size_t i = N - 4; i > 0; i -= 4) {
    for (std::size_t k = 0; k < 4; ++k) chain[k] = chain[k] * x4 + a[i - 4 + k];
  }
  return (chain[0] + x * chain[1]) + x2 * (chain[2] + x * chain[3]);
}

/// (1 − Φ(x))/φ(x), for x from 0 to 40.
[[gnu::always_inline]] inline Lanes millsRatio(Lanes x) {
  const Lanes inverse = 1.0 / (x + 5.0);
  return inverse * polynomial(millsSeries, (x - 5.0) * inverse);
}

struct NormalTails {
  Lanes below;
  Lanes above;
  Lanes density;
};

[[gnu::always_inline]] inline NormalTails normalTails(Lanes z) {
  const Lanes density = exp(-0.5 * z * z - kLogSqrtTwoPi);
  const Lanes tail = density * millsRatio(atMost(abs(z), both(40)));
  return {z < 0.0 ? tail : 1.0 - tail, z < 0.0 ? 1.0 - tail : tail, density};
}

/// log Φ(z). Past |z| = 40, where the smaller tail underflows, it loses digits.
[[gnu::always_inline]] inline Lanes normalLogCdf(Lanes z) {
  const Lanes logDensity = -0.5 * z * z - kLogSqrtTwoPi;
  const Lanes mills = millsRatio(abs(z));
  const Lanes tail = exp(logDensity) * mills;
  const Lanes rest = 1.0 - tail;
  return log(z < 0.0 ? mills : rest) + (z < 0.0 ? logDensity : ((1.0 - rest) - tail) / rest);
}

}  // namespace ss::lanes
