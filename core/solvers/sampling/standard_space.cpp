#include "core/solvers/sampling/standard_space.h"

#include "core/input_error.h"
#include "core/numerics/lanes.h"
#include "core/numerics/roots.h"

namespace ss {

StandardSpace::StandardSpace(const Problem& problem)
    : problem_(problem),
      members_(problem.inputs.size()),
      values_(members_.size()),
      perScore_(members_.size()),
      stretches_(members_.size()),
      onAxes_(members_.size()) {}

void StandardSpace::moveTo(const Theta& theta) {
  for (const int input : inputs()) members_[input] = problem_.distribution(input, theta);
}

void StandardSpace::transformOne(int input, std::span<const double> scores, bool slopes) {
  const Distribution& member = members_[input];
  const std::size_t count = scores.size();
  Column z;
  for (std::size_t i = 0; i < count; i += 2)
    lanes::storeBoth(z, i,
                     lanes::atMost(lanes::atLeast(lanes::load(scores, i), lanes::both(-kLastScore)),
                                   lanes::both(kLastScore)));
  Quantiles& at = onAxes_[input];
  member.family->atScores(member.w, {z.data(), count}, at, slopes ? &perScore_[input] : nullptr);
  const bool logAxis = member.logAxis();
  const double origin = logAxis ? member.origin() : 0;
  Column& values = values_[input];
  Column& perScore = perScore_[input];
  Column& stretches = stretches_[input];
  for (std::size_t i = 0; i < count; i += 2) {
    const lanes::Lanes t = lanes::load({at.t.data(), count}, i);
    const lanes::Lanes stretch = logAxis ? lanes::exp(lanes::atMost(t, lanes::both(700))) : lanes::both(1);
    lanes::storeBoth(values, i, logAxis ? stretch + origin : t);
    if (!slopes) continue;
    lanes::storeBoth(perScore, i, stretch * lanes::loadBoth(perScore, i));
    lanes::storeBoth(stretches, i, stretch);
  }
}

void StandardSpace::transform(const InputColumns& u, std::size_t count, std::span<const int> inputs,
                              bool slopes) {
  for (const int input : inputs) {
    if (root_.size() == 0) {
      transformOne(input, {u[input].data(), count}, slopes);
      continue;
    }
    Column mixed{};
    for (int j = 0; j < root_.cols(); ++j) {
      for (std::size_t i = 0; i < count && root_(input, j) != 0; ++i) mixed[i] += root_(input, j) * u[j][i];
    }
    transformOne(input, {mixed.data(), count}, slopes);
  }
}

void StandardSpace::addSlopes(int input, std::span<const double> factors, Vector& gradient) const {
  for (const auto [position, parameter] : problem_.inputs[input].unknowns) {
    const Column& slopes = onAxes_[input].slope[parameter];
    double sum = 0;
    for (std::size_t i = 0; i < factors.size(); ++i) {
      const double term = factors[i] * stretches_[input][i] * slopes[i];
      sum += std::isfinite(term) ? term : 0;
    }
    gradient[position] += sum;
  }
}

void StandardSpace::toIndependent(Vector& gradient) const {
  if (root_.size() > 0) gradient = Vector(root_.transpose().lazyProduct(gradient));
}

Vector StandardSpace::toOwnScores(const Vector& gradient) const {
  Matrix inverse;
  if (root_.size() == 0 || !invertPositive(root_.lazyProduct(root_.transpose()), inverse)) return gradient;
  return inverse.lazyProduct(scoresAt(gradient));
}

/// Of the standardized value in its score, from the first degree on. By Mehler's formula, two inputs whose
/// scores have the correlation r have the correlation Σ aₖ·bₖ·rᵏ.
std::vector<double> StandardSpace::hermiteSeries(int input) {
  constexpr int kDegrees = 40;
  constexpr std::size_t kNodes = 8 * kBatch;
  constexpr double kStep = 0.1;
  std::vector<double> series(kDegrees + 1);
  const double median = members_[input].quantile(0.5);
  double squares = 0;
  double outer = 0;
  forBatches(kNodes, [&](std::size_t from, std::size_t count) {
    Column z;
    for (std::size_t i = 0; i < count; ++i)
      z[i] = kStep * (static_cast<double>(from + i) - (kNodes - 1) / 2.0);
    transformOne(input, {z.data(), count}, false);
    for (std::size_t i = 0; i < count; ++i) {
      const double x = values_[input][i] - median;
      const double weighted = kStep * normalDensity(z[i]) * x;
      squares += weighted * x;
      outer += std::abs(z[i]) > 12 ? weighted * x : 0;
      double before = 0;
      double polynomial = 1;
      for (int k = 0; k <= kDegrees; ++k) {
        series[k] += weighted * polynomial;
        polynomial =
            (z[i] * polynomial - std::sqrt(k) * std::exchange(before, polynomial)) / std::sqrt(k + 1);
      }
    }
  });
  if (!(outer < 1e-3 * squares))
    throw InputError("correlations",
                     problem_.event.inputs[input].operand->label.name +
                         " has so heavy a tail that its variance, and so a correlation, is not defined");
  const double sd = std::sqrt(squares - square(std::exchange(series[0], 0)));
  for (double& own : series) own /= sd;
  return series;
}

void StandardSpace::correlate() {
  if (problem_.correlations.empty()) return;
  std::map<int, std::vector<double>> series;
  Matrix matrix = Matrix::Identity(size(), size());
  for (const auto& [pair, value] : problem_.correlations) {
    for (const int input : pair) {
      if (!series.contains(input)) series[input] = hermiteSeries(input);
    }
    const auto ofValues = [&, &first = series[pair[0]], &second = series[pair[1]]](double r) {
      double sum = 0;
      for (std::size_t k = first.size(); k-- > 0;) sum = sum * r + first[k] * second[k];
      return sum;
    };
    if (!(value > ofValues(-1) && value < ofValues(1))) {
      const auto nameOf = [&](int input) { return problem_.event.inputs[input].operand->label.name; };
      throw InputError("correlations", "with their distributions, " + nameOf(pair[0]) + " and " +
                                           nameOf(pair[1]) + " can have a correlation only from " +
                                           text(ofValues(-1), 3) + " to " + text(ofValues(1), 3));
    }
    const auto miss = [&, wanted = value](double x) { return ofValues(std::tanh(x)) - wanted; };
    matrix(pair[0], pair[1]) = matrix(pair[1], pair[0]) =
        std::tanh(rootOfRising(miss, 0, 0.5, 40).value_or(kNaN));
  }
  if (!squareRoot(matrix, root_))
    throw InputError("correlations",
                     "with their distributions, the variables cannot have all these correlations at once");
}

}  // namespace ss
