// One family fitted to one variable alone, with the figures by which papers compare families.
#pragma once

#include "core/diagnostics/fit_check.h"

namespace ss {

struct FamilyToFit {
  FamilySpec family;
  std::vector<Named<double>> fixed;
};

struct FamilyFit {
  struct Estimated {
    std::string name;
    double estimate;
    double standardError;  ///< NaN where the usual theory gives none.
  };

  std::string unavailable;
  std::vector<Estimated> estimates;
  double failures = 0;  ///< The sample size, as the criteria take it.
  double logLikelihood = kNaN;
  int ends = 0;  ///< How many ends of its support are estimated, and could flatter it.

  // Only if it is described.
  FitReport::OfVariable tests;
  int draws = 0;  ///< Behind the p-values.
  int failedDraws = 0;
  std::vector<double> density;  ///< At the points that were asked for,
  std::vector<double> cdf;      ///< and within any window.

  [[nodiscard]] double parameters() const { return static_cast<double>(estimates.size()); }
  [[nodiscard]] double aic() const { return 2 * (parameters() - logLikelihood); }
  [[nodiscard]] double bic() const { return parameters() * std::log(failures) - 2 * logLikelihood; }
  [[nodiscard]] double aicc() const {
    const double spare = failures - parameters() - 1;
    return spare > 0 ? aic() + 2 * parameters() * (parameters() + 1) / spare : kNaN;
  }
};

/// What a variable's data look like, for its fitted curves to be drawn against.
struct DataOutline {
  std::vector<double> x;  ///< Points across the data, and a little beyond.
  std::vector<double> values;
  std::vector<double> shares;   ///< The plotting position of each of those values.
  std::vector<double> edges;    ///< Of a histogram, if the sample is complete,
  std::vector<double> heights;  ///< whose area is 1.
};

/// A request's data, ready to be fitted by any family.
class FamilyFitter {
 public:
  /// Common parameters, outliers and priors are set aside. Throws InputError at an impossible scheme.
  explicit FamilyFitter(ModelSpec request);

  [[nodiscard]] const ModelSpec& spec() const { return spec_; }
  [[nodiscard]] bool hasData(int variable) const { return !schemes_[variable].empty(); }

  [[nodiscard]] double failures(int variable) const {
    return static_cast<double>(data_[variable].failures());
  }

  /// A named family, with the request's known origin if it takes one.
  [[nodiscard]] FamilyToFit named(int variable, std::string_view name) const;

  /// With points, it is described, and tested on as many simulated data sets as `tests` asks for.
  [[nodiscard]] FamilyFit fit(int variable, const FamilyToFit& choice, std::span<const double> x = {},
                              const Settings& tests = {}) const;

  [[nodiscard]] DataOutline outline(int variable) const;

 private:
  [[nodiscard]] ModelSpec alone(int variable, const FamilyToFit& choice) const;

  ModelSpec spec_;
  Schemes schemes_;
  Data data_;
};

}  // namespace ss
