#include "core/estimators/edges.h"

#include "core/numerics/newton.h"
#include "core/numerics/roots.h"

namespace ss {
namespace {

constexpr double kTinyGap = 1e-7;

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
    for (const auto [variable, parameter] : unknown.uses) {
      lowest = std::min(lowest, likelihood.data()[variable].surelyBelow());
      highest = std::max(highest, likelihood.data()[variable].surelyAbove());
    }
    const bool lower = parameter_.role == Role::kLowerEdge;
    datum_ = lower ? lowest : highest;
    const double range = std::abs(highest - lowest);
    outward_ = (lower ? -1 : 1) * (range > 0 && range < kInfinity ? range : 1 + std::abs(datum_));
    for (const auto [variable, parameter] : unknown.uses) {
      for (const Interval& own : likelihood.data()[variable].intervals) {
        const double gap = ((lower ? own.lower : own.upper) - datum_) / outward_;
        if (gap > kTinyGap) cornerGap_ = std::min(cornerGap_, gap);
      }
    }
  }

  /// False if that is beyond the parameter's bounds.
  bool set(double gap, Theta& theta) const {
    const double value = gap == 0 ? datum_ : datum_ + gap * outward_;
    unknown_.set(theta, value);
    return value > parameter_.lower && value < parameter_.upper;
  }

  [[nodiscard]] double gap(const Theta& theta) const { return (theta[unknown_.index] - datum_) / outward_; }

  /// That of the parameter's own bound, which may be infinite.
  [[nodiscard]] double widestGap() const {
    return ((outward_ < 0 ? parameter_.lower : parameter_.upper) - datum_) / outward_;
  }

  /// That of the nearest outer end of an interval, or infinity.
  [[nodiscard]] double cornerGap() const { return cornerGap_; }

  [[nodiscard]] NoMaximum failure(bool outward) const {
    const auto away = outward_ < 0 ? NoMaximum::Cause::kRunsDown : NoMaximum::Cause::kRunsUp;
    return {outward ? away : NoMaximum::Cause::kUnboundedAtEdge, unknown_.index};
  }

 private:
  const Unknown& unknown_;
  const Parameter& parameter_;
  double datum_;
  double outward_;
  double cornerGap_ = kInfinity;
};

/// A peak is looked for between these logs of the gap.
constexpr int kWidestLogGap = 5;
constexpr int kNarrowestLogGap = -16;

/// Moves the edge to the data if the profile rises right up to them.
bool moveToData(const MovingEdge& edge, const EdgeProfile& profile, Theta& theta) {
  Theta own = theta;
  // Most densities are 0 or infinite at their edge, and a fit there would try every start before it failed.
  if (!edge.set(0, own) || (!std::isfinite(profile.height(own)) && std::isfinite(profile.height(theta))))
    return false;
  const double beside = edge.set(kTinyGap, own) ? profile.fitted(own) : -kInfinity;
  edge.set(0, own);
  const double touching = profile.fitted(own);
  if (!std::isfinite(touching) || touching < beside) return false;
  theta = own;
  return true;
}

/// Likewise to the parameter's bound, as a threshold that must be positive often goes to 0.
bool moveToBound(const MovingEdge& edge, const EdgeProfile& profile, Theta& theta) {
  const double widest = edge.widestGap();
  Theta own = theta;
  if (!(std::log(widest) < kWidestLogGap - 1) || !edge.set(widest * (1 - 1e-4), own)) return false;
  const double beside = profile.fitted(own);
  if (!std::isfinite(beside) || !edge.set(widest * (1 - 1e-8), own) || !(profile.fitted(own) > beside))
    return false;
  theta = own;
  return true;
}

/// Likewise to the end of an interval. If the density jumps at the edge, the profile has a corner there,
/// which must be a peak, and no lower than where the edge is.
bool moveToCorner(const MovingEdge& edge, const EdgeProfile& profile, Theta& theta) {
  Theta own = theta;
  if (std::isinf(edge.cornerGap()) || !edge.set(edge.cornerGap(), own)) return false;
  const double height = profile.fitted(own);
  for (const double share : {1 + 1e-5, 1 - 1e-5}) {
    Theta beside = own;
    if (!edge.set(share * edge.cornerGap(), beside) || !(profile.fitted(beside) < height)) return false;
  }
  if (Theta from = theta; profile.fitted(from) > height + 1e-9) return false;
  theta = own;
  return true;
}

/// Newton's method on the logs of these edges' gaps, with derivatives from differences.
bool climb(const std::vector<MovingEdge>& edges, const EdgeProfile& profile, Theta& theta) {
  const auto size = static_cast<int>(edges.size());
  const auto place = [&](const Vector& logGaps, Theta& at) {
    for (int i = 0; i < size; ++i) {
      if (logGaps[i] < kNarrowestLogGap + 1 || logGaps[i] > kWidestLogGap - 1 ||
          !edges[i].set(std::exp(logGaps[i]), at))
        return false;
    }
    return true;
  };
  // Each fit begins in line with those around the last point.
  Vector last(size);
  for (int i = 0; i < size; ++i) last[i] = std::log(edges[i].gap(theta));
  std::vector<Theta> slopes(edges.size(), Theta::Zero(theta.size()));
  const auto fitAt = [&](const Vector& logGaps, Theta& own) {
    own = theta;
    for (int i = 0; i < size; ++i) own += (logGaps[i] - last[i]) * slopes[i];
    return place(logGaps, own) ? profile.fitted(own) : -kInfinity;
  };
  int pointsLeft = 16;
  const auto expand = [&](const Vector& logGaps, Expansion& out) {
    constexpr double kStep = 1e-3;
    Theta own;
    out.clear(size);
    out.value = --pointsLeft >= 0 ? fitAt(logGaps, own) : -kInfinity;
    if (!std::isfinite(out.value)) return;
    theta = own;
    last = logGaps;
    const auto rise = [&](int i, double along, int j = 0, double across = 0) {
      Vector moved = logGaps;
      moved[i] += along;
      moved[j] += across;
      return fitAt(moved, own) - out.value;
    };
    Vector ahead(size);
    for (int i = 0; i < size; ++i) {
      ahead[i] = rise(i, kStep);
      slopes[i] = (own - theta) / kStep;
      const double behind = rise(i, -kStep);
      out.gradient[i] = (ahead[i] - behind) / (2 * kStep);
      out.information(i, i) = -(ahead[i] + behind) / square(kStep);
      for (int j = 0; j < i; ++j) {
        out.information(i, j) = out.information(j, i) =
            (ahead[i] + ahead[j] - rise(i, kStep, j, kStep)) / square(kStep);
      }
    }
  };
  Search search{last, Vector::Constant(size, 2), 1e-7};
  return maximize(expand, search) && place(search.at, theta);
}

/// To the peak that is uphill of `theta`, where some edges may be at an end of their range, or at a corner.
/// False if it finds none.
bool settle(const std::vector<MovingEdge>& edges, const EdgeProfile& profile, Theta& theta) {
  Theta own = theta;
  const auto moveToEnd = [&](const MovingEdge& edge) {
    return moveToData(edge, profile, own) || moveToBound(edge, profile, own) ||
           moveToCorner(edge, profile, own);
  };
  std::vector<MovingEdge> held;
  std::vector<MovingEdge> free;
  for (const MovingEdge& edge : edges) {
    const double gap = edge.gap(own) > 0 ? edge.gap(own) : kFirstGap;
    if (!edge.set(std::min(gap, 0.99 * edge.widestGap()), own)) return false;
  }
  for (const MovingEdge& edge : edges) (moveToEnd(edge) ? held : free).push_back(edge);
  if (!free.empty() && !climb(free, profile, own)) return false;
  // An edge may have been held only by where the others were.
  if (edges.size() > 1 && !std::all_of(held.begin(), held.end(), moveToEnd)) return false;
  theta = own;
  return true;
}

/// To the highest of the profile's peaks along this edge.
std::optional<NoMaximum> moveToPeak(const MovingEdge& edge, const Block& smooth, const EdgeProfile& profile,
                                    Theta& theta) {
  if (moveToData(edge, profile, theta)) return std::nullopt;
  const auto at = [&](double gap) { return edge.set(gap, theta) ? profile.fitted(theta) : -kInfinity; };
  constexpr int kSteps = kWidestLogGap - kNarrowestLogGap + 1;
  const auto logGap = [](int step) { return static_cast<double>(kWidestLogGap - step); };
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
  edge.set(std::exp(peakOf([&](double x) { return at(std::exp(x)); }, logGap(best) - 1, logGap(best) + 1)),
           theta);
  // A rise that ends where the rest can no longer be fitted is no peak.
  for (const int outward : {1, -1}) {
    Theta past = theta;
    if (!std::isfinite(heights[best - outward]) && edge.set(edge.gap(theta) * (1 + 0.02 * outward), past) &&
        !std::isfinite(profile.fitted(past)))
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
    return std::all_of(edge.uses.begin(), edge.uses.end(), [&](const Use& use) {
      return use.parameter == likelihood.model().family(use.variable).traits().origin &&
             likelihood.data()[use.variable].onlyRightCensored();
    });
  });
}

bool movesWithEdges(const Model& model, const Block& part) {
  const auto edges = edgesOf(model);
  return model.paired() || std::any_of(edges.begin(), edges.end(), [&](const Unknown& edge) {
           return std::any_of(edge.uses.begin(), edge.uses.end(),
                              [&](const Use& use) { return part.touches(use.variable); });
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

std::optional<NoMaximum> searchEdges(const Likelihood& likelihood, const EdgeProfile& profile,
                                     const Theta* near, Theta& theta) {
  std::vector<MovingEdge> edges;
  for (const Unknown& unknown : edgesOf(likelihood.model())) {
    edges.emplace_back(likelihood, unknown);
    if (near != nullptr) unknown.set(theta, (*near)[unknown.index]);
  }
  if (near != nullptr && settle(edges, profile, theta)) return std::nullopt;
  setEdges(likelihood, kFirstGap, theta);
  profile.fitted(theta);
  double before = -kInfinity;
  for (int round = 0; round < 50; ++round) {
    for (const MovingEdge& edge : edges) {
      if (auto none = moveToPeak(edge, likelihood.model().smooth(), profile, theta)) return none;
    }
    if (edges.size() == 1 || settle(edges, profile, theta)) break;
    if (const double height = profile.fitted(theta); !(height > std::exchange(before, height) + 1e-11)) break;
  }
  return std::nullopt;
}

}  // namespace ss
