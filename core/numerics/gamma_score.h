// The normal score of a gamma variate v, by Temme's (1992) expansion. It is a polynomial in y = log(v/shape),
// where the series and the continued fraction would need some 8√shape terms.
#pragma once

#include "core/numerics/jet.h"
#include "core/numerics/lanes.h"

namespace ss {

class GammaScore {
 public:
  static constexpr double kLeastShape = 10;

  struct Sloped {
    lanes::Lanes value;
    lanes::Lanes perY;
    lanes::Lanes perLogShape;  ///< At a fixed y.
  };

  /// Null for a smaller shape. It lasts until the next call.
  static const GammaScore* of(double shape);

  /// Whether a tail keeps about twelve digits at y.
  static bool serves(double y) { return std::abs(y) < kReach; }
  [[nodiscard]] bool servesScore(double z) const { return z > scores_[0] && z < scores_[1]; }

  [[nodiscard]] Sloped at(lanes::Lanes y) const;

  /// With two derivatives, in the log of the shape and in y.
  [[nodiscard]] Jet<2> jetAt(double y) const;

  /// The y with this score, and its slopes in the log of the shape and in the score.
  [[nodiscard]] std::array<lanes::Lanes, 3> inverse(lanes::Lanes score) const;

  static constexpr int kTerms = 28;

 private:
  static constexpr double kReach = 2;

  void setShape(double shape);

  double shape_ = 0;
  std::array<double, 2> scores_{};
  std::array<std::array<double, kTerms>, 3> series_{};  ///< And its two derivatives in the log of the shape.
};

}  // namespace ss
