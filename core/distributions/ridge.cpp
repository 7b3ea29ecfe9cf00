#include "core/distributions/ridge.h"

#include "core/numerics/elementary.h"

namespace ss {
namespace {

std::array<Jet<3>, 3> variablesAt(const Eigen::Vector3d& v) {
  return {Jet<3>::variable(v[0], 0), Jet<3>::variable(v[1], 1), Jet<3>::variable(v[2], 2)};
}

/// Under a large power the mass lies where (x/scale)^shape is about the log of the power. This is like that
/// logarithm, but tends to 1 under a small power.
Curve hazardOfMass(double logPower) {
  const double share = logistic(logPower - 1);
  return {1 + logOnePlusExp(logPower - 1), share, share * (1 - share)};
}

}  // namespace

Eigen::Matrix3d Ridge::slopeOf(const std::array<Jet<3>, 3>& w) {
  Eigen::Matrix3d slope;
  for (int i = 0; i < 3; ++i) slope.row(i) = w[i].gradient;
  return slope;
}

// w = (log shape, log scale, threshold), and v has threshold + scale. At 60,000 times the scale that was
// fitted, that sum has lost five digits.
const Ridge kThresholdRidge{
    [](const Eigen::Vector3d& w) { return Eigen::Vector3d(w[0], w[1], w[2] + std::exp(w[1])); },
    [](const Eigen::Vector3d& v) {
      std::array<Jet<3>, 3> w = variablesAt(v);
      w[2] = w[2] - exp(w[1]);
      return w;
    },
    {true, true, false},
    1,
    kInfinity,
    11,
    kInfinity};

// w = (log shape, log scale, log power), and v begins with the log shape and the log scale of the Fréchet.
// The power itself soon overflows.
const Ridge kPowerRidge{[](const Eigen::Vector3d& w) {
                          const double log = std::log(hazardOfMass(w[2]).value);
                          return Eigen::Vector3d(w[0] + log, w[1] + log * std::exp(-w[0]), w[2]);
                        },
                        [](const Eigen::Vector3d& v) {
                          std::array<Jet<3>, 3> w = variablesAt(v);
                          const Jet<3> logHazard = log(w[2].through(hazardOfMass(v[2])));
                          w[0] = w[0] - logHazard;
                          w[1] = w[1] - logHazard * exp(-1.0 * w[0]);
                          return w;
                        },
                        {false, false, true},
                        2,
                        4,
                        kInfinity,
                        600};

}  // namespace ss
