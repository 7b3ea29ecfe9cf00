#include "core/methods/ranks/severities.h"

#include "core/numerics/roots.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"

namespace ss {

namespace {

bool isOfUnits(const Context& context, int side) {
  const std::vector<SchemePointer>& schemes = context.model.schemes()[side];
  const Observations& data = context.data()[side];
  const auto areUnits = [](const std::vector<CensoringPoint>& points) {
    return std::all_of(points.begin(), points.end(),
                       [](const CensoringPoint& own) { return own.weight > 0; });
  };
  return !schemes.empty() && allOffer(schemes, offers::kValues | offers::kCounts) &&
         areUnits(data.survivors) && areUnits(data.left) && context.model.independentUnits(side);
}

}  // namespace

bool isCountable(const Context& context, int side) {
  return isOfUnits(context, side) && context.data()[side].windows.empty();
}

std::optional<SeenPart> seenPart(const Context& context, int side, int role) {
  const Observations& data = context.data()[side];
  if (!isOfUnits(context, side)) return std::nullopt;
  if (data.windows.empty()) return SeenPart{};
  const Distribution fitted = context.model.distribution(side, context.theta());
  // Of several windows, the count is taken to come from the narrowest share, and to miss what any of them
  // hides.
  SeenPart seen;
  for (const auto& [lower, upper, weight] : data.windows) {
    const double below = std::isinf(lower) ? 0 : fitted.cdf(lower);
    const double above = std::isinf(upper) ? 0 : fitted.survival(upper);
    seen = {std::min(seen.share, 1 - below - above),
            std::max(seen.hidden, role == kStrength ? below : above)};
  }
  return seen.share > 0 ? std::optional(seen) : std::nullopt;
}

Severities::Severities(const Observations& data, int side, End end, Support within, double least,
                       bool coarse) {
  const bool lowerEnd = (side == kStrength) == (end == End::kPossible);
  const auto add = [&](double lower, double upper, double weight) {
    if (upper < within.lower || lower > within.upper) return;
    units_ += weight;
    const double severity =
        severityOf(side, lowerEnd ? std::max(lower, within.lower) : std::min(upper, within.upper));
    if (severity >= least) steps_.push_back({severity, weight});
  };
  const auto above = [](double x) { return std::nextafter(x, kInfinity); };
  if (!coarse || !addByCells(data.values, side, within, least)) {
    for (const double x : data.values) add(x, x, 1);
  }
  for (const auto& [x, weight] : data.survivors) add(above(x), kInfinity, weight);
  for (const auto& [x, weight] : data.left) add(-kInfinity, x, weight);
  for (const auto& [lower, upper, weight] : data.intervals) add(above(lower), upper, weight);
  std::sort(steps_.begin(), steps_.end(),
            [](const Step& a, const Step& b) { return a.severity > b.severity; });
  std::size_t distinct = 0;
  double count = 0;
  for (const Step step : steps_) {
    if (distinct == 0 || steps_[distinct - 1].severity != step.severity) ++distinct;
    steps_[distinct - 1] = {step.severity, count += step.count};
  }
  steps_.resize(distinct);
}

bool Severities::addByCells(std::span<const double> values, int side, Support within, double least) {
  constexpr std::size_t kCells = 20'000;
  if (values.size() < 2 * kCells || std::isinf(least)) return false;
  const double sign = severityOf(side, 1);
  const double most = std::max(least, sign > 0 ? largestOf(values) : -smallestOf(values));
  std::size_t reaching = 0;
  for (std::size_t i = 0; i < values.size() && reaching < 2 * kCells; ++i)
    reaching += sign * values[i] >= least ? 1 : 0;
  const double perWidth = (kCells - 1) / (most - least);
  const bool gridded = reaching >= 2 * kCells && perWidth > 0 && perWidth < kInfinity;
  std::vector<Step> cells(gridded ? kCells : 0, {kInfinity, 0});
  std::size_t units = 0;
  for (const double x : values) {
    if (x < within.lower || x > within.upper) continue;
    ++units;
    if (sign * x < least) continue;
    Step& cell = gridded ? cells[static_cast<int>((sign * x - least) * perWidth)]
                         : cells.emplace_back(Step{kInfinity, 0});
    cell = {std::min(cell.severity, sign * x), cell.count + 1};
  }
  units_ += static_cast<double>(units);
  std::copy_if(cells.rbegin(), cells.rend(), std::back_inserter(steps_),
               [](const Step& cell) { return cell.count > 0; });
  return true;
}

Severities Severities::outer(const Observations& data, int side, double share) {
  constexpr std::size_t kProbes = 1000;
  const std::size_t stride = data.values.size() / kProbes;
  if (stride < 2 || data.failures() != data.values.size() || !data.survivors.empty())
    return {data, side, End::kSure};
  std::vector<double> probes;
  for (std::size_t i = 0; i < kProbes; ++i) probes.push_back(severityOf(side, data.values[i * stride]));
  return {data, side, End::kSure, {}, quantile(probes, 1 - 1.3 * share), true};
}

double Severities::reaching(double severity) const {
  const auto milder = std::partition_point(steps_.begin(), steps_.end(),
                                           [&](const Step& own) { return own.severity >= severity; });
  return milder == steps_.begin() ? 0 : std::prev(milder)->count;
}

Probability leastChance(double hits, double trials, double tail) {
  if (hits == 0) return Probability::impossible();
  const auto miss = [&](double logit) {
    const auto [p, q] = Probability::fromLogit(logit);
    return incompleteBeta(hits, trials - hits + 1, p, q) - tail;
  };
  const double step = std::sqrt(1 / hits + 1 / (trials - hits + 1));
  return Probability::fromLogit(
      rootOfRising(miss, std::log(hits / (trials - hits + 1)), step, 100).value_or(kNaN));
}

}  // namespace ss
