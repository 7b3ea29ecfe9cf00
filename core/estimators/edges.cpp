#include "core/estimators/edges.h"

#include "core/numerics/roots.h"

namespace ss {
namespace {

std::span<const Unknown> edgesOf(const Model& model) {
  return std::span(model.unknowns().unknowns).subspan(model.smooth().size());
}

/// An edge by its distance from the data, in ranges of them.
class MovingEdge {
 public:
  MovingEdge(const Likelihood& likelihood, const Unknown& unknown)
      : unknown_(unknown), parameter_(likelihood.model().table()[unknown.index].parameter) {
    double lowest = kInfinity;
    double highest = -kInfinity;
    for (const int side : kSides) {
      if (!unknown.touches(side)) continue;
      lowest = std::min(lowest, likelihood.data()[side].surelyBelow());
      highest = std::max(highest, likelihood.data()[side].surelyAbove());
    }
    const bool lower = parameter_.role == Role::kLowerEdge;
    limit_ = lower ? lowest : highest;
    const double range = std::abs(highest - lowest);
    outward_ = (lower ? -1 : 1) * (range > 0 && range < kInfinity ? range : 1 + std::abs(limit_));
  }

  /// False if that is beyond the parameter's bounds.
  bool set(double gap, Theta& theta) const {
    const double value = gap == 0 ? limit_ : limit_ + gap * outward_;
    unknown_.set(theta, value);
    return value > parameter_.lower && value < parameter_.upper;
  }

  [[nodiscard]] double gap(const Theta& theta) const { return (theta[unknown_.index] - limit_) / outward_; }

  [[nodiscard]] NoMaximum failure(bool outward) const {
    const auto away = outward_ < 0 ? NoMaximum::Cause::kRunsDown : NoMaximum::Cause::kRunsUp;
    return {outward ? away : NoMaximum::Cause::kUnboundedAtEdge, unknown_.index};
  }

 private:
  const Unknown& unknown_;
  const Parameter& parameter_;
  double limit_;
  double outward_;
};

constexpr double kTinyGap = 1e-7;

/// `again` says that the edge is at a peak that has since moved a little, with another edge.
std::optional<NoMaximum> moveToPeak(const MovingEdge& edge, const Block& smooth, EdgeProfile profile,
                                    bool again, Theta& theta) {
  const auto at = [&](double gap) { return edge.set(gap, theta) ? profile(theta) : -kInfinity; };
  const auto settleAround = [&](double logGap) {
    const double peak = peakOf([&](double x) { return at(std::exp(x)); }, logGap - 1, logGap + 1);
    edge.set(std::exp(peak), theta);
    return std::abs(peak - logGap);
  };
  if (const double gap = edge.gap(theta); again && gap > 0 && settleAround(std::log(gap)) < 0.9)
    return std::nullopt;
  const double beside = at(kTinyGap);
  if (const double touching = at(0); std::isfinite(touching) && touching >= beside) return std::nullopt;
  constexpr int kSteps = 22;
  const auto logGap = [](int step) { return 5.0 - step; };
  std::array<double, kSteps> heights{};
  std::array<Vector, kSteps> fits;
  // From the data outward. Each fit begins in line with the last two.
  for (int step = kSteps - 1; step >= 0; --step) {
    if (step + 2 < kSteps && std::isfinite(heights[step + 1] + heights[step + 2]))
      smooth.write(2 * fits[step + 1] - fits[step + 2], theta);
    heights[step] = at(std::exp(logGap(step)));
    fits[step] = smooth.read(theta);
  }
  int best = -1;
  for (int step = 1; step + 1 < kSteps; ++step) {
    const bool peaks = heights[step] > heights[step + 1] && heights[step] >= heights[step - 1];
    if (peaks && (best < 0 || heights[step] > heights[best])) best = step;
  }
  if (best < 0) return edge.failure(heights[0] > heights[1]);
  smooth.write(fits[best], theta);
  settleAround(logGap(best));
  // A rise that ends where the rest can no longer be fitted is no peak.
  for (const int outward : {1, -1}) {
    Theta past = theta;
    if (!std::isfinite(heights[best - outward]) && edge.set(edge.gap(theta) * (1 + 0.02 * outward), past) &&
        !std::isfinite(profile(past)))
      return edge.failure(outward > 0);
  }
  return std::nullopt;
}

}  // namespace

void setEdges(const Likelihood& likelihood, double gap, Theta& theta) {
  for (const Unknown& unknown : edgesOf(likelihood.model())) {
    const MovingEdge edge(likelihood, unknown);
    if (!edge.set(gap, theta)) edge.set(gap * kTinyGap, theta);
  }
}

bool edgesMeetData(const Likelihood& likelihood) {
  // The only origin that is an edge is the exponential's, whose density and survival both rise with it.
  const auto edges = edgesOf(likelihood.model());
  return std::all_of(edges.begin(), edges.end(), [&](const Unknown& edge) {
    return std::all_of(kSides.begin(), kSides.end(), [&](int side) {
      return !edge.touches(side) || (edge.inFamily[side] == likelihood.model().family(side).traits().origin &&
                                     likelihood.data()[side].onlyRightCensored());
    });
  });
}

bool movesWithEdges(const Model& model, const Block& part) {
  const auto edges = edgesOf(model);
  return model.paired() || std::any_of(edges.begin(), edges.end(), [&](const Unknown& edge) {
           return (edge.touches(kStrength) && part.touches(kStrength)) ||
                  (edge.touches(kStress) && part.touches(kStress));
         });
}

Block movingWithEdges(const Model& model) {
  Block moving{{edgesOf(model).begin(), edgesOf(model).end()}};
  for (const Block& part : model.table().parts()) {
    if (movesWithEdges(model, part))
      moving.unknowns.insert(moving.unknowns.end(), part.unknowns.begin(), part.unknowns.end());
  }
  return moving;
}

std::optional<NoMaximum> searchEdges(const Likelihood& likelihood, EdgeProfile profile, Theta& theta) {
  const auto edges = edgesOf(likelihood.model());
  setEdges(likelihood, 0.05, theta);
  double before = -kInfinity;
  for (int round = 0; round < (edges.size() == 1 ? 1 : 50); ++round) {
    for (const Unknown& unknown : edges) {
      const MovingEdge edge(likelihood, unknown);
      if (auto none = moveToPeak(edge, likelihood.model().smooth(), profile, round > 0, theta)) return none;
    }
    if (const double height = profile(theta); !(height > std::exchange(before, height) + 1e-11)) break;
  }
  return std::nullopt;
}

}  // namespace ss
