// Importance sampling from a mixture of normals in the standard space. The mixture starts with a part at each
// design point and keeps a wide one, and is adapted by the cross-entropy method (Rubinstein, 1997).
#pragma once

#include "core/formula/program.h"
#include "core/solvers/sampling/design_points.h"

namespace ss {

/// Whether points meet a condition.
class Indicator {
 public:
  /// With `opposite`, whether they do not. What has no value never meets it.
  Indicator(const Event& event, int condition, bool opposite);

  /// Positive for the points that count.
  void evaluate(StandardSpace& space, const InputColumns& u, Column& out);

 private:
  formula::Program program_;
  bool opposite_;
};

class ImportanceSampler {
 public:
  struct Result {
    double chance = 0;
    double error = 0;  ///< Relative.
    /// A point whose weight alone is most of the variance, and which no part of the mixture explains.
    std::optional<Vector> stray;
  };

  ImportanceSampler(StandardSpace& space, Indicator& indicator, Random& random,
                    std::span<const DesignPoint> points, std::span<const Vector> others);

  void adapt(int rounds);

  /// Draws until the error is as small as this, or so many points are spent. With `watchful` it stops at a
  /// stray.
  Result estimate(double precision, double mostPoints, bool watchful);

 private:
  struct Part {
    double weight;
    Vector mean;
    Vector sd;
    double leastWeight = 0;
    Column density{};  ///< At the last batch, over that of the standard normal.
  };

  struct Drawn {
    Vector u;
    double margin;
    double weight;
    std::vector<double> shares;  ///< Of each part.
  };

  void draw();
  void refit(std::size_t part, const std::vector<Drawn>& points);

  StandardSpace& space_;
  Indicator& indicator_;
  Random& random_;
  std::vector<Part> parts_;  ///< The first is the wide one, and stays as it is.
  double logScale_ = 0;      ///< The weights are in units of e to this power, so that none underflows.
  InputColumns u_;
  Column margins_{};
  Column weights_{};
};

}  // namespace ss
