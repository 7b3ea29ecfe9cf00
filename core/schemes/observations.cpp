#include "core/schemes/observations.h"

namespace ss {

void Observations::addIntervals(std::vector<Interval> more) {
  std::sort(more.begin(), more.end(), [](const Interval& a, const Interval& b) {
    return a.lower != b.lower ? a.lower < b.lower : a.upper < b.upper;
  });
  for (std::size_t i = 0; i < more.size(); ++i) {
    const auto [lower, upper, weight] = more[i];
    if (i + 1 < more.size() && more[i + 1].lower == lower && more[i + 1].upper == upper) {
      more[i + 1].weight += weight;
    } else if (upper == kInfinity) {
      addSurvivors(lower, weight);
    } else if (lower == -kInfinity) {
      left.push_back({upper, weight});
    } else {
      intervals.push_back(more[i]);
    }
  }
}

std::size_t Observations::failures() const {
  double more = 0;
  for (const CensoringPoint& point : left) more += std::max(point.weight, 0.0);
  for (const Interval& interval : intervals) more += interval.weight;
  return values.size() + static_cast<std::size_t>(more);
}

double Observations::surelyBelow() const {
  double found = smallest();
  for (const CensoringPoint& point : left) found = std::min(found, point.x);
  for (const Interval& interval : intervals) found = std::min(found, interval.upper);
  return found;
}

double Observations::surelyAbove() const {
  double found = largest();
  for (const CensoringPoint& point : survivors) found = std::max(found, point.x);
  for (const Interval& interval : intervals) found = std::max(found, interval.lower);
  return found;
}

int Observations::limitsBetweenUnits() const {
  std::vector<double> limits;
  for (const CensoringPoint& point : survivors) limits.push_back(point.x);
  for (const CensoringPoint& point : left) limits.push_back(point.x);
  for (const Interval& interval : intervals) limits.insert(limits.end(), {interval.lower, interval.upper});
  const double from = surelyBelow();
  const double to = surelyAbove();
  const double rounding = 1e-13 * std::max(std::abs(from), std::abs(to));
  int count = 0;
  double last = -kInfinity;
  for (const double x : sorted(std::move(limits)))
    count += x >= from && x <= to && x - std::exchange(last, x) > rounding ? 1 : 0;
  return count;
}

std::optional<Observations> Observations::thinned() const {
  if (!many()) return std::nullopt;
  const std::size_t count = values.size() + intervals.size();
  const std::size_t stride = count / std::clamp<std::size_t>(count / 20, 50, 4000);
  const auto thin = [stride](auto all) {
    if (all.size() < 10 * stride) {
      for (auto& own : all) own.weight /= static_cast<double>(stride);
      return all;
    }
    std::size_t kept = 0;
    for (std::size_t i = stride / 2; i < all.size(); i += stride) all[kept++] = all[i];
    all.resize(kept);
    return all;
  };
  Observations few{{}, thin(survivors), thin(left), thin(intervals), thin(windows)};
  for (std::size_t i = stride / 2; i < values.size(); i += stride) few.values.push_back(values[i]);
  few.endSample();
  return few;
}

std::vector<double> Observations::roughValues() const {
  std::vector<double> found = values;
  for (const CensoringPoint& point : survivors) found.push_back(point.x);
  for (const CensoringPoint& point : left) found.push_back(point.x);
  for (const auto& [lower, upper, weight] : intervals) {
    const auto count = static_cast<int>(std::clamp(weight, 2.0, 100.0));
    for (int i = 0; i < count; ++i) found.push_back(lower + (upper - lower) * (i + 0.5) / count);
  }
  return found;
}

}  // namespace ss
