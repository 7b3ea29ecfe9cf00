// The last resort beside batches or an estimated end, where no likelihood method applies. Each draw goes from
// the fit in a random direction, until the likelihood ratio is as large as a random score says. Unlike a
// posterior, it is not drawn away along a plateau.
#include "core/exact/pivots/variable_pivot.h"

namespace ss {
namespace {

class LikelihoodRootPivot final : public VariablePivot {
 public:
  LikelihoodRootPivot(const Context& context, int variable)
      : likelihood_(context.likelihood()),
        part_(context.model.table().partOf(variable)),
        top_(context.theta()),
        height_(likelihood_.value(part_, top_)),
        degrees_(static_cast<double>(context.data()[variable].failures()) - part_.size()) {
    const int offset = context.model.smooth().find(part_.unknowns[0].index);
    const int size = part_.size();
    if (!squareRoot(context.observed.fit.covariance.block(offset, offset, size, size), factor_))
      factor_.setConstant(size, size, kNaN);
  }

  static bool serves(const Context& context, int variable) {
    const Model& model = context.model;
    const int unknowns = model.table().unknownsOf(variable);
    return (model.hasBatches() || model.table().hasEdge()) && model.smooth().touches(variable) &&
           !context.observed.fit.bySpacings && model.table().partOf(variable).size() == unknowns &&
           context.data()[variable].failures() > static_cast<std::size_t>(unknowns);
  }

  void draw(Random& random, Theta& theta) const override {
    constexpr double kFarthest = 8;  // Times as far as a quadratic log-likelihood would go.
    constexpr double kNear = 0.03;   // A last step of this share leaves about its square.
    // Few values widen the scores as they do Student's t.
    const double widening = std::sqrt(degrees_ / (2 * random.gamma(degrees_ / 2)));
    Vector step = Vector::Zero(part_.size());
    double drop = 0;
    for (int j = 0; j < part_.size(); ++j) {
      const double score = widening * random.normal();
      drop += score * score / 2;
      for (int i = 0; i < part_.size(); ++i) step[i] += factor_(i, j) * score;
    }
    const auto moveBy = [&](double times) {
      for (int i = 0; i < part_.size(); ++i)
        part_.unknowns[i].set(theta, top_[part_.unknowns[i].index] + times * step[i]);
    };
    // The root of the fall is nearly linear in the distance, so secants find the point, within a bracket.
    std::array<double, 2> bracket{0, kFarthest};
    std::array<double, 2> last{0, 0};
    double times = 1;
    for (int round = 0; round < 12; ++round) {
      moveBy(times);
      const double root = std::sqrt(std::max(height_ - likelihood_.value(part_, theta), 0.0) / drop);
      bracket[root <= 1 ? 0 : 1] = times;
      double next = times + (1 - root) * (times - last[0]) / (root - last[1]);
      const bool inside = next >= bracket[0] && next <= bracket[1] && root < kInfinity;
      if (!inside) next = std::min((bracket[0] + bracket[1]) / 2, 3 * times);
      if (root < kInfinity) last = {times, root};
      times = next;
      if (inside && std::abs(root - 1) < kNear) return moveBy(times);
      if (bracket[1] - bracket[0] < 0.008) break;
    }
    moveBy(bracket[0]);
  }

 private:
  const Likelihood& likelihood_;
  const Block& part_;
  Theta top_;
  double height_;
  double degrees_;
  Matrix factor_;  ///< A square root of the covariance.
};

}  // namespace

const PivotKind kLikelihoodRootPivot{LikelihoodRootPivot::serves, makePivot<LikelihoodRootPivot>};

}  // namespace ss
