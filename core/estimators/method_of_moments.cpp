#include "core/estimators/method_of_moments.h"

#include "core/input_error.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

Moments sampleMoments(std::span<const double> values, double centre) {
  std::array<double, 3> sums{};
  for (const double x : values) {
    double power = x - centre;
    for (double& sum : sums) sum += (power *= x - centre) / static_cast<double>(values.size());
  }
  const double sd = sums[0] > 0 ? std::sqrt(sums[0]) : kNaN;
  return {centre, sd, sums[1] / (sd * sd * sd), sums[2] / square(sums[0])};
}

/// The family's mean, if the one unknown leaves it where it is, as a normal's sd does; or NaN.
double unmovedMean(const Distribution& at, int unknown) {
  if (at.logAxis()) return kNaN;
  Distribution moved = at;
  moved.w[unknown] += 0.1 * (1 + std::abs(at.w[unknown]));
  const Moments here = momentsOf(at);
  const Moments there = momentsOf(moved);
  return std::abs(there.mean - here.mean) < 1e-6 * std::abs(there.sd - here.sd) ? here.mean : kNaN;
}

}  // namespace

std::string withoutMoments(const Model& model) {
  if (model.paired()) return "fits each side alone, and so cannot fit a copula";
  for (const Unknown& unknown : model.unknowns().unknowns) {
    if (unknown.common()) {
      return "fits each sample to its own moments, which would give two values for the common " +
             model.table()[unknown.index].parameter.name;
    }
  }
  for (const int variable : model.variables()) {
    const int unknowns = model.table().unknownsOf(variable);
    if (unknowns > 0 && !allOffer(model.schemes()[variable], offers::kEveryUnit | offers::kValues))
      return "needs every value of a complete sample, which the " + model.title(variable) + "'s is not";
    if (unknowns > kMostMoments) {
      return "matches at most " + text(kMostMoments) + " moments, and the " + model.title(variable) +
             " has " + text(unknowns) + " unknowns";
    }
  }
  return {};
}

bool estimateByMoments(const Likelihood& likelihood, Start /*start*/, Theta& theta) {
  const Model& model = likelihood.model();
  for (const int variable : model.variables()) {
    if (!model.unknowns().touches(variable)) continue;
    const Distribution from = model.distribution(variable, theta);
    const std::vector<int>& indices = model.table().indicesOf(variable);
    Known known;
    int last = 0;
    for (int j = 0; j < std::ssize(indices); ++j) {
      if (model.table().isUnknown(indices[j])) {
        last = j;
      } else {
        known[j] = from.w[j];
      }
    }
    const std::vector<double>& values = likelihood.data()[variable].values;
    const double knownMean = model.table().unknownsOf(variable) == 1 ? unmovedMean(from, last) : kNaN;
    const Moments wanted = std::isnan(knownMean) ? sampleMoments(values, mean(values))
                                                 : Moments{kNaN, sampleMoments(values, knownMean).sd};
    const std::optional<Coordinates> found = memberWith(*from.family, known, wanted, &from.w);
    if (!found || !from.family->disorder(*found).empty()) return false;
    for (std::size_t j = 0; j < indices.size(); ++j) theta[indices[j]] = (*found)[j];
  }
  return true;
}

}  // namespace ss
