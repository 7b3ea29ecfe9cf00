#include "core/distributions/wrappers/shifted.h"

#include "core/numerics/lanes.h"

namespace ss {
namespace {

Traits withOrigin(Traits traits, Role role) {
  traits.origin = static_cast<int>(traits.parameters.size());
  traits.parameters.push_back({.name = "location", .role = role});
  traits.supportMoves = role == Role::kThreshold;
  if (role == Role::kThreshold) traits.ridge = &kThresholdRidge;
  return traits;
}

/// Points are already measured from the origin, so all else is the base's.
class Shifted : public Family {
 public:
  Shifted(AnalyticPointer base, Role role)
      : Family(withOrigin(base->traits(), role)), base_(std::move(base)) {}

  [[nodiscard]] const Family& unshifted() const override { return *base_; }

  [[nodiscard]] bool searchesQuantiles(const Coordinates& w) const override {
    return base_->searchesQuantiles(w);
  }

  void logPdf(const Coordinates& w, const Points& points, Order order,
              std::span<Derivatives> out) const override {
    base_->logPdf(w, points, order, out);
  }
  void logCdf(const Coordinates& w, std::span<const double> t, Order order,
              std::span<Derivatives> out) const override {
    logSurvival(w, t, order, out);
    for (std::size_t i = 0; i < t.size(); ++i) out[i] = logOfComplement(out[i]);
  }
  void logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                   std::span<Derivatives> out) const override {
    base_->logSurvival(w, t, order, out);
  }
  void invert(const Coordinates& w, std::span<double> hazards) const override { base_->invert(w, hazards); }
  void toValues(const Coordinates& w, std::span<double> hazards) const override {
    base_->toValues(w, hazards);
  }
  void draw(const Coordinates& w, Random& random, std::span<double> out) const override {
    base_->draw(w, random, out);
  }
  void addLogPdf(const Coordinates& w, const Points& points, Derivatives& sum) const override {
    base_->addLogPdf(w, points, sum);
  }
  void addLogSurvival(const Coordinates& w, std::span<const double> t, std::span<const double> weights,
                      Derivatives& sum) const override {
    base_->addLogSurvival(w, t, weights, sum);
  }
  bool addLogCdf(const Coordinates& w, std::span<const double> t, std::span<const double> weights,
                 Derivatives& sum) const override {
    return (smoothSize() == base_->smoothSize() || sum.order() == Order::kValue) &&
           base_->addLogCdf(w, t, weights, sum);
  }
  bool addLogIntervals(const Coordinates& w, std::span<const double> ends, std::span<const double> weights,
                       Derivatives& sum) const override {
    return smoothSize() == base_->smoothSize() && base_->addLogIntervals(w, ends, weights, sum);
  }
  void tails(const Coordinates& w, std::span<const double> t, Tails& out) const override {
    base_->tails(w, t, out);
  }
  void quantiles(const Coordinates& w, std::span<const Percentile> percentiles,
                 Quantiles& out) const override {
    base_->quantiles(w, percentiles, out);
  }

  void atScores(const Coordinates& w, std::span<const double> z, Quantiles& out,
                Column* perScore) const override {
    base_->atScores(w, z, out, perScore);
  }

  /// An origin that is not known begins a little below the values.
  [[nodiscard]] std::vector<Coordinates> starts(std::span<const double> values, const Known& known,
                                                bool thorough) const override {
    const auto [low, high] = std::minmax_element(values.begin(), values.end());
    const double origin = known[traits().origin].value_or(values.empty() ? 0 : *low - (*high - *low) / 4);
    // Of very many values, some thousands and the two ends give as good a start.
    const std::size_t stride = 1 + values.size() / 20'000;
    std::vector<double> excesses;
    excesses.reserve(values.size() / stride + 3);
    for (std::size_t i = 0; i < values.size(); i += stride) excesses.push_back(values[i]);
    if (stride > 1) excesses.insert(excesses.end(), {*low, *high});
    for (double& x : excesses) x -= origin;
    std::vector<Coordinates> found = base_->starts(excesses, known, thorough);
    for (Coordinates& w : found) w[traits().origin] = origin;
    return found;
  }

 protected:
  [[nodiscard]] const AnalyticFamily& base() const { return *base_; }

 private:
  AnalyticPointer base_;
};

/// With derivatives in the origin too. They follow from those in the slide parameter, since raising t is the
/// same as sliding the family down.
class Thresholded final : public Shifted {
 public:
  explicit Thresholded(AnalyticPointer base) : Shifted(std::move(base), Role::kThreshold) {}

  void logPdf(const Coordinates& w, const Points& points, Order order,
              std::span<Derivatives> out) const override {
    for (std::size_t i = 0; i < points.x.size(); ++i) {
      out[i].reset(size(), order);
      addLogPdf(w, points.part(i, 1), out[i]);
    }
  }

  void logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                   std::span<Derivatives> out) const override {
    for (std::size_t i = 0; i < t.size(); ++i) {
      out[i].reset(size(), order, t[i] == kInfinity ? -kInfinity : 0);
      if (!std::isinf(t[i])) out[i].add(alsoInOrigin(base().logSurvivalAt(w, t[i]), std::exp(t[i]), false));
    }
  }

  void addLogPdf(const Coordinates& w, const Points& points, Derivatives& sum) const override {
    if (!std::all_of(points.x.begin(), points.x.end(), [](double x) { return x > 0; }))
      return sum.reset(size(), sum.order(), -kInfinity);
    if (const std::optional<Jet<3>> all = base().sumWithOrigin(w, points)) return sum.add(*all);
    for (std::size_t i = 0; i < points.x.size(); ++i)
      sum.add(alsoInOrigin(base().sumLogPdf(w, points.part(i, 1)), points.x[i], true));
  }

  void addLogSurvival(const Coordinates& w, std::span<const double> t, std::span<const double> weights,
                      Derivatives& sum) const override {
    for (std::size_t i = 0; i < t.size(); ++i)
      sum.add(alsoInOrigin(base().logSurvivalAt(w, t[i]), std::exp(t[i]), false), weights[i]);
  }

  void tails(const Coordinates& w, std::span<const double> t, Tails& out) const override {
    base().tails(w, t, out);
    for (std::size_t i = 0; i < t.size(); i += 2)
      lanes::storeBoth(out.slope[kOrigin], i,
                       -lanes::load({out.density.data(), t.size()}, i) * perExcess(lanes::load(t, i)));
  }

  void quantiles(const Coordinates& w, std::span<const Percentile> percentiles,
                 Quantiles& out) const override {
    base().quantiles(w, percentiles, out);
    for (std::size_t i = 0; i < percentiles.size(); i += 2)
      lanes::storeBoth(out.slope[kOrigin], i, perExcess(lanes::load({out.t.data(), percentiles.size()}, i)));
  }

  void atScores(const Coordinates& w, std::span<const double> z, Quantiles& out,
                Column* perScore) const override {
    base().atScores(w, z, out, perScore);
    for (std::size_t i = 0; i < z.size() && perScore != nullptr; i += 2)
      lanes::storeBoth(out.slope[kOrigin], i, perExcess(lanes::load({out.t.data(), z.size()}, i)));
  }

 private:
  static constexpr int kOrigin = 2;

  static lanes::Lanes perExcess(lanes::Lanes t) { return lanes::exp(t < -700.0 ? lanes::both(700) : -t); }

  /// A density also holds the term −t.
  [[nodiscard]] Jet<3> alsoInOrigin(const Jet<2>& jet, double excess, bool isDensity) const {
    const auto [slide, sign] = base().slide();
    const double perT = -sign * jet.gradient[slide] - (isDensity ? 1 : 0);
    Jet<3> result{jet.value, {jet.gradient[0], jet.gradient[1], -perT / excess}};
    result.hessian.topLeftCorner<2, 2>() = jet.hessian;
    result.hessian(kOrigin, kOrigin) = (jet.hessian(slide, slide) - perT) / square(excess);
    for (int j = 0; j < 2; ++j)
      result.hessian(j, kOrigin) = result.hessian(kOrigin, j) = sign * jet.hessian(slide, j) / excess;
    return result;
  }
};

}  // namespace

FamilyPointer shifted(const AnalyticPointer& base, Role role) {
  if (role == Role::kThreshold) return std::make_shared<Thresholded>(base);
  return std::make_shared<Shifted>(base, role);
}

}  // namespace ss
