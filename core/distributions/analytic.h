// A family of one or two parameters whose derivatives are written out, because simulations spend their time
// in it. One of its parameters slides it along its axis.
#pragma once

#include "core/distributions/family.h"
#include "core/numerics/search.h"

namespace ss {

/// Adding `sign`·d to this parameter moves the family up its axis by d.
struct Slide {
  int parameter;
  double sign;
};

class AnalyticFamily : public Family {
 public:
  AnalyticFamily(Traits traits, Slide slide) : Family(std::move(traits)), slide_(slide) {}

  [[nodiscard]] const Slide& slide() const { return slide_; }

  /// Σ log f over any number of points.
  [[nodiscard]] virtual Jet<2> sumLogPdf(const Coordinates& w, const Points& points) const = 0;
  [[nodiscard]] virtual Jet<2> logSurvivalAt(const Coordinates& w, double t) const = 0;

  /// Σ weight·log S over any number of points.
  [[nodiscard]] virtual Jet<2> sumLogSurvival(const Coordinates& w, std::span<const double> t,
                                              std::span<const double> weights) const;

  /// The t at which −log S equals `hazard`.
  [[nodiscard]] virtual double inverseAt(const Coordinates& w, double hazard) const = 0;

  /// Rough parameters that keep those `known`, and at which the likelihood is finite.
  [[nodiscard]] virtual Coordinates start(const Points& points, const Known& known) const = 0;

  /// Σ log f with its derivatives also in the origin, if the family has a quick way to them.
  [[nodiscard]] virtual std::optional<Jet<3>> sumWithOrigin(const Coordinates& /*w*/,
                                                            const Points& /*points*/) const {
    return std::nullopt;
  }

  /// Searches for the maximum of Σ log f + Σ weight·log S in both parameters, if the family has a quicker way
  /// than by its terms. True if it was reached.
  virtual std::optional<bool> maximizeSum(const Points& /*values*/, std::span<const double> /*survivors*/,
                                          std::span<const double> /*weights*/, Search& /*search*/) const {
    return std::nullopt;
  }

  void logPdf(const Coordinates& w, const Points& points, Order order,
              std::span<Derivatives> out) const override;
  void logCdf(const Coordinates& w, std::span<const double> t, Order order,
              std::span<Derivatives> out) const final;
  void logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                   std::span<Derivatives> out) const override;
  void invert(const Coordinates& w, std::span<double> hazards) const override;
  void addLogPdf(const Coordinates& w, const Points& points, Derivatives& sum) const final;
  void addLogSurvival(const Coordinates& w, std::span<const double> t, std::span<const double> weights,
                      Derivatives& sum) const final;
  void tails(const Coordinates& w, std::span<const double> t, Tails& out) const override;
  void quantiles(const Coordinates& w, std::span<const Percentile> percentiles,
                 Quantiles& out) const override;
  [[nodiscard]] std::vector<Coordinates> starts(std::span<const double> values, const Known& known,
                                                bool thorough) const final;

 private:
  Slide slide_;
};

using AnalyticPointer = std::shared_ptr<const AnalyticFamily>;

// Each of these is made once.
const AnalyticPointer& birnbaumSaundersFamily();
const AnalyticPointer& exponentialFamily();
const AnalyticPointer& frechetFamily();
const AnalyticPointer& gammaFamily();
const AnalyticPointer& generalizedExponentialFamily();
const AnalyticPointer& gumbelMaxFamily();
const AnalyticPointer& gumbelMinFamily();
const AnalyticPointer& inverseGaussianFamily();
const AnalyticPointer& invertedExponentialFamily();
const AnalyticPointer& logisticFamily();
const AnalyticPointer& loglogisticFamily();
const AnalyticPointer& lognormalFamily();
const AnalyticPointer& normalFamily();
const AnalyticPointer& weibullFamily();
FamilyPointer uniformFamily();
FamilyPointer triangularFamily();

}  // namespace ss
