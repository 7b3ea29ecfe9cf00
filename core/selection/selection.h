// An analysis that does not know its families. The estimate is that of the pair that fits best, and each
// bound is the least favourable among the plausible pairs, each at a level that falls with its fit.
#pragma once

#include "core/selection/candidates.h"

namespace ss {

/// A pair fades out between these distances from the best AIC.
inline constexpr std::array<double, 2> kPlausible{5, 7};

/// A pair's bound is taken at a normal score this much above the level's, less so much for each unit of AIC.
inline constexpr double kPremium = 0.4;
inline constexpr double kPerDifference = 0.55;

class Selection {
 public:
  /// Which families may stand in a pair. All of them are fitted.
  enum class Tails { kLight, kAny };

  struct Leader {
    std::string_view family;
    double logLikelihood = -kInfinity;
    double handicap = 0;
    Distribution fitted{};

    [[nodiscard]] double aic() const { return handicap - 2 * logLikelihood; }
  };

  struct Pair {
    FamilyPair families;
    double difference;     ///< In AIC, from the best.
    Probability estimate;  ///< Known once the pair has been consulted.
    Probability lower;     ///< At the level that was asked for. A study leaves these unknown.
    Probability upper;
    std::string unavailable;
  };

  /// The `open` sides try each candidate. Throws InputError.
  Selection(const ModelSpec& spec, const Schemes& schemes, const Settings& settings, const VariableSet& open,
            Tails tails = Tails::kAny);

  /// Finds the plausible pairs for these data, which must outlive their use. Throws InputError if a side has
  /// none.
  void rank(const Data& data);

  [[nodiscard]] const FamilyPair& best() const { return pairs_[0].families; }

  /// Best first. Of two sides these are all the plausible ones, and otherwise the best and the least
  /// favourable.
  std::vector<Pair>& pairs();

  /// The best family of an open side: among all, and among those with a light tail.
  [[nodiscard]] const Leader& leader(int side) const { return leaders_[side]; }
  [[nodiscard]] const Leader& lightLeader(int side) const { return lightLeaders_[side]; }

  /// Moves the bounds of the best pair's answer out to those of the others.
  void widen(Answer& answer, std::uint64_t seed);

  /// Visits each plausible pair that has a fit, the best first.
  void forEach(FunctionRef<void(const Pair&, const Context&)> visit);

  /// The least over the plausible pairs of a lower bound, `of(context)`, where that is a number. Each context
  /// has its pair's share of `level`.
  double least(double level, FunctionRef<double(const Context&)> of);

  /// With how many times as much data from the best pair each plausible pair would, with the chance `power`,
  /// either pass a one-sided test at its share of `level` or cease to be plausible. `rootOf` is the test's
  /// signed root now.
  double growthToPass(double level, double power, FunctionRef<double(const Context&)> rootOf);

  /// Finds each pair's estimate.
  void estimateAll();

 private:
  /// One side alone, under one family.
  struct SideFit {
    SideFit(const Contender& of, const ModelSpec& spec, const Schemes& schemes)
        : candidate(of), model(spec, schemes), likelihood(model) {}

    Contender candidate;
    Model model;
    Likelihood likelihood;
    Coordinates top{};  ///< Of the data last ranked.
  };

  /// Null where the pair has no fit.
  Inference* fitted(Pair& pair);

  /// The pair's fit, if it is no more than those of its sides.
  [[nodiscard]] std::optional<Theta> fromSides(const FamilyPair& families, const Model& model) const;

  [[nodiscard]] double scoreOf(const Pair& pair, double z) const;
  [[nodiscard]] double faded(std::span<const double> values) const;
  /// A variable's families, each with its distance in AIC from the best.
  using Options = std::vector<std::pair<std::string_view, double>>;
  Options rankSide(int side);
  void insert(Pair pair);
  void searchOneAtATime(double sign);
  double expectedDifference(int side, std::string_view family);

  std::vector<std::vector<std::unique_ptr<SideFit>>> sides_;
  Candidates candidates_;
  double z_;
  bool described_;
  Tails tails_;
  const Data* data_ = nullptr;
  std::vector<Pair> pairs_;
  std::vector<Leader> leaders_;
  std::vector<Leader> lightLeaders_;
  std::vector<Options> options_;  ///< Until the search among them has been made.
  bool twoSided_;
  bool lowerOnly_;
  Labels labels_;
};

/// Which sides ask for `auto`. Throws InputError if such a side names parameters.
VariableSet autoSides(const ModelSpec& spec);

}  // namespace ss
