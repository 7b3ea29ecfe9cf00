#include "core/likelihood/term.h"
#include "core/numerics/lanes.h"

namespace ss {
namespace {

class CdfTerm final : public Term {
 public:
  bool measure(const Observations& data, const Distribution& axis) override {
    points_ = data.left;
    t_.clear();
    for (const CensoringPoint& point : points_) t_.push_back(axis.toAxis(point.x));
    return !t_.empty();
  }

  void add(const Distribution& at, Derivatives& sum) override {
    DerivativesBatch logs;
    forBatches(t_.size(), [&](std::size_t from, std::size_t count) {
      if (sum.order() == Order::kValue && at.family->traits().form &&
          addInLanes(at, from, count, sum.value()))
        return;
      at.family->logCdf(at.w, std::span(t_).subspan(from, count), sum.order(), logs);
      for (std::size_t i = 0; i < count; ++i) sum.add(logs[i], points_[from + i].weight);
    });
  }

 private:
  /// A location-scale family's tails are several times as quick as its logarithms. False if one underflows.
  bool addInLanes(const Distribution& at, std::size_t from, std::size_t count, double& sum) const {
    Tails tails;
    at.family->tails(at.w, std::span(t_).subspan(from, count), tails);
    const std::span<double> below(tails.below.data(), count);
    if (!std::all_of(below.begin(), below.end(), [](double chance) { return chance > 1e-280; })) return false;
    lanes::transform(below, [](lanes::Lanes chance) { return lanes::log(chance); });
    for (std::size_t i = 0; i < count; ++i) sum += points_[from + i].weight * below[i];
    return true;
  }

  std::span<const CensoringPoint> points_;
  std::vector<double> t_;
};

}  // namespace

std::unique_ptr<Term> cdfTerm() { return std::make_unique<CdfTerm>(); }

}  // namespace ss
