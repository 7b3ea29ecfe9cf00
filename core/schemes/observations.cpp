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
