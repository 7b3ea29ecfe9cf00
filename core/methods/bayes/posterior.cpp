#include "core/methods/bayes/posterior.h"

#include "core/inference/proposal.h"
#include "core/input_error.h"
#include "core/methods/bayes/chains.h"
#include "core/methods/bayes/log_posterior.h"
#include "core/methods/bayes/summary.h"

namespace ss {
namespace {

/// The posterior's tops in one part, found from each mode of the likelihood; the highest first.
std::vector<Search> posteriorModes(const Context& context, const Block& part) {
  const Fit& fit = context.observed.fit;
  std::vector<Search> modes;
  for (std::size_t i = 0; i <= fit.lesser.size(); ++i) {
    Theta theta = i == 0 ? fit.theta : fit.lesser[i - 1].theta;
    Search search = part.searchFrom(theta);
    if (!maximizePosterior(context.likelihood(), part, theta, search)) continue;
    modes.push_back(search);
    if (search.value > modes.front().value) std::swap(modes.front(), modes.back());
  }
  return modes;
}

class Proposals final : public Simulation {
 public:
  explicit Proposals(const Context& context) : context_(context) {
    const int pilot = std::clamp(context.settings.replicates.value_or(20'000) / 8, 200, 2500);
    Random random(context.settings.seed, static_cast<int>(Stream::kProposalTuning));
    for (const Block& part : context.model.table().parts()) {
      const std::vector<Search> modes = posteriorModes(context, part);
      if (modes.empty()) return;
      Theta theta = context.theta();
      const auto logTarget = [&](const Vector& at) {
        part.write(at, theta);
        return logPosterior(context.likelihood(), part, theta);
      };
      Proposal proposal(modes, logTarget, pilot, random);
      if (!proposal.usable()) return;
      proposals_.push_back(std::move(proposal));
      topWeight_ += logTarget(modes[0].at) - proposals_.back().logDensity(modes[0].at);
    }
  }

  [[nodiscard]] int width() const override { return context_.model.unknowns().size() + 3; }

  void draw(Random& random, std::span<double> row) override {
    const auto& parts = context_.model.table().parts();
    if (proposals_.size() < parts.size()) return;
    Theta theta = context_.theta();
    double weight = -topWeight_;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const Vector at = proposals_[i].draw(random);
      parts[i].write(at, theta);
      weight += logPosterior(context_.likelihood(), parts[i], theta) - proposals_[i].logDensity(at);
    }
    // A proposal this poor is never accepted, so its R is not needed.
    const bool hopeless = !(weight > -60);
    writeRow(context_.model, hopeless ? Probability{0.5, 0.5} : context_.target->rough().probability(theta),
             theta, row);
    row[row.size() - 2] = hopeless ? -kInfinity : weight;
    row[row.size() - 1] = random.exponential();
  }

 private:
  const Context& context_;
  std::vector<Proposal> proposals_;
  double topWeight_ = 0;
};

/// Each unit's chance of being an outlier, averaged over evenly spaced draws.
std::vector<double> meanOutlierChances(const Context& context, int variable, const Draws& draws,
                                       const std::vector<int>& path) {
  const Block& smooth = context.model.smooth();
  const std::size_t count = std::min<std::size_t>(path.size(), 2000);
  std::vector<double> sums;
  for (std::size_t i = 0; i < count; ++i) {
    Theta theta = context.theta();
    const auto row = draws.row(path[i * (path.size() / count)]);
    for (int j = 0; j < smooth.size(); ++j) smooth.unknowns[j].set(theta, row[1 + j]);
    const std::vector<double> chances = outlierProbabilities(context.likelihood(), variable, theta);
    sums.resize(chances.size());
    for (std::size_t unit = 0; unit < chances.size(); ++unit)
      sums[unit] += chances[unit] / static_cast<double>(count);
  }
  return sums;
}

void warnOfPoorMixing(const Context& context, Answer& answer) {
  double rHat = answer.posterior->reliability.rHat;
  double size = answer.posterior->reliability.effectiveSize;
  for (int i = 0; i < context.model.smooth().size(); ++i) {
    const PosteriorSummary& own = answer.posterior->parameters[i];
    rHat = std::max(rHat, own.rHat);
    size = std::min(size, own.effectiveSize);
    if (own.monteCarloError > 0.1 * std::abs(own.median) && context.parameter(i).isPositive()) {
      answer.warnings.push_back(
          "the posterior of " + context.model.table().describe(context.index(i)) +
          " has so long a tail that its mean is unstable, and may be infinite; prefer its median");
    }
  }
  if (rHat > 1.01 || size < 400) {
    answer.warnings.push_back("the chains have mixed poorly (R-hat " + text(rHat, 4) + ", effective size " +
                              text(std::round(size)) + "); ask for more replicates, or give firmer priors");
  }
}

void explainOutlyingMeans(const Context& context, Answer& answer) {
  const auto explain = [&](const std::string& quantity, const std::string& draws) {
    answer.warnings.push_back(
        "the posterior mean of " + quantity +
        " lies outside its interval. That is no fault: the interval leaves out the most "
        "extreme draws, and a few of those, " +
        draws + ", are enough to carry the mean. The median is the more typical value");
  };
  if (answer.estimate.minus(answer.lower) < 0)
    explain("R", "with failure probabilities many times the rest's");
  if (answer.estimate.minus(answer.upper) > 0) explain("R", "with an R many times the rest's");
  for (int i = 0; i < context.model.smooth().size(); ++i) {
    const ParameterAnswer& own = answer.parameters[i];
    if (own.estimate < own.lower || own.estimate > own.upper)
      explain(context.model.table().describe(context.index(i)), "far out in a long tail");
  }
}

}  // namespace

const Simulator kPosteriorProposals{Stream::kPosterior, 20'000, makeSimulation<Proposals>};

ChainRun runChains(const Draws& draws) {
  const int length = draws.count() / kChains;
  const int kept = (length - length / 20) / 2 * 2;
  std::vector<int> path;
  int accepted = 0;
  for (int chain = 0; chain < kChains; ++chain) {
    int state = -1;
    double weight = -kInfinity;
    for (int step = 0; step < length; ++step) {
      const auto row = draws.row(chain * length + step);
      if (!std::isnan(row[0]) && row[row.size() - 2] + row[row.size() - 1] > weight) {
        state = chain * length + step;
        weight = row[row.size() - 2];
        ++accepted;
      }
      if (step < length - kept) continue;
      if (state < 0) return {};
      path.push_back(state);
    }
  }
  return {std::move(path), static_cast<double>(accepted) / (kChains * length)};
}

Answer bayes(const Context& context, const Draws& draws) {
  if (draws.count() < 100) return Answer::refusal("needs at least 100 replicates");
  if (draws.failed() == draws.count()) return Answer::refusal("the posterior has no mode under these priors");
  Answer answer = answerFrom(context, draws);
  if (!answer.unavailable.empty()) return answer;
  answer.posterior = std::make_shared<Posterior>();
  const ChainRun run = runChains(draws);
  const std::vector<int>& path = run.path;
  answer.posterior->acceptance = run.acceptance;
  if (path.empty())
    return Answer::refusal("the chains did not find the posterior's mass; ask for more replicates");
  const auto along = [&](int column) {
    std::vector<double> values;
    values.reserve(path.size());
    for (const int row : path) values.push_back(draws.row(row)[column]);
    return values;
  };
  summarizeReliability(context, along(0), answer);
  for (int i = 0; i < context.model.smooth().size(); ++i)
    summarizeParameter(context, i, along(1 + i), answer);
  if (!context.settings.described) return answer;
  for (const int variable : context.model.variables()) {
    if (context.model.population(variable).outliers > 0)
      answer.posterior->outlierChances[variable] = meanOutlierChances(context, variable, draws, path);
  }
  warnOfPoorMixing(context, answer);
  if (context.settings.described) explainOutlyingMeans(context, answer);
  return answer;
}

}  // namespace ss
