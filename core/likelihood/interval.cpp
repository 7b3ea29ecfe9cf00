#include "core/likelihood/term.h"

namespace ss {
namespace {

class IntervalTerm final : public Term {
 public:
  bool measure(const Observations& data, const Distribution& axis) override {
    for (auto* own : {&ends_, &weights_}) own->resize(2 * (data.intervals.size() + data.windows.size()));
    double* end = ends_.data();
    double* share = weights_.data();
    double last = kNaN;
    for (const auto* intervals : {&data.intervals, &data.windows}) {
      for (const auto [lower, upper, weight] : *intervals) {
        // Rounded and inspected values mostly begin where the last ended, to rounding.
        if (!(std::abs(lower - last) <= 5e-16 * std::abs(last))) {
          *end++ = lower;
          *share++ = 0;
        }
        last = upper < kInfinity ? upper : kNaN;
        *end++ = upper;
        *share++ = intervals == &data.windows ? -weight : weight;
      }
    }
    for (auto* own : {&weights_, &ends_}) own->resize(end - ends_.data());
    axis.toAxis(ends_, ends_);
    return !ends_.empty();
  }

  /// Since log S keeps its relative accuracy near 0, its difference serves in both tails.
  void add(const Distribution& at, Derivatives& sum) override {
    DerivativesBatch logs;
    for (std::size_t from = 0; from + 1 < ends_.size(); from += kBatch - 1) {
      const std::size_t count = std::min(kBatch, ends_.size() - from);
      const auto ends = std::span(ends_).subspan(from, count);
      if (at.family->addLogIntervals(at.w, ends, std::span(weights_).subspan(from, count), sum)) continue;
      at.family->logSurvival(at.w, ends, sum.order(), logs);
      for (std::size_t i = 1; i < count; ++i) {
        if (weights_[from + i] != 0) addLogOfDifference(logs[i - 1], logs[i], weights_[from + i], sum);
      }
    }
  }

 private:
  std::vector<double> ends_;
  std::vector<double> weights_;  ///< Of the interval from the end before, or 0 if there is none.
};

}  // namespace

std::unique_ptr<Term> intervalTerm() { return std::make_unique<IntervalTerm>(); }

}  // namespace ss
