// What an approximation to the posterior must give: the mean of a positive function of one quantity.
#pragma once

#include "core/inference/context.h"

namespace ss {

class Expectation {
 public:
  /// A quantity is the working value of the unknown at a position, or else logit R.
  static constexpr int kOfReliability = -1;

  /// The logarithm of a function of the quantity.
  using LogFunction = FunctionRef<double(double)>;

  explicit Expectation(const Context& of) : context(of) {}
  Expectation(const Expectation&) = delete;
  Expectation& operator=(const Expectation&) = delete;
  virtual ~Expectation() = default;

  /// The logarithm of the function's posterior mean; NaN if the approximation breaks down.
  [[nodiscard]] virtual double logMean(int quantity, LogFunction function) const = 0;

  /// Of the quantity itself.
  [[nodiscard]] virtual double mean(int quantity) const = 0;

  /// The estimates of R and of the unknowns, under squared error and each other loss.
  [[nodiscard]] Answer answer() const;

 protected:
  /// At the maximum likelihood estimate.
  [[nodiscard]] double valueOf(int quantity) const;
  [[nodiscard]] double errorOf(int quantity) const;

  /// With its derivatives, by differences.
  [[nodiscard]] Curve curveOf(int quantity, LogFunction function, double at) const;

  const Context& context;

 private:
  [[nodiscard]] Probability ofReliability(const Loss& loss) const;
  [[nodiscard]] double meanOfParameter(int position) const;
  [[nodiscard]] LossEstimate ofParameter(int position, const Loss& loss) const;
};

}  // namespace ss
