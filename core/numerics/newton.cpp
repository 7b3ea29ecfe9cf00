#include "core/numerics/newton.h"

#include "core/numerics/ascent.h"

namespace ss {

bool ascent::invertDamped(const Matrix& information, Matrix& inverse) {
  double damping = 0.01;
  for (int attempt = 0; attempt < 40; ++attempt, damping *= 4) {
    Matrix damped = information;
    damped.diagonal() = (information.diagonal().array().abs() + 1e-100) * (1 + damping);
    if (invertPositive(damped, inverse)) return true;
  }
  return false;
}

bool maximize(Objective objective, Search& search) {
  return ascent::ascend<Expansion>(objective, search, search.at, search.covariance);
}

}  // namespace ss
