#include "core/reliability/system.h"

#include "core/input_error.h"
#include "core/numerics/special.h"

namespace ss {

System::System(int s, int k) : s_(s), k_(k) {
  if (k < 1 || k > 1000) throw InputError("system.k", "k must be from 1 to 1000, not " + text(k));
  if (s < 1 || s > k) {
    throw InputError("system.s", "s must be from 1 to k = " + text(k) + ", not " + text(s));
  }
  if (!single()) logBeta_ = logBeta(rank(), s);
}

System::Chances System::at(lanes::Lanes unitBelow, lanes::Lanes unitAbove) const {
  constexpr int kFew = 12;
  if (k_ > kFew) return ofMany(unitBelow, unitAbove);
  // Horner's rule on the terms C(k, j)·below^j·above^(k − j), from each end up to the rank. All are positive.
  struct Part {
    lanes::Lanes sum;
    lanes::Lanes last;
  };
  const auto part = [&](int terms, lanes::Lanes rising, lanes::Lanes falling) __attribute__((always_inline)) {
    Part found{lanes::both(1), lanes::both(1)};
    for (int j = 1; j < terms; ++j) {
      found.last *= rising * (static_cast<double>(k_ - j + 1) / j);
      found.sum = found.sum * falling + found.last;
    }
    for (int j = terms; j < k_; ++j) found = {found.sum * falling, found.last * falling};
    return Part{found.sum * falling, found.last};
  };
  const Part failing = part(s_, unitAbove, unitBelow);
  return {failing.sum, part(rank(), unitBelow, unitAbove).sum, failing.last * static_cast<double>(rank())};
}

/// The binomial terms fall away from the rank on one side, and those are summed.
System::Chances System::ofMany(lanes::Lanes unitBelow, lanes::Lanes unitAbove) const {
  using lanes::both;
  using lanes::Lanes;
  const auto [logBelow, logAbove] = lanes::logsOfBoth(unitBelow, unitAbove);
  const Lanes slope =
      lanes::exp(logSlope(lanes::atLeast(logBelow, both(-1e4)), lanes::atLeast(logAbove, both(-1e4))));
  const auto fails = unitBelow * (k_ + 1.0) < static_cast<double>(rank());
  const Lanes chance = fails ? unitBelow : unitAbove;
  const Lanes odds = chance / (fails ? unitAbove : unitBelow);
  Lanes count = fails ? both(rank()) : both(s_);
  Lanes term = slope * chance / count;
  Lanes sum = term;
  while (term[0] > 1e-17 * sum[0] || term[1] > 1e-17 * sum[1]) {
    term *= odds * (static_cast<double>(k_) - count) / (count + 1.0);
    count += 1.0;
    sum += term;
  }
  return {fails ? sum : 1.0 - sum, fails ? 1.0 - sum : sum, slope};
}

}  // namespace ss
