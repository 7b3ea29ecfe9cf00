#include "core/methods/likelihood/expected_likelihood.h"

#include <algorithm>
#include <cmath>

#include "core/numerics/normal_quantiles.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"

namespace ss {

ExpectedLikelihood::ExpectedLikelihood(const Distribution& fitted, const Scheme& scheme)
    : units_(scheme.units) {
  constexpr double kStep = 0.125;
  constexpr int kHalf = 44;
  const auto scoreOf = [&](double x) {
    return std::clamp(normalScore(fitted.cumulativeHazard(x)), -kHalf * kStep, kHalf * kStep);
  };
  std::vector<double> scores;
  for (int node = -kHalf; node <= kHalf; ++node) scores.push_back(node * kStep);
  // A few limits become edges themselves. Of many, each moves up to the next edge.
  if (scheme.censoring.points.size() <= 50) {
    for (const double point : scheme.censoring.points) scores.push_back(scoreOf(point));
  }
  sortInPlace(scores);
  scores.erase(std::unique(scores.begin(), scores.end()), scores.end());

  double before = scores.front() - kStep;
  for (const double score : scores) {
    edges_.push_back(hazardAtScore(score));
    middles_.push_back(hazardAtScore((before + score) / 2));
    before = score;
  }
  middles_.push_back(hazardAtScore(before + kStep / 2));
  fitted.family->invert(fitted.w, edges_);
  fitted.family->invert(fitted.w, middles_);

  censoredAt_.resize(edges_.size());
  for (std::size_t i = 0; i < scheme.censoring.points.size(); ++i) {
    const auto edge = std::lower_bound(scores.begin(), scores.end(), scoreOf(scheme.censoring.points[i]));
    censoredAt_[edge - scores.begin()] +=
        scheme.censoring.reached[i] - (i > 0 ? scheme.censoring.reached[i - 1] : 0);
  }
}

std::vector<double> ExpectedLikelihood::counts(const Distribution& truth) const {
  std::vector<double> result(middles_.size() + edges_.size());
  double watched = units_;
  double survival = 1;
  std::vector<Derivatives> logs(edges_.size());
  forBatches(edges_.size(), [&](std::size_t from, std::size_t count) {
    truth.family->logSurvival(truth.w, std::span(edges_).subspan(from, count), Order::kValue,
                              std::span(logs).subspan(from));
  });
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    const double next = std::exp(logs[i].value());
    result[i] = watched * (survival - next);
    result[middles_.size() + i] = units_ * censoredAt_[i] * next;
    watched -= units_ * censoredAt_[i];
    survival = next;
  }
  result[edges_.size()] = watched * survival;
  return result;
}

std::vector<Derivatives> ExpectedLikelihood::terms(const Distribution& at) const {
  std::vector<Derivatives> result(middles_.size() + edges_.size(),
                                  {at.family->smoothSize(), Order::kGradient});
  // Past the last limit nothing is seen, and a term there might overflow.
  std::vector<double> x;
  for (double watched = 1; x.size() < middles_.size() && watched > 1e-9;) {
    const std::size_t i = x.size();
    x.push_back(at.logAxis() ? std::exp(middles_[i]) : middles_[i]);
    watched -= i < censoredAt_.size() ? censoredAt_[i] : 0;
  }
  forBatches(x.size(), [&](std::size_t from, std::size_t count) {
    at.family->logPdf(at.w, Points{x, middles_}.part(from, count), Order::kGradient,
                      std::span(result).subspan(from));
  });
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    if (censoredAt_[i] > 0)
      at.family->logSurvival(at.w, {&edges_[i], 1}, Order::kGradient, {&result[middles_.size() + i], 1});
  }
  return result;
}

}  // namespace ss
