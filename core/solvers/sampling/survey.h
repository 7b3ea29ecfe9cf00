// Where an outcome lies in the standard space, as far as searches can find it. A way to fail that is missed
// here gives a small error on a wrong number, so there are three kinds of search: down the slope of each
// region, by wide sampling, and at the formula's landmarks.
#pragma once

#include "core/solvers/sampling/design_points.h"
#include "core/solvers/sampling/indicator.h"
#include "core/solvers/sampling/mixture.h"

namespace ss {

/// Failure or success, in the forms that the searches need.
struct SoughtOutcome {
  SoughtOutcome(Problem& problem, bool isFailure);

  Indicator indicator;
  std::vector<Region> regions;
  Region landmarks;
};

class Survey {
 public:
  /// Unless `thorough`, it makes fewer searches, and no wide sampling.
  Survey(StandardSpace& space, SoughtOutcome& outcome, Random& random, bool thorough);

  /// The nearest comes first.
  [[nodiscard]] const std::vector<DesignPoint>& points() const { return points_; }

  /// The log of the chance to first order, of the likeliest piece.
  [[nodiscard]] double logGuess() const;

  /// The places that are thin, but no flat sheets: small islands, or spots of a piece that curves away.
  [[nodiscard]] int spots() const;

  /// Takes in a point that counts, and that the mixture did not expect.
  void addStray(const Vector& u);

  /// With a part for each piece that could matter beside a chance whose log is given. With `hard` there are
  /// also parts that may take any size.
  NormalMixture mixture(double logChance, bool hard);

 private:
  /// A piece too narrow for a normal with an sd of 1.
  struct Pocket {
    NormalPart part;
    double logChance;
  };

  int hitsOf(const NormalPart& part);
  [[nodiscard]] bool isExplained(const Vector& u) const;
  [[nodiscard]] bool couldMatter(const Vector& u) const;
  void searchFrom(std::vector<Vector> starts);
  void sortOutNarrow();
  std::vector<Vector> probes();
  void visit(SmoothMargin& landmark);
  std::optional<NormalPart> narrowPartAt(const Vector& u, const Vector& way, std::span<const int> inputs);
  bool addPocket(const Vector& u, const Vector& way, std::span<const int> inputs);

  StandardSpace& space_;
  SoughtOutcome& outcome_;
  Random& random_;
  std::vector<DesignPoint> points_;
  std::vector<Vector> others_;  ///< Points that count, though no design point explains them.
  std::vector<Pocket> pockets_;
  int shapeless_ = 0;    ///< Thin spots that no part could be made to fit,
  int wideMisfits_ = 0;  ///< and wide ones.
  InputColumns u_;
};

}  // namespace ss
