#include "core/numerics/newton.h"

#include "core/numerics/ascent.h"

namespace ss {

bool maximize(Objective objective, Search& search) {
  return ascent::ascend<Expansion>(objective, search, search.at, search.covariance);
}

}  // namespace ss
