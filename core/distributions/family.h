// A family of distributions: its parameters, and its density, tails and quantiles at any values of them.
//
// A family works in coordinates in which units do not matter. Its parameters `w` are working values. A point
// is `t` on the family's axis: log(x − origin) for a family that begins at an origin, and otherwise x itself.
// Far tails therefore neither underflow nor overflow. Every derivative in a parameter is taken at a fixed x.
//
// A batch has at most kBatch points. Families may keep scratch space, so the core is for one thread.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/distributions/ridge.h"
#include "core/numerics/batch.h"
#include "core/numerics/derivatives.h"
#include "core/numerics/lanes.h"
#include "core/numerics/probability.h"
#include "core/numerics/random.h"
#include "core/parameters/parameter.h"

namespace ss {

using Known = std::array<std::optional<double>, kMostFamilyParameters>;

using DerivativesBatch = std::array<Derivatives, kBatch>;

/// Values measured from the origin, as they are and on the axis.
struct Points {
  std::span<const double> x;
  std::span<const double> t;  ///< May be empty for a family that does not read the axis.

  [[nodiscard]] Points part(std::size_t from, std::size_t count) const {
    return {x.subspan(from, count), t.empty() ? t : t.subspan(from, count)};
  }
};

/// One probability F, in each form from which some family's quantile is quickest.
struct Percentile {
  double score;             ///< Φ⁻¹(F)
  double cumulativeHazard;  ///< −log S
  double logCumulativeHazard;
  double logCdf;

  static Percentile atScore(double z);
  static Percentile atCumulativeHazard(double hazard);
};

/// A batch of them.
class Percentiles {
 public:
  /// At scores within ±kLastScore.
  explicit Percentiles(std::span<const double> scores);

  /// From log F and log S, which must be negative. The scores are left out unless the family reads them.
  Percentiles(const Column& logBelow, const Column& logAbove, std::size_t count, bool withScores);

  operator std::span<const Percentile>() const {
    return {each_.data(), count_};
  }  // NOLINT(google-explicit-constructor)
  const Percentile& operator[](std::size_t i) const { return each_[i]; }

 private:
  void setBoth(std::size_t i, lanes::Lanes score, lanes::Lanes logBelow, lanes::Lanes logAbove);

  std::array<Percentile, kBatch> each_;
  std::size_t count_;
};

struct Quantiles {
  Column t;
  std::array<Column, kMostFamilyParameters> slope;  ///< ∂x/∂w over ∂x/∂t
};

struct Tails {
  Column below;
  Column above;
  Column density;                                   ///< ∂F/∂t
  std::array<Column, kMostFamilyParameters> slope;  ///< ∂F/∂w
};

struct LogTails {
  Column below;
  Column above;
  Column density;     ///< log ∂F/∂t
  bool sound = true;  ///< Cleared if rounding has spoiled the tails at these parameters.
};

struct Support {
  double lower = -kInfinity;
  double upper = kInfinity;
};

enum class Axis { kLinear, kLog };

/// Stands on a log axis for any point at or below the origin, where −∞ would make NaN of a slope.
inline constexpr double kAtOrigin = -1e100;

/// The standard distributions of the location-scale families, which also name the probability papers.
enum class Kernel { kNormal, kSmallestExtreme, kLargestExtreme, kLogistic };

/// For a family in which (t − μ)/σ has a standard distribution: where μ and σ are among the parameters.
struct LocationScaleForm {
  Kernel kernel;
  int location;
  double spreadSign;  ///< log σ is this times the other parameter; 0 fixes σ at 1.

  [[nodiscard]] int spread() const { return 1 - location; }
  [[nodiscard]] bool hasSpread() const { return spreadSign != 0; }
  [[nodiscard]] double logSigma(const Coordinates& w) const {
    return hasSpread() ? spreadSign * w[spread()] : 0;
  }
};

/// What a family offers, and what it needs of those who use it. Nothing here says which family it is.
struct Traits {
  std::vector<Parameter> parameters;
  Axis axis = Axis::kLinear;
  Kernel paper = Kernel::kNormal;
  std::optional<LocationScaleForm> form;
  int origin = -1;  ///< The parameter that is the origin, if any. It is the last.
  double originFactor = 1;
  int power = -1;      ///< The parameter, if any, that only raises the distribution function to its power.
  int pointMass = -1;  ///< The parameter, if any, at which all the probability lies.
  bool readsAxis = true;

  // Its support.
  bool reachesEnds = false;   ///< Whether a value may lie on an end of the support.
  bool supportMoves = false;  ///< With a smooth parameter.
  bool innerEnds = false;  ///< Whether such a moving end may lie inside the support, as that of a component.

  // Its costs.
  bool slowQuantiles = false;     ///< Whether they must be searched for,
  bool guessesQuantiles = false;  ///< though from a close approximation,
  bool slowTails = false;         ///< or by evaluating tails that are slow themselves.
  bool readsScores = false;       ///< Whether they are found from the `score` of a percentile.

  // Its likelihood.
  bool kinked = false;           ///< Whether the density has a corner that moves with a parameter.
  bool pointed = false;          ///< Whether it has one that stays where it is.
  bool independentUnits = true;  ///< False if the units of a sample depend on each other.
  bool mayLevelOff = false;      ///< Whether it may have a plateau even when every value is exact.
  bool multimodal = false;    ///< Whether it has several maxima, for `normalize` and `spurious` to sort out,
  bool modesCompete = false;  ///< and whether another may be the highest in each new sample.
  bool infiniteBounds = false;  ///< Whether a parameter may run on to infinity, which is then its bound.
  int unknownsToCollapse = 2;   ///< With so many unknowns it has no maximum for values that are all equal.
  const Ridge* ridge = nullptr;
};

class Mixture;

class Family {
 public:
  explicit Family(Traits traits, const Mixture* components = nullptr);
  Family(const Family&) = delete;
  Family& operator=(const Family&) = delete;
  virtual ~Family() = default;

  [[nodiscard]] const Traits& traits() const { return traits_; }
  [[nodiscard]] const std::vector<Parameter>& parameters() const { return traits_.parameters; }
  [[nodiscard]] int size() const { return static_cast<int>(traits_.parameters.size()); }

  /// The parts of which it is a weighted sum, or null.
  [[nodiscard]] const Mixture* components() const { return components_; }

  /// Derivatives are in this many parameters: all but an origin that is no threshold.
  [[nodiscard]] int smoothSize() const { return smoothSize_; }

  [[nodiscard]] bool logAxis() const { return traits_.axis == Axis::kLog; }
  [[nodiscard]] double origin(const Coordinates& w) const {
    return traits_.origin < 0 ? 0 : traits_.originFactor * w[traits_.origin];
  }
  [[nodiscard]] virtual Support support(const Coordinates& w) const;

  /// Why these values, though each is within its bounds, give no member; or nothing.
  [[nodiscard]] virtual std::string disorder(const Coordinates& /*w*/) const { return {}; }

  /// Whether this member's quantiles are slow, as not all are in a family with `slowQuantiles`.
  [[nodiscard]] virtual bool searchesQuantiles(const Coordinates& /*w*/) const {
    return traits_.slowQuantiles;
  }

  /// The family before any shift of its origin.
  [[nodiscard]] virtual const Family& unshifted() const { return *this; }

  // Each fills one element of `out` for each point. The tails keep their relative accuracy also near zero.

  virtual void logPdf(const Coordinates& w, const Points& points, Order order,
                      std::span<Derivatives> out) const = 0;
  virtual void logCdf(const Coordinates& w, std::span<const double> t, Order order,
                      std::span<Derivatives> out) const = 0;
  virtual void logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                           std::span<Derivatives> out) const = 0;

  // The rest follow from those three. A family overrides one only to be faster.

  /// Replaces each of any number of cumulative hazards by the t that has it.
  virtual void invert(const Coordinates& w, std::span<double> hazards) const;

  /// Likewise by x − origin.
  virtual void toValues(const Coordinates& w, std::span<double> hazards) const;

  /// A sample of units, as x − origin.
  virtual void draw(const Coordinates& w, Random& random, std::span<double> out) const;

  /// Adds log f over any number of points.
  virtual void addLogPdf(const Coordinates& w, const Points& points, Derivatives& sum) const;

  /// Adds weight·log S over any number of points.
  virtual void addLogSurvival(const Coordinates& w, std::span<const double> t,
                              std::span<const double> weights, Derivatives& sum) const;

  /// Adds weight·log F over any number of points. False, with nothing added, if it has no quicker way than by
  /// logCdf.
  virtual bool addLogCdf(const Coordinates& /*w*/, std::span<const double> /*t*/,
                         std::span<const double> /*weights*/, Derivatives& /*sum*/) const {
    return false;
  }

  /// Adds weights[i]·log P(ends[i − 1] < t ≤ ends[i]) over a batch. False, with nothing added, if it has no
  /// quicker way than by logSurvival.
  virtual bool addLogIntervals(const Coordinates& /*w*/, std::span<const double> /*ends*/,
                               std::span<const double> /*weights*/, Derivatives& /*sum*/) const {
    return false;
  }

  /// A logarithm below `floor` need only be roughly right.
  virtual void logTails(const Coordinates& w, std::span<const double> t, double floor, LogTails& out) const;
  virtual void tails(const Coordinates& w, std::span<const double> t, Tails& out) const;
  virtual void quantiles(const Coordinates& w, std::span<const Percentile> percentiles, Quantiles& out) const;

  /// The quantiles at normal scores within ±kLastScore. Only with `perScore`, which gets dt/dz, are there
  /// slopes.
  virtual void atScores(const Coordinates& w, std::span<const double> z, Quantiles& out,
                        Column* perScore) const;

  /// Fills in the slopes at the first so many of `out.t`.
  void slopesOfQuantiles(const Coordinates& w, std::size_t count, Quantiles& out) const;

  /// The tails under `w` at the quantiles under `outer`, from one origin. It need not fill in `at.t`.
  virtual void tailsAtQuantiles(const Coordinates& outer, const Coordinates& w,
                                std::span<const Percentile> percentiles, Quantiles& at, Tails& out) const {
    quantiles(outer, percentiles, at);
    tails(w, {at.t.data(), percentiles.size()}, out);
  }

  /// Whether those tails, as a function of the outer side's normal score, have no singular point near the
  /// real line.
  [[nodiscard]] virtual bool smoothAtQuantiles(const Coordinates& /*outer*/, const Coordinates& /*w*/) const {
    return false;
  }

  /// Where a fit to these values may begin, the most promising first. Each keeps what is `known`.
  [[nodiscard]] virtual std::vector<Coordinates> starts(std::span<const double> values, const Known& known,
                                                        bool thorough) const = 0;

  /// Puts a fit into the one form in which the family reports it. False if it was so already.
  virtual bool normalize(Coordinates& /*w*/) const { return false; }

  /// Whether a local maximum of the likelihood of so many values only clings to a few of them.
  [[nodiscard]] virtual bool spurious(const Coordinates& /*w*/, std::size_t /*values*/) const {
    return false;
  }

 protected:
  /// log ∂F/∂t.
  void logDensityOnAxis(const Coordinates& w, std::span<const double> t, Column& out) const;

 private:
  Traits traits_;
  const Mixture* components_;
  int smoothSize_;
};

using FamilyPointer = std::shared_ptr<const Family>;

}  // namespace ss
