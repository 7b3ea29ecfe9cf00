// C = exp(−(a^θ + b^θ)^(1/θ)), with a = −log u and b = −log v: strong units go with heavy loads most closely.
#include "core/copulas/copula.h"

namespace ss {
namespace gumbel {
namespace {

using namespace copula;

using lanes::loadBoth;
using lanes::storeBoth;

/// With s = log(1 + (a/b)^θ)/θ, its log is −b·(e^s − 1) − (θ − 1)·s.
void condition(const Conditional& at, double theta) {
  Column a;
  Column logRatio;
  Column excess;
  Column share;
  const auto bAt = [&](std::size_t i) { return -at.ofV(&Percentile::logCdf, i); };
  at.pass([&](std::size_t i) { storeBoth(a, i, -at.logBelow(i)); });
  at.pass([&](std::size_t i) {
    storeBoth(logRatio, i, lanes::log(lanes::atMost(loadBoth(a, i) / bAt(i), lanes::both(1e308))));
    storeBoth(excess, i, theta * loadBoth(logRatio, i));
  });
  toLogOnePlusExp(excess, at.v.size(), share);
  at.pass(
      [&](std::size_t i) { storeBoth(at.perV, i, lanes::exp(-at.ofV(&Percentile::cumulativeHazard, i))); });
  const double inverse = 1 / theta;
  at.pass([&](std::size_t i) {
    const Lanes s = loadBoth(excess, i) * inverse;
    const Lanes b = bAt(i);
    const auto [grown, minusOne] = lanes::exponential(s);
    const Lanes fall = b * grown + (theta - 1);
    const Lanes perLogRatio = fall * loadBoth(share, i);
    storeBoth(at.perU, i, perLogRatio * (loadBoth(at.above, i) / loadBoth(a, i)));
    storeBoth(at.perV, i, (loadBoth(at.perV, i) / b) * (b * minusOne - perLogRatio));
    storeBoth(at.perTheta, i, -s - (perLogRatio * loadBoth(logRatio, i) - fall * s) * inverse);
    storeBoth(at.below, i, -b * minusOne - (theta - 1) * s);
  });
  at.fromLogs();
}

template <class Number>
Number logDensity(const Margin<Number>& u, const Margin<Number>& v, const Number& theta) {
  const Number logA = log(-1.0 * u.logBelow);
  const Number logB = log(-1.0 * v.logBelow);
  const Number logNorm = logB + reciprocal(theta) * log1pExp(theta * (logA - logB));
  const Number norm = exp(logNorm);
  return (theta + -1) * (logA + logB - 2.0 * logNorm) - logNorm + log(norm + (theta + -1)) - norm -
         u.logBelow - v.logBelow;
}

double tau(double theta) { return 1 - 1 / theta; }

}  // namespace
}  // namespace gumbel

const Copula kGumbelCopula{"gumbel",
                           1,
                           kInfinity,
                           gumbel::condition,
                           gumbel::logDensity<copula::Sloped>,
                           gumbel::logDensity<copula::Curved>,
                           gumbel::tau};

}  // namespace ss
