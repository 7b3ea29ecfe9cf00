#include "core/solvers/sampling/indicator.h"

namespace ss {

Indicator::Indicator(const Event& event, int condition, bool opposite)
    : program_({event.conditions.marginOf(condition)}), opposite_(opposite) {}

void Indicator::evaluate(StandardSpace& space, const InputColumns& u, Column& out) {
  space.transform(u, kBatch, space.inputs(), false);
  for (const int input : space.inputs()) program_.set(input, space.values(input));
  program_.run(kBatch);
  program_.copy(0, out);
  for (double& own : out) {
    if (std::isnan(own)) own = -kInfinity;
    if (opposite_) own = own == 0 ? std::numeric_limits<double>::min() : -own;
  }
}

}  // namespace ss
