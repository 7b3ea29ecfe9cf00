#include "core/diagnostics/sampled_sides.h"

#include "core/formula/program.h"
#include "core/solvers/sampling/standard_space.h"

namespace ss {
namespace {

/// By a normal kernel whose sd is so many bins.
std::vector<double> smoothedBins(const std::vector<double>& heights, double bandwidth) {
  if (!(bandwidth > 0)) return heights;
  std::vector<double> smooth(heights.size());
  for (std::size_t at = 0; at < heights.size(); ++at) {
    double total = 0;
    for (std::size_t from = 0; from < heights.size(); ++from) {
      const double z = (static_cast<double>(at) - static_cast<double>(from)) / bandwidth;
      const double weight = std::exp(-z * z / 2);
      smooth[at] += weight * heights[from];
      total += weight;
    }
    smooth[at] /= total;
  }
  return smooth;
}

}  // namespace

SampledSides sampledSides(const Context& context) {
  constexpr int kBatches = 1000;
  constexpr int kBins = 120;
  const Problem problem(context.model, {});
  if (problem.event.sides.empty() || context.observed.fit.hasUnfitted()) return {};
  StandardSpace space(problem);
  space.moveTo(context.theta());
  space.correlate();
  formula::Program program(problem.event.sides);
  Random random(0, 0);
  InputColumns u(space.size());
  std::array<std::vector<double>, 2> values;
  for (int batch = 0; batch < kBatches; ++batch) {
    for (Column& column : u) random.scores(column);
    space.transform(u, kBatch, space.inputs(), false);
    for (const int input : space.inputs()) program.set(input, space.values(input));
    program.run(kBatch);
    for (std::size_t i = 0; i < 2 * kBatch; ++i) {
      if (const double x = program.output(i % 2, i / 2); std::isfinite(x)) values[i % 2].push_back(x);
    }
  }
  if (values[kStrength].empty() || values[kStress].empty()) return {};
  const double low = std::min(quantile(values[kStrength], 0.001), quantile(values[kStress], 0.001));
  const double high = std::max(quantile(values[kStrength], 0.999), quantile(values[kStress], 0.999));
  const double width = 1.1 * (high - low) / kBins;
  if (!(width > 0)) return {};
  SampledSides out{.unit = problem.event.unit};
  for (int bin = 0; bin < kBins; ++bin) out.x.push_back((low + high) / 2 + width * (bin - (kBins - 1) / 2.0));
  for (const int side : kSides) {
    out.densities[side].resize(kBins);
    // Each value is shared between the two nearest points.
    for (const double x : values[side]) {
      const double place = (x - out.x[0]) / width;
      if (!(place >= 0 && place < kBins - 1)) continue;
      const auto bin = static_cast<int>(place);
      for (const int next : {0, 1})
        out.densities[side][bin + next] += (1 - std::abs(place - bin - next)) / (width * kBatches * kBatch);
    }
    // About 0.16 sd for a normal, which lowers its peak by 1%.
    const double bandwidth = 0.12 * (quantile(values[side], 0.75) - quantile(values[side], 0.25));
    out.densities[side] = smoothedBins(out.densities[side], bandwidth / width);
  }
  return out;
}

}  // namespace ss
