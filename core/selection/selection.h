// An analysis that does not know its families. The estimate is that of the combination that fits best, and
// each bound is the least favourable among the plausible combinations, each at a level that falls with its
// fit.
#pragma once

#include "core/selection/candidates.h"
#include "core/selection/part.h"

namespace ss {

/// A combination fades out between these distances from the best AIC.
inline constexpr std::array<double, 2> kPlausible{5, 7};

/// A combination's bound is taken at a normal score this much above the level's, less so much for each unit
/// of AIC.
inline constexpr double kPremium = 0.4;
inline constexpr double kPerDifference = 0.55;

class Selection {
 public:
  /// Which families may stand in a combination. All of them are fitted.
  enum class Tails { kLight, kAny };

  struct Leader {
    std::string_view family;
    double logLikelihood = -kInfinity;
    double handicap = 0;
    Distribution fitted{};

    [[nodiscard]] double aic() const { return handicap - 2 * logLikelihood; }
  };

  struct Combination {
    FamilyChoice families;
    double difference;     ///< In AIC, from the best.
    Probability estimate;  ///< Known once the combination has been consulted.
    Probability lower;     ///< At the level that was asked for. A study leaves these unknown.
    Probability upper;
    std::string unavailable;
    std::optional<Part::Found> found;
  };

  /// The `open` variables try each candidate. Throws InputError.
  Selection(const ModelSpec& spec, const Schemes& schemes, const Settings& settings, const VariableSet& open,
            Tails tails = Tails::kAny);

  /// The fit of a model that was named, to the data that will be ranked. Its variables need not be searched
  /// for.
  void startFrom(const Context& named) { named_ = &named; }

  /// Finds the plausible combinations for these data, which must outlive their use. Throws InputError if a
  /// variable has none.
  void rank(const Data& data);

  /// The same data have moved.
  void follow(const Data& data) { data_ = &data; }

  [[nodiscard]] const FamilyChoice& best() const { return combinations_[0].families; }

  /// Best first. Of two sides these are all the plausible ones, and otherwise the best and the least
  /// favourable.
  std::vector<Combination>& combinations();

  /// The best family of an open variable: among all, and among those with a light tail.
  [[nodiscard]] const Leader& leader(int variable) const { return leaders_[variable]; }
  [[nodiscard]] const Leader& lightLeader(int variable) const { return lightLeaders_[variable]; }

  /// Moves the bounds of the best combination's answer out to those of the others.
  void widen(Answer& answer, std::uint64_t seed);

  /// One for each combination that `widen` consults.
  void addParts(std::vector<Part>& parts, std::uint64_t seed);

  /// Visits each plausible combination that has a fit, the best first.
  void forEach(FunctionRef<void(const Combination&, const Context&)> visit);

  /// The least over the plausible combinations of a lower bound, `of(context)`, where that is a number. Each
  /// context has its combination's share of `level`.
  double least(double level, FunctionRef<double(const Context&)> of);

  /// With how many times as much data from the best combination each plausible combination would, with the
  /// chance `power`, either pass a one-sided test at its share of `level` or cease to be plausible. `rootOf`
  /// is the test's signed root now.
  double growthToPass(double level, double power, FunctionRef<double(const Context&)> rootOf);

  /// Finds each combination's estimate.
  void estimateAll();

 private:
  /// One variable alone, under one family.
  struct VariableFit {
    VariableFit(const Contender& of, const ModelSpec& spec, const Schemes& schemes)
        : candidate(of), model(spec, schemes), likelihood(model) {}

    /// Fits a few of many data, for a start. Gives the log-likelihood there, or −∞.
    double begin(const Observations& few);

    /// A fit that is surely far below `floor` is left rough.
    std::optional<NoMaximum> fitTo(const Observations& data, double floor, Fit& out);

    Contender candidate;
    Model model;
    Likelihood likelihood;
    std::optional<Theta> start;
    Coordinates top{};  ///< Of the data last ranked.
  };

  /// Null where the combination has no fit.
  Inference* fitted(Combination& combination);

  /// The combination's fit, if it is no more than those of its variables.
  [[nodiscard]] std::optional<Theta> fromVariables(const FamilyChoice& families, const Model& model) const;

  /// The least logits so far of the lower bounds, and of the upper ones' opposites.
  using Extremes = std::array<double, 2>;
  [[nodiscard]] bool liesWithin(const Combination& combination, const Bounds& plain,
                                const Extremes& extremes) const;
  Part::Found boundsOf(Combination& combination, const Extremes& extremes, std::uint64_t seed);

  void keepClosedTops(const Context& context);

  /// Always from the best combination, so that no fit depends on which was asked for before it.
  void findClosedTops();

  [[nodiscard]] double scoreOf(const Combination& combination, double z) const;
  [[nodiscard]] double faded(std::span<const double> values) const;
  /// A variable's families, each with its distance in AIC from the best.
  using Options = std::vector<std::pair<std::string_view, double>>;
  Options rankFamiliesOf(int variable);
  void insert(Combination combination);
  void searchOneAtATime(double sign);
  double expectedDifference(int variable, std::string_view family);

  VariableFit& fitOf(int variable, const Contender& candidate);

  std::vector<std::vector<Contender>> contenders_;  ///< None for a variable whose family is named.
  std::vector<std::vector<std::unique_ptr<VariableFit>>>
      variables_;  ///< Of those that the values have allowed.
  Schemes schemes_;
  Candidates candidates_;
  double z_;
  bool described_;
  Tails tails_;
  const Data* data_ = nullptr;
  const Context* named_ = nullptr;
  std::vector<std::optional<Coordinates>>
      closedTops_;  ///< Of the named variables, where they are slow to fit.
  bool closedTopsSought_ = false;
  std::vector<Combination> combinations_;
  std::vector<Leader> leaders_;
  std::vector<Leader> lightLeaders_;
  std::vector<Options> options_;  ///< Until the search among them has been made.
  bool twoSided_;
  bool lowerOnly_;
  Labels labels_;
};

/// Which variables ask for `auto`. Throws InputError if such a variable names parameters.
VariableSet autoVariables(const ModelSpec& spec);

}  // namespace ss
