// Runs every check on one data set, and makes the analyses that the failed ones call for.
#pragma once

#include <list>

#include "core/diagnostics/checks/check.h"
#include "core/selection/fitter.h"

namespace ss {

class Checks {
 public:
  /// A finding, with its analysis.
  struct Failed {
    Finding finding;
    Probability estimate;  ///< Unknown where units are counted.
    Probability lower;     ///< These two are known after `bounded`.
    Probability upper;

    Data data;
    std::unique_ptr<Fitter> fitter;
    Inference* inference = nullptr;  ///< Null where units are counted.
  };

  /// The context must outlive the checks. No lower bound may exceed the `ceiling`, since so many units fail
  /// within the data.
  Checks(const Evidence& evidence, const Probability& ceiling);

  [[nodiscard]] const std::list<Failed>& failed() const { return failed_; }

  /// The same, each with its bounds at the context's level.
  const std::list<Failed>& bounded();

  /// Moves an answer's bounds out to those of every analysis.
  void widen(Answer& answer);

  /// Those of each analysis that chooses its families.
  void addParts(std::vector<Part>& parts);

 private:
  void add(const Evidence& evidence, std::optional<Finding> finding);
  void fit(const Evidence& evidence, Failed& failed) const;
  void bound(Failed& failed) const;
  [[nodiscard]] Probability byCounting(const Finding& finding, double tail) const;

  const Context& context_;
  Probability ceiling_;
  std::list<Failed> failed_;
  std::vector<double> correlationTimes_;
  bool bounded_ = false;
};

/// The samples that gave these data, for each variable whose units were observed one by one.
std::vector<std::vector<Sample>> samplesOf(const Context& context);

}  // namespace ss
