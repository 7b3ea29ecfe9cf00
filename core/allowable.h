// Basis and characteristic values: by the request's own family, by a named method, or by CMH-17's procedure.
#pragma once

#include <map>

#include "core/allowables/checklist.h"
#include "core/analysis.h"

namespace ss {

class Allowable {
 public:
  /// Another condition of the same material.
  struct Condition {
    std::string name;
    PopulationSpec population;
  };

  /// The model may lack its stress. Throws InputError.
  Allowable(ModelSpec model, Settings settings, BasisSpec spec, const std::vector<Condition>& others);

  /// One for each goal.
  [[nodiscard]] const std::vector<BasisValue>& values() const { return values_; }

  /// The method that gave them, as a request names it or a family, and a sentence on why it was that one.
  [[nodiscard]] const std::string& used() const { return used_; }
  [[nodiscard]] const std::string& why() const { return why_; }

  [[nodiscard]] const Checklist& checks() const { return checks_; }

  /// Empty unless the strength is one list of exact values.
  [[nodiscard]] const Specimens& specimens() const { return conditions_[0]; }

  /// The names of the other conditions that lent their scatter.
  [[nodiscard]] const std::vector<std::string>& pooled() const { return pooled_; }

  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  /// The fit that the values come from; a normal, where they come from none.
  Analysis& analysis() { return *analysis_; }

  [[nodiscard]] bool familyFree() const { return used_ == "hanson-koopmans" || used_ == "ranks"; }

 private:
  Analysis& fitted(const std::string& family, bool withBatches = false);
  [[nodiscard]] std::vector<Specimens> asTested(std::span<const Specimens> conditions) const;
  Significance fitOf(const std::string& family);
  void takeConditions(const std::vector<Condition>& others);
  void give(std::string used, std::string why, FunctionRef<BasisValue(const BasisGoal&)> value);

  void byOwnFamily();
  void byFamily(const std::string& family, const std::string& why);
  void byAnova(const std::string& why);
  void byOrder(const std::string& why, bool extrapolate);
  void byPooling(std::span<const Specimens> conditions, bool relative, const std::string& why);
  bool triesPooling(std::string& whyNot);
  void byHandbook(std::string why);

  ModelSpec model_;
  Settings settings_;
  BasisSpec spec_;
  Checklist checks_;
  std::vector<Specimens> conditions_;  ///< Its own first.
  std::map<std::string, std::unique_ptr<Analysis>> fits_;
  Analysis* analysis_ = nullptr;
  std::vector<BasisValue> values_;
  std::string used_;
  std::string why_;
  std::vector<std::string> pooled_;
  std::vector<std::string> warnings_;
};

}  // namespace ss
