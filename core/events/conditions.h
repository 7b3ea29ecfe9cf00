// A tree of comparisons, in which each distinct condition stands once, after its parts.
#pragma once

#include <optional>
#include <set>

#include "core/formula/graph.h"

namespace ss {

/// A comparison, which holds where its margin is above 0; or else so many of its parts.
struct Condition {
  formula::Expr margin = nullptr;
  int needed = 0;
  std::vector<int> parts;
};

class Conditions {
 public:
  static constexpr int kNever = 0;
  static constexpr int kAlways = 1;

  /// Stands for the margin of a comparison that has none.
  static constexpr double kNoValue = -1e300;

  explicit Conditions(formula::Graph& graph) : graph_(graph), all_{{nullptr, 1}, {nullptr, 0}} {}

  [[nodiscard]] const Condition& operator[](int condition) const { return all_[condition]; }

  /// A minimum, a maximum or an absolute value in the margin becomes comparisons of its own, where it can.
  int positive(formula::Value margin, bool orZero = false);

  int atLeast(int needed, std::vector<int> parts);
  int all(std::vector<int> parts);
  int any(std::vector<int> parts) { return atLeast(1, std::move(parts)); }
  int negated(int condition);

  /// The condition and all that it is made of, each after its parts.
  [[nodiscard]] std::vector<int> below(int condition) const;

  /// One expression that is positive where the condition holds. A comparison without a value does not.
  [[nodiscard]] formula::Value marginOf(int condition) const;

 private:
  /// An expression as the smaller of two others, or the larger.
  struct Split {
    formula::Value first;
    formula::Value second;
    bool smaller;
  };

  std::optional<Split> splitOf(formula::Value e, int depth);
  int intern(Condition condition);

  formula::Graph& graph_;
  std::deque<Condition> all_;
  std::map<std::vector<int>, int> known_;
  std::set<int> unsplit_;  ///< The ids of expressions that are known to have no split.
  int splitsLeft_ = 400;
};

}  // namespace ss
