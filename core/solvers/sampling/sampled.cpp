// Any event. Searches find where its failures lie, importance sampling gives their chance at the centre, and
// lines through the design points carry that answer smoothly to other parameters.
#include "core/input_error.h"
#include "core/solvers/sampling/adaptation.h"
#include "core/solvers/sampling/importance.h"
#include "core/solvers/sampling/lines.h"
#include "core/solvers/sampling/survey.h"

namespace ss {
namespace {

/// A design point this much further out than the nearest, and not the first of its region, could hardly come
/// to matter between the centre and a bound.
constexpr double kFurthestBehind = 5;
constexpr std::size_t kMostBundles = 40;

/// An outcome this common needs no searches: plain sampling is about as quick, and can miss nothing.
constexpr double kCommonShare = 0.25;

/// The relative variance of one point's weight past which the mixture is given parts of any size.
constexpr double kHardVariance = 30;

/// All that the precision needs, or nothing if they are left to the caller.
std::optional<std::vector<double>> blocksOf(LongSampling& sampler, const Sampling& sampling) {
  const bool shared = sampling.blocks != nullptr;
  std::vector<double> rows = shared ? *sampling.blocks : std::vector<double>{};
  for (;;) {
    const std::size_t cells = rows.size();
    const int wanted = sampler.blocksWanted(rows);
    if (static_cast<std::size_t>(wanted) * LongSampling::kWidth <= cells) return rows;
    if (shared && sampling.blocks->empty() && !ImportanceSampler::isBrief(wanted)) return std::nullopt;
    rows.resize(static_cast<std::size_t>(wanted) * LongSampling::kWidth);
    sampler.draw(static_cast<int>(cells / LongSampling::kWidth), std::span(rows).subspan(cells));
  }
}

struct SharedProblem : Problem {
  using Problem::Problem;

  SoughtOutcome& outcome(bool isFailure) {
    std::optional<SoughtOutcome>& own = outcomes[isFailure ? 1 : 0];
    return own ? *own : own.emplace(*this, isFailure);
  }

  Indicator failing{event, works, true};
  std::array<std::optional<SoughtOutcome>, 2> outcomes;
};

class Sampled final : public Solver {
 public:
  explicit Sampled(std::shared_ptr<SharedProblem> problem)
      : problem_(std::move(problem)), space_(*problem_) {}

  [[nodiscard]] std::unique_ptr<Solver> copy() const override { return std::make_unique<Sampled>(problem_); }

  [[nodiscard]] Solution at(const Theta& theta) const override {
    space_.moveTo(theta);
    Vector gradient(problem_->model.smooth().size());
    const Probability found =
        calibrated(theta, adrift_ ? logitAfresh(gradient) : lines_.logit(space_, gradient));
    return {found, ofFailure_ ? gradient : Vector(-gradient)};
  }

  /// The lines are aimed afresh.
  [[nodiscard]] Probability probability(const Theta& theta) const override {
    if (theta == centre_) return atCentre_;
    if (adrift_) return at(theta).probability;
    space_.moveTo(theta);
    std::vector<DesignPoint> points;
    for (const DesignPoint& own : points_) {
      const std::size_t before = points.size();
      searchRegion(space_, *own.region, std::array{own.u()}, false, points);
      if (points.size() == before && points_.size() == 1) points.push_back(own);
    }
    Vector none;
    return calibrated(theta, Lines(space_, points).logit(space_, none));
  }

  SamplingReport centre(const Theta& theta, const Sampling& sampling) override {
    centre_ = theta;
    atCentre_ = {};
    shift_ = kNaN;
    adrift_ = patchy_ = false;
    try {
      return sample(theta, sampling);
    } catch (const InputError& error) {
      return {.refusal = error};
    }
  }

 private:
  SamplingReport sample(const Theta& theta, const Sampling& sampling) {
    space_.moveTo(theta);
    space_.correlate();
    Random random(sampling.seed, 0);
    const double failing = roughFailure(random);
    // The rarer of failure and success is the one that is sampled.
    ofFailure_ = failing <= 0.5;
    const std::shared_ptr<ImportanceSampler> sampler = std::min(failing, 1 - failing) >= kCommonShare
                                                           ? plainPilot(sampling, random)
                                                           : guidedPilot(sampling, random);
    SamplingReport report;
    const std::optional<std::vector<double>> rows = blocksOf(*sampler, sampling);
    if (!rows) report.rest = sampler;
    const ImportanceSampler::Sums sums = rows ? sampler->sums(*rows) : sampler->sums();
    const double chance = std::min(sampler->chance(sums), 1.0);
    const Probability notRare{1 - chance, chance};
    atCentre_ = ofFailure_ ? notRare : notRare.opposite();
    keepForLines();
    lines_ = Lines(space_, points_);
    Vector none;
    adrift_ = chance == 0 && problem_->model.unknowns().size() > 0;
    shift_ = adrift_ ? 0 : notRare.logit() - lines_.logit(space_, none);
    report.error = std::max(sums.error(), patchy_ ? 1.0 : 0.0);
    report.warnings = warningsOf(sums, sampler->wantedOf(sums));
    if (patchy_) {
      report.warnings.push_back(
          std::string(ofFailure_ ? "Failure" : "Success") +
          " seems to lie in a thin, curved band, which sampling covers only in spots. Its "
          "probability may be much larger than is given, whatever the numerical error says.");
    }
    return report;
  }

  double roughFailure(Random& random) {
    constexpr int kBatches = 3;
    InputColumns u(space_.size());
    double failures = 0;
    for (int batch = 0; batch < kBatches; ++batch) {
      for (Column& column : u) random.scores(column);
      Column margins;
      problem_->failing.evaluate(space_, u, margins);
      for (const double own : margins) failures += own > 0 ? 1 : 0;
    }
    return failures / (kBatches * kBatch);
  }

  std::shared_ptr<ImportanceSampler> plainPilot(const Sampling& sampling, Random& random) {
    points_.clear();
    if (problem_->model.unknowns().size() > 0)
      points_ = designPoints(space_, problem_->outcome(ofFailure_).regions, 6, random);
    auto sampler = std::make_shared<ImportanceSampler>(
        space_, Indicator(problem_->event, problem_->works, ofFailure_),
        NormalMixture{{NormalPart(Vector::Zero(space_.size()))}}, sampling);
    sampler->pilot(random, false);
    return sampler;
  }

  /// Begins again where the pilot meets a stray, or finds far less than the survey led it to expect.
  std::shared_ptr<ImportanceSampler> guidedPilot(const Sampling& sampling, Random& random) {
    SoughtOutcome& rare = problem_->outcome(ofFailure_);
    Survey survey(space_, rare, random, sampling.thorough);
    double logChance = survey.logGuess();
    bool hard = false;
    for (int triesLeft = 4;; --triesLeft) {
      NormalMixture mixture = survey.mixture(logChance, hard);
      // In haste, what no search has found is only sampled for.
      const bool blind = !sampling.thorough && !std::isfinite(logChance);
      const double variance = blind ? 0
                                    : adapt(mixture, space_, rare.indicator, random,
                                            hard ? Adaptation{8, sampling.thorough ? 3U : 1U}
                                                 : Adaptation{sampling.thorough ? 5 : 3});
      if (!hard && variance > kHardVariance && triesLeft > 0) {
        hard = true;
        continue;
      }
      auto sampler =
          std::make_shared<ImportanceSampler>(space_, rare.indicator, std::move(mixture), sampling);
      const std::optional<Vector> stray = sampler->pilot(random, triesLeft > 0);
      const double found = std::log(sampler->chance(sampler->sums()));
      const bool fewer = std::isfinite(found) && found < logChance - 4;
      if (triesLeft == 0 || (!stray && !fewer)) {
        points_ = survey.points();
        patchy_ = survey.isPatchy();
        return sampler;
      }
      if (stray) survey.addStray(*stray);
      logChance = fewer ? found : std::max(std::min(logChance, found), survey.logGuess());
    }
  }

  /// A mode that is remote at the estimate may govern the bound, if its variables have few data.
  void keepForLines() {
    if (problem_->model.unknowns().size() == 0) points_.clear();
    const double nearest = points_.empty() ? 0 : std::max(points_[0].index, 0.0);
    std::set<const Region*> seen;
    std::vector<DesignPoint> kept;
    for (DesignPoint& own : points_) {
      const bool first = seen.insert(own.region).second;
      if (kept.size() < kMostBundles && (first || own.index < nearest + kFurthestBehind))
        kept.push_back(std::move(own));
    }
    points_ = std::move(kept);
  }

  /// By lines through the design points of the space's own theta.
  double logitAfresh(Vector& gradient) const {
    constexpr double kFurthestIndex = 37;
    Random random(0, 0);
    std::vector<DesignPoint> points = designPoints(space_, problem_->outcome(ofFailure_).regions, 1, random);
    std::erase_if(points, [](const DesignPoint& own) { return own.index > kFurthestIndex; });
    gradient.setConstant(kNaN);
    return points.empty() ? kInfinity : Lines(space_, points).logit(space_, gradient);
  }

  [[nodiscard]] Probability calibrated(const Theta& theta, double logit) const {
    return theta == centre_ ? atCentre_ : Probability::fromLogit((ofFailure_ ? 1 : -1) * (logit + shift_));
  }

  [[nodiscard]] std::vector<std::string> warningsOf(const ImportanceSampler::Sums& sums,
                                                    double precision) const {
    if (sums.weights == 0)
      return {
          std::string("No way to ") + (ofFailure_ ? "fail" : "succeed") +
          " that is likely enough to compute was found, by searches or by wide sampling, so R is given as " +
          (ofFailure_ ? "1." : "0.")};
    if (sums.error() <= precision) return {};
    return {"The sampling stopped at a numerical error of " + text(100 * sums.error(), 2) +
            "%, short of the " + text(100 * precision, 2) + "% that was wanted." +
            (sums.uneven()
                 ? " Its weights are uneven, so some way to fail may have been missed, and the true "
                   "error may be larger."
                 : "")};
  }

  std::shared_ptr<SharedProblem> problem_;
  mutable StandardSpace space_;
  Theta centre_ = Theta::Constant(problem_->model.table().size(), kNaN);
  Probability atCentre_;
  bool ofFailure_ = true;
  bool patchy_ = false;
  bool adrift_ = false;  ///< Whether nothing was found at the centre, though other parameters may allow it.
  std::vector<DesignPoint> points_;
  Lines lines_;
  double shift_ = kNaN;  ///< Of the logit, from the lines' to the sample's.
};

}  // namespace

std::unique_ptr<Solver> samplingSolver(const Model& model, const Variation& variation) {
  return std::make_unique<Sampled>(std::make_shared<SharedProblem>(model, variation));
}

}  // namespace ss
