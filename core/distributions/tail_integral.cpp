// Gauss–Kronrod panels on the unbounded axis, which widen as the density falls away.
#include "core/distributions/tail_integral.h"

#include <algorithm>

#include "core/distributions/unbounded_axis.h"
#include "core/numerics/lanes.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

/// Nearer to a bounded end than this share, x has too few digits left.
constexpr double kNearestToEnd = 1e-7;

/// The weights that carry a polynomial from the rule's nodes to the end at −1; reversed, to that at 1.
const Column& towardEnd() {
  static const Column weights = [] {
    const auto rule = kronrodRule();
    Column found{};
    for (std::size_t i = 0; i < rule.size(); ++i) {
      found[i] = 1;
      for (std::size_t j = 0; j < rule.size(); ++j)
        found[i] *= i == j ? 1 : (-1 - rule[j].at) / (rule[i].at - rule[j].at);
    }
    return found;
  }();
  return weights;
}

/// A tail, with where it begins on the unbounded axis, and the log density there.
struct Reached {
  TailIntegral tail;
  double u = kNaN;
  double height = kNaN;
};

class TailWalk {
 public:
  TailWalk(const Family& family, const Coordinates& w, double t, const TailAccuracy& accuracy,
           double noise = 0)
      : family_(family),
        w_(w),
        axis_(family, w),
        order_(accuracy.order),
        floor_(accuracy.floor),
        noise_(noise),
        wholeLine_(!family.logAxis() && family.support(w).lower == -kInfinity &&
                   family.support(w).upper == kInfinity),
        u_(wholeLine_ ? t : axis_.fromAxis(t)),
        sum_(family.smoothSize(), order_) {}

  Reached run(int direction) {
    const double start = u_;
    TailIntegral tail = toEnd(direction);
    return {tail, start, tail.log.value() >= floor_ ? startHeight_ : kNaN};
  }

  /// The tail that holds that of `outer`. Nothing if a walk of its own is as quick, or the surer.
  std::optional<Reached> runTo(const Reached& outer) {
    const double start = u_;
    const auto inReach = [&](double u) {
      return wholeLine_ || (u > axis_.reach(-1, kNearestToEnd) && u < axis_.reach(1, kNearestToEnd));
    };
    if (!std::isfinite(outer.height) || !std::isfinite(start) || !inReach(start) || !inReach(outer.u))
      return std::nullopt;
    points_[0] = start;
    evaluate(1, Order::kValue);
    top_ = startHeight_ = logs_[0].value();
    const double change = std::abs(top_ - outer.height);
    if (!(change < 25)) return std::nullopt;
    raiseTop(outer.tail.log.value());
    add(outer.tail.log, std::exp(outer.tail.log.value() - top_));
    width_ = std::abs(outer.u - start) / std::max(1.0, change / 6);
    if (walk(outer.tail.direction, outer.u, 12) == Ending::kUnfinished) return std::nullopt;
    const Reached reached{{logOfSums(), outer.tail.direction}, start, startHeight_};
    // The complement of a larger tail would lose digits.
    return reached.tail.log.value() < -0.1 ? std::optional(reached) : std::nullopt;
  }

 private:
  enum class Ending { kNegligible, kAtEnd, kUnfinished };

  TailIntegral toEnd(int direction) {
    if (!(std::abs(u_) < (wholeLine_ ? 1e300 : UnboundedAxis::kFurthest)))
      return {constant(std::isnan(u_) ? kNaN : -kInfinity), u_ < 0 ? -1 : 1};
    for (const int end : {-1, 1}) {
      const double reach = axis_.reach(end, kNearestToEnd);
      if (!wholeLine_ && direction != -end && reach * end > 10 && (u_ - reach) * end > 0)
        return {beyond(end), end};
    }
    points_[0] = u_;
    evaluate(1, order_);
    Derivatives atStart = logs_[0];
    top_ = startHeight_ = atStart.value();
    if (!std::isfinite(top_)) return {constant(kNaN), direction};
    direction = survey(direction);
    if (top_ + std::log(width_) < floor_) {
      atStart.value() += std::log(width_);
      return {atStart, direction};
    }
    if (wholeLine_) {
      centre_ = std::exchange(u_, 0);
      unit_ = std::exchange(width_, 1);
      top_ += std::log(unit_);
    }
    if (walk(direction, axis_.reach(direction, kNearestToEnd), 300) == Ending::kAtEnd) {
      const Derivatives rest = beyond(direction);
      add(rest, std::exp(rest.value() - top_));
    }
    return {logOfSums(), direction};
  }

  [[nodiscard]] Derivatives constant(double value) const { return {family_.smoothSize(), order_, value}; }

  /// The log density on the unbounded axis at `points_`.
  void evaluate(std::size_t count, Order order) {
    Column t;
    Column stretch;
    for (std::size_t i = 0; i < count; ++i) {
      const auto [point, slope] =
          wholeLine_ && unit_ == 0 ? std::array{points_[i], 1.0} : axis_.toAxis(points_[i]);
      t[i] = unit_ > 0 ? centre_ + unit_ * point : point;
      stretch[i] = unit_ > 0 ? slope * unit_ : slope;
    }
    logDensityAlong(family_, w_, {t.data(), count}, {stretch.data(), axis_.isFamilyAxis() ? 0 : count}, order,
                    logs_);
  }

  /// One over which the density changes much.
  double widestOffset() {
    if (!wholeLine_) return 2;
    double offset = u_ == 0 ? 1 : std::abs(u_);
    while (offset < 1e290) {
      points_[0] = u_ - offset;
      points_[1] = u_ + offset;
      evaluate(2, Order::kValue);
      if (!(std::abs(logs_[0].value() - top_) < 2 && std::abs(logs_[1].value() - top_) < 2)) break;
      offset *= 0x1p10;
    }
    return offset;
  }

  /// Finds which way the density falls, and a first width over which it changes moderately.
  int survey(int direction) {
    constexpr std::size_t kScales = 6;
    int downhill = 0;
    const double first = widestOffset();
    for (int halvings = 0; std::ldexp(first, -halvings) > 1e-290; halvings += 2 * kScales) {
      const double widest = std::ldexp(first, -halvings);
      for (std::size_t k = 0; k < kScales; ++k) {
        const double offset = std::ldexp(widest, -2 * static_cast<int>(k));
        points_[2 * k] = u_ - offset;
        points_[2 * k + 1] = u_ + offset;
      }
      evaluate(2 * kScales, Order::kValue);
      width_ = 0;
      for (std::size_t k = 0; k < kScales; ++k) {
        const double below = logs_[2 * k].value();
        const double above = logs_[2 * k + 1].value();
        if (std::abs(below - above) > 1e-6 + 1e-10 * std::abs(top_)) downhill = above < below ? 1 : -1;
        const bool moderate =
            std::abs(((direction != 0 ? direction : downhill) < 0 ? below : above) - top_) < 6;
        if (!moderate || width_ == 0) width_ = moderate ? std::ldexp(widest, -2 * static_cast<int>(k)) : 0;
      }
      if (width_ > 0) break;
    }
    width_ = std::max(width_, 1e-15 * std::abs(u_) + 1e-290);
    return direction != 0 ? direction : (downhill != 0 ? downhill : 1);
  }

  Ending walk(int direction, double end, int mostPanels) {
    const auto rule = kronrodRule();
    double before = startHeight_ + (unit_ > 0 ? std::log(unit_) : 0);
    for (int panel = 0; panel < mostPanels; ++panel) {
      const double left = direction * (end - u_);
      if (left <= 0) return Ending::kAtEnd;
      const double half = std::min(width_, left) / 2;
      for (std::size_t i = 0; i < rule.size(); ++i) points_[i] = u_ + direction * half * (1 + rule[i].at);
      points_[rule.size()] = u_ + direction * 2 * half;
      evaluate(rule.size() + 1, order_);
      for (std::size_t i = 0; i < rule.size(); ++i) raiseTop(logs_[i].value());
      // At the nodes, at the far end, and at the near one.
      Column mass;
      for (std::size_t i = 0; i <= rule.size(); ++i) mass[i] = logs_[i].value() - top_;
      mass[rule.size() + 1] = before - top_;
      lanes::transform({mass.data(), rule.size() + 2},
                       [&](lanes::Lanes log) { return half * lanes::exp(log); });
      double kronrod = 0;
      double gauss = 0;
      // A corner or a peak could hide between an end and its nearest node.
      std::array<double, 2> unexpected{mass[rule.size() + 1], mass[rule.size()]};
      for (std::size_t i = 0; i < rule.size(); ++i) {
        kronrod += rule[i].kronrod * mass[i];
        gauss += rule[i].gauss * mass[i];
        unexpected[0] -= towardEnd()[i] * mass[i];
        unexpected[1] -= towardEnd()[rule.size() - 1 - i] * mass[i];
      }
      const double total = sum_.value() + kronrod;
      const double error =
          (std::abs(kronrod - gauss) + (std::abs(unexpected[0]) + std::abs(unexpected[1])) / 100) / total;
      if (error > 1e-8 + 20 * noise_ && half > 1e-13 * std::abs(u_) && panel < 250) {
        width_ = half;
        continue;
      }
      for (std::size_t i = 0; i < rule.size(); ++i) add(logs_[i], rule[i].kronrod * mass[i]);
      u_ = 2 * half == left ? end : u_ + direction * 2 * half;
      before = logs_[rule.size()].value();
      if (!(before > logs_[0].value()) && !(mass[rule.size() - 1] > 1e-15 * total))
        return Ending::kNegligible;
      if (error < 1e-10 + 5 * noise_) width_ *= 2;
    }
    return Ending::kUnfinished;
  }

  /// Past the reach of a double, a tail is a power of the distance from its end.
  Derivatives beyond(int direction) {
    points_[0] = axis_.reach(direction, kNearestToEnd);
    points_[1] = points_[0] - direction;
    evaluate(2, order_);
    Derivatives decay = logs_[1];
    decay.add(logs_[0], -1);
    if (!(decay.value() > 0 && decay.value() < kInfinity)) return constant(-kInfinity);
    Derivatives log = logs_[0];
    log.add(decay, -direction * (u_ - points_[0]) - 1 / decay.value());
    addOuter(log, decay, 1 / square(decay.value()));
    log.value() += 1 - std::log(decay.value());
    return log;
  }

  void raiseTop(double log) {
    if (!(log > top_ && log < kInfinity)) return;
    sum_.scale(std::exp(top_ - log));
    top_ = log;
  }

  /// The density's own derivatives are f·s and f·(H + s·sᵀ), with s and H those of its logarithm.
  void add(const Derivatives& log, double mass) {
    if (!(mass > 0)) return;
    const double total = sum_.value() + mass;
    sum_.add(log, mass);
    sum_.value() = total;
    addOuter(sum_, log, mass);
  }

  static void addOuter(Derivatives& to, const Derivatives& of, double weight) {
    for (int i = 0; i < to.size() && to.hasHessian(); ++i) {
      for (int j = 0; j < to.size(); ++j) to.hessian(i, j) += weight * of.gradient(i) * of.gradient(j);
    }
  }

  [[nodiscard]] Derivatives logOfSums() const {
    if (!(sum_.value() > 0)) return constant(-kInfinity);
    Derivatives log = sum_;
    log.scale(1 / sum_.value());
    addOuter(log, log, -1);
    log.value() = top_ + std::log(sum_.value());
    return log;
  }

  const Family& family_;
  const Coordinates& w_;
  UnboundedAxis axis_;
  Order order_;
  double floor_;
  double noise_;
  /// The whole line has no natural place or unit. It is surveyed in x itself, and walked from the point.
  bool wholeLine_;
  double centre_ = 0;
  double unit_ = 0;
  double u_;
  double startHeight_ = kNaN;
  double width_ = 1;
  double top_ = 0;   ///< The highest log density so far,
  Derivatives sum_;  ///< in units of which the mass and its derivatives are summed.
  Column points_{};
  DerivativesBatch logs_;
};

}  // namespace

TailIntegral integrateTail(const Family& family, const Coordinates& w, double t, int direction,
                           const TailAccuracy& accuracy) {
  return TailWalk(family, w, t, accuracy).run(direction).tail;
}

void integrateTails(const Family& family, const Coordinates& w, std::span<WantedTail> wanted,
                    const TailAccuracy& accuracy, TakeTail take) {
  const auto key = [](const WantedTail& own) { return std::isnan(own.t) ? kInfinity : own.t; };
  const auto rises = [&](const WantedTail& a, const WantedTail& b) { return key(a) < key(b); };
  // There are few, and most often they are in order.
  for (auto next = wanted.begin(); next != wanted.end(); ++next)
    std::rotate(std::upper_bound(wanted.begin(), next, *next, rises), next, next + 1);
  // The lower tails from the lowest point up to the middle, and then the upper ones from the highest down.
  for (const int direction : {-1, 1}) {
    std::optional<Reached> outer;
    while (!wanted.empty()) {
      const WantedTail own = direction < 0 ? wanted.front() : wanted.back();
      if (direction < 0 && own.direction > 0) break;
      wanted = wanted.subspan(direction < 0 ? 1 : 0, wanted.size() - 1);
      const bool continues = outer && outer->tail.direction == direction && own.direction != -direction;
      outer = continues ? TailWalk(family, w, own.t, accuracy, own.noise).runTo(*outer) : std::nullopt;
      if (!outer) outer = TailWalk(family, w, own.t, accuracy, own.noise).run(own.direction);
      take(own.place, outer->tail);
      if (direction < 0 && (outer->tail.direction > 0 || outer->tail.log.value() > -std::numbers::ln2)) break;
    }
  }
}

}  // namespace ss
