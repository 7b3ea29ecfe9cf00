// C = (u^−θ + v^−θ − 1)^(−1/θ): weak units go with light loads most closely.
#include "core/copulas/copula.h"

namespace ss {
namespace clayton {
namespace {

using namespace copula;

/// log(1 + v^θ·(u^−θ − 1))
template <class Number>
Number excess(const Margin<Number>& u, const Margin<Number>& v, const Number& theta) {
  const Number power = -1.0 * (theta * u.logBelow);
  return log1pExp(power + log(power) + logExpRatio(power) + theta * v.logBelow);
}

using lanes::loadBoth;
using lanes::storeBoth;

/// Its log is −(1 + 1/θ) times that excess.
void condition(const Conditional& at, double theta) {
  Column logU;
  Column rest;  // 1 − u^θ
  Column excess;
  Column share;
  at.pass([&](std::size_t i) { storeBoth(logU, i, at.logBelow(i)); });
  at.pass(
      [&](std::size_t i) { storeBoth(rest, i, -lanes::exponential(theta * loadBoth(logU, i)).minusOne); });
  at.pass([&](std::size_t i) {
    storeBoth(excess, i,
              lanes::log(loadBoth(rest, i)) + theta * (at.ofV(&Percentile::logCdf, i) - loadBoth(logU, i)));
  });
  toLogOnePlusExp(excess, at.v.size(), share);
  const double inverse = 1 / theta;
  at.pass([&](std::size_t i) {
    const Lanes fall = (theta + 1) * loadBoth(share, i);
    const Lanes perRest = 1.0 / loadBoth(rest, i);
    storeBoth(at.perU, i, fall * (loadBoth(at.above, i) * perRest));
    storeBoth(at.perV, i, -fall * lanes::exp(-at.ofV(&Percentile::cumulativeHazard, i)));
    storeBoth(at.perTheta, i,
              (loadBoth(excess, i) * inverse -
               fall * (at.ofV(&Percentile::logCdf, i) - loadBoth(logU, i) * perRest)) *
                  inverse);
    storeBoth(at.below, i, -(1 + inverse) * loadBoth(excess, i));
  });
  at.fromLogs();
}

template <class Number>
Number logDensity(const Margin<Number>& u, const Margin<Number>& v, const Number& theta) {
  return log(theta + 1) - (theta + 1) * u.logBelow + theta * v.logBelow -
         (reciprocal(theta) + 2) * excess(u, v, theta);
}

double tau(double theta) { return theta / (theta + 2); }

}  // namespace
}  // namespace clayton

const Copula kClaytonCopula{"clayton",
                            0,
                            kInfinity,
                            clayton::condition,
                            clayton::logDensity<copula::Sloped>,
                            clayton::logDensity<copula::Curved>,
                            clayton::tau};

}  // namespace ss
