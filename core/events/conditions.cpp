#include "core/events/conditions.h"

#include <algorithm>

// NOLINTBEGIN(misc-no-recursion): limited by the splits that are left, and by their depth
namespace ss {

using formula::Op;

std::optional<Conditions::Split> Conditions::splitOf(formula::Value e, int depth) {
  constexpr int kDeepest = 300;
  const formula::Value a = e.argument(0);
  const formula::Value b = e.argument(1);
  if (e->op == Op::kMin || e->op == Op::kMax) return Split{a, b, e->op == Op::kMin};
  if (e->op == Op::kAbs) return Split{a, -a, false};
  if (depth > kDeepest || unsplit_.contains(e->id)) return std::nullopt;
  for (const int which : {0, 1}) {
    // Whether e rises with this argument, or falls.
    int sign = 0;
    if (e->op == Op::kAdd || e->op == Op::kSubtract) sign = e->op == Op::kSubtract && which == 1 ? -1 : 1;
    if (e->op == Op::kNegate && which == 0) sign = -1;
    if (e->op == Op::kMultiply || (e->op == Op::kDivide && which == 0))
      sign = e.argument(1 - which)->range.sign();
    const std::optional<Split> inner = sign == 0 ? std::nullopt : splitOf(e.argument(which), depth + 1);
    if (!inner) continue;
    const auto with = [&](formula::Value part) {
      auto arguments = e->arguments;
      arguments[which] = part;
      return graph_.make(e->op, arguments);
    };
    return Split{with(inner->first), with(inner->second), inner->smaller == (sign > 0)};
  }
  unsplit_.insert(e->id);
  return std::nullopt;
}

int Conditions::positive(formula::Value margin, bool orZero) {
  if (margin->range.lower > 0 || (orZero && margin->range.lower == 0)) return kAlways;
  if (!margin->varies() || margin->range.upper < 0 || (!orZero && margin->range.upper == 0)) return kNever;
  const std::optional<Split> split = splitsLeft_ > 0 ? splitOf(margin, 0) : std::nullopt;
  // The least positive number settles a tie, which a formula with flat parts can have.
  if (!split) return intern({orZero ? std::numeric_limits<double>::min() + margin : margin});
  --splitsLeft_;
  const int first = positive(split->first, orZero);
  return atLeast(split->smaller ? 2 : 1, {first, positive(split->second, orZero)});
}

int Conditions::all(std::vector<int> parts) {
  const auto count = static_cast<int>(parts.size());
  return atLeast(count, std::move(parts));
}

int Conditions::atLeast(int needed, std::vector<int> parts) {
  std::erase(parts, kNever);
  needed -= static_cast<int>(std::erase(parts, kAlways));
  if (needed <= 0 || needed > std::ssize(parts)) return needed <= 0 ? kAlways : kNever;
  return parts.size() == 1 ? parts[0] : intern({nullptr, needed, std::move(parts)});
}

int Conditions::intern(Condition condition) {
  std::vector<int> key = condition.parts;
  key.push_back(condition.margin != nullptr ? -1 - condition.margin->id : condition.needed);
  const auto [found, isNew] = known_.try_emplace(key, static_cast<int>(all_.size()));
  if (isNew) all_.push_back(std::move(condition));
  return found->second;
}

std::vector<int> Conditions::below(int condition) const {
  std::vector<char> needed(condition + 1);
  needed[condition] = 1;
  std::vector<int> found;
  for (int own = condition; own >= 0; --own) {
    if (needed[own] == 0) continue;
    found.push_back(own);
    for (const int part : all_[own].parts) needed[part] = 1;
  }
  std::reverse(found.begin(), found.end());
  return found;
}

int Conditions::negated(int condition) {
  std::vector<int> opposites(condition + 1);
  for (const int own : below(condition)) {
    std::vector<int> parts;
    for (const int part : all_[own].parts) parts.push_back(opposites[part]);
    const int needed = static_cast<int>(parts.size()) - all_[own].needed + 1;
    opposites[own] =
        all_[own].margin != nullptr ? intern({-formula::Value(all_[own].margin)}) : atLeast(needed, parts);
  }
  return opposites[condition];
}

formula::Value Conditions::marginOf(int condition) const {
  std::vector<formula::Expr> margins(condition + 1);
  for (const int own : below(condition)) {
    const auto& [margin, needed, parts] = all_[own];
    margins[own] = margin != nullptr ? margin : graph_.number(needed == 0 ? 1 : -1);
    if (margin != nullptr && own != condition)
      margins[own] = call(Op::kMax, formula::Value(graph_.number(kNoValue)), margin);
    if (parts.empty()) continue;
    // The needed-th largest is kept in a short sorted list, from whichever end is nearer.
    const int fromBelow = static_cast<int>(parts.size()) - needed + 1;
    const auto [toward, away] =
        needed <= fromBelow ? std::pair{Op::kMax, Op::kMin} : std::pair{Op::kMin, Op::kMax};
    const auto length = static_cast<std::size_t>(std::min(needed, fromBelow));
    std::vector<formula::Expr> extremes;
    for (const int part : parts) {
      formula::Expr passed = margins[part];
      for (formula::Expr& kept : extremes)
        passed = call(away, std::exchange(kept, call(toward, formula::Value(kept), passed)),
                      formula::Value(passed));
      if (extremes.size() < length) extremes.push_back(passed);
    }
    margins[own] = extremes.back();
  }
  return margins[condition];
}

}  // namespace ss
// NOLINTEND(misc-no-recursion)
