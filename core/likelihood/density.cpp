#include "core/likelihood/term.h"
#include "core/numerics/lanes.h"

namespace ss {
namespace {

class DensityTerm final : public Term {
 public:
  bool measure(const Observations& data, const Distribution& axis) override {
    points_ = {data.values, {}};
    if (const double origin = axis.origin(); origin != 0) {
      x_ = data.values;
      for (double& x : x_) x -= origin;
      points_.x = x_;
    }
    if (!axis.logAxis()) {
      points_.t = points_.x;
    } else if (axis.family->traits().readsAxis) {
      t_.assign(points_.x.begin(), points_.x.end());
      lanes::transform(t_, [](lanes::Lanes x) { return lanes::log(x); });
      points_.t = t_;
    }
    return !data.values.empty();
  }

  void add(const Distribution& at, Derivatives& sum) override { at.family->addLogPdf(at.w, points_, sum); }

  bool enter(DirectSum& sum) const override {
    sum.values = points_;
    return true;
  }

 private:
  std::vector<double> x_;
  std::vector<double> t_;
  Points points_;
};

}  // namespace

std::unique_ptr<Term> densityTerm() { return std::make_unique<DensityTerm>(); }

}  // namespace ss
