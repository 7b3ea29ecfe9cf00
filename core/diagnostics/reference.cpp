#include "core/diagnostics/reference.h"

#include "core/distributions/wrappers/truncated.h"

namespace ss {

Reference::Reference(const Model& model, int variable) : family(model.population(variable).family) {
  const std::vector<SchemePointer>& schemes = model.schemes()[variable];
  if (schemes.empty() || !allOffer(schemes, offers::kValues)) return;
  if (allOffer(schemes, offers::kRiskSets)) {
    kind = allOffer(schemes, offers::kCounts) ? Kind::kKaplanMeier : Kind::kUnderLoads;
    return;
  }
  if (allOffer(schemes, offers::kReversedRiskSets)) {
    kind = Kind::kLowerRecords;
    return;
  }
  if (!allOffer(schemes, offers::kCounts)) return;
  const Support window = schemes[0]->design.window.value_or(Support{});
  const auto isSame = [&](const Scheme& scheme) {
    const Support own = scheme.design.window.value_or(Support{});
    return own.lower == window.lower && own.upper == window.upper;
  };
  if (!allOf(schemes, isSame)) return;
  kind = Kind::kTurnbull;
  if (schemes[0]->design.window) family = truncated(family, window);
}

}  // namespace ss
