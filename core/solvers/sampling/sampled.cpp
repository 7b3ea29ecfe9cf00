// Any event. Searches find where its failures lie, importance sampling gives their chance at the centre, and
// lines through the design points carry that answer smoothly to other parameters.
#include "core/input_error.h"
#include "core/solvers/sampling/importance.h"
#include "core/solvers/sampling/lines.h"

namespace ss {
namespace {

/// A design point this much further out than the nearest could hardly come to matter between the centre and a
/// bound.
constexpr double kFurthestBehind = 5;
constexpr std::size_t kMostBundles = 40;

/// The rarer of failure and success, which is the one that is sampled.
struct RareOutcome {
  RareOutcome(Problem& problem, bool isFailure)
      : indicator(problem.event, problem.works, isFailure),
        regions(regionsOf(problem.event,
                          isFailure ? problem.event.conditions.negated(problem.works) : problem.works)) {}

  Indicator indicator;
  std::vector<Region> regions;
};

struct SharedProblem : Problem {
  using Problem::Problem;

  RareOutcome& outcome(bool isFailure) {
    std::optional<RareOutcome>& own = outcomes[isFailure ? 1 : 0];
    return own ? *own : own.emplace(*this, isFailure);
  }

  std::array<std::optional<RareOutcome>, 2> outcomes;
};

class Sampled final : public Solver {
 public:
  explicit Sampled(std::shared_ptr<SharedProblem> problem)
      : problem_(std::move(problem)), space_(*problem_) {}

  [[nodiscard]] std::unique_ptr<Solver> copy() const override { return std::make_unique<Sampled>(problem_); }

  [[nodiscard]] Solution at(const Theta& theta) const override {
    space_.moveTo(theta);
    Vector gradient(problem_->model.smooth().size());
    const Probability found = calibrated(theta, lines_.logit(space_, gradient));
    return {found, ofFailure_ ? gradient : Vector(-gradient)};
  }

  /// The lines are aimed afresh.
  [[nodiscard]] Probability probability(const Theta& theta) const override {
    if (theta == centre_) return atCentre_;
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
    ofFailure_ = failuresAreRare(random);
    RareOutcome& rare = problem_->outcome(ofFailure_);
    points_ = designPoints(space_, rare.regions, sampling.thorough ? 12 : 3, random);
    std::vector<Vector> others =
        sampling.thorough ? unexplained(rare, probes(rare, random)) : std::vector<Vector>{};
    const double mostPoints = (sampling.thorough ? 4e8 : 1e7) / (space_.size() + 10);
    ImportanceSampler::Result result;
    for (int triesLeft = 5; triesLeft-- > 0;) {
      ImportanceSampler sampler(space_, rare.indicator, random, points_, others);
      sampler.adapt(sampling.thorough ? 5 : 3);
      result = sampler.estimate(sampling.precision, mostPoints, triesLeft > 0);
      if (!result.stray || result.error <= sampling.precision) break;
      unexplained(rare, {*result.stray});
      others.push_back(*result.stray);
    }
    const double chance = std::min(result.chance, 1.0);
    const Probability notRare{1 - chance, chance};
    atCentre_ = ofFailure_ ? notRare : notRare.opposite();
    std::erase_if(points_, [nearest = points_.empty() ? 0 : std::max(points_[0].index, 0.0)](
                               const DesignPoint& own) { return own.index > nearest + kFurthestBehind; });
    if (points_.size() > kMostBundles) points_.erase(points_.begin() + kMostBundles, points_.end());
    lines_ = Lines(space_, points_);
    Vector none;
    shift_ = notRare.logit() - lines_.logit(space_, none);
    return {result.error, warningsOf(result, sampling)};
  }

  [[nodiscard]] Probability calibrated(const Theta& theta, double logit) const {
    return theta == centre_ ? atCentre_ : Probability::fromLogit((ofFailure_ ? 1 : -1) * (logit + shift_));
  }

  /// Calls visit(u, lane) for each of a batch of normal points that counts.
  void forHits(RareOutcome& outcome, double sd, Random& random,
               FunctionRef<void(const InputColumns&, std::size_t)> visit) {
    InputColumns u(space_.size());
    for (Column& column : u) {
      random.scores(column);
      for (double& own : column) own *= sd;
    }
    Column margins;
    outcome.indicator.evaluate(space_, u, margins);
    for (std::size_t i = 0; i < kBatch; ++i) {
      if (margins[i] > 0) visit(u, i);
    }
  }

  bool failuresAreRare(Random& random) {
    std::size_t failures = 0;
    for (int batch = 0; batch < 2; ++batch)
      forHits(problem_->outcome(true), 1, random,
              [&](const InputColumns& /*u*/, std::size_t /*lane*/) { ++failures; });
    return failures <= kBatch;
  }

  [[nodiscard]] bool isExplained(const Vector& u) const {
    return std::any_of(points_.begin(), points_.end(),
                       [&](const DesignPoint& own) { return own.direction.dot(u) > own.index - 0.5; });
  }

  /// Points that count, from ever wider normals, which need no slope to lead to them. The nearest come first.
  std::vector<Vector> probes(RareOutcome& rare, Random& random) {
    std::vector<Vector> found;
    for (const double sd : {1.5, 2.0, 3.0, 4.5, 7.0}) {
      for (int batch = 0; batch < 20; ++batch) {
        forHits(rare, sd, random, [&](const InputColumns& u, std::size_t lane) {
          Vector point(space_.size());
          for (const int input : space_.inputs()) point[input] = u[input][lane];
          if (found.size() < 10 * kBatch && !isExplained(point)) found.push_back(point);
        });
      }
    }
    std::stable_sort(found.begin(), found.end(),
                     [](const Vector& a, const Vector& b) { return a.squaredNorm() < b.squaredNorm(); });
    if (found.size() > kBatch) found.resize(kBatch);
    return found;
  }

  /// Searches from these, and gives back a few that no design point explains even then, and that could
  /// matter.
  std::vector<Vector> unexplained(const RareOutcome& rare, std::vector<Vector> starts) {
    constexpr std::size_t kMostOthers = 6;
    for (const Region& region : rare.regions) searchRegion(space_, region, starts, true, points_);
    sortByIndex(points_);
    const double limit = points_.empty() ? kInfinity : square(points_[0].index) + 12;
    std::erase_if(starts, [&](const Vector& u) { return isExplained(u) || u.squaredNorm() > limit; });
    if (starts.size() > kMostOthers) starts.resize(kMostOthers);
    return starts;
  }

  [[nodiscard]] std::vector<std::string> warningsOf(const ImportanceSampler::Result& result,
                                                    const Sampling& sampling) const {
    if (result.chance == 0)
      return {std::string("No way to ") + (ofFailure_ ? "fail" : "succeed") +
              " was found, by searches or by wide sampling, so R is given as " + (ofFailure_ ? "1." : "0.")};
    if (result.error <= sampling.precision) return {};
    return {"The sampling stopped at a numerical error of " + text(100 * result.error, 2) +
            "%, short of the " + text(100 * sampling.precision, 2) + "% that was wanted." +
            (result.stray ? " Its weights are uneven, so some way to fail may have been missed, and the true "
                            "error may be larger."
                          : "")};
  }

  std::shared_ptr<SharedProblem> problem_;
  mutable StandardSpace space_;
  Theta centre_ = Theta::Constant(problem_->model.table().size(), kNaN);
  Probability atCentre_;
  bool ofFailure_ = true;
  std::vector<DesignPoint> points_;
  Lines lines_;
  double shift_ = kNaN;  ///< Of the logit, from the lines' to the sample's.
};

}  // namespace

std::unique_ptr<Solver> samplingSolver(const Model& model, const Variation& variation) {
  return std::make_unique<Sampled>(std::make_shared<SharedProblem>(model, variation));
}

}  // namespace ss
