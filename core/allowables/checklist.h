// The checks that go with a basis value, each passed, failed or overridden by name.
#pragma once

#include "core/allowables/screening.h"
#include "core/allowables/spec.h"

namespace ss {

/// Each check says whether the procedure may go on as if it had passed. One that cannot be made is not
/// listed. A check that is made again takes the place of the first.
class Checklist {
 public:
  explicit Checklist(std::vector<std::string> overridden) : overridden_(std::move(overridden)) {}

  // Of one condition, or of all that are pooled. The first is the one whose figures are kept.
  void outliers(std::span<const Specimens> conditions);
  bool batches(std::span<const Specimens> conditions);

  /// `family` is "normal", "lognormal" or "weibull".
  bool fit(const std::string& family, const Significance& test);

  void forAnova(const Specimens& specimens);
  void specimens(const Specimens& specimens, const BasisGoal& goal);

  bool pooledNormal(const Groups& conditions);
  bool pooledScatter(const Groups& conditions, bool relative);

  /// Marks the checks on which the method rests.
  void assume(std::initializer_list<std::string_view> names);

  [[nodiscard]] bool isOverridden(const std::string& name) const;
  [[nodiscard]] const std::vector<BasisCheck>& all() const { return checks_; }

  /// Of those that failed, and on which the method rests.
  [[nodiscard]] std::vector<std::string> warnings() const;

  /// The first condition's outliers, within its batches or among all its values.
  [[nodiscard]] const std::vector<double>& flagged() const { return flagged_; }

 private:
  bool record(const std::string& name, bool passed, std::string message, const Significance& test = {});
  bool recordTest(const std::string& name, const Significance& test, const std::string& ifPassed,
                  const std::string& ifFailed, const char* by);

  std::vector<std::string> overridden_;
  std::vector<BasisCheck> checks_;
  std::vector<double> flagged_;
};

}  // namespace ss
