#include "core/numerics/random.h"

#include <cmath>

#include "core/numerics/normal_lanes.h"
#include "core/numerics/normal_quantiles.h"
#include "core/numerics/special.h"

namespace ss {

void Random::exponentials(std::span<double> out) {
  for (double& x : out) x = uniform();
  lanes::transform(out, [](lanes::Lanes u) { return -lanes::log(u); });
}

void Random::scores(std::span<double> out) {
  for (double& x : out) x = 1 - uniform();
  lanes::normalQuantiles(out);
}

double Random::exponential() { return -std::log(uniform()); }

double Random::normal() {
  double chance = uniform();
  lanes::normalQuantiles({&chance, 1});
  return chance;
}

// Marsaglia and Tsang (2000).
double Random::gamma(double shape) {
  const double boost = shape < 1 ? std::pow(uniform(), 1 / shape) : 1;
  const double centre = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
  const double width = 1 / std::sqrt(9 * centre);
  while (true) {
    const double z = normal();
    const double root = 1 + width * z;
    if (root <= 0) continue;
    const double cube = root * root * root;
    const double chance = uniform();
    if (chance < 1 - 0.0331 * square(z * z) ||
        std::log(chance) < z * z / 2 + centre * (1 - cube + std::log(cube)))
      return centre * cube * boost;
  }
}

}  // namespace ss
