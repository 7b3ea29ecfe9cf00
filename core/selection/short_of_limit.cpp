#include "core/selection/short_of_limit.h"

#include "core/input_error.h"
#include "core/selection/fitter.h"

namespace ss {
namespace {

// A member's distance from the limit is the inverse of the parameter that grows toward it.

/// The furthest that still fits is sought between these, by bisection of the logarithm, to about 1%.
constexpr double kNearestToLimit = 1e-4;
constexpr double kFurthestFromLimit = 20;
constexpr int kDistanceBisections = 10;

/// Bounds are found at these shares of that distance. As a rule the outermost lies near the far end.
constexpr std::array kSharesOfDistance{0.015, 0.06, 0.25, 0.45, 0.6, 0.72, 0.82, 0.9, 0.96};

}  // namespace

void widenShortOfLimit(const ModelSpec& spec, const Context& context, int variable, const NamedFamily& named,
                       Answer& answer) {
  if (!answer.lower.known() || !(context.z > 0)) return;
  const double top = context.likelihood().total(context.theta());
  ModelSpec member = spec;
  member.populations[variable].family.name = named.name;
  std::optional<Fitter> fitter;
  // The best fit at this distance, set to what its fall in likelihood leaves of the level. Null if that is
  // nothing.
  const auto fitAt = [&](double distance) -> Inference* {
    member.populations[variable].fixed = {{std::string(named.toLimit), 1 / distance}};
    try {
      Inference& own =
          fitter.emplace(member, context.model.schemes(), boundsOnly(context.settings), VariableSet{})
              .fit(context.data());
      const double fall = top - own.context().likelihood().total(own.context().theta());
      const double left = square(context.z) - 2 * std::max(fall, 0.0);
      if (!(left > 0)) return nullptr;
      own.reseed(context.settings.seed);
      own.setScore(std::sqrt(left));
      return &own;
    } catch (const InputError&) {
      return nullptr;
    }
  };
  double within = kNearestToLimit;
  double beyond = kFurthestFromLimit;
  for (int step = 0; step < kDistanceBisections; ++step) {
    const double middle = std::sqrt(within * beyond);
    (fitAt(middle) != nullptr ? within : beyond) = middle;
  }
  for (const double share : kSharesOfDistance) {
    Inference* const own = fitAt(share * within);
    if (own == nullptr) continue;
    own->run();
    const Answer& found = own->entries()[0].answer;
    if (!found.noBound.empty()) return answer.withholdBounds("short of the family's limit " + found.noBound);
    if (found.lower.minus(answer.lower) < 0) {
      answer.lower = found.lower;
      answer.noise = found.noise;
    }
    if (found.upper.minus(answer.upper) > 0) answer.upper = found.upper;
  }
}

}  // namespace ss
