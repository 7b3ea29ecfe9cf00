// The steps of `maximize`, for any size. Most simulations spend their time on one side's two parameters, and
// there a fixed size lets the whole search stay in registers.
#pragma once

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

#include "core/numerics/search.h"

namespace ss {

struct ExpansionOfTwo {
  double value;
  Eigen::Vector2d gradient;
  Eigen::Matrix2d information;
};

[[gnu::always_inline]] inline bool invertPositive(const Eigen::Matrix2d& matrix, Eigen::Matrix2d& inverse) {
  if (!(matrix(0, 0) > 0 && matrix.determinant() > 0)) return false;
  inverse = matrix.inverse();
  return true;
}

inline bool invertDamped(const Eigen::Matrix2d& information, Eigen::Matrix2d& inverse) {
  Matrix found;
  if (!invertDamped(Matrix(information), found)) return false;
  inverse = found;
  return true;
}

namespace ascent {

template <class Point>
[[gnu::always_inline]] inline bool usable(const Point& point) {
  double sum = point.value;
  for (int i = 0; i < point.gradient.size(); ++i) sum += point.gradient[i];
  for (int i = 0; i < point.information.size(); ++i) sum += point.information(i);
  return std::isfinite(sum);
}

/// After a full step that fell short, as on the side of an exponential, doubles it while that helps.
template <class Function, class Place, class Point>
[[gnu::noinline]] void stride(Function& objective, Place step, double leastGain, Place& at, Point& point) {
  Point further;
  for (int doubling = 0; doubling < 10; ++doubling, step *= 2) {
    objective(at + step, further);
    if (!usable(further) || further.value <= point.value + leastGain) return;
    at += step;
    point = further;
  }
}

template <class Point, class Function, class Place, class Square>
[[gnu::always_inline]] inline bool ascend(Function& objective, Search& search, Place& at,
                                          Square& covariance) {
  const auto size = static_cast<int>(at.size());
  std::array<Point, 2> points;
  Point* here = &points[0];
  Point* next = &points[1];
  search.levelled = false;
  objective(at, *here);
  if (!usable(*here)) return false;
  Place step = at;
  Place trial = at;
  double before = HUGE_VAL;
  int stuck = 0;  // Steps in a row that were cut to almost nothing, and gained nothing.
  int blocked = 0;
  for (int iteration = 0; iteration < search.mostSteps; ++iteration) {
    const bool concave = invertPositive(here->information, covariance);
    if (!concave && !invertDamped(here->information, covariance)) return false;
    double distance = 0;
    double overreach = 0;
    for (int i = 0; i < size; ++i) {
      double sum = 0;
      for (int j = 0; j < size; ++j) sum += covariance(j, i) * here->gradient[j];
      step[i] = sum;
      distance += sum * here->gradient[i];
      overreach = std::max(overreach, std::abs(sum) / search.reach[i]);
    }
    // On a slope that flattens toward infinity the distance shrinks but the steps do not.
    const bool settled = concave && overreach < 1e-3;
    const bool atRoundingFloor = distance < 1e-7 && distance >= before;
    if (settled && (distance < search.tolerance || atRoundingFloor)) {
      for (int i = 0; i < size; ++i) at[i] += step[i];
      search.value = here->value + distance / 2;
      return true;
    }
    if (concave && (distance < search.levelGain || atRoundingFloor) && overreach > 0.02) {
      search.value = here->value;
      search.levelled = true;
      search.heading = step;
      return false;
    }
    before = distance;

    // Near the top a gain can be smaller than the rounding of the value.
    const double slack = concave && distance < 1e-4 ? 1e-6 + 1e-13 * std::abs(here->value) : 0;
    double length = overreach > 1 ? 1 / overreach : 1;
    for (int halving = 0;; ++halving, length /= 2) {
      if (halving == 50) return false;
      for (int i = 0; i < size; ++i) trial[i] = at[i] + length * step[i];
      objective(trial, *next);
      if (usable(*next) && next->value + slack > here->value) break;
      if (halving == 0 && !usable(*next) && ++blocked > search.mostBlocked) return false;
    }
    stuck = length < 1e-3 && next->value < here->value + 1e-9 ? stuck + 1 : 0;
    if (stuck == 3) return false;
    for (int i = 0; i < size; ++i) at[i] = trial[i];
    std::swap(here, next);
    if (iteration >= 8 && length == 1 && here->gradient.dot(step) > 0.3 * distance) {
      stride(objective, step, search.strideGain, at, *here);
    }
  }
  return false;
}

}  // namespace ascent

/// As `maximize`, for an objective(const Eigen::Vector2d&, ExpansionOfTwo&).
template <class Function>
bool maximizeOfTwo(Function& objective, Search& search) {
  Eigen::Vector2d at{search.at[0], search.at[1]};
  Eigen::Matrix2d covariance = Eigen::Matrix2d::Zero();
  const bool reached = ascent::ascend<ExpansionOfTwo>(objective, search, at, covariance);
  search.covariance.resize(2, 2);
  std::copy_n(at.data(), 2, search.at.data());
  std::copy_n(covariance.data(), 4, search.covariance.data());
  return reached;
}

}  // namespace ss
