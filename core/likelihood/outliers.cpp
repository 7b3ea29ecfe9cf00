#include "core/likelihood/outliers.h"

#include "core/distributions/analytic.h"
#include "core/distributions/wrappers/contaminated.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

/// Exactly k has a chance of at least 1/(n + 1), so counts less likely than this cannot matter.
constexpr double kImpossible = 1e-25;

Jet<3> inAllThree(const Jet<2>& jet, int shape) {
  Jet<3> result;
  result.gradient[shape] = jet.gradient[0];
  result.gradient[1] = jet.gradient[1];
  result.hessian(shape, shape) = jet.hessian(0, 0);
  result.hessian(shape, 1) = result.hessian(1, shape) = jet.hessian(0, 1);
  result.hessian(1, 1) = jet.hessian(1, 1);
  return result;
}

/// Takes the chances of each count of outliers past one more unit.
void advance(std::span<double> counts, double chance, double complement) {
  for (std::size_t j = counts.size(); j-- > 0;) {
    const double next = complement * counts[j] + (j > 0 ? chance * counts[j - 1] : 0);
    counts[j] = next > kImpossible ? next : 0;
  }
}

}  // namespace

double OutlierTerm::tilt() const {
  double low = kInfinity;
  double high = -kInfinity;
  for (const Unit& unit : units_) {
    low = std::min(low, unit.asOutlier.value - unit.asBulk.value - 20);
    high = std::max(high, unit.asOutlier.value - unit.asBulk.value + 20);
  }
  double shift = std::clamp(std::log(static_cast<double>(units_.size()) / outliers_ - 1), low, high);
  for (int step = 0; step < 200; ++step) {
    double excess = -outliers_;
    double spread = 0;
    for (const Unit& unit : units_) {
      const double chance = logistic(unit.asOutlier.value - unit.asBulk.value - shift);
      excess += chance;
      spread += chance * (1 - chance);
    }
    if (!(std::abs(excess) > 0.3 + std::sqrt(spread))) break;
    (excess > 0 ? low : high) = shift;
    const double newton = shift + excess / spread;
    // The range may span many orders of magnitude, so it is halved on a log-like scale.
    shift = newton > low && newton < high && step % 4 < 3
                ? newton
                : std::sinh((std::asinh(low) + std::asinh(high)) / 2);
  }
  return shift;
}

double OutlierTerm::prepare(const Distribution& population) {
  const AnalyticFamily& family = *generalizedExponentialFamily();
  const Coordinates bulk = population.family->components()->member(0, population.w).w;
  const Coordinates outlier = population.family->components()->member(1, population.w).w;
  units_.clear();
  for (const double& x : data_->values) {
    const Points point{{&x, 1}, {}};
    units_.push_back({family.sumLogPdf(bulk, point), family.sumLogPdf(outlier, point)});
  }
  for (const CensoringPoint& survivor : data_->survivors) {
    const double t = std::log(survivor.x);
    const Unit unit =
        survivor.x > 0 ? Unit{family.logSurvivalAt(bulk, t), family.logSurvivalAt(outlier, t)} : Unit{};
    units_.insert(units_.end(), static_cast<std::size_t>(survivor.weight), unit);
  }
  const double shift = tilt();
  const auto count = static_cast<double>(units_.size());
  double total = std::log(count + 1) + logBeta(outliers_ + 1, count - outliers_ + 1);  // −log C(n, k)
  int likely = 0;
  for (Unit& unit : units_) {
    const double logOdds = unit.asOutlier.value - unit.asBulk.value - shift;
    const Probability split = Probability::fromLogit(logOdds);
    unit.chance = split.reliability;
    unit.complement = split.failure;
    likely += logOdds > 0 ? 1 : 0;
    total += logOdds > 0 ? unit.asOutlier.value - std::log(unit.chance)
                         : unit.asBulk.value - std::log(unit.complement);
  }
  counts_.assign(outliers_ + 1, 0);
  counts_[0] = 1;
  return total + (outliers_ - likely) * shift;
}

void OutlierTerm::add(const Distribution& at, Derivatives& sum) {
  const double total = prepare(at);
  if (sum.order() == Order::kValue) {
    for (const Unit& unit : units_) advance(counts_, unit.chance, unit.complement);
  } else {
    sum.add(derivatives());
  }
  sum.value() += total + std::log(counts_.back());
}

Jet<3> OutlierTerm::derivatives() {
  // State j holds the derivatives of the log-likelihood so far, given j outliers. A step blends the two
  // ways to reach it, so a huge term that belongs to a hopeless way never has to cancel.
  states_.assign(outliers_ + 1, {});
  for (const Unit& unit : units_) {
    const Jet<3> asBulk = inAllThree(unit.asBulk, 0);
    const Jet<3> asOutlier = inAllThree(unit.asOutlier, kOutlierShape);
    for (int j = outliers_; j >= 0; --j) {
      const double stays = unit.complement * counts_[j];
      const double joins = j > 0 ? unit.chance * counts_[j - 1] : 0;
      counts_[j] = stays + joins > kImpossible ? stays + joins : 0;
      if (counts_[j] == 0) continue;
      Jet<3>& state = states_[j];
      if (joins == 0 || stays == 0) {
        state = joins == 0 ? state + asBulk : states_[j - 1] + asOutlier;
        continue;
      }
      const double perTotal = 1 / counts_[j];
      const Jet<3> stayed = state + asBulk;
      const Jet<3> joined = states_[j - 1] + asOutlier;
      const Jet<3>::Gradient gap = (joined.gradient - stayed.gradient) * perTotal;
      state = (stays * perTotal) * stayed + (joins * perTotal) * joined;
      state.hessian += (stays * gap).lazyProduct(joins * gap.transpose());
    }
  }
  return states_.back();
}

std::vector<double> OutlierTerm::probabilities(const Distribution& at) {
  prepare(at);
  const std::size_t width = counts_.size();
  std::vector<double> later(units_.size() * width);
  for (std::size_t i = units_.size(); i-- > 0;) {
    std::copy(counts_.begin(), counts_.end(), later.begin() + static_cast<std::ptrdiff_t>(i * width));
    advance(counts_, units_[i].chance, units_[i].complement);
  }
  const double exactly = counts_.back();
  counts_.assign(width, 0);
  counts_[0] = 1;
  std::vector<double> result;
  for (std::size_t i = 0; i < units_.size(); ++i) {
    double others = 0;
    for (int j = 0; j < outliers_; ++j) others += counts_[j] * later[i * width + outliers_ - 1 - j];
    result.push_back(std::min(1.0, units_[i].chance * others / exactly));
    advance(counts_, units_[i].chance, units_[i].complement);
  }
  return result;
}

}  // namespace ss
