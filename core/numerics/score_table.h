// A smooth function of a normal score, and its slope, from polynomials that are fitted when first needed.
#pragma once

#include <array>

#include "core/numerics/lanes.h"

namespace ss {

class ScoreTable {
 public:
  /// To about thirteen digits, if the function's singular points keep as far off as those of log Φ.
  explicit constexpr ScoreTable(double (*function)(double)) : function_(function) {}

  /// The value and the slope, for |z| < 38.
  [[gnu::always_inline]] lanes::Lanes at(double z) {
    const double place = z * kPerUnit + (kHalf + 0.5);
    const int index = place > 0 && place < 2 * kHalf ? static_cast<int>(place) : kHalf;
    const Piece& a = pieces_[index];
    if (a[0][1] == 0) [[unlikely]]
      fill(index);
    const lanes::Lanes x = lanes::both(z - (index - kHalf) * (1.0 / kPerUnit));
    const lanes::Lanes x2 = x * x;
    const lanes::Lanes x4 = x2 * x2;
    return (a[0] + x * a[1]) + x2 * (a[2] + x * a[3]) +
           x4 * ((a[4] + x * a[5]) + x2 * (a[6] + x * a[7]) + x4 * (a[8] + x * a[9]));
  }

 private:
  static constexpr int kPerUnit = 3;
  static constexpr int kHalf = 38 * kPerUnit;
  static constexpr int kTerms = 10;

  /// The coefficients of the value and of the slope, which is never 0.
  using Piece = std::array<lanes::Lanes, kTerms>;

  void fill(int index);

  double (*function_)(double);
  std::array<Piece, 2 * kHalf + 1> pieces_{};
};

}  // namespace ss
