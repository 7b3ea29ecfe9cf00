// The expansion's term in 1/n is the same in any coordinates, if the prior is carried into them. So the
// working ones give the very value that the families' own parameters do.
#include "core/methods/bayes/approximations.h"
#include "core/methods/bayes/expectation.h"

namespace ss {
namespace {

class Lindley final : public Expectation {
 public:
  explicit Lindley(const Context& of) : Expectation(of) {
    constexpr double kStep = 2e-3;  // In standard errors.
    const Block& smooth = of.model.smooth();
    const Matrix& covariance = of.observed.fit.covariance;
    Matrix root;
    if (!squareRoot(covariance, root)) root.setConstant(smooth.size(), smooth.size(), kNaN);

    // Sums against the covariance are sums of derivatives along the columns of its root.
    Vector pull(smooth.size());
    for (int i = 0; i < smooth.size(); ++i) {
      pull[i] = of.model.table().unknown(i).prior.logDensity(of.parameter(i), valueOf(i)).slope;
    }
    Expansion expansion;
    for (int j = 0; j < smooth.size(); ++j) {
      const Vector direction = root.col(j);
      for (const double step : {kStep, -kStep}) {
        Theta theta = of.theta();
        smooth.write(smooth.read(theta) + step * direction, theta);
        of.likelihood().evaluate(smooth, theta, expansion);
        pull -= expansion.information.lazyProduct(direction) / (4 * step);
        logitShift_ += of.target->at(theta).gradient.dot(direction) / (4 * step);
      }
    }
    shift_ = covariance.lazyProduct(pull);
    logitShift_ += of.observed.logitGradient.dot(shift_);
  }

  [[nodiscard]] double logMean(int quantity, LogFunction function) const override {
    const auto [value, slope, curvature] = curveOf(quantity, function, valueOf(quantity));
    return value + std::log1p(slope * shiftOf(quantity) +
                              (curvature + square(slope)) * square(errorOf(quantity)) / 2);
  }

  [[nodiscard]] double mean(int quantity) const override { return valueOf(quantity) + shiftOf(quantity); }

 private:
  [[nodiscard]] double shiftOf(int quantity) const {
    return quantity == kOfReliability ? logitShift_ : shift_[quantity];
  }

  Vector shift_;
  double logitShift_ = 0;
};

}  // namespace

Answer lindley(const Context& context) {
  const Lindley expansion(context);
  Answer answer = expansion.answer();
  // The terms that it leaves out are about as large as the squares of those that it keeps.
  const Probability& fitted = context.observed.probability;
  const double move = std::abs(answer.estimate.minus(fitted));
  if (move > std::min(fitted.failure, fitted.reliability) / 2 && context.settings.described) {
    answer.warnings.emplace_back(
        "its correction to the maximum likelihood estimate is so large that the terms it leaves out matter "
        "too; bayes needs no approximation");
  }
  return answer;
}

}  // namespace ss
