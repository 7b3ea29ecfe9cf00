// Line sampling (Koutsourelakis, Pradlwarter and Schuëller, 2004) with a few fixed lines through each design
// point. Its answer is rough, but it is smooth in theta, and its gradient is exactly its own.
#pragma once

#include "core/solvers/sampling/design_points.h"

namespace ss {

class Lines {
 public:
  /// Where the searches along the lines begin: at the roots for the design points' theta, or where the last
  /// search from those ended. Or there is none, and those first roots are taken, to three digits.
  enum class Start { kFirst, kLast, kNone };

  Lines() = default;

  /// The space must be at the theta of the design points.
  Lines(StandardSpace& space, std::span<const DesignPoint> points);

  /// The logit of the chance of being in none of the regions, at the space's theta, with its gradient if that
  /// has a size. NaN without lines.
  double logit(StandardSpace& space, Vector& gradient, Start start = Start::kFirst) const;

 private:
  struct Bundle {
    DesignPoint point;
    InputColumns offsets;       ///< At right angles to the point's direction.
    std::vector<Column> roots;  ///< Where each line met each active margin, from which a search begins.
    mutable std::vector<Column> last;
  };

  std::vector<Bundle> bundles_;
};

}  // namespace ss
