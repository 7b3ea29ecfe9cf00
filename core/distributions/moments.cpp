#include "core/distributions/moments.h"

#include "core/distributions/wrappers/mixture.h"
#include "core/numerics/linear.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

/// The means of the first four powers of the distance from a centre.
struct Powers {
  double centre = 0;
  std::array<double, kMostMoments> means{};

  [[nodiscard]] Powers about(double other) const {
    const double d = centre - other;
    const auto [a, b, c, e] = means;
    return {other,
            {a + d, b + d * (2 * a + d), c + d * (3 * b + d * (3 * a + d)),
             e + d * (4 * c + d * (6 * b + d * (4 * a + d)))}};
  }
};

constexpr double kScoreStep = 0.2;
constexpr int kLastNode = 186;

double hazardAtNode(int node) {
  thread_local std::array<double, 2 * kLastNode + 1> known{};
  double& hazard = known[kLastNode + node];
  if (hazard == 0) hazard = hazardAtScore(node * kScoreStep);
  return hazard;
}

/// By the trapezoid rule on the normal score, outward until the terms vanish.
Powers integrated(const Distribution& distribution, int count) {
  constexpr int kAtOnce = 18;
  Powers found{distribution.quantile(0.5)};
  std::array<double, kMostMoments> sizes{};
  int settled = count;
  for (const int direction : {-1, 1}) {
    int vanished = 0;
    for (int from = 1; from < kLastNode && vanished < count; from += kAtOnce) {
      std::array<double, kAtOnce> x{};
      for (int i = 0; i < kAtOnce; ++i) x[i] = hazardAtNode(direction * std::min(from + i, kLastNode));
      distribution.toValues(x);
      for (int i = 0; i < kAtOnce && from + i <= kLastNode && vanished < count && std::abs(x[i]) < 1e300;
           ++i) {
        double term = kScoreStep * normalDensity((from + i) * kScoreStep);
        vanished = 0;
        for (int power = 0; power < count; ++power) {
          found.means[power] += term *= x[i] - found.centre;
          sizes[power] += std::abs(term);
          if (from + i > 20 && std::abs(term) <= (power == 0 ? 1e-14 : 1e-15) * sizes[power] &&
              sizes[power] < kInfinity)
            vanished = power + 1;
        }
      }
    }
    settled = std::min(settled, vanished);
  }
  std::fill(found.means.begin() + settled, found.means.end(), kNaN);
  return found;
}

Powers powersOf(const Distribution& distribution, int count) {
  const Mixture* mixture = distribution.family->components();
  if (mixture == nullptr) return integrated(distribution, count);
  const auto [p, q] = mixture->shares(distribution.w);
  const Powers first = integrated(mixture->member(0, distribution.w), count);
  const Powers second = integrated(mixture->member(1, distribution.w), count);
  Powers both = first.about(p * first.centre + q * second.centre);
  for (int i = 0; i < kMostMoments; ++i)
    both.means[i] = p * both.means[i] + q * second.about(both.centre).means[i];
  return both;
}

/// Newton's method on the distances of a member's moments from those wanted.
class MomentSearch {
 public:
  MomentSearch(const Family& family, const Known& known, const Moments& wanted)
      : family_(family),
        known_(known),
        wanted_(wanted),
        first_(std::isnan(wanted.mean) ? 1 : 0),
        unit_(std::isnan(wanted.sd) ? std::abs(wanted.mean) + 1e-300 : wanted.sd) {
    for (int j = 0; j < family.size(); ++j) {
      if (!known[j]) free_.push_back(j);
    }
  }

  /// A fit to values like those wanted, which are narrowed until its moments exist.
  [[nodiscard]] Coordinates start() const {
    Coordinates w{};
    for (int narrowing = 0; narrowing < 8; ++narrowing) {
      const double spread = std::ldexp(std::isnan(wanted_.sd) ? unit_ / 2 : unit_, -narrowing);
      std::vector<double> values;
      for (int i = 1; i < 20; ++i) {
        const double z = normalQuantile(i / 20.0) * spread;
        values.push_back(family_.logAxis() && wanted_.mean > 0
                             ? wanted_.mean * std::exp(std::asinh(z / wanted_.mean))
                             : wanted_.mean + z);
      }
      Known given = known_;
      for (const int j : free_) {
        if (family_.parameters()[j].isEdge())
          given[j] = wanted_.mean + (family_.parameters()[j].role == Role::kLowerEdge ? -2 : 2) * spread;
      }
      w = family_.starts(values, given, true).back();
      if (std::isfinite(missAt(w).sum())) break;
    }
    return w;
  }

  [[nodiscard]] std::optional<Coordinates> from(Coordinates w) const {
    const double near = 1e-13 * (1 + (first_ == 0 ? std::abs(wanted_.mean) / unit_ : 0));
    Vector miss = missAt(w);
    // Where no member has the moments, the search creeps toward a limit of the family.
    int creeping = 0;
    for (int iteration = 0; iteration < 100 && creeping < 3 && miss.norm() >= near; ++iteration) {
      const Matrix slopes = slopesAt(w, miss);
      Matrix inverse;
      if (!invertPositive(slopes.transpose().lazyProduct(slopes), inverse)) break;
      Vector change = -inverse.lazyProduct(Vector(slopes.transpose().lazyProduct(miss)));
      bool better = false;
      // Once only rounding is left, a shorter step cannot help.
      for (int halvings = miss.norm() < 1e-10 ? 1 : 30; halvings > 0 && !better; --halvings, change /= 2) {
        Coordinates next = w;
        for (int k = 0; k < size(); ++k) next[free_[k]] += change[k];
        const Vector nextMiss = missAt(next);
        better = nextMiss.norm() < miss.norm();
        if (!better) continue;
        creeping = nextMiss.norm() > 0.999 * miss.norm() ? creeping + 1 : 0;
        w = next;
        miss = nextMiss;
      }
      if (!better) break;
    }
    return miss.norm() < 1e-7 ? std::optional(w) : std::nullopt;
  }

 private:
  [[nodiscard]] int size() const { return static_cast<int>(free_.size()); }

  [[nodiscard]] Vector missAt(const Coordinates& w) const {
    const Moments found = momentsOf({&family_, w}, first_ + size());
    const std::array misses{std::asinh((found.mean - wanted_.mean) / unit_), std::log(found.sd / wanted_.sd),
                            std::asinh(found.skewness) - std::asinh(wanted_.skewness),
                            std::log(found.kurtosis / wanted_.kurtosis)};
    Vector miss(size());
    for (int k = 0; k < size(); ++k) miss[k] = misses[first_ + k];
    return miss;
  }

  [[nodiscard]] Matrix slopesAt(const Coordinates& w, const Vector& miss) const {
    Matrix slopes(size(), size());
    for (int k = 0; k < size(); ++k) {
      // The step is shortened until the moments move only a little.
      double step = family_.parameters()[free_[k]].transformed() ? 1e-6 : 1e-5 * std::max(unit_, 1.0);
      for (int shortening = 0; shortening < 40; ++shortening, step /= 100) {
        Coordinates moved = w;
        moved[free_[k]] += step;
        slopes.col(k) = (missAt(moved) - miss) / step;
        if (slopes.col(k).norm() * step < 1e-3) break;
      }
    }
    return slopes;
  }

  const Family& family_;
  const Known& known_;
  Moments wanted_;
  int first_;  ///< The number of moments that are passed over.
  double unit_;
  std::vector<int> free_;
};

}  // namespace

Moments momentsOf(const Distribution& distribution, int count) {
  const Powers found = powersOf(distribution, std::max(count, 2));
  const double mean = found.centre + found.means[0];
  const auto [none, second, third, fourth] = found.about(mean).means;
  return {mean, std::sqrt(second), third / (second * std::sqrt(second)), fourth / square(second)};
}

std::optional<Coordinates> memberWith(const Family& family, const Known& known, const Moments& wanted,
                                      const Coordinates* near) {
  const MomentSearch search(family, known, wanted);
  const std::optional<Coordinates> found = near != nullptr ? search.from(*near) : std::nullopt;
  return found || std::isnan(wanted.mean) ? found : search.from(search.start());
}

}  // namespace ss
