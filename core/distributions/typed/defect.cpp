// Why a formula is no distribution.
#include "core/distributions/typed/typed_family.h"

#include "core/distributions/distribution.h"
#include "core/distributions/tail_integral.h"
#include "core/distributions/unbounded_axis.h"
#include "core/input_error.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

constexpr double kSlack = 1e-9;

/// This one does not show that the formula is no density.
constexpr const char* kNoIntegral =
    "the density could not be integrated, as happens when large terms of it cancel; give the distribution "
    "function instead, or a named family";

class Inspection {
 public:
  Inspection(const FormulaFamily& family, const Coordinates& w)
      : family_(family),
        member_{&family, w},
        axis_(family, w),
        falls_(family.spec().kind == FormulaSpec::Kind::kSurvival) {
    for (int step = -28; step <= 28; ++step) hazards_.push_back(hazardAtScore(step / 4.0));
    quantiles_ = hazards_;
    family.invert(w, quantiles_);
    std::vector<double> points;
    for (int step = -90; step <= 90; ++step) {
      const double u = std::clamp(std::sinh(step / 12.4), axis_.reach(-1, 1e-13), axis_.reach(1, 1e-13));
      points.push_back(axis_.toAxis(u)[0]);
    }
    std::copy_if(quantiles_.begin(), quantiles_.end(), std::back_inserter(points),
                 [&](double t) { return std::isfinite(axis_.fromAxis(t)); });
    points = sorted(std::move(points));
    forBatches(points.size(), [&](std::size_t from, std::size_t count) {
      Column values;
      family.asTyped(w, std::span(points).subspan(from, count), values);
      // Far out, a formula may overflow.
      for (std::size_t i = 0; i < count; ++i) {
        if (std::isfinite(values[i])) grid_.push_back({points[from + i], values[i]});
      }
    });
  }

  [[nodiscard]] std::string find() const {
    if (grid_.size() < 10) return "it is not a number over most of the support";
    if (family_.spec().kind == FormulaSpec::Kind::kPdf) return ofDensity();
    for (const auto check : {&Inspection::ofDirection, &Inspection::ofRange, &Inspection::ofSteps,
                             &Inspection::ofLimits, &Inspection::ofJumps}) {
      if (std::string found = (this->*check)(); !found.empty()) return found;
    }
    return {};
  }

 private:
  struct Point {
    double t;
    double value;
  };

  [[nodiscard]] std::string at(double t) const { return "x = " + text(member_.fromAxis(t), 4); }
  [[nodiscard]] double cdf(const Point& point) const { return falls_ ? 1 - point.value : point.value; }

  /// Of the points that fail a test, the one that is easiest to try by hand.
  template <class Fails>
  [[nodiscard]] const Point* plainest(Fails fails) const {
    const Point* found = nullptr;
    for (const Point& point : grid_) {
      if (fails(point) &&
          (found == nullptr || std::abs(axis_.fromAxis(point.t)) < std::abs(axis_.fromAxis(found->t))))
        found = &point;
    }
    return found;
  }

  [[nodiscard]] std::string ofDirection() const {
    if (std::abs(cdf(grid_.front()) - 1) + std::abs(cdf(grid_.back())) > 0.01) return {};
    return falls_ ? "it rises from 0 to 1, as a distribution function does"
                  : "it falls from 1 to 0, as a survival function does";
  }

  [[nodiscard]] std::string ofRange() const {
    const Point* bad =
        plainest([](const Point& point) { return point.value < -kSlack || point.value > 1 + kSlack; });
    if (bad == nullptr) return {};
    return "it is " + text(bad->value, bad->value < 0 ? 4 : 10) + " at " + at(bad->t) +
           ", and a probability is from 0 to 1";
  }

  [[nodiscard]] std::string ofSteps() const {
    const Point* bad = plainest([&](const Point& point) {
      return &point != grid_.data() && cdf(point) < cdf(*(&point - 1)) - kSlack;
    });
    return bad == nullptr ? "" : std::string(falls_ ? "it rises" : "it falls") + " near " + at(bad->t);
  }

  [[nodiscard]] std::string ofLimits() const {
    for (const int end : {0, 1}) {
      // A heavy tail may not have arrived by the last point, but it is still on its way.
      const Point& last = end == 0 ? grid_.front() : grid_.back();
      const double u = axis_.fromAxis(last.t);
      const auto inner = [&](const Point& point) {
        return std::abs(axis_.fromAxis(point.t) - u) > 0.2 * std::abs(u) + 1;
      };
      const Point* before = &last;
      while (!inner(*before) && before != (end == 0 ? &grid_.back() : &grid_.front()))
        before += end == 0 ? 1 : -1;
      const double miss = std::abs(cdf(last) - end);
      if (miss < kSlack || miss < 0.9 * std::abs(cdf(*before) - end)) continue;
      const double limit = end == 0 ? member_.support().lower : member_.support().upper;
      const std::string way =
          std::isfinite(limit) ? "nears " + text(limit, 4) : (end == 0 ? "falls" : "grows");
      return "as x " + way + " it tends to " + text(last.value, miss < 1e-3 ? 10 : 4) +
             ", and never reaches " + text(falls_ ? 1 - end : end) +
             (limit == 0 ? "; if x can be negative, widen the support" : "");
    }
    return {};
  }

  [[nodiscard]] std::string ofJumps() const {
    for (std::size_t i = 0; i < quantiles_.size(); ++i) {
      const double t = quantiles_[i];
      if (std::isnan(t))
        return "it is not a number where it should be " +
               text(falls_ ? std::exp(-hazards_[i]) : -std::expm1(-hazards_[i]), 3);
      if (!(axis_.fromAxis(t) > axis_.reach(-1, 1e-9) + 1 && axis_.fromAxis(t) < axis_.reach(1, 1e-9) - 1))
        continue;
      if (!(std::abs(member_.survival(member_.fromAxis(t)) - std::exp(-hazards_[i])) < 1e-4))
        return "it jumps at " + at(t) + ", and must be continuous";
    }
    return {};
  }

  [[nodiscard]] std::string ofDensity() const {
    if (const Point* bad = plainest([](const Point& point) { return point.value < -1e-300; }))
      return "it is negative at " + at(bad->t);
    if (!(family_.roundingError(member_.w) < 1e-7)) return kNoIntegral;
    for (const std::size_t i : {28, 24, 32}) {
      if (std::isnan(quantiles_[i])) return kNoIntegral;
      double total = 0;
      for (const int direction : {-1, 1})
        total += std::exp(integrateTail(family_, member_.w, quantiles_[i], direction).log.value());
      if (!std::isfinite(total) || total > 1e30) return "its integral is not finite";
      if (std::abs(total - 1) > 1e-6) return "it integrates to " + text(total, 7) + ", and not to 1";
    }
    return {};
  }

  const FormulaFamily& family_;
  Distribution member_;
  UnboundedAxis axis_;
  bool falls_;
  std::vector<double> hazards_;
  std::vector<double> quantiles_;
  std::vector<Point> grid_;
};

}  // namespace

std::string FormulaFamily::defect(const Coordinates& w) const {
  const FormulaFamily& family = *this;
  const std::string reason = Inspection(family, w).find();
  if (reason.empty()) return {};
  std::string values;
  for (int j = 0; j < family.size(); ++j) {
    const Parameter& parameter = family.parameters()[j];
    values += (j == 0 ? "with " : ", ") + parameter.name + " = " + text(parameter.toNatural(w[j]), 4);
  }
  constexpr std::array kNames{"distribution function", "survival function", "density"};
  const std::string denial = std::string("this is no ") + kNames[static_cast<int>(family.spec().kind)] + ": ";
  return values + (values.empty() ? "" : " ") + (reason == kNoIntegral ? "" : denial) + reason;
}

double FormulaFamily::roundingError(const Coordinates& w) const {
  std::array<double, 2> quartiles{std::log(4.0 / 3), std::log(4.0)};
  invert(w, quartiles);
  Column noise;
  densityNoise(w, quartiles, noise);
  return std::isnan(quartiles[0] + quartiles[1]) ? 1 : std::min(noise[0], noise[1]);
}

}  // namespace ss
