#include "core/reliability/closed_forms.h"

#include "core/distributions/analytic.h"
#include "core/numerics/incomplete_beta.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

struct Product {
  Probability probability;  ///< The product stands as `reliability`.
  double slope;             ///< Of the product, in log c.
};

/// Π j/(j + c) over j from `first` to k: the mean of U^c for the `first`-th smallest of k uniforms.
Product meanPower(double logC, int first, int k) {
  const double c = std::exp(std::min(logC, 700.0));
  double product = 1;
  double missing = 0;
  double slope = 0;
  for (int j = first; j <= k; ++j) {
    const double share = c / (j + c);
    missing += product * share;
    product *= j / (j + c);
    slope -= share;
  }
  return {{product, std::min(missing, 1.0)}, product * slope};
}

/// Two members of one family, from one origin.
struct Relatives {
  const Family& family;
  const Coordinates& x;  ///< The strength.
  const Coordinates& y;
  const System& system;
  const Ties& ties;

  [[nodiscard]] bool tied(int parameter) const {
    return ties.tied(parameter) && x[parameter] == y[parameter];
  }
};

std::optional<Outcome> normalPair(const Relatives& pair) {
  const auto& [family, x, y, system, ties] = pair;
  if (!family.traits().form || family.traits().form->kernel != Kernel::kNormal || !system.single())
    return std::nullopt;
  const double first = std::exp(x[1]);
  const double second = std::exp(y[1]);
  const double sd = std::hypot(first, second);
  const double index = (x[0] - y[0]) / sd;
  const double density = normalDensity(index);
  const double tail = normalCdf(-std::abs(index));
  Outcome outcome{index > 0 ? Probability{1 - tail, tail} : Probability{tail, 1 - tail}};
  outcome.slope.sides = {{{density / sd, -density * index * square(first / sd)},
                          {-density / sd, -density * index * square(second / sd)}}};
  return outcome;
}

/// With one spread, two distributions of minima have proportional hazards, and of two distributions of maxima
/// one is a power of the other.
std::optional<Outcome> extremePair(const Relatives& pair) {
  if (!pair.family.traits().form) return std::nullopt;
  const LocationScaleForm& form = *pair.family.traits().form;
  const bool minima = form.kernel == Kernel::kSmallestExtreme;
  if ((!minima && form.kernel != Kernel::kLargestExtreme) || (form.hasSpread() && !pair.tied(form.spread())))
    return std::nullopt;
  const double perSigma = std::exp(-form.logSigma(pair.x));
  const double gap = (pair.x[form.location] - pair.y[form.location]) * perSigma;
  const Product product = minima ? meanPower(gap, pair.system.s(), pair.system.k())
                                 : meanPower(-gap, pair.system.rank(), pair.system.k());
  Outcome outcome{minima ? product.probability.opposite() : product.probability};
  outcome.slope.sides[0][form.location] = -product.slope * perSigma;
  outcome.slope.sides[1][form.location] = product.slope * perSigma;
  outcome.slope.sides[0][form.spread()] = product.slope * gap * form.spreadSign;
  return outcome;
}

/// The strength's share of the sum of two gammas, each over its scale, is a beta variate.
std::optional<Outcome> gammaPair(const Relatives& pair) {
  const auto& [family, x, y, system, ties] = pair;
  if (&family != gammaFamily().get() || !system.single()) return std::nullopt;
  const double a = std::exp(x[0]);
  const double b = std::exp(y[0]);
  // At larger shapes the continued fraction is long, and its logarithms of Γ lose digits.
  if (!(a + b < 3000 && std::min(a, b) > 0.01 && std::abs(x[1] - y[1]) < 600)) return std::nullopt;
  const auto [share, rest] = Probability::fromLogit(y[1] - x[1]);
  const bool rare = share < (a + 1) / (a + b + 2);
  const Jet<2> log = rare ? logIncompleteBeta(a, b, share, false) : logIncompleteBeta(b, a, rest, false);
  const double tail = std::exp(log.value);
  const double density = std::exp(a * std::log(share) + b * std::log(rest) - logBeta(a, b));
  Outcome outcome{rare ? Probability{-std::expm1(log.value), tail}
                       : Probability{tail, -std::expm1(log.value)}};
  const double sign = rare ? -tail : tail;
  outcome.slope.sides = {
      {{sign * a * log.gradient[rare ? 0 : 1], density}, {sign * b * log.gradient[rare ? 1 : 0], -density}}};
  return outcome;
}

/// Two powers of one distribution function.
std::optional<Outcome> powerPair(const Relatives& pair) {
  const int power = pair.family.traits().power;
  if (power < 0) return std::nullopt;
  for (int j = 0; j < std::ssize(pair.family.traits().parameters); ++j) {
    if (j != power && !pair.tied(j)) return std::nullopt;
  }
  const Product works = meanPower(pair.y[power] - pair.x[power], pair.system.rank(), pair.system.k());
  Outcome outcome{works.probability};
  outcome.slope.sides[0][power] = -works.slope;
  outcome.slope.sides[1][power] = works.slope;
  return outcome;
}

}  // namespace

Probability proportionalHazards(double logRatio, const System& system) {
  return meanPower(logRatio, system.s(), system.k()).probability.opposite();
}

Outcome againstConstant(const Distribution& strength, const Distribution& stress, const System& system) {
  // A constant strength is the same in every unit, so the system adds nothing.
  const bool ofStrength = stress.pointMass().has_value();
  const Distribution& random = ofStrength ? strength : stress;
  const double t = std::max(random.toAxis((ofStrength ? stress : strength).quantile(0.5)), kAtOrigin);
  Tails at;
  random.family->tails(random.w, {&t, 1}, at);
  const double below = at.below[0];
  const double above = at.above[0];
  Outcome outcome{ofStrength ? Probability{system.above(below, above), system.below(below, above)}
                             : Probability{below, above}};
  const double perBelow = ofStrength ? -system.slope(below, above) : 1;
  for (int j = 0; j < random.family->smoothSize(); ++j)
    outcome.slope.sides[ofStrength ? 0 : 1][j] = perBelow * at.slope[j][0];
  return outcome;
}

std::optional<Outcome> closedForm(const Distribution& strength, const Distribution& stress,
                                  const System& system, const Ties& ties) {
  const Family& family = strength.family->unshifted();
  if (&family != &stress.family->unshifted() || !strength.sharesAxisWith(stress) ||
      !ties.originsTied(*strength.family, *stress.family))
    return std::nullopt;
  for (const auto formula : {normalPair, extremePair, gammaPair, powerPair}) {
    if (auto outcome = formula({family, strength.w, stress.w, system, ties})) return outcome;
  }
  return std::nullopt;
}

}  // namespace ss
