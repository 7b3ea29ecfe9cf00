#include "core/inference/simulation.h"

#include "core/input_error.h"
#include "core/numerics/lanes.h"

namespace ss {

int Draws::failed() const {
  int failures = 0;
  for (int i = 0; i < count(); ++i) failures += std::isnan(row(i)[0]) ? 1 : 0;
  return failures;
}

void drawRows(Simulation& simulation, std::uint64_t seed, int from, std::span<double> cells) {
  std::fill(cells.begin(), cells.end(), kNaN);
  const auto width = static_cast<std::size_t>(simulation.width());
  for (std::size_t row = 0; row * width < cells.size(); ++row) {
    Random random(seed, from + row);
    simulation.draw(random, cells.subspan(row * width, width));
  }
}

void writeRow(const Model& model, const Probability& chance, const Theta& theta, std::span<double> row) {
  row[0] = chance.logit();
  for (int i = 0; i < model.unknowns().size(); ++i) row[1 + i] = theta[model.unknowns().unknowns[i].index];
}

Theta thetaOfRow(const Context& context, std::span<const double> row) {
  Theta theta = context.theta();
  const Block& unknowns = context.model.unknowns();
  for (int i = 0; i < unknowns.size(); ++i) unknowns.unknowns[i].set(theta, row[1 + i]);
  return theta;
}

Answer answerFrom(const Context& context, const Draws& draws) {
  const int failed = draws.failed();
  const auto account = [&] {
    return text(failed) + " of " + text(draws.count()) + " draws gave no estimate";
  };
  if (2 * failed > draws.count()) {
    return Answer::refusal(account() +
                           ", most often for want of a maximum of the likelihood; the rest would mislead");
  }
  const Settings& settings = context.settings;
  const double tail = settings.parameterBounds ? settings.twoSidedTail() : settings.tail();
  const double needed = std::ceil(1 / tail - 1 - 1e-9);
  if (draws.count() - failed < needed)
    return Answer::refusal("this level needs at least " + text(needed) + " usable replicates");
  Answer answer = context.pointEstimates();
  answer.draws = draws.count();
  answer.failed = failed;
  if (failed > 0 && context.settings.described) {
    answer.warnings.push_back(
        account() + ", most often for want of a maximum of the likelihood; the interval rests on the rest");
  }
  return answer;
}

void describeDraws(const Context& context, std::span<const double> logits, Answer& answer) {
  std::vector<double> values(logits.size() + 1);
  const bool ofLog = context.settings.described && context.observed.probability.failure < 0.01;
  std::array<lanes::Lanes, 2> sums{};
  for (std::size_t i = 0; i < logits.size(); i += 2) {
    const lanes::Lanes logit = lanes::load(logits, i);
    const lanes::Lanes odds = lanes::exp(-lanes::abs(logit));
    const lanes::Lanes large = lanes::Lanes{1, i + 1 < logits.size() ? 1.0 : 0.0} / (1.0 + odds);
    const lanes::Lanes reliability = logit > 0.0 ? large : odds * large;
    const lanes::Lanes failure = logit > 0.0 ? odds * large : large;
    sums = {sums[0] + reliability, sums[1] + failure};
    lanes::storeBoth(values, i, ofLog ? lanes::log(failure) * std::numbers::log10e : reliability);
  }
  values.pop_back();
  const auto count = static_cast<double>(logits.size());
  answer.drawMean = {lanes::sum(sums[0]) / count, lanes::sum(sums[1]) / count};
  if (!context.settings.described) return;
  answer.histogramOfLogFailure = ofLog;
  answer.histogram = histogram(values);
}

Answer fromPercentiles(const Context& context, const Draws& draws,
                       FunctionRef<Ends(const Ends&, double)> boundsOf) {
  Answer answer = answerFrom(context, draws);
  if (!answer.unavailable.empty()) return answer;
  const Settings& settings = context.settings;
  const auto bounds = [&](std::vector<double>& values, double tail, double estimate) {
    return boundsOf({quantile(values, tail), quantile(values, 1 - tail)}, estimate);
  };
  std::vector<double> logits = draws.column(0);
  describeDraws(context, logits, answer);
  const Ends ofR = bounds(logits, settings.tail(), answer.estimate.logit());
  answer.setBounds(Probability::fromLogit(ofR[0]), Probability::fromLogit(ofR[1]), settings.lowerOnly);
  // The share of the draws beyond a true percentile is binomial.
  const double tail = settings.tail();
  const double step = std::sqrt(tail * (1 - tail) / static_cast<double>(logits.size()));
  const auto logFailureAt = [&](double share) {
    return std::log(
        Probability::fromLogit(bounds(logits, std::clamp(share, 0.0, 1.0), answer.estimate.logit())[0])
            .failure);
  };
  answer.noise = std::abs(logFailureAt(tail - 2 * step) - logFailureAt(tail + 2 * step)) / 4;
  for (int i = 0; i < context.model.unknowns().size() && (settings.parameterBounds || settings.described);
       ++i) {
    std::vector<double> values = draws.column(1 + i);
    const Ends own = bounds(values, settings.twoSidedTail(), context.theta()[context.index(i)]);
    answer.parameters[i].lower = context.parameter(i).toNatural(own[0]);
    answer.parameters[i].upper = context.parameter(i).toNatural(own[1]);
  }
  return answer;
}

Answer percentiles(const Context& context, const Draws& draws) {
  return fromPercentiles(context, draws, [](const Ends& ends, double /*estimate*/) { return ends; });
}

}  // namespace ss
