#include "core/schemes/censoring.h"

#include <algorithm>
#include <numeric>

#include "core/input_error.h"
#include "core/numerics/elementary.h"
#include "core/numerics/summaries.h"

namespace ss {

Censoring Censoring::estimated(const std::vector<double>& failures, const std::vector<double>& censored) {
  if (censored.empty()) return {};
  const std::vector<double> values = sorted(failures);
  const std::vector<double> ends = sorted(censored);
  Censoring result;
  double uncensored = 1;
  for (auto at = ends.begin(); at != ends.end();) {
    const auto next = std::upper_bound(at, ends.end(), *at);
    const auto laterFailures = values.end() - std::upper_bound(values.begin(), values.end(), *at);
    uncensored *= 1 - static_cast<double>(next - at) / static_cast<double>(ends.end() - at + laterFailures);
    result.points.push_back(*at);
    result.reached.push_back(1 - uncensored);
    at = next;
  }
  return result;
}

Censoring Censoring::planned(const std::vector<double>& points, const std::vector<double>& chances,
                             const std::string& field) {
  if (!chances.empty() && chances.size() != points.size())
    throw InputError(field, "give one chance for each limit");
  Censoring result{points};
  double total = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double chance = chances.empty() ? 1 / static_cast<double>(points.size()) : chances[i];
    total += chance;
    if (!(chance >= 0 && total < 1 + 1e-9))
      throw InputError(field, "chances must not be negative, or add up to more than 1");
    result.reached.push_back(total);
  }
  return result;
}

std::vector<double> Censoring::chances() const {
  std::vector<double> each(reached.size());
  std::adjacent_difference(reached.begin(), reached.end(), each.begin());
  return each;
}

double Censoring::draw(Random& random) const {
  const auto found = std::lower_bound(reached.begin(), reached.end(), random.uniform());
  return found == reached.end() ? kInfinity : points[found - reached.begin()];
}

}  // namespace ss
