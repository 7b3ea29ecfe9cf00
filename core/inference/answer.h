// What one method says about one data set.
#pragma once

#include <array>
#include <boost/container/small_vector.hpp>
#include <memory>
#include <string>
#include <vector>

#include "core/inference/loss.h"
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

/// By position, as among the unknowns. It grows as it is written, and what was never written is empty.
template <class Item, int Inline>
class ByPosition {  // NOLINT(bugprone-exception-escape): a small vector's move never has to allocate
 public:
  Item& operator[](int position) {
    if (std::ssize(items_) <= position) items_.resize(position + 1);
    return items_[position];
  }
  const Item& operator[](int position) const {
    static const Item none;
    return position < std::ssize(items_) ? items_[position] : none;
  }

 private:
  boost::container::small_vector<Item, Inline> items_;
};

/// How the chains moved through one quantity.
struct Trace {
  int length = 0;  ///< Of each chain, without its discarded start.
  int stride = 1;
  std::vector<std::vector<double>> chains;  ///< Every `stride`-th step.
  std::vector<double> autocorrelation;      ///< From a lag of 0.
};

/// The posterior of R, or of one parameter. An approximation gives only the estimates under the losses.
struct PosteriorSummary {
  double median = kNaN;
  double failureMedian = kNaN;
  double sd = kNaN;
  double monteCarloError = kNaN;
  double rHat = kNaN;
  double effectiveSize = kNaN;
  std::array<double, 2> hpd{kNaN, kNaN};
  std::array<double, 2> failureHpd{kNaN, kNaN};
  std::vector<LossEstimate> losses;  ///< In the order of the settings.
  Histogram histogram;
  Trace trace;
};

struct Posterior {
  PosteriorSummary reliability;
  ByPosition<PosteriorSummary, 1> parameters;
  ByPosition<std::vector<double>, 2> outlierChances;
  double acceptance = kNaN;
};

struct Answer {             // NOLINT(bugprone-exception-escape): as for ByPosition
  std::string unavailable;  ///< Empty if the method answered.
  std::string noBound;      ///< Why it gave only its estimate, where no rougher method may stand in.

  Probability estimate;
  Probability lower;
  Probability upper;
  bool cut = false;
  bool capped = false;  ///< Whether the failures in the data hold the lower bound down.
  double standardError = kNaN;
  ByPosition<ParameterAnswer, 6> parameters;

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

  void withholdBounds(const std::string& reason) {
    lower = upper = {};
    noBound = reason;
    warnings.push_back("there is no bound, since " + reason);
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
