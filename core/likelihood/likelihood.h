#pragma once

#include "core/likelihood/term.h"
#include "core/model/model.h"

namespace ss {

/// The log-likelihood of one data set: a sum of terms, with derivatives in the working coordinates.
class Likelihood {
 public:
  explicit Likelihood(const Model& model);
  Likelihood(const Likelihood&) = delete;
  Likelihood& operator=(const Likelihood&) = delete;

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Data& data() const { return data_; }

  /// The data, to be overwritten.
  Data& replaceData() {
    for (OfVariable& variable : variables_) variable.origin = kNaN;
    return data_;
  }

  [[nodiscard]] Derivatives ofVariable(int variable, const Theta& theta, Order order) const;

  /// Of the variables that the block touches; with pairs, of all the data.
  void evaluate(const Block& block, const Theta& theta, Expansion& out, Order order = Order::kHessian) const;
  [[nodiscard]] double value(const Block& block, const Theta& theta) const;

  /// Makes `sum` that same function of the block, until the data or an origin change. False if it has not
  /// that form.
  bool asDirectSum(const Block& block, const Theta& theta, DirectSum& sum) const;

  /// Of all the data.
  [[nodiscard]] double total(const Theta& theta) const;

 private:
  struct OfVariable {
    std::vector<std::unique_ptr<Term>> terms;
    std::vector<Term*> active;
    double origin = kNaN;  ///< From which the terms have measured the data.
    const AnalyticFamily* analytic = nullptr;

    /// Searches often ask for a point again, so of many data the last few answers are kept.
    std::vector<std::pair<Coordinates, Derivatives>> kept;
  };

  const std::vector<Term*>& activeTerms(int variable, const Distribution& at) const;

  const Model& model_;
  Data data_;
  mutable std::vector<OfVariable> variables_;
};

/// For a variable with outliers, each unit's probability of being one: the values in order, then the
/// survivors.
std::vector<double> outlierProbabilities(const Likelihood& likelihood, int variable, const Theta& theta);

}  // namespace ss
