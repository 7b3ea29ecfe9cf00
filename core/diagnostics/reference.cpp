#include "core/diagnostics/reference.h"

#include "core/distributions/wrappers/truncated.h"

namespace ss {

Reference::Reference(const Model& model, int variable) : family(model.population(variable).family) {
  const std::vector<SchemePointer>& schemes = model.schemes()[variable];
  if (schemes.empty() || anyOf(schemes, &Scheme::summarized)) return;
  if (allOf(schemes, &Scheme::onlyRightCensored)) {
    kind = anyOf(schemes, &Scheme::loaded) ? Kind::kUnderLoads : Kind::kKaplanMeier;
    return;
  }
  if (allOf(schemes, &Scheme::falling)) kind = Kind::kLowerRecords;
  if (anyOf(schemes, &Scheme::falling) || anyOf(schemes, &Scheme::loaded)) return;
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
