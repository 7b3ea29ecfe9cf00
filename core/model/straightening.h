// A block's unknowns as functions of coordinates in which its families' ridges are straight.
#pragma once

#include "core/model/model.h"

namespace ss {

/// The coordinates are offsets, which near their origin are those of the unknowns themselves.
class Straightening {
 public:
  Straightening() = default;

  /// With its origin at `theta`. The unknown at the index `kept` stays linear.
  Straightening(const Model& model, const Block& block, const Theta& theta, int kept = -1);

  [[nodiscard]] bool empty() const { return ridges_.empty(); }

  /// Puts right the unknowns, which arrive as the origin plus the offsets.
  void bend(const Vector& offsets, Vector& unknowns) const;

  /// Turns the rows of `slope` from those of the offsets to those of the unknowns.
  void bendSlope(const Vector& offsets, Matrix& slope) const;

  /// Adds what the bend itself gives to the information along `directions` of the offsets, for a function
  /// with this gradient in the unknowns.
  void addCurvature(const Vector& offsets, const Vector& gradient, const Matrix& directions,
                    Matrix& information) const;

  /// Whether these unknowns lie where a ridge has begun to curve.
  [[nodiscard]] bool hasBegun(const Vector& unknowns) const;

  /// How far any ridge has been followed toward its limit.
  [[nodiscard]] double growth(const Vector& offsets) const;

  /// Whether a ridge has been followed until digits are lost,
  [[nodiscard]] bool pastEnd(const Vector& offsets) const;

  /// or until its member is as good as the limit. This gives the position of what has grown, or −1.
  [[nodiscard]] int nearEnd(const Vector& offsets) const;

 private:
  struct OfVariable {
    const Ridge* ridge;
    std::array<int, 3> positions;  ///< In the block, or −1.
    Eigen::Vector3d origin;
    Eigen::Matrix3d perOffset;  ///< dv / d offsets.

    [[nodiscard]] Eigen::Vector3d moved(const double* offsets) const;
    [[nodiscard]] Eigen::Vector3d at(const Vector& offsets) const { return origin + moved(offsets.data()); }
  };

  std::vector<OfVariable> ridges_;
};

}  // namespace ss
