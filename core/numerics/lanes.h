// exp and log on two doubles at once: one SIMD register natively and in WebAssembly.
//
// Results are within a few units in the last place. Subnormal numbers count as zero, in
// arguments and in results.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "core/numerics/elementary.h"

namespace ss::lanes {

using Lanes = double __attribute__((vector_size(16)));
using Bits = std::uint64_t __attribute__((vector_size(16)));

constexpr Lanes both(double x) { return Lanes{x, x}; }
inline double sum(Lanes x) { return x[0] + x[1]; }
inline Bits bits(Lanes x) { return __builtin_bit_cast(Bits, x); }
inline Lanes number(Bits x) { return __builtin_bit_cast(Lanes, x); }

// One instruction each, which Clang 14 does not find for WebAssembly by itself. A NaN in x stays.
#ifdef __wasm_simd128__
inline Lanes atLeast(Lanes x, Lanes least) { return __builtin_wasm_pmax_f64x2(x, least); }
inline Lanes atMost(Lanes x, Lanes most) { return __builtin_wasm_pmin_f64x2(x, most); }
inline Lanes sqrt(Lanes x) { return __builtin_wasm_sqrt_f64x2(x); }
#else
inline Lanes atLeast(Lanes x, Lanes least) { return x < least ? least : x; }
inline Lanes atMost(Lanes x, Lanes most) { return most < x ? most : x; }
inline Lanes sqrt(Lanes x) { return Lanes{__builtin_sqrt(x[0]), __builtin_sqrt(x[1])}; }
#endif

[[gnu::always_inline]] inline Lanes abs(Lanes x) { return x < 0.0 ? -x : x; }

/// Elements i and i + 1; at the end of an odd length, element i twice.
inline Lanes load(std::span<const double> from, std::size_t i) {
  return Lanes{from[i], from[i + 1 < from.size() ? i + 1 : i]};
}

/// Element i + 1 must exist, if only as a spare.
inline Lanes loadBoth(std::span<const double> from, std::size_t i) { return Lanes{from[i], from[i + 1]}; }

inline void storeBoth(std::span<double> to, std::size_t i, Lanes x) {
  to[i] = x[0];
  to[i + 1] = x[1];
}

struct Constants {
  Lanes one, log2e, ln2High, ln2Low;
  Lanes least, most, round;
  std::array<Lanes, 10> expSeries;
  Bits towardRootHalf, exponentOfOne;
  Lanes twoToThe52, logBias, smallest, minusInfinity, hundredth;
  std::array<Lanes, 7> logSeries;
};

/// Out of the compiler's sight on purpose: V8 builds a SIMD literal with four instructions at each use,
/// and loads one with a single instruction.
extern const Constants constants;

struct Exponential {
  Lanes value;     ///< e^x
  Lanes minusOne;  ///< e^x − 1, accurate near x = 0
};

[[gnu::always_inline]] inline Exponential exponential(Lanes x) {
  const Constants& c = constants;
  x = atMost(atLeast(x, c.least), c.most);
  const Lanes shifted = x * c.log2e + c.round;
  const Lanes k = shifted - c.round;
  const Lanes r = (x - k * c.ln2High) - k * c.ln2Low;
  const Lanes r2 = r * r;
  const Lanes r4 = r2 * r2;
  const auto& a = c.expSeries;
  const Lanes low = (a[0] + r * a[1]) + r2 * (a[2] + r * a[3]);
  const Lanes high = (a[4] + r * a[5]) + r2 * (a[6] + r * a[7]) + r4 * (a[8] + r * a[9]);
  const Lanes scale = number(bits(shifted) << 52);
  const Lanes part = scale * ((r + r2 * low) + (r2 * r4) * high);
  return {part + scale, part + (scale - c.one)};
}

[[gnu::always_inline]] inline Lanes exp(Lanes x) { return exponential(x).value; }

/// For finite x ≥ 0.
[[gnu::always_inline]] inline Lanes log(Lanes x) {
  // x = 2^k · m, with m between 1/√2 and √2; and log m = 2 atanh s.
  const Constants& c = constants;
  const Bits exponent = (bits(x) + c.towardRootHalf) >> 52;
  const Lanes m = number(bits(x) - (exponent << 52) + c.exponentOfOne);
  const Lanes k = number(exponent | bits(c.twoToThe52)) - c.logBias;
  const Lanes s = (m - c.one) / (m + c.one);
  const Lanes q = s * s;
  const Lanes q2 = q * q;
  const auto& a = c.logSeries;
  const Lanes series =
      (a[0] + q * a[1]) + q2 * (a[2] + q * a[3]) + (q2 * q2) * ((a[4] + q * a[5]) + q2 * a[6]);
  const Lanes result = k * c.ln2High + (((s + s) + k * c.ln2Low) + (s * q) * series);
  return x >= c.smallest ? result : c.minusInfinity;
}

/// For x from −1/2 to 1. What rounding took from 1 + x is added back.
[[gnu::always_inline]] inline Lanes log1p(Lanes x) {
  const Lanes rounded = 1.0 + x;
  return log(rounded) + (x - (rounded - 1.0)) / rounded;
}

/// log(1 − e^x), given the exponential of an x ≤ 0.
[[gnu::always_inline]] inline Lanes logComplement(const Exponential& e) {
  const Constants& c = constants;
  const Lanes rest = -e.minusOne;
  // Near 1, `rest` has lost the digits of e^x; what was rounded away is added back.
  const Lanes lost = ((c.one - rest) - e.value) * (c.one + e.value);
  return log(rest) + (e.value < c.hundredth ? lost : both(0));
}

/// The logs of two chances that add up to 1, each from the smaller.
[[gnu::always_inline]] inline std::array<Lanes, 2> logsOfBoth(Lanes below, Lanes above, double least = 0) {
  const Lanes small = atLeast(atMost(below, above), both(least));
  const Lanes logSmall = log(small);
  const Lanes logLarge = log1p(-small);
  return {below < above ? logSmall : logLarge, below < above ? logLarge : logSmall};
}

/// Replaces each element x by function(x).
template <class Function>
[[gnu::always_inline]] inline void transform(std::span<double> values, Function function) {
  for (std::size_t i = 0; i + 1 < values.size(); i += 2) storeBoth(values, i, function(loadBoth(values, i)));
  if (values.size() % 2 == 1) values.back() = function(both(values.back()))[0];
}

/// Calls visit(x, counts) on the elements two at a time. A lane counts 0 where it only repeats the other.
template <class Visit>
[[gnu::always_inline]] inline void forPairs(std::span<const double> values, Visit visit) {
  for (std::size_t i = 0; i + 1 < values.size(); i += 2) visit(loadBoth(values, i), both(1));
  if (values.size() % 2 == 1) visit(both(values.back()), Lanes{1, 0});
}

}  // namespace ss::lanes
