#include "core/distributions/wrappers/maximum.h"

#include "core/distributions/wrappers/wrapper.h"

namespace ss {
namespace {

class Maximum final : public Wrapper {
 public:
  Maximum(FamilyPointer base, double count) : Wrapper(std::move(base)), count_(count) {}

  void logPdf(const Coordinates& w, const Points& points, Order order,
              std::span<Derivatives> out) const override {
    DerivativesBatch others;
    base().logPdf(w, points, order, out);
    base().logCdf(w, points.t, order, others);
    for (std::size_t i = 0; i < points.t.size(); ++i) {
      out[i].add(others[i], count_ - 1);
      out[i].value() += std::log(count_);
    }
  }

  void logCdf(const Coordinates& w, std::span<const double> t, Order order,
              std::span<Derivatives> out) const override {
    base().logCdf(w, t, order, out);
    for (std::size_t i = 0; i < t.size(); ++i) out[i].scale(count_);
  }

  void logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                   std::span<Derivatives> out) const override {
    logCdf(w, t, order, out);
    for (std::size_t i = 0; i < t.size(); ++i) out[i] = logOfComplement(out[i]);
  }

  void invert(const Coordinates& w, std::span<double> hazards) const override {
    for (double& hazard : hazards) hazard = ofOne(hazard);
    base().invert(w, hazards);
  }

  void quantiles(const Coordinates& w, std::span<const Percentile> percentiles,
                 Quantiles& out) const override {
    const double logCount = std::log(count_);
    Column logBelow;
    Column logAbove;
    for (std::size_t i = 0; i < percentiles.size(); i += 2) {
      const Percentile& next = percentiles[std::min(i + 1, percentiles.size() - 1)];
      const lanes::Lanes hazard{percentiles[i].cumulativeHazard, next.cumulativeHazard};
      const lanes::Lanes log =
          lanes::atMost(lanes::Lanes{percentiles[i].logCdf, next.logCdf} / count_, lanes::both(-1e-307));
      lanes::storeBoth(logBelow, i, log);
      lanes::storeBoth(logAbove, i,
                       hazard > 40.0 ? -hazard - logCount : lanes::logComplement(lanes::exponential(log)));
    }
    base().quantiles(w, Percentiles(logBelow, logAbove, percentiles.size(), traits().readsScores), out);
  }

  void tails(const Coordinates& w, std::span<const double> t, Tails& out) const override {
    base().tails(w, t, out);
    for (std::size_t i = 0; i < t.size(); i += 2) {
      const lanes::Lanes below = lanes::load({out.below.data(), t.size()}, i);
      const lanes::Lanes logOne = lanes::logsOfBoth(below, lanes::load({out.above.data(), t.size()}, i))[0];
      const lanes::Exponential all = lanes::exponential(count_ * logOne);
      const lanes::Lanes perOne = below > 0.0 ? count_ * all.value / below : lanes::Lanes{};
      lanes::storeBoth(out.below, i, all.value);
      lanes::storeBoth(out.above, i, lanes::abs(all.minusOne));
      lanes::storeBoth(out.density, i, lanes::loadBoth(out.density, i) * perOne);
      for (int j = 0; j < smoothSize(); ++j)
        lanes::storeBoth(out.slope[j], i, lanes::loadBoth(out.slope[j], i) * perOne);
    }
  }

 private:
  /// One value's cumulative hazard, where the largest has this one.
  [[nodiscard]] double ofOne(double hazard) const {
    return hazard > 40 ? hazard + std::log(count_) : -logOneMinusExp(-logOneMinusExp(hazard) / count_);
  }

  double count_;
};

}  // namespace

FamilyPointer maximumOf(const FamilyPointer& base, double count) {
  return count == 1 ? base : std::make_shared<Maximum>(base, count);
}

}  // namespace ss
