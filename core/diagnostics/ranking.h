// Every family fitted to each side alone, and ranked by AICc.
#pragma once

#include "core/distributions/catalog.h"
#include "core/model/model.h"

namespace ss {

struct RankedFamily {
  std::string family;  ///< Its name; or "typed" or "mixture" for the request's own.
  std::string unavailable;
  std::vector<Named<double>> fixed;  ///< The request's known location, where this family takes one.
  int parameters = 0;
  double logLikelihood = kNaN;
  double aicc = kNaN;
  double difference = kNaN;  ///< From the best.
  double weight = kNaN;      ///< Akaike's.
  bool plausible = false;    ///< Within 4 of the best.
  double handicap = 0;       ///< Added to AICc for each estimated end.

  [[nodiscard]] double score() const { return aicc + handicap; }
};

/// Best first, and those that could not be fitted last. Empty for a variable without data. Common
/// parameters, outliers and priors are set aside. Throws InputError at an impossible scheme.
std::vector<std::vector<RankedFamily>> rankFamilies(ModelSpec request);

}  // namespace ss
