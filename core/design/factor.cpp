#include "core/design/factor.h"

#include "core/exact/exact.h"
#include "core/exact/pivot.h"
#include "core/inference/deferred_target.h"
#include "core/methods/likelihood/likelihood_ratio.h"
#include "core/methods/recommendation.h"
#include "core/numerics/roots.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

/// Searches in x, the log of the factor.
class FactorSearch {
 public:
  FactorSearch(const Context& context, double target)
      : context_(context), goal_(Probability{target, 1 - target}.logit()) {}

  [[nodiscard]] double goal() const { return goal_; }

  [[nodiscard]] std::optional<double> atFit() const {
    return rootOfRising([&](double x) { return missAtFit(x); }, 0, 0.05, 60);
  }

  /// R rises with the factor under every draw, so the bound meets the target at a percentile of the draws'
  /// factors. The first few draws show about where that is, and there the rest are ranked.
  [[nodiscard]] double byPivot(double least) const {
    constexpr int kDraws = 1000;
    constexpr int kFirst = 100;
    constexpr double kOpenShare = 0.045;  // On each side of the percentile.
    const std::unique_ptr<Simulation> pivot = kGeneralizedPivot.make(context_);
    std::vector<double> cells(static_cast<std::size_t>(kDraws) * pivot->width());
    drawRows(*pivot, seedOf(context_.settings, Stream::kPivot), 0, cells);
    const Draws draws{cells, pivot->width()};
    std::vector<Draw> all;
    for (int row = 0; row < kDraws; ++row) {
      if (!std::isnan(draws.row(row)[0])) all.push_back({row});
    }
    if (all.empty()) return kNaN;
    const DeferredTarget deferred(context_, draws);
    const auto rankAt = [&](double x) {
      const std::vector<double> logits = deferred.logits(scaledBy(x), std::array{share()});
      for (Draw& draw : all) draw.logit = std::fmax(logits[draw.row], -kFar);
    };
    if (least > -kInfinity) {
      rankAt(least);
      if (percentileOf(all, share()) >= goal_) return least;
    }

    const double start = atFit().value_or(0);
    const double slope = slopeAtFit(start);
    const double step = std::min(0.1, 100 / slope);
    const double tolerance = std::min(1e-4, 0.03 / slope);
    const std::vector<Draw> first(all.begin(),
                                  all.begin() + std::min<std::ptrdiff_t>(kFirst, std::ssize(all)));
    const std::optional<double> rough =
        share() * kFirst > 2 ? rootOver(draws, first, std::max(start, least), step, 30 * tolerance)
                             : std::nullopt;
    if (!rough) return rootOver(draws, all, start, step, tolerance).value_or(kNaN);
    rankAt(*rough);
    const std::array edges{percentileOf(all, share() - kOpenShare), percentileOf(all, share() + kOpenShare)};
    for (Draw& draw : all) {
      if (draw.logit < edges[0] || draw.logit > edges[1]) draw.settle(draw.logit > edges[1]);
    }
    return rootOver(draws, all, *rough, step / 5, tolerance).value_or(kNaN);
  }

  [[nodiscard]] double byModifiedRoot(double least) const {
    const std::optional<double> start = atFit();
    if (!start) return kNaN;
    const TangentModel tangent(context_);
    const double z = normalQuantile(context_.settings.level);
    const auto shortfall = [&](double x) {
      const double bound = modifiedRootBound(context_, tangent, scaledBy(x), z);
      // Where a limit of the family lets R be 0, it does so at any factor.
      return bound == -kInfinity && context_.model.mayLevelOff(context_.model.smooth()) ? kNaN
                                                                                        : bound - goal_;
    };
    const double from = std::max(*start, least);
    const double miss = shortfall(from);
    if (std::isnan(miss)) return kNaN;
    if (miss >= 0 && from == least) return least;
    const double slope = slopeAtFit(*start);
    const double tolerance = std::min(1e-7, 1e-3 / slope);
    if (const auto root = rootBySecants(shortfall, {from, miss}, slope / 1.5, tolerance)) return *root;
    return rootOfRising(shortfall, *start, std::min(0.05, 0.3 / slope), 60, tolerance).value_or(kNaN);
  }

 private:
  static constexpr double kFar = 1e3;

  struct Draw {
    int row;
    double logit = 0;
    bool settled = false;

    void settle(bool passes) {
      settled = true;
      logit = passes ? kInfinity : -kFar;
    }
  };

  static double percentileOf(const std::vector<Draw>& draws, double share) {
    std::vector<double> logits;
    logits.reserve(draws.size());
    for (const Draw& draw : draws) logits.push_back(draw.logit);
    return quantile(logits, share);
  }

  [[nodiscard]] double share() const { return 1 - context_.settings.level; }

  [[nodiscard]] ReliabilityTarget scaledBy(double x) const {
    return ReliabilityTarget(context_.model, {.factor = std::exp(x)});
  }

  [[nodiscard]] double missAtFit(double x) const {
    return scaledBy(x).probability(context_.theta()).logit() - goal_;
  }

  /// Of logit R, where that meets the target. Where the scatter is a hundred-millionth of the mean, a step of
  /// a millionth leaves the range of a double.
  [[nodiscard]] double slopeAtFit(double x) const {
    for (double step = 1e-6;; step /= 100) {
      const double rise = std::abs(missAtFit(x + step));
      if (rise < 5 || step < 1e-13) return std::fmin(rise, 5) / step;
    }
  }

  /// A draw that passes at too small a factor, or fails at too large a one, need not be asked again.
  [[nodiscard]] std::optional<double> rootOver(const Draws& rows, std::vector<Draw> draws, double start,
                                               double step, double tolerance) const {
    const auto shortfall = [&](double x) {
      const ReliabilityTarget target = scaledBy(x);
      for (Draw& draw : draws) {
        if (draw.settled) continue;
        draw.logit =
            std::fmax(target.rough().probability(thetaOfRow(context_, rows.row(draw.row))).logit(), -kFar);
      }
      const double miss = std::min(percentileOf(draws, share()), kFar) - goal_;
      // The percentile lies between two draws, so the nearest few stay open.
      const double edge =
          percentileOf(draws, share() + (miss < 0 ? 3.0 : -3.0) / static_cast<double>(draws.size()));
      for (Draw& draw : draws) {
        if (!draw.settled &&
            (miss < 0 ? draw.logit > std::max(goal_, edge) : draw.logit < std::min(goal_, edge)))
          draw.settle(miss < 0);
      }
      return miss;
    };
    return rootOfRising(shortfall, start, step, 60, tolerance);
  }

  const Context& context_;
  double goal_;
};

}  // namespace

double factorAtFit(const Context& context, double target) {
  return std::exp(FactorSearch(context, target).atFit().value_or(kNaN));
}

double demonstratedFactor(const Context& context, double target, double least) {
  if (!context.model.independentUnits() || !context.model.twoSided()) return kNaN;
  const FactorSearch search(context, target);
  if (kNormalAgainstConstant.obstacle(context).empty()) {
    const auto shortfall = [&](double x) {
      return std::clamp(normalBound(context, context.settings.level, std::exp(x)).logit(), -1e3, 1e3) -
             search.goal();
    };
    return std::exp(rootOfRising(shortfall, 0, 0.05, 60, 1e-13).value_or(kNaN));
  }
  for (const std::string_view name : recommendations(context)) {
    if ((name != "gpq" && name != "rstar") || !obstacleTo(*findMethod(name, context.model), context).empty())
      continue;
    return std::exp(name == "gpq" ? search.byPivot(std::log(least)) : search.byModifiedRoot(std::log(least)));
  }
  return kNaN;
}

}  // namespace ss
