#include "core/model/straightening.h"

#include <Eigen/LU>

namespace ss {

Straightening::Straightening(const Model& model, const Block& block, const Theta& theta, int kept) {
  for (const int variable : model.variables()) {
    const Family& family = model.family(variable);
    OfVariable own{family.traits().ridge};
    if (own.ridge == nullptr || family.size() != 3) continue;
    bool serves = true;
    Eigen::Vector3d w;
    for (int j = 0; j < 3; ++j) {
      const int index = model.index(variable, j);
      const int position = own.positions[j] = block.find(index);
      w[j] = theta[index];
      serves = serves && (own.ridge->straight[j]
                              ? position >= 0 || j != own.ridge->along
                              : position >= 0 && index != kept && !block.unknowns[position].common());
    }
    if (!serves) continue;
    own.origin = own.ridge->straightened(w);
    own.perOffset = Ridge::slopeOf(own.ridge->bent(own.origin)).inverse();
    ridges_.push_back(own);
  }
}

Eigen::Vector3d Straightening::OfVariable::moved(const double* offsets) const {
  Eigen::Vector3d sum = Eigen::Vector3d::Zero();
  for (int j = 0; j < 3; ++j) {
    if (positions[j] >= 0) sum += offsets[positions[j]] * perOffset.col(j);
  }
  return sum;
}

void Straightening::bend(const Vector& offsets, Vector& unknowns) const {
  for (const OfVariable& own : ridges_) {
    const std::array<Jet<3>, 3> w = own.ridge->bent(own.at(offsets));
    for (int j = 0; j < 3; ++j) {
      if (!own.ridge->straight[j]) unknowns[own.positions[j]] = w[j].value;
    }
  }
}

void Straightening::bendSlope(const Vector& offsets, Matrix& slope) const {
  for (const OfVariable& own : ridges_) {
    const std::array<Jet<3>, 3> w = own.ridge->bent(own.at(offsets));
    for (int column = 0; column < slope.cols(); ++column) {
      const Eigen::Vector3d move = own.moved(&slope(0, column));
      for (int j = 0; j < 3; ++j) {
        if (!own.ridge->straight[j]) slope(own.positions[j], column) = w[j].gradient.dot(move);
      }
    }
  }
}

void Straightening::addCurvature(const Vector& offsets, const Vector& gradient, const Matrix& directions,
                                 Matrix& information) const {
  for (const OfVariable& own : ridges_) {
    const std::array<Jet<3>, 3> w = own.ridge->bent(own.at(offsets));
    Eigen::Matrix3d hessian = Eigen::Matrix3d::Zero();
    for (int j = 0; j < 3; ++j) {
      if (!own.ridge->straight[j]) hessian += gradient[own.positions[j]] * w[j].hessian;
    }
    const auto moveOf = [&](int column) { return own.moved(directions.data() + column * directions.rows()); };
    for (int k = 0; k < directions.cols(); ++k) {
      const Eigen::Vector3d pull = hessian.lazyProduct(moveOf(k));
      for (int m = 0; m < directions.cols(); ++m) information(m, k) -= pull.dot(moveOf(m));
    }
  }
}

bool Straightening::hasBegun(const Vector& unknowns) const {
  return std::any_of(ridges_.begin(), ridges_.end(), [&](const OfVariable& own) {
    return unknowns[own.positions[own.ridge->along]] > own.ridge->begins;
  });
}

double Straightening::growth(const Vector& offsets) const {
  double most = 0;
  for (const OfVariable& own : ridges_) most = std::max(most, own.moved(offsets.data())[own.ridge->along]);
  return most;
}

bool Straightening::pastEnd(const Vector& offsets) const {
  return std::any_of(ridges_.begin(), ridges_.end(), [&](const OfVariable& own) {
    const int along = own.ridge->along;
    return own.at(offsets)[along] > std::min(own.ridge->most, own.origin[along] + own.ridge->mostGrowth);
  });
}

int Straightening::nearEnd(const Vector& offsets) const {
  for (const OfVariable& own : ridges_) {
    if (own.ridge->nearsEnd(own.at(offsets))) return own.positions[own.ridge->along];
  }
  return -1;
}

}  // namespace ss
