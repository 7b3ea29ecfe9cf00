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
    constexpr int kHalvings = 10;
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
    double within = 0;
    for (int halvings = 1; halvings <= kHalvings; ++halvings) {
      const double further = within + std::ldexp(kFarthest, -halvings);
      moveBy(further);
      if (height_ - likelihood_.value(part_, theta) <= drop) within = further;
    }
    moveBy(within);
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
