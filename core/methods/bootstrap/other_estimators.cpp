#include "core/methods/bootstrap/other_estimators.h"

#include "core/inference/replica.h"
#include "core/input_error.h"

namespace ss {
namespace {

std::optional<Theta> observedEstimate(const Context& context, const Estimator& estimator) {
  Theta theta = context.theta();
  return estimator.estimate(context.likelihood(), Start::kGuess, theta) ? std::optional(theta) : std::nullopt;
}

class EstimatorBootstrap final : public Simulation {
 public:
  EstimatorBootstrap(const Context& context, const Estimator& estimator)
      : context_(context),
        replica_(context),
        estimator_(estimator),
        estimate_(observedEstimate(context, estimator)) {}

  [[nodiscard]] int width() const override { return 1 + context_.model.unknowns().size(); }

  void draw(Random& random, std::span<double> row) override {
    if (!estimate_) return;
    const Data& data = replica_.draw(*estimate_, random);
    for (const int variable : context_.model.variables()) {
      if (std::ssize(data[variable].values) < context_.model.table().unknownsOf(variable) &&
          !context_.model.schemes()[variable].empty())
        return;
    }
    Theta theta = *estimate_;
    if (estimator_.estimate(replica_.likelihood, Start::kTruth, theta))
      writeRow(context_.model, context_.target->rough().probability(theta), theta, row);
  }

 private:
  const Context& context_;
  Replica replica_;
  const Estimator& estimator_;
  std::optional<Theta> estimate_;
};

/// Unlike the likelihood, these estimators may put an end of the support within the data.
void warnOfExcludedValues(const Context& context, const Theta& theta, Answer& answer) {
  for (const int variable : context.model.variables()) {
    const Support support = context.model.distribution(variable, theta).support();
    const std::vector<double>& values = context.data()[variable].values;
    const auto found = std::find_if(values.begin(), values.end(),
                                    [&](double x) { return x < support.lower || x > support.upper; });
    if (found == values.end()) continue;
    answer.warnings.push_back("its fit makes the " + context.model.title(variable) + "'s observed value " +
                              text(*found) + " impossible, so the data refute this estimate");
  }
}

}  // namespace

std::string criterionObstacle(const Context& context) {
  const Model& model = context.model;
  if (model.paired()) return "fits each side alone, and so cannot fit a copula";
  for (const int variable : model.variables()) {
    const auto hasRanks = [](const Scheme& scheme) {
      return scheme.has(offers::kRiskSets | offers::kCounts);
    };
    if (model.unknowns().touches(variable) && !allOf(model.schemes()[variable], hasRanks))
      return "needs the ranks of exact values among the units, which intervals, windows, records, loads and "
             "ranked sets do not give";
  }
  return {};
}

std::unique_ptr<Simulation> estimatorBootstrap(const Context& context, const Estimator& estimator) {
  return std::make_unique<EstimatorBootstrap>(context, estimator);
}

Answer estimatorPercentiles(const Context& context, const Draws& draws, const Estimator& estimator) {
  const std::optional<Theta> theta = observedEstimate(context, estimator);
  if (!theta) return Answer::refusal(estimator.failure);
  Answer answer = percentiles(context, draws);
  if (draws.count() > 1) {
    answer.draws = draws.count();
    answer.failed = draws.failed();
  }
  // The estimate stands without its interval. One replicate asks for none, as in a study of the estimates
  // alone.
  if (std::string reason = std::exchange(answer.unavailable, {});
      !reason.empty() && draws.count() > 1 && context.settings.described)
    answer.warnings.push_back("there is no interval: " + reason);
  if (context.settings.described) warnOfExcludedValues(context, *theta, answer);
  answer.estimate = context.target->probability(*theta);
  for (int i = 0; i < context.model.unknowns().size(); ++i)
    answer.parameters[i].estimate = context.parameter(i).toNatural((*theta)[context.index(i)]);
  return answer;
}

}  // namespace ss
