#include "core/allowables/checklist.h"

#include "core/allowables/pooling.h"
#include "core/distributions/catalog.h"
#include "core/input_error.h"

namespace ss {
namespace {

std::string testInWords(const char* by, const Significance& test) {
  return std::string(" (") + by + ", " + (test.pValue < 1e-4 ? "p < 0.0001" : "p = " + text(test.pValue, 2)) +
         ").";
}

std::string valuesInWords(const std::vector<double>& values) {
  constexpr std::size_t kMostNamed = 6;
  std::string words;
  for (std::size_t i = 0; i < std::min(values.size(), kMostNamed); ++i)
    words += (i == 0 ? "" : (i + 1 == values.size() ? " and " : ", ")) + text(values[i]);
  return values.size() > kMostNamed ? words + " and " + text(values.size() - kMostNamed) + " more" : words;
}

std::string whereAmong(std::span<const Specimens> conditions, const Specimens& own) {
  if (conditions.size() == 1) return "";
  return &own == conditions.data() ? " in this condition" : " in the condition " + own.name;
}

}  // namespace

bool Checklist::isOverridden(const std::string& name) const {
  return std::find(overridden_.begin(), overridden_.end(), name) != overridden_.end();
}

bool Checklist::record(const std::string& name, bool passed, std::string message, const Significance& test) {
  const BasisCheck::Status status =
      isOverridden(name) ? BasisCheck::kOverridden : (passed ? BasisCheck::kPassed : BasisCheck::kFailed);
  auto place =
      std::find_if(checks_.begin(), checks_.end(), [&](const BasisCheck& own) { return own.name == name; });
  if (place == checks_.end()) place = checks_.emplace(place);
  *place = {name, status, std::move(message), test.statistic, test.pValue};
  return status != BasisCheck::kFailed;
}

bool Checklist::recordTest(const std::string& name, const Significance& test, const std::string& ifPassed,
                           const std::string& ifFailed, const char* by) {
  if (std::isnan(test.pValue)) return true;
  const bool passed = test.pValue > kScreeningLevel;
  return record(name, passed, (passed ? ifPassed : ifFailed) + testInWords(by, test), test);
}

void Checklist::assume(std::initializer_list<std::string_view> names) {
  for (BasisCheck& own : checks_)
    own.assumed = own.assumed || std::find(names.begin(), names.end(), own.name) != names.end();
}

std::vector<std::string> Checklist::warnings() const {
  std::vector<std::string> found;
  for (const BasisCheck& own : checks_) {
    // The fit itself warns of too few batches.
    if (!own.assumed || own.status != BasisCheck::kFailed || own.name == "batch-count") continue;
    const bool sameOutliers = own.name == "outliers" && !found.empty() &&
                              found.back().ends_with(own.message.substr(own.message.find(',')));
    if (sameOutliers) found.pop_back();
    found.push_back(own.message);
  }
  return found;
}

void Checklist::outliers(std::span<const Specimens> conditions) {
  flagged_.clear();
  for (const bool withinBatches : {true, false}) {
    std::string found;
    bool made = false;
    for (const Specimens& own : conditions) {
      std::vector<double> values;
      for (const std::vector<double>& group : withinBatches ? batchesOf(own) : Groups{own.values}) {
        made = made || group.size() > 2;
        for (const double x : outliersAmong(group)) values.push_back(x);
      }
      if (values.empty()) continue;
      found += (found.empty() ? "" : ", and ") + valuesInWords(values) + whereAmong(conditions, own);
      if (&own == conditions.data()) flagged_.insert(flagged_.end(), values.begin(), values.end());
    }
    const std::string among = withinBatches ? "Within the batches" : "Among all the values";
    const std::string finding =
        found.empty() ? "no outlier." : found + ". An outlier is kept, unless a cause for it is found.";
    if (made)
      record(withinBatches ? "outliers-within-batch" : "outliers", found.empty(),
             among + ", the maximum normed residual flags " += finding);
  }
  std::sort(flagged_.begin(), flagged_.end());
  flagged_.erase(std::unique(flagged_.begin(), flagged_.end()), flagged_.end());
  assume({"outliers-within-batch", "outliers"});
}

bool Checklist::batches(std::span<const Specimens> conditions) {
  constexpr const char* kName = "k-sample Anderson–Darling test";
  Significance first;
  std::string differences;
  bool made = false;
  for (const Specimens& own : conditions) {
    const Significance test = sameDistribution(batchesOf(own));
    if (&own == conditions.data()) first = test;
    made = made || !std::isnan(test.pValue);
    if (test.pValue < kBatchLevel)
      differences += (differences.empty() ? "The batches differ" : " They differ") +
                     whereAmong(conditions, own) + testInWords(kName, test);
  }
  if (!made) return true;
  const std::string alike = conditions.size() > 1
                                ? "In each condition the batches may be from one population."
                                : "The batches may be from one population" + testInWords(kName, first);
  return record("batches", differences.empty(), differences.empty() ? alike : differences, first);
}

bool Checklist::fit(const std::string& family, const Significance& test) {
  const std::string title = "A " + familyTitle(family);
  return recordTest(family, test, title + " fits the values", title + " does not fit the values",
                    "Anderson–Darling test");
}

void Checklist::forAnova(const Specimens& specimens) {
  const Groups groups = batchesOf(specimens);
  recordTest("batch-variances", sameVariance(groups), "The batches scatter alike",
             "The batches do not scatter alike", "Levene's test");
  const bool enough = groups.size() >= kFewestBatches;
  record("batch-count", enough,
         "There are " + text(groups.size()) + " batches" +
             (enough ? "." : "; with fewer than five, the ANOVA method's value may lie far too low."));
  assume({"batch-variances", "batch-count"});
}

void Checklist::specimens(const Specimens& specimens, const BasisGoal& goal) {
  const std::size_t batches = batchesOf(specimens).size();
  const std::size_t count = specimens.values.size();
  const bool forB = count >= 18 && batches >= 3;
  const bool forA = count >= 55 && batches >= 5;
  std::string message = "There are " + text(count) + " specimens, " +
                        (batches == 0 ? "with no batches named." : "from " + text(batches) + " batches.");
  if (!forA)
    message +=
        forB ? " That is enough for a B-basis. An A-basis from fewer than 55 specimens or 5 batches counts "
               "only as an estimate."
             : " A value from fewer than 18 specimens or 3 batches counts only as an estimate.";
  record("specimens", goal.share < 0.0101 ? forA : forB, message);
  assume({"specimens"});
}

bool Checklist::pooledNormal(const Groups& conditions) {
  std::vector<double> all;
  for (const std::vector<double>& own : normalized(conditions)) all.insert(all.end(), own.begin(), own.end());
  return recordTest("pooled-normal", fitOfNormal(all), "A normal fits the pooled values",
                    "A normal does not fit the pooled values", "Anderson–Darling test");
}

bool Checklist::pooledScatter(const Groups& conditions, bool relative) {
  const std::string measure = relative ? "coefficient of variation" : "standard deviation";
  return recordTest(relative ? "condition-cvs" : "condition-variances",
                    sameVariance(relative ? normalized(conditions) : conditions),
                    "The conditions may have one " + measure, "The conditions differ in their " + measure,
                    "Levene's test");
}

}  // namespace ss
