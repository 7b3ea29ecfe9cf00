// Any event. Searches find where its failures lie, importance sampling gives their chance at the centre, and
// lines through the design points carry that answer smoothly to other parameters. Where those do not fit the
// event, subset simulation and reweighting stand in.
#include "core/input_error.h"
#include "core/numerics/special.h"
#include "core/solvers/sampling/adaptation.h"
#include "core/solvers/sampling/importance.h"
#include "core/solvers/sampling/lines.h"
#include "core/solvers/sampling/reweighting.h"
#include "core/solvers/sampling/subset.h"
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

/// Past this one, even those have failed, and beginning again would not help.
constexpr double kHopelessVariance = 1000;

/// So many thin spots suggest a piece that is covered only in spots.
constexpr int kPatchySpots = 3;

/// A relative error beyond this is itself too uncertain to be allowed for.
constexpr double kMostTrustedError = 0.35;

/// The chance beyond a design point any further out is too small to compute.
constexpr double kFurthestIndex = 37;

/// Lines serve as well if they miss the design point by this much.
constexpr double kAimed = 0.03;

/// All that the precision needs, or nothing if they are left to the caller.
std::optional<std::vector<double>> blocksOf(ChanceSampler& sampler, const Sampling& sampling) {
  const bool shared = sampling.blocks != nullptr;
  std::vector<double> rows = shared ? *sampling.blocks : std::vector<double>{};
  for (;;) {
    const std::size_t cells = rows.size();
    const int wanted = sampler.blocksWanted(rows);
    if (static_cast<std::size_t>(wanted) * LongSampling::kWidth <= cells) return rows;
    if (shared && sampling.blocks->empty() && !sampler.isBrief(wanted)) return std::nullopt;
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
    last_ = theta;
    return solve(theta, Lines::Start::kFirst);
  }

  [[nodiscard]] Solution beside(const Theta& base, const Theta& theta) const override {
    if (!(last_.size() > 0 && last_ == base)) static_cast<void>(at(base));
    return solve(theta, Lines::Start::kLast);
  }

  /// The lines are aimed afresh.
  [[nodiscard]] Probability probability(const Theta& theta) const override {
    if (theta == centre_) return atCentre_;
    if (adrift_) return at(theta).probability;
    space_.moveTo(theta);
    std::vector<DesignPoint> points;
    for (const DesignPoint& own : points_) {
      const std::size_t before = points.size();
      searchRegion(space_, *own.region, std::array{own.u()}, {.settled = kAimed}, points);
      if (points.size() == before && points_.size() == 1) points.push_back(own);
    }
    Vector none;
    return calibrated(theta, carried(Lines(space_, points), theta, none, Lines::Start::kNone));
  }

  SamplingReport centre(const Theta& theta, const Sampling& sampling) override {
    centre_ = theta;
    last_.resize(0);
    atCentre_ = {};
    shift_ = kNaN;
    adrift_ = false;
    reweighting_.reset();
    try {
      return sample(theta, sampling);
    } catch (const InputError& error) {
      return {.refusal = error};
    }
  }

 private:
  /// A sampler whose pilot has run, and what was learned on the way.
  struct Piloted {
    std::shared_ptr<ChanceSampler> sampler;
    int spots = 0;
    bool bySubsets = false;
    std::string doubt;  ///< As the start of a warning.
  };

  [[nodiscard]] Solution solve(const Theta& theta, Lines::Start start) const {
    space_.moveTo(theta);
    Vector gradient(problem_->model.smooth().size());
    const Probability found =
        calibrated(theta, adrift_ ? logitAfresh(gradient) : carried(lines_, theta, gradient, start));
    return {found, ofFailure_ ? gradient : Vector(-gradient)};
  }

  SamplingReport sample(const Theta& theta, const Sampling& sampling) {
    space_.moveTo(theta);
    space_.correlate();
    Random random(sampling.seed, 0);
    const double failing = roughFailure(random);
    // The rarer of failure and success is the one that is sampled.
    ofFailure_ = failing <= 0.5;
    const Piloted piloted = std::min(failing, 1 - failing) >= kCommonShare
                                ? Piloted{plainPilot(sampling, random)}
                                : orSubsets(guidedPilot(sampling, random), sampling, random);
    ChanceSampler& sampler = *piloted.sampler;
    SamplingReport report;
    const std::optional<std::vector<double>> rows =
        piloted.doubt.empty() ? blocksOf(sampler, sampling) : std::vector<double>{};
    if (!rows) report.rest = piloted.sampler;
    const ChanceSampler::Sums sums = rows ? sampler.sums(*rows) : sampler.sums();
    const double chance = std::min(sampler.chance(sums), 1.0);
    const Probability notRare{1 - chance, chance};
    atCentre_ = ofFailure_ ? notRare : notRare.opposite();
    if (!prepareToCarry(piloted, notRare, random))
      report.noBound =
          "failure has too intricate a shape to be followed as a fitted variable's correlation or range "
          "changes";
    judge(sums, sampler.wantedOf(sums), piloted.doubt, report);
    return report;
  }

  /// Subset simulation, if the mixture would not do and that does better.
  Piloted orSubsets(Piloted guided, const Sampling& sampling, Random& random) {
    const ChanceSampler& mixed = *guided.sampler;
    const ChanceSampler::Sums sums = mixed.sums();
    const double chance = mixed.chance(sums);
    const bool patchy = guided.spots >= kPatchySpots;
    const bool unhit =
        chance == 0 && !points_.empty() && points_[0].converged && points_[0].index < kFurthestIndex;
    const bool slow = chance > 0 && (sums.error() > std::max(0.1, mixed.wantedOf(sums)) ||
                                     (sampling.thorough && mixed.leastError() > mixed.wantedOf(sums)));
    if (!patchy && !unhit && !slow && !(sampling.thorough && guided.spots > 0)) return guided;
    const auto subsets =
        std::make_shared<SubsetSampler>(*problem_, space_, ofFailure_, sampling,
                                        std::max(std::log(chance) - (patchy ? 25 : 10), -90.0), random);
    const double found = subsets->chance(subsets->sums());
    // Either errs by what it misses, so one that finds far less than the other is wrong.
    const auto mostOf = [](const ChanceSampler& own) {
      return own.chance(own.sums()) * (1.3 + 5 * own.sums().error());
    };
    const bool better =
        patchy ? subsets->metThinPiece()
               : sums.error() > 0.1 || subsets->leastError() < mixed.leastError() || found > mostOf(mixed);
    if (found > 0 && better && mostOf(*subsets) > chance * (1 - 2 * sums.error()))
      return {subsets, guided.spots, true};
    if (patchy) guided.doubt = "seems to lie in a thin, curved band, which sampling covers only in spots";
    if (unhit) guided.doubt = "is possible, but sampling could not reach it";
    return guided;
  }

  /// Makes ready to give the chance at other parameters. False if nothing can.
  bool prepareToCarry(const Piloted& piloted, const Probability& notRare, Random& random) {
    const bool fitted = problem_->model.unknowns().size() > 0;
    keepForLines();
    lines_ = Lines(space_, points_);
    Vector none;
    adrift_ = notRare.failure == 0 && fitted;
    shift_ = adrift_ ? 0 : notRare.logit() - lines_.logit(space_, none);
    // Lines that are far from the sample's answer do not see what it saw.
    const bool unfit = piloted.bySubsets || std::isnan(shift_);
    if (!fitted || adrift_ || !(unfit || piloted.spots > 0 || std::abs(shift_) > 3)) return true;
    if (!Reweighting::serves(*problem_)) return !unfit;
    reweighting_.emplace(*problem_, space_, centre_, piloted.sampler->hits(random), notRare.failure);
    // A broad mode keeps its lines, since it may be too remote to have been hit.
    std::erase_if(points_, [&](const DesignPoint& own) {
      return own.narrow || !own.converged || normalCdf(-own.index) > 2 * notRare.failure;
    });
    lines_ = Lines(space_, points_);
    shift_ = notRare.logit() - carried(lines_, centre_, none);
    return true;
  }

  /// Before its calibration. The space must be at theta.
  double carried(const Lines& lines, const Theta& theta, Vector& gradient,
                 Lines::Start start = Lines::Start::kFirst) const {
    const double logit = lines.logit(space_, gradient, start);
    return reweighting_ ? reweighting_->logitBeside(logit, theta, gradient) : logit;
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
  Piloted guidedPilot(const Sampling& sampling, Random& random) {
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
      if (hard && variance > kHopelessVariance && std::isfinite(logChance))
        triesLeft = std::min(triesLeft, 1);
      const std::optional<Vector> stray = sampler->pilot(random, triesLeft > 0);
      const double found = std::log(sampler->chance(sampler->sums()));
      const bool fewer = std::isfinite(found) && found < logChance - 4;
      if (triesLeft == 0 || (!stray && !fewer)) {
        points_ = survey.points();
        return {sampler, survey.spots()};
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
    Random random(0, 0);
    std::vector<DesignPoint> points = designPoints(space_, problem_->outcome(ofFailure_).regions, 1, random);
    std::erase_if(points, [](const DesignPoint& own) { return own.index > kFurthestIndex; });
    gradient.setConstant(kNaN);
    return points.empty() ? kInfinity : Lines(space_, points).logit(space_, gradient);
  }

  [[nodiscard]] Probability calibrated(const Theta& theta, double logit) const {
    return theta == centre_ ? atCentre_ : Probability::fromLogit((ofFailure_ ? 1 : -1) * (logit + shift_));
  }

  void judge(const ChanceSampler::Sums& sums, double precision, std::string doubt,
             SamplingReport& report) const {
    report.error = sums.error();
    const bool falling = report.error > precision;
    if (doubt.empty() && falling && (sums.uneven() || report.error > kMostTrustedError))
      doubt = "was sampled with very uneven weights, so some of it may have been missed";
    if (!doubt.empty()) {
      report.doubted = true;
      report.error = 1;
      report.noBound = kUntrustedSampling;
      report.warnings.push_back((ofFailure_ ? "Failure " : "Success ") + doubt +
                                ". Its probability may be many times what is given, whatever the numerical "
                                "error says, so no target can be shown.");
    } else if (sums.weights == 0) {
      report.warnings.push_back(
          std::string("No way to ") + (ofFailure_ ? "fail" : "succeed") +
          " that is likely enough to compute was found, by searches or by wide sampling, so R is given as " +
          (ofFailure_ ? "1." : "0."));
    } else if (falling) {
      report.warnings.push_back("The sampling stopped at a numerical error of " +
                                text(100 * report.error, 2) + "%, short of the " + text(100 * precision, 2) +
                                "% that was wanted.");
    }
  }

  std::shared_ptr<SharedProblem> problem_;
  mutable StandardSpace space_;
  Theta centre_ = Theta::Constant(problem_->model.table().size(), kNaN);
  mutable Theta last_;  ///< Where `at` was last asked.
  Probability atCentre_;
  bool ofFailure_ = true;
  bool adrift_ = false;  ///< Whether nothing was found at the centre, though other parameters may allow it.
  std::vector<DesignPoint> points_;
  Lines lines_;
  std::optional<Reweighting> reweighting_;
  double shift_ = kNaN;  ///< Of the logit, from the lines' to the sample's.
};

}  // namespace

std::unique_ptr<Solver> samplingSolver(const Model& model, const Variation& variation) {
  return std::make_unique<Sampled>(std::make_shared<SharedProblem>(model, variation));
}

}  // namespace ss
