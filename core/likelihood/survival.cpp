#include "core/likelihood/term.h"

namespace ss {
namespace {

class SurvivalTerm final : public Term {
 public:
  bool measure(const Observations& data, const Distribution& axis) override {
    t_.clear();
    weights_.clear();
    for (const auto& [x, weight] : data.survivors) {
      const double t = axis.toAxis(x);
      if (t == -kInfinity) continue;
      t_.push_back(t);
      weights_.push_back(weight);
    }
    return !t_.empty();
  }

  void add(const Distribution& at, Derivatives& sum) override {
    at.family->addLogSurvival(at.w, t_, weights_, sum);
  }

  bool enter(DirectSum& sum) const override {
    sum.survivors = t_;
    sum.weights = weights_;
    return true;
  }

 private:
  std::vector<double> t_;
  std::vector<double> weights_;
};

}  // namespace

std::unique_ptr<Term> survivalTerm() { return std::make_unique<SurvivalTerm>(); }

}  // namespace ss
