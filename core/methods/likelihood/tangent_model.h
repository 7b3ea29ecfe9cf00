// Barndorff-Nielsen's r* = r + log(q/r)/r, with q from the tangent exponential model of Fraser, Reid
// and Wu (1999). It is exact for an exponential family.
//
// The model's canonical parameter φ(θ) is the derivative of the log-likelihood in the directions in
// which the data would move with the parameters, each point keeping its probability. A censoring point
// moves likewise, as it does in fact under every ordered scheme.
//
// Under a location-scale family all points move along one line, so φ follows from the likelihood's own
// derivatives, and no data need be moved.
//
// The limits of a right-censored sample stay where they are. Such a sample adds the derivative of its
// mean log-likelihood instead, which gives Skovgaard's (1996) form of r*. For units in intervals the mean is
// taken over the units themselves.
#pragma once

#include <deque>

#include "core/inference/context.h"
#include "core/methods/likelihood/expected_likelihood.h"
#include "core/methods/likelihood/profile.h"

namespace ss {

class TangentModel {
 public:
  explicit TangentModel(const Context& context);

  /// r* at a point of a profile of the observed data.
  double modifiedRoot(const Profile& profile, const ProfilePoint& point) const;

 private:
  /// For each unknown, how some expected counts change as it goes from down to up.
  using Changes = std::vector<std::vector<double>>;

  struct CensoredSample {
    int variable;
    ExpectedLikelihood expected;
    Changes changes;
  };

  struct CoarseSample {
    int variable;
    std::vector<Interval> units;
    Support window;
    Changes changes;
  };

  /// φ and its derivatives in a run of the smooth unknowns that begins at `offset`, each row on a scale of
  /// its own.
  void canonical(const Theta& theta, const Block& smooth, int offset, Vector& value, Matrix& slope) const;

  /// That of a variable which `isSliding`, and its gradient, for a step of 1 in one of its parameters.
  [[nodiscard]] Derivatives slidingChange(int variable, int parameter, const Theta& theta,
                                          const Derivatives& at) const;

  const Model& model_;
  const Context& context_;
  VariableSet sliding_;
  std::vector<double> steps_;     ///< Of each unknown, from down to up.
  std::deque<Likelihood> moved_;  ///< For each unknown, the data moved up and then down.
  std::vector<CensoredSample> censored_;
  std::vector<CoarseSample> coarse_;
  Vector atFit_;
  Matrix slopeAtFit_;
};

}  // namespace ss
