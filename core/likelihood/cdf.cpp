#include "core/likelihood/term.h"

namespace ss {
namespace {

class CdfTerm final : public Term {
 public:
  bool measure(const Observations& data, const Distribution& axis) override {
    t_.clear();
    weights_.clear();
    for (const auto& [x, weight] : data.left) {
      t_.push_back(axis.toAxis(x));
      weights_.push_back(weight);
    }
    return !t_.empty();
  }

  void add(const Distribution& at, Derivatives& sum) override {
    if (at.family->addLogCdf(at.w, t_, weights_, sum)) return;
    DerivativesBatch logs;
    forBatches(t_.size(), [&](std::size_t from, std::size_t count) {
      at.family->logCdf(at.w, std::span(t_).subspan(from, count), sum.order(), logs);
      for (std::size_t i = 0; i < count; ++i) sum.add(logs[i], weights_[from + i]);
    });
  }

 private:
  std::vector<double> t_;
  std::vector<double> weights_;
};

}  // namespace

std::unique_ptr<Term> cdfTerm() { return std::make_unique<CdfTerm>(); }

}  // namespace ss
