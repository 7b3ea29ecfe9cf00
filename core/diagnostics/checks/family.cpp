#include "core/diagnostics/checks/each.h"
#include "core/diagnostics/checks/words.h"
#include "core/distributions/catalog.h"
#include "core/input_error.h"
#include "core/model/wording.h"
#include "core/selection/disagreement.h"

namespace ss {

std::optional<Finding> checkFamily(const Evidence& evidence, int variable) {
  constexpr double kFarBetter = 8;  // In AIC.
  if (evidence.alternatives == nullptr || evidence.open[variable]) return std::nullopt;
  const Selection::Leader& rival = evidence.alternatives->leader(variable);
  if (rival.family.empty()) return std::nullopt;
  const double gain = namedAic(evidence.context, variable) - rival.aic();
  if (!(gain >= kFarBetter - 2 * std::log(evidence.strictness()))) return std::nullopt;

  const VariableWords words(evidence, variable);
  const std::string title = familyTitle(rival.family);
  Finding finding{CheckKind::kFamily, variable};
  finding.message = "The " + title + " fits the " + words.units() + " far better than the " + words.family() +
                    " does, by " + text(significant(gain + rival.handicap, 2)) + " in AIC.";
  finding.analysis = "with a " + title + " " + afterFamily(evidence.context.model.label(variable));
  finding.family = finding.remedy.family = rival.family;
  return finding;
}

}  // namespace ss
