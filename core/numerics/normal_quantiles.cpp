#include <algorithm>

#include "core/numerics/normal_lanes.h"

namespace ss::lanes {
namespace {

Lanes outerQuantiles(Lanes p) {
  const Lanes w = -log(4.0 * p * (1.0 - p));
  if (w[0] > 6.25 || w[1] > 6.25) return Lanes{normalQuantile(p[0]), normalQuantile(p[1])};
  return (p + p - 1.0) * polynomial(normalConstants.quantile, w - 3.125);
}

}  // namespace

// The middle's formula needs no logarithm. It is put to every p, and the few outside it are done again.
void normalQuantiles(std::span<double> p) {
  constexpr std::size_t kPart = 64;
  std::array<double, kPart + 1> outer;
  std::array<std::size_t, kPart> places;
  for (std::size_t from = 0; from < p.size(); from += kPart) {
    const auto part = p.subspan(from, std::min(kPart, p.size() - from));
    std::size_t count = 0;
    for (std::size_t i = 0; i < part.size(); ++i) {
      outer[count] = part[i];
      places[count] = i;
      count += static_cast<std::size_t>(std::abs(part[i] - 0.5) > 0.425);
    }
    transform(
        part, [](Lanes own) __attribute__((always_inline)) {
          const Lanes q = own - 0.5;
          const Lanes r = 0.180625 - q * q;
          return q * polynomial(normalConstants.middleNumerator, r) /
                 polynomial(normalConstants.middleDenominator, r);
        });
    transform(std::span(outer).first(count), outerQuantiles);
    for (std::size_t i = 0; i < count; ++i) part[places[i]] = outer[i];
  }
}

}  // namespace ss::lanes
