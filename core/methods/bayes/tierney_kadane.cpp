// Laplace's approximation depends on the coordinates. The search runs in the working ones, but the density
// and its curvature are those of the families' own parameters.
#include "core/methods/bayes/approximations.h"
#include "core/methods/bayes/expectation.h"
#include "core/methods/bayes/log_posterior.h"

namespace ss {
namespace {

/// Each step of a search takes twice as many values of R as there are unknowns.
constexpr int kMostLaplaceUnknowns = 30;

class TierneyKadane final : public Expectation {
 public:
  explicit TierneyKadane(const Context& of) : Expectation(of), smooth_(of.model.smooth()), mode_(of.theta()) {
    // The priors' own mode may lie beyond a valley from the likelihood's.
    Search search = smooth_.searchFrom(mode_);
    if (!maximizePosterior(of.likelihood(), smooth_, mode_, search)) mode_ = of.theta();
    logMass_ = logIntegral(
        0, [](double /*value*/) { return 0.0; }, mode_);
  }

  [[nodiscard]] bool hasMode() const { return std::isfinite(logMass_); }

  [[nodiscard]] double logMean(int quantity, LogFunction function) const override {
    Theta theta = mode_;
    return logIntegral(quantity, function, theta) - logMass_;
  }

  /// A quantity of either sign goes through its moment-generating function.
  [[nodiscard]] double mean(int quantity) const override {
    const double centre = valueOf(quantity);
    const double rate = 0.01 / errorOf(quantity);
    const auto tilted = [&](double by) {
      return logMean(quantity, [&](double value) { return by * (value - centre); });
    };
    return centre + (tilted(rate) - tilted(-rate)) / (2 * rate);
  }

 private:
  /// Of the posterior density times the function, up to a constant. It leaves the top in `theta`.
  double logIntegral(int quantity, LogFunction function, Theta& theta) const {
    double logStretch = 0;
    const auto objective = [&](const Vector& at, Expansion& out) {
      smooth_.write(at, theta);
      expandPosterior(context.likelihood(), smooth_, theta, out);
      logStretch = 0;
      for (int i = 0; i < smooth_.size(); ++i) {
        const Curve stretch = logStretchOf(context.parameter(i), at[i]);
        logStretch += stretch.value;
        add(i, {-stretch.value, -stretch.slope, -stretch.curvature}, out);
      }
      if (quantity != kOfReliability) return add(quantity, curveOf(quantity, function, at[quantity]), out);
      if (std::isfinite(out.value)) addOfReliability(function, theta, out);
    };
    Search search = smooth_.searchFrom(theta);
    if (!maximize(objective, search)) return kNaN;
    Expansion top;
    objective(search.at, top);
    return top.value + logStretch - logDeterminant(top.information) / 2;
  }

  static void add(int position, const Curve& term, Expansion& out) {
    out.value += term.value;
    out.gradient[position] += term.slope;
    out.information(position, position) -= term.curvature;
  }

  void addOfReliability(LogFunction function, const Theta& theta, Expansion& out) const {
    const auto [logit, gradient] = context.target->at(theta);
    const Curve term = curveOf(kOfReliability, function, logit);
    out.value += term.value;
    out.gradient += term.slope * gradient;
    out.information -= term.curvature * gradient.lazyProduct(gradient.transpose());
    for (int i = 0; i < smooth_.size(); ++i) {
      const double step = 1e-3 * errorOf(i);
      for (const double by : {step, -step}) {
        Theta moved = theta;
        moved[smooth_.unknowns[i].index] += by;
        // Half goes to the column and half to the row, which keeps the matrix symmetric.
        const Vector half = term.slope / (4 * by) * context.target->at(moved).gradient;
        out.information.col(i) -= half;
        out.information.row(i) -= half.transpose();
      }
    }
  }

  const Block& smooth_;
  Theta mode_;
  double logMass_ = kNaN;
};

}  // namespace

std::string tierneyKadaneObstacle(const Context& context) {
  if (context.target->copy() != nullptr)
    return "needs R exactly, far from the fit, and here R is itself found by sampling; use lindley or bayes";
  if (context.model.smooth().size() > kMostLaplaceUnknowns)
    return "is limited to " + std::to_string(kMostLaplaceUnknowns) + " unknowns; use lindley or bayes";
  return posteriorObstacle(context);
}

Answer tierneyKadane(const Context& context) {
  const TierneyKadane ratio(context);
  return ratio.hasMode() ? ratio.answer()
                         : Answer::refusal("the posterior has no peak in the families' own parameters");
}

}  // namespace ss
