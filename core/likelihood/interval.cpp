#include "core/likelihood/term.h"

namespace ss {
namespace {

class IntervalTerm final : public Term {
 public:
  bool measure(const Observations& data, const Distribution& axis) override {
    ends_.clear();
    weights_.clear();
    for (const auto* intervals : {&data.intervals, &data.windows}) {
      for (const auto& [lower, upper, weight] : *intervals) {
        ends_.insert(ends_.end(), {axis.toAxis(lower), axis.toAxis(upper)});
        weights_.push_back(intervals == &data.windows ? -weight : weight);
      }
    }
    return !weights_.empty();
  }

  /// Since log S keeps its relative accuracy near 0, its difference serves in both tails.
  void add(const Distribution& at, Derivatives& sum) override {
    static_assert(kBatch % 2 == 0);
    DerivativesBatch logs;
    forBatches(ends_.size(), [&](std::size_t from, std::size_t count) {
      at.family->logSurvival(at.w, std::span(ends_).subspan(from, count), sum.order(), logs);
      for (std::size_t i = 0; i < count; i += 2)
        addLogOfDifference(logs[i], logs[i + 1], weights_[(from + i) / 2], sum);
    });
  }

 private:
  std::vector<double> ends_;
  std::vector<double> weights_;
};

}  // namespace

std::unique_ptr<Term> intervalTerm() { return std::make_unique<IntervalTerm>(); }

}  // namespace ss
