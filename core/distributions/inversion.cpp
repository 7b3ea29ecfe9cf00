// The quantiles of any family, from its two tails.
//
// Each root keeps a bracket, which every evaluated point may narrow. Grids find where the distribution lies,
// and Newton's method ends the search for all roots at once.
#include "core/distributions/unbounded_axis.h"

namespace ss {
namespace {

/// A point on the unbounded axis, with a height that is nearly linear there for most families.
struct Probe {
  double u;
  double height;
  double slope = kNaN;
};

/// Like the logit in the middle, and like a normal score in the tails.
std::array<double, 2> heightAt(double logit) {
  if (std::isinf(logit)) return {logit, kNaN};
  const double root = std::sqrt(1 + std::abs(logit));
  return {2 * logit / (root + 1), 1 / root};
}

struct Root {
  double target = 0;
  Probe low{-UnboundedAxis::kFurthest, -kInfinity};
  Probe high{UnboundedAxis::kFurthest, kInfinity};
  double lastMiss = kInfinity;

  void narrow(const Probe& probe) {
    if (probe.u >= low.u && probe.u <= high.u && !std::isnan(probe.height))
      (probe.height < target ? low : high) = probe;
  }

  [[nodiscard]] bool close() const { return high.height - low.height < 3; }
  [[nodiscard]] bool exhausted() const { return high.u - low.u <= 4e-16 * std::abs(low.u) + 1e-300; }

  /// By Hermite's interpolation of the inverse, or a step from the nearer end, or else the middle.
  [[nodiscard]] double guess() const {
    const double rise = high.height - low.height;
    const double s = (target - low.height) / rise;
    const double between = low.u + (high.u - low.u) * s * s * (3 - 2 * s) +
                           rise * s * (1 - s) * ((1 - s) / low.slope - s / high.slope);
    const Probe& near = target - low.height < high.height - target ? low : high;
    const double step = near.u + (target - near.height) / near.slope;
    for (const double u : {between, step}) {
      if (u >= low.u && u <= high.u) return u;
    }
    return middle();
  }

  /// A bracket that holds 0 may have to shrink toward it by many orders of magnitude.
  [[nodiscard]] double middle() const {
    return low.u == 0 || high.u == 0 ? (low.u + high.u) / 64 : (low.u + high.u) / 2;
  }
};

class Inversion {
 public:
  Inversion(const Family& family, const Coordinates& w, std::span<double> hazards)
      : family_(family), w_(w), axis_(family, w), results_(hazards) {
    for (std::size_t i = 0; i < hazards.size(); ++i) {
      roots_[i].target = heightAt(logOneMinusExp(hazards[i]) + hazards[i])[0];
      if (std::isfinite(roots_[i].target)) open_[count_++] = i;
      floor_ = std::min(floor_, std::max(std::min(logOneMinusExp(hazards[i]), -hazards[i]) - 8, -800.0));
      const double end = axis_.toAxis(std::copysign(kInfinity, roots_[i].target))[0];
      results_[i] = std::isinf(roots_[i].target) ? end : kNaN;
    }
  }

  void run() {
    if (count_ == 0) return;
    // The first grid is finest near 0, where most data lie.
    constexpr std::size_t kFirst = 17;
    for (std::size_t i = 0; i < kFirst; ++i)
      probes_[i].u = 0.9 * std::sinh(0.9 * (static_cast<double>(i) - 8));
    share(kFirst);
    for (int round = 0; round < 6; ++round) {
      if (!sound_ || !regrid()) break;
    }
    for (int round = 0; round < 200 && count_ > 0 && sound_; ++round) refine();
    if (!sound_) std::fill(results_.begin(), results_.end(), kNaN);
  }

 private:
  void evaluate(std::size_t count) {
    Column t;
    Column stretch;
    for (std::size_t i = 0; i < count; ++i) {
      const auto at = axis_.toAxis(probes_[i].u);
      t[i] = at[0];
      stretch[i] = at[1];
    }
    LogTails logs;
    family_.logTails(w_, {t.data(), count}, floor_, logs);
    sound_ = sound_ && logs.sound;
    for (std::size_t i = 0; i < count; ++i) {
      const auto [height, perLogit] = heightAt(logs.below[i] - logs.above[i]);
      probes_[i].height = height;
      probes_[i].slope = perLogit * stretch[i] * std::exp(logs.density[i] - logs.below[i] - logs.above[i]);
    }
  }

  /// Evaluates rising probes, and offers each to every root.
  void share(std::size_t count) {
    evaluate(count);
    for (std::size_t k = 0; k < count_; ++k) {
      for (std::size_t i = 0; i < count; ++i) roots_[open_[k]].narrow(probes_[i]);
    }
  }

  /// Lays a grid over the brackets that are still wide, if that would narrow them.
  bool regrid() {
    constexpr std::size_t kPoints = 14;
    double from = kInfinity;
    double to = -kInfinity;
    double widest = 0;
    for (std::size_t k = 0; k < count_; ++k) {
      const Root& root = roots_[open_[k]];
      if (root.close()) continue;
      from = std::min(from, root.low.u);
      to = std::max(to, root.high.u);
      widest = std::max(widest, root.high.u - root.low.u);
    }
    if (!(from < to && to - from < 4 * widest)) return false;
    for (std::size_t i = 0; i < kPoints; ++i)
      probes_[i].u = from + (to - from) * static_cast<double>(i + 1) / (kPoints + 1);
    share(kPoints);
    return true;
  }

  void refine() {
    for (std::size_t k = 0; k < count_; ++k) {
      const Root& root = roots_[open_[k]];
      probes_[k].u = std::isnan(root.lastMiss) ? root.middle() : root.guess();
    }
    evaluate(count_);
    std::size_t left = 0;
    for (std::size_t k = 0; k < count_; ++k) {
      Root& root = roots_[open_[k]];
      Probe& probe = probes_[k];
      if (std::isnan(probe.height)) {
        // A formula overflows only beyond the points at which it has a value.
        if (std::isfinite(root.low.height) == std::isfinite(root.high.height)) continue;
        probe.height = std::isfinite(root.low.height) ? kInfinity : -kInfinity;
      }
      root.narrow(probe);
      const double miss = std::abs(probe.height - root.target);
      const double last = probe.u + (root.target - probe.height) / probe.slope;
      if (miss < 1e-7 && last >= root.low.u && last <= root.high.u) {
        results_[open_[k]] = axis_.toAxis(last)[0];
      } else if (miss < 1e-13 || root.exhausted()) {
        results_[open_[k]] = axis_.toAxis(probe.u)[0];
      } else {
        // NaN asks for a bisection, after a step that gained too little.
        root.lastMiss = miss >= root.lastMiss / 2 || std::isinf(miss) ? kNaN : miss;
        open_[left++] = open_[k];
      }
    }
    count_ = left;
  }

  const Family& family_;
  const Coordinates& w_;
  UnboundedAxis axis_;
  std::span<double> results_;
  std::array<Root, kBatch> roots_;
  std::array<std::size_t, kBatch> open_{};
  std::size_t count_ = 0;
  bool sound_ = true;
  double floor_ = 0;  ///< Well below the log of the smallest tail that is sought.
  std::array<Probe, kBatch> probes_{};
};

}  // namespace

/// NaN where the tails are not numbers. It starts from nothing, so its digits do not depend on earlier calls.
void Family::invert(const Coordinates& w, std::span<double> hazards) const {
  forBatches(hazards.size(), [&](std::size_t from, std::size_t count) {
    Inversion(*this, w, hazards.subspan(from, count)).run();
  });
}

}  // namespace ss
