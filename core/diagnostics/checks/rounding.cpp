// Values rounded to a step near their scatter do not show their shape, or how far that scatter goes.
#include "core/diagnostics/rounding.h"

#include "core/diagnostics/checks/each.h"
#include "core/diagnostics/checks/words.h"
#include "core/input_error.h"
#include "core/numerics/summaries.h"

namespace ss {

std::optional<Finding> checkRounding(const Evidence& evidence, int variable, std::size_t sample) {
  constexpr double kCoarse = 0.8;  // Of a standard deviation.
  const Sample& own = evidence.samples[variable][sample];
  if (own.resolution || own.values.size() < 2) return std::nullopt;
  const double sd = std::sqrt(variance(own.values));
  // Most lists are let go here, before they are sorted.
  const auto nearFirst = [&](double x) {
    return x != own.values[0] && std::abs(x - own.values[0]) < kCoarse * sd * 0.95;
  };
  if (std::any_of(own.values.begin(), own.values.end(), nearFirst)) return std::nullopt;
  const std::optional<Rounding> grid = Rounding::of(own.values);
  if (!grid || grid->step() < kCoarse * sd) return std::nullopt;

  const VariableWords words(evidence, variable);
  const std::string step = words.step(grid->step(), 4);
  Finding finding{CheckKind::kRounding, variable, sample};
  finding.message = "The " + words.units(sample) + " seem rounded to steps of " + step +
                    ", which is coarse beside their standard deviation of " + words.step(sd, 2) +
                    ", and the fit takes them as exact.";
  finding.analysis = "taking the " + words.units() + " as rounded to " + step;
  Sample& instead = finding.instead.emplace(own);
  // Batches and pairs take only exact values, which are spread evenly over their steps instead.
  if (!own.batches.empty() || (evidence.context.model.paired() && sample == 0)) {
    spreadOverSteps(instead, grid->step(), variable);
  } else {
    instead.resolution = grid->step();
  }
  finding.remedy.fields = Sample{.resolution = significant(words.givenStep(grid->step()), 4)};
  return finding;
}

}  // namespace ss
