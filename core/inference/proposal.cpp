#include "core/inference/proposal.h"

#include <algorithm>

#include "core/numerics/elementary.h"

namespace ss {
namespace {

constexpr double kDegrees = 4;
constexpr double kWideShare = 0.06;

/// A component's old shape counts as this many draws, which keeps a thinly visited one from collapsing.
constexpr double kMemory = 8;

}  // namespace

bool Proposal::Component::reshape(const Matrix& matrix) {
  Matrix newRoot;
  Matrix newInverse;
  if (!squareRoot(matrix, newRoot) || !invertPositive(matrix, newInverse)) return false;
  scatter = matrix;
  root = newRoot;
  inverse = newInverse;
  height = std::exp(-logDeterminant(matrix) / 2);
  return true;
}

double Proposal::Component::distance(const Vector& x) const {
  const int size = sizeOf(centre);
  const double* cell = inverse.data();
  double sum = 0;
  for (int j = 0; j < size; ++j) {
    double inner = 0;
    for (int i = 0; i < size; ++i) inner += *cell++ * (x.data()[i] - centre.data()[i]);
    sum += inner * (x.data()[j] - centre.data()[j]);
  }
  return sum;
}

double Proposal::Component::density(double squaredDistance) const {
  const double base = kDegrees / (kDegrees + squaredDistance);
  const int halves = static_cast<int>(kDegrees) + sizeOf(centre);
  double result = weight * height * (halves % 2 == 1 ? std::sqrt(base) : 1);
  for (int power = 0; power < halves / 2; ++power) result *= base;
  return result;
}

Proposal::Proposal(const std::vector<Search>& modes, FunctionRef<double(const Vector&)> logTarget, int pilot,
                   Random& random)
    : unit_(modes[0].covariance.diagonal().cwiseSqrt()) {
  const Matrix perUnit = unit_.cwiseInverse().lazyProduct(unit_.cwiseInverse().transpose());
  add(kWideShare, modes[0].at.cwiseQuotient(unit_), 9 * modes[0].covariance.cwiseProduct(perUnit));
  if (components_.empty()) return;
  for (const Search& mode : modes) {
    const double weight = std::exp(mode.value - modes[0].value);
    if (weight > 1e-10)
      add(std::max(weight, 0.2), mode.at.cwiseQuotient(unit_), mode.covariance.cwiseProduct(perUnit));
  }
  if (!usable()) return;
  normalize();
  for (int round = 0; round < 4; ++round) {
    std::vector<Weighted> sample(round == 0 ? std::min(pilot, 400) : pilot);
    const double effectiveSize = explore(logTarget, random, sample);
    if (!(effectiveSize < 0.8 * static_cast<double>(sample.size()))) return;
    if (round == 1) split(sample, std::min(3, pilot / 400), random);
    for (int pass = 0; pass < 3; ++pass) refit(sample, effectiveSize);
  }
}

void Proposal::add(double weight, const Vector& centre, const Matrix& scatter) {
  Component component{weight, centre};
  if (component.reshape(scatter)) components_.push_back(component);
}

void Proposal::normalize() {
  double total = 0;
  for (std::size_t i = 1; i < components_.size(); ++i) total += components_[i].weight;
  for (std::size_t i = 1; i < components_.size(); ++i) components_[i].weight *= (1 - kWideShare) / total;
}

Vector Proposal::draw(Random& random) const {
  double left = random.uniform();
  std::size_t i = 0;
  while (i + 1 < components_.size() && (left -= components_[i].weight) > 0) ++i;
  Vector noise(unit_.size());
  for (double& z : noise) z = random.normal();
  // Half a chi-squared variate on four degrees is the sum of two exponentials.
  const double first = random.uniform();
  const double widening = std::sqrt(-2 / std::log(first * random.uniform()));
  const int size = sizeOf(noise);
  Vector x(size);
  for (int row = 0; row < size; ++row) {
    double sum = 0;
    for (int j = 0; j < size; ++j) sum += components_[i].root.data()[j * size + row] * noise.data()[j];
    x.data()[row] = (components_[i].centre.data()[row] + widening * sum) * unit_.data()[row];
  }
  return x;
}

double Proposal::density(const Vector& x) const {
  const Vector scaled = x.cwiseQuotient(unit_);
  double sum = 0;
  for (const Component& component : components_) sum += component.density(component.distance(scaled));
  return sum;
}

/// Fills `sample` with weights that add up to 1, and returns its effective size.
double Proposal::explore(FunctionRef<double(const Vector&)> logTarget, Random& random,
                         std::vector<Weighted>& sample) const {
  double highest = -kInfinity;
  for (Weighted& point : sample) {
    const Vector x = draw(random);
    point = {x.cwiseQuotient(unit_), logTarget(x) - logDensity(x)};
    highest = std::max(highest, point.weight);
  }
  double total = 0;
  for (Weighted& point : sample) total += point.weight = std::exp(point.weight - highest);
  // Ionides' (2008) truncation, so that one lucky draw does not decide the fit.
  const double cap = total / std::sqrt(static_cast<double>(sample.size()));
  total = 0;
  for (Weighted& point : sample) total += point.weight = std::min(point.weight, cap);
  double squares = 0;
  for (Weighted& point : sample) squares += square(point.weight /= total);
  return 1 / squares;
}

/// Adds components at points drawn from the sample, which lets the mixture follow a skew or a curve.
void Proposal::split(const std::vector<Weighted>& sample, int extra, Random& random) {
  for (int added = 0; added < extra; ++added) {
    double left = random.uniform();
    std::size_t i = 0;
    while (i + 1 < sample.size() && (left -= sample[i].weight) > 0) ++i;
    add(0.3, sample[i].x, Matrix(0.7 * components_.at(1).scatter));
  }
  normalize();
}

/// One weighted step of the EM algorithm.
void Proposal::refit(const std::vector<Weighted>& sample, double effectiveSize) {
  struct Sums {
    double share;
    double pull;
    Vector shift;
    Matrix scatter;
  };
  const int size = sizeOf(unit_);
  std::vector<Sums> sums(components_.size(), {0, 0, Vector::Zero(size), Matrix::Zero(size, size)});
  std::vector<double> distances(components_.size());
  for (const auto& [x, weight] : sample) {
    if (!(weight > 0)) continue;
    double total = 0;
    for (std::size_t i = 1; i < components_.size(); ++i) {
      distances[i] = components_[i].distance(x);
      total += components_[i].density(distances[i]);
    }
    for (std::size_t i = 1; i < components_.size(); ++i) {
      const double share = effectiveSize * weight * components_[i].density(distances[i]) / total;
      const double pull = share * (kDegrees + size) / (kDegrees + distances[i]);
      const double* const centre = components_[i].centre.data();
      sums[i].share += share;
      sums[i].pull += pull;
      double* cell = sums[i].scatter.data();
      for (int j = 0; j < size; ++j) {
        const double pulled = pull * (x.data()[j] - centre[j]);
        sums[i].shift.data()[j] += pulled;
        for (int k = 0; k < size; ++k) *cell++ += pulled * (x.data()[k] - centre[k]);
      }
    }
  }
  for (std::size_t i = 1; i < components_.size(); ++i) {
    Component& component = components_[i];
    const Vector shift = sums[i].shift / (sums[i].pull + kMemory);
    // A little wider than the best fit, since a proposal that is too narrow costs far more.
    const Matrix seen = 1.15 * (sums[i].scatter - sums[i].shift.lazyProduct(shift.transpose()));
    if (!component.reshape((seen + kMemory * component.scatter) / (sums[i].share + kMemory))) continue;
    component.centre += shift;
    component.weight = std::max(sums[i].share / effectiveSize, 0.02);
  }
  normalize();
}

}  // namespace ss
