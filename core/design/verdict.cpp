#include "core/design/verdict.h"

namespace ss {

Verdict::ByBounds::ByBounds(const Probability& lowerBound, const Probability& upperBound, double target)
    : lower(lowerBound),
      upper(upperBound),
      outcome(lower.failure <= 1 - target ? kShown : (upper.failure > 1 - target ? kShownNot : kNotShown)) {}

Verdict::Verdict(const ByBounds& bounds, const Method* method, Checks& checks, double target) : own(bounds) {
  bool shown = own.outcome == kShown;
  bool refuted = own.outcome == kShownNot;
  bool doubted = false;
  for (const Checks::Failed& failed : checks.bounded()) {
    const CheckKind kind = failed.finding.kind;
    if (method != nullptr && isFamilyFree(*method) && kind != CheckKind::kOrder && kind != CheckKind::kStray)
      continue;
    const Outcome other =
        checked.emplace_back(&failed.finding, ByBounds(failed.lower, failed.upper, target)).second.outcome;
    shown = shown && other == kShown;
    // Units that fail refute a target by themselves, and no family can rescue it.
    if (kind == CheckKind::kTail) {
      refuted = refuted || other == kShownNot;
    } else if (kind != CheckKind::kFamily) {
      doubted = doubted || other != kShownNot;
    }
  }
  outcome = shown ? kShown : (refuted && !doubted ? kShownNot : kNotShown);
}

}  // namespace ss
