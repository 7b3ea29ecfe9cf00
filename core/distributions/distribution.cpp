#include "core/distributions/distribution.h"

namespace ss {

void Distribution::toAxis(std::span<const double> x, std::span<double> t) const {
  const double from = logAxis() ? origin() : 0;
  for (std::size_t i = 0; i < x.size(); ++i) t[i] = x[i] - from;
  if (logAxis())
    lanes::transform(t.first(x.size()),
                     [](lanes::Lanes excess) { return excess < kInfinity ? lanes::log(excess) : excess; });
}

Derivatives Distribution::logPdf(double x, Order order) const {
  Derivatives out(family->smoothSize(), order, -kInfinity);
  const double t = toAxis(x);
  const double excess = x - origin();
  if (std::isfinite(t) || (excess == 0 && family->traits().reachesEnds))
    family->logPdf(w, {{&excess, 1}, {&t, 1}}, order, {&out, 1});
  return out;
}

Derivatives Distribution::logCdf(double x, Order order) const {
  const double t = toAxis(x);
  Derivatives out(family->smoothSize(), order, t > 0 ? 0 : -kInfinity);
  if (!std::isinf(t)) family->logCdf(w, {&t, 1}, order, {&out, 1});
  return out;
}

Derivatives Distribution::logSurvival(double x, Order order) const {
  const double t = toAxis(x);
  Derivatives out(family->smoothSize(), order, t > 0 ? -kInfinity : 0);
  if (!std::isinf(t)) family->logSurvival(w, {&t, 1}, order, {&out, 1});
  return out;
}

Derivatives Distribution::logMass(double lower, double upper, Order order) const {
  // Since log S keeps its relative accuracy near 0, this serves in both tails.
  return logOfDifference(logSurvival(lower, order), logSurvival(upper, order));
}

}  // namespace ss
