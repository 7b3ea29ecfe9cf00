#include "core/copulas/term.h"

namespace ss::copula {

Curves exponentialAt(Lanes x) {
  const Lanes value = lanes::exp(x);
  return {value, value, value};
}

Curves logOnePlusExpAt(Lanes x) {
  const Lanes small = lanes::exp(-lanes::abs(x));
  const Lanes large = 1.0 / (1.0 + small);
  return {lanes::atLeast(x, Lanes{}) + lanes::log1p(small), x > 0.0 ? large : small * large,
          small * large * large};
}

void toLogOnePlusExp(Column& x, std::size_t count, Column& slope) {
  for (std::size_t i = 0; i < count; i += 2)
    lanes::storeBoth(slope, i, lanes::exp(-lanes::abs(lanes::loadBoth(x, i))));
  for (std::size_t i = 0; i < count; i += 2) {
    const Lanes own = lanes::loadBoth(x, i);
    const Lanes small = lanes::loadBoth(slope, i);
    lanes::storeBoth(x, i, lanes::atLeast(own, Lanes{}) + lanes::log1p(small));
    lanes::storeBoth(slope, i, (own > 0.0 ? lanes::both(1) : small) / (1.0 + small));
  }
}

Curves logExpRatioAt(Lanes x) {
  const Lanes size = lanes::abs(x);
  const Lanes q = x * x;
  const auto [value, minusOne] = lanes::exponential(-size);
  const Lanes inverse = (x > 0.0 ? -value : lanes::both(1)) / minusOne;  // 1/(e^x − 1)
  const auto small = size < 0.02;
  return {small ? -x / 2.0 + q * (1.0 / 24 - q / 2880.0)
                : lanes::atLeast(-x, Lanes{}) + lanes::log(-minusOne / size),
          small ? -0.5 + x * (1.0 / 12 - q / 720.0) : inverse - 1.0 / x,
          small ? 1.0 / 12 - q / 240.0 : 1.0 / q - inverse * (1.0 + inverse)};
}

}  // namespace ss::copula
