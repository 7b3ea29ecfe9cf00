// A family from a formula for its distribution function, its survival function or its density.
#pragma once

#include "core/distributions/tabulated.h"
#include "core/distributions/tail_integral.h"
#include "core/distributions/typed/compiled.h"

namespace ss {

class FormulaFamily final : public Tabulated<Family> {
 public:
  /// `field` is that of the family. Throws InputError at a formula that cannot be read; whether it is a
  /// distribution depends on the parameters, and is for `defect` to say.
  static std::shared_ptr<const FormulaFamily> make(const FormulaSpec& spec, const std::string& field);

  FormulaFamily(FormulaSpec spec, std::unique_ptr<formula::Compiled> compiled);

  [[nodiscard]] const FormulaSpec& spec() const { return spec_; }

  /// Compiles every program now. Throws InputError if they are too large.
  void compile() const;

  /// The formula itself, at a batch of points.
  void asTyped(const Coordinates& w, std::span<const double> t, Column& out) const;

  [[nodiscard]] Support support(const Coordinates& w) const override;
  void logPdf(const Coordinates& w, const Points& points, Order order,
              std::span<Derivatives> out) const override;
  void logCdf(const Coordinates& w, std::span<const double> t, Order order,
              std::span<Derivatives> out) const override;
  void logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                   std::span<Derivatives> out) const override;
  void invert(const Coordinates& w, std::span<double> hazards) const override;
  void addLogPdf(const Coordinates& w, const Points& points, Derivatives& sum) const override;
  void addLogSurvival(const Coordinates& w, std::span<const double> t, std::span<const double> weights,
                      Derivatives& sum) const override;
  bool addLogCdf(const Coordinates& w, std::span<const double> t, std::span<const double> weights,
                 Derivatives& sum) const override;
  bool addLogIntervals(const Coordinates& w, std::span<const double> ends, std::span<const double> weights,
                       Derivatives& sum) const override;
  void quantiles(const Coordinates& w, std::span<const Percentile> percentiles,
                 Quantiles& out) const override;
  void atScores(const Coordinates& w, std::span<const double> z, Quantiles& out,
                Column* perScore) const override;
  void logTails(const Coordinates& w, std::span<const double> t, double floor, LogTails& out) const override;
  void tails(const Coordinates& w, std::span<const double> t, Tails& out) const override;
  [[nodiscard]] std::vector<Coordinates> starts(std::span<const double> values, const Known& known,
                                                bool thorough) const override;

  /// The density's relative error in its bulk. It is large where the formula subtracts large terms.
  [[nodiscard]] double roundingError(const Coordinates& w) const;

  /// Why the formula is no distribution at these parameters, with the place; empty if it is one.
  [[nodiscard]] std::string defect(const Coordinates& w) const;

 private:
  using Function = formula::Compiled::Function;

  /// For each point: 0 where the formula gives its tails, and otherwise which tail must be found another way.
  using Doubts = std::array<int, kBatch>;

  void run(formula::Program& program, const Coordinates& w, std::span<const double> t,
           double noise = 0) const;
  void read(const formula::Program& program, std::size_t point, Order order, Derivatives& out) const;
  [[nodiscard]] Support supportOnAxis(const Coordinates& w) const;
  [[nodiscard]] Doubts doubts(const Coordinates& w, std::span<const double> t) const;
  /// The same from these tails, most of which are too large to doubt.
  [[nodiscard]] Doubts doubtsOfSmall(const Coordinates& w, std::span<const double> t,
                                     const Tails& tails) const;
  /// The density's relative error from rounding, at a batch of points.
  void densityNoise(const Coordinates& w, std::span<const double> t, Column& out) const;

  /// Integrates the density for each point inside the support whose tail the formula does not give. False if
  /// rounding has spoiled one.
  [[nodiscard]] bool integrateDoubted(const Coordinates& w, std::span<const double> t, const Doubts& doubted,
                                      TailAccuracy accuracy, TakeTail take) const;
  void logTail(int direction, const Coordinates& w, std::span<const double> t, Order order,
               std::span<Derivatives> out) const;

  FormulaSpec spec_;
  std::unique_ptr<formula::Compiled> compiled_;
  std::array<int, 2> edges_{-1, -1};
  bool wholeAxis_;
};

}  // namespace ss
