// A mixture of normals in the standard space, from which importance sampling draws.
#pragma once

#include "core/solvers/sampling/standard_space.h"

namespace ss {

struct NormalPart {
  /// With an sd of 1. A mean that is all but 0 becomes 0, so that the part's density need not read that
  /// input.
  explicit NormalPart(const Vector& centre, double share = 1);

  /// Multiplies by `factor` what lies along `thinWay`.
  void squeeze(Vector& offset, double factor) const;

  double weight;
  Vector mean;
  Vector sd;
  Vector thinWay;       ///< A unit vector along which it is squeezed about its mean, or empty,
  double thinness = 1;  ///< and by what factor.

  /// Whether adapting may narrow it. Such a part is only ever added to others that keep the weights bounded.
  bool free = false;
  double leastWeight = 0;
  Column density{};  ///< At the last batch, over that of the standard normal.
};

class NormalMixture {
 public:
  /// Fills a batch of points, and their weights in units of e to the power `logScale`.
  void draw(Random& random, InputColumns& u, Column& weights);

  /// The inputs that the parts' densities read, all told.
  [[nodiscard]] double terms() const;

  std::vector<NormalPart> parts;
  double logScale = 0;
};

}  // namespace ss
