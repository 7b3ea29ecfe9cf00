// The inputs as functions of independent normal scores u. With correlations this is Nataf's model.
#pragma once

#include "core/solvers/problem.h"

namespace ss {

/// A batch of points, with a column for each input.
using InputColumns = std::vector<Column>;

inline Vector pointAt(const InputColumns& u, std::size_t lane) {
  Vector point(u.size());
  for (int input = 0; input < sizeOf(point); ++input) point[input] = u[input][lane];
  return point;
}

inline void putPoint(const Vector& point, InputColumns& u, std::size_t lane) {
  for (int input = 0; input < sizeOf(point); ++input) u[input][lane] = point[input];
}

class StandardSpace {
 public:
  explicit StandardSpace(const Problem& problem);

  [[nodiscard]] int size() const { return static_cast<int>(members_.size()); }
  [[nodiscard]] std::span<const int> inputs() const { return places(members_.size()); }

  /// Takes the inputs' distributions at this theta. The correlations of their scores stay as they are.
  void moveTo(const Theta& theta);

  /// Finds the correlations of the scores that give the values theirs. Throws InputError if there are none.
  void correlate();

  /// Finds the values of these inputs, and with `slopes` their derivatives.
  void transform(const InputColumns& u, std::size_t count, std::span<const int> inputs, bool slopes);

  [[nodiscard]] const Column& values(int input) const { return values_[input]; }

  /// Of a value, in its own score.
  [[nodiscard]] double perScore(int input, std::size_t point) const { return perScore_[input][point]; }

  /// Adds the sum of `factors` times the input's derivatives in the smooth unknowns.
  void addSlopes(int input, std::span<const double> factors, Vector& gradient) const;

  /// The inputs' own scores at u, and back from a gradient in those scores to one in u.
  [[nodiscard]] Vector scoresAt(const Vector& u) const {
    return root_.size() == 0 ? u : Vector(root_.lazyProduct(u));
  }
  void toIndependent(Vector& gradient) const;

  /// The reverse of that.
  [[nodiscard]] Vector toOwnScores(const Vector& gradient) const;

 private:
  [[nodiscard]] std::vector<double> hermiteSeries(int input);
  void transformOne(int input, std::span<const double> scores, bool slopes);

  const Problem& problem_;
  std::vector<Distribution> members_;
  Matrix root_;  ///< Of the scores' correlations, or empty.
  InputColumns values_;
  InputColumns perScore_;
  InputColumns stretches_;  ///< dx/dt
  std::vector<Quantiles> onAxes_;
};

}  // namespace ss
