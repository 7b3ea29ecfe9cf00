#include "core/study/power.h"

#include "core/numerics/roots.h"
#include "core/numerics/special.h"

namespace ss {

Passes passesAmong(Study& study, int from, int to, double target) {
  Passes found;
  for (int run = from; run < to; ++run) {
    std::string reason;
    const Inference* inference = study.answer(run, reason);
    const Answer* answer = inference != nullptr ? &inference->entries()[0].answer : nullptr;
    if (answer != nullptr && answer->lower.known()) {
      found.passed += answer->lower.failure <= 1 - target ? 1 : 0;
    } else if (found.failed++ == 0) {
      found.reason = answer != nullptr ? answer->unavailable + answer->noBound : reason;
    }
  }
  return found;
}

double sizeForPower(double size, double passed, double runs, double wanted, double level) {
  constexpr double kMostStep = 4;
  const double gained = normalQuantile((passed + 0.5) / (runs + 1)) + normalQuantile(level);
  const double growth =
      gained > 0 ? square((normalQuantile(wanted) + normalQuantile(level)) / gained) : kMostStep;
  return size * std::clamp(growth, 1 / kMostStep, kMostStep);
}

std::optional<MovedTruth> truthMovedTo(const Study& study, double logit) {
  constexpr std::array<std::string_view, 5> kPlaces{"mean", "meanlog", "location", "scale", "rate"};
  const Model& model = study.model();
  const ReliabilityTarget target(model);
  for (const bool preferred : {true, false}) {
    for (const Unknown& unknown : model.unknowns().unknowns) {
      const ParameterTable::Entry& entry = model.table()[unknown.index];
      const bool places = std::find(kPlaces.begin(), kPlaces.end(), entry.parameter.name) != kPlaces.end();
      if (unknown.uses.size() != 1 || places != preferred) continue;
      const double start = study.truth()[unknown.index];
      // A value on the data's own axis moves by its spread; any other is a logarithm, or like one.
      const Distribution member = model.distribution(entry.owner, study.truth());
      const bool onAxis = places && !entry.parameter.isPositive();
      const double step =
          onAxis ? member.toAxis(member.quantile(0.7)) - member.toAxis(member.quantile(0.5)) : 0.02;
      const auto logitAt = [&](double steps) {
        Theta theta = study.truth();
        unknown.set(theta, start + steps * step);
        static_cast<void>(target.centre(theta, {1, 0.03}));
        return std::clamp(target.probability(theta).logit(), -200.0, 200.0);
      };
      const double sign = logitAt(1) > logitAt(-1) ? 1 : -1;
      const auto steps = rootOfRising([&](double x) { return logitAt(sign * x) - logit; }, 0, 1, 500, 1e-3);
      if (steps && std::abs(logitAt(sign * *steps) - logit) < 0.2)
        return MovedTruth{entry.owner, entry.parameter.name,
                          entry.parameter.toNatural(start + sign * *steps * step),
                          Probability::fromLogit(logitAt(sign * *steps))};
    }
  }
  return std::nullopt;
}

}  // namespace ss
