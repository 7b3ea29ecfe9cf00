// What one method says about one data set.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "core/numerics/linear.h"
#include "core/numerics/probability.h"
#include "core/numerics/summaries.h"

namespace ss {

/// In natural units. NaN marks what a method does not give.
struct ParameterAnswer {
  double estimate = kNaN;
  double lower = kNaN;
  double upper = kNaN;
  bool cut = false;
};

/// Storage for the most parameters, of which only those in use are ever written or copied.
class ParameterAnswers {
 public:
  ParameterAnswers() {}  // NOLINT(modernize-use-equals-default): that would clear the storage
  ParameterAnswers(const ParameterAnswers& other) { *this = other; }
  ~ParameterAnswers() = default;

  ParameterAnswers& operator=(const ParameterAnswers& other) {
    if (this == &other) return *this;
    size_ = other.size_;
    for (int i = 0; i < size_; ++i) items[i] = other.items[i];
    return *this;
  }

  ParameterAnswer& operator[](int position) {
    while (size_ <= position) items[size_++] = {};
    return items[position];
  }
  ParameterAnswer operator[](int position) const {
    return position < size_ ? items[position] : ParameterAnswer{};
  }

 private:
  int size_ = 0;
  union {
    ParameterAnswer items[kMostParameters];  // NOLINT(modernize-avoid-c-arrays)
  };
};

struct LinexEstimate {
  double c;
  double estimate;  ///< NaN where there is none, and then `unavailable` says why.
  double failure = kNaN;
  std::string unavailable;
};

/// The posterior of R, or of one parameter.
struct PosteriorSummary {
  double median = kNaN;
  double sd = kNaN;
  double monteCarloError = kNaN;
  double rHat = kNaN;
  double effectiveSize = kNaN;
  std::array<double, 2> hpd{kNaN, kNaN};
  std::array<double, 2> failureHpd{kNaN, kNaN};
  std::vector<LinexEstimate> linex;
  Histogram histogram;
};

struct Posterior {
  PosteriorSummary reliability;
  std::array<PosteriorSummary, kMostParameters> parameters;
  std::array<std::vector<double>, 2> outlierChances;
  double acceptance = 0;
};

struct Answer {
  std::string unavailable;  ///< Empty if the method answered.

  Probability estimate;
  Probability lower;
  Probability upper;
  bool cut = false;
  bool capped = false;  ///< Whether the failures in the data hold the lower bound down.
  double standardError = kNaN;
  ParameterAnswers parameters;  ///< By position among the unknowns.

  int draws = 0;
  int failed = 0;
  double noise =
      kNaN;  ///< The relative standard error that the draws leave in the lower bound's failure probability.
  Probability drawMean;
  Histogram histogram;
  bool histogramOfLogFailure = false;  ///< Near R = 1 the bins are of log₁₀(1 − R).

  std::shared_ptr<Posterior> posterior;
  std::vector<std::string> warnings;

  static Answer refusal(std::string reason) {
    Answer answer;
    answer.unavailable = std::move(reason);
    return answer;
  }

  /// Sets the bounds, cut to [0, 1]. With `lowerOnly` the upper one is 1.
  void setBounds(Probability low, Probability high, bool lowerOnly) {
    const auto within = [&](Probability bound) {
      if (!(bound.reliability < 0 || bound.failure < 0)) return bound;
      cut = true;
      return bound.reliability < 0 ? Probability::impossible() : Probability::certain();
    };
    lower = within(low);
    upper = lowerOnly ? Probability::certain() : within(high);
  }
};

}  // namespace ss
