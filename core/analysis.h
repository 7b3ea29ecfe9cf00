// One analysis of observed data: the core's front door.
#pragma once

#include "core/design/basis.h"
#include "core/design/design.h"
#include "core/design/verdict.h"
#include "core/diagnostics/common_test.h"
#include "core/estimators/identifiability.h"
#include "core/model/chosen_values.h"
#include "core/selection/short_of_limit.h"

namespace ss {

class Analysis {
 public:
  /// Checks the request and fits the model. Throws InputError, also where there is no maximum.
  Analysis(ModelSpec spec, const Settings& settings);

  /// The same, but a family whose likelihood rises toward a known limit gives way to that.
  static std::unique_ptr<Analysis> of(ModelSpec spec, const Settings& settings);

  /// With the families that `auto` chose.
  [[nodiscard]] const ModelSpec& spec() const { return identified_.spec; }
  [[nodiscard]] const Model& model() const { return model_; }

  /// With its bounds held down to what the failures within the data allow.
  Inference& inference();

  /// Rows of a simulation, for a worker that does nothing else.
  std::span<const double> draw(Stream stream, int from, int count) {
    return inference_.draw(stream, from, count);
  }

  /// The bounds under other models, which workers may share before the inference begins. Any that are not
  /// found by then are found as they are needed.
  const std::vector<Part>& parts();

  [[nodiscard]] const Context& context() const { return inference_.context(); }

  [[nodiscard]] bool isAuto(int variable) const { return auto_[variable]; }
  [[nodiscard]] bool anyAuto() const { return auto_.any(); }

  /// The pairs of families that suit the data: under `auto` those that the bounds allow for, and otherwise
  /// those that might have been named instead. Null if there are none to try.
  Selection* plausibleFamilies();

  Checks& checks();

  /// By the first method, which must have answered.
  Verdict verdict(double target);

  /// Null unless a parameter is common, and could be estimated for each variable alone.
  CommonTest* commonTest();

  [[nodiscard]] double logLikelihood() const { return context().likelihood().total(context().theta()); }

  // Under `auto` these two allow for every plausible pair, and for what the checks find.
  Design design(double target);
  BasisValue basis(double share, double level);

  /// Doubts about the model itself, as opposed to any one method. Those `aboutR` may be left out.
  std::vector<std::string> warnings(bool aboutR = true);

 private:
  ModelSpec chooseFamilies(ModelSpec spec, const Settings& settings);
  void fitObserved();
  const Probability& ceiling();
  void widen(Answer& answer);
  [[nodiscard]] std::string rangeWarning() const;
  [[nodiscard]] std::string roundingWarning(int variable) const;

  std::vector<Choice> choices_;
  VariableSet auto_;
  std::unique_ptr<Selection> selection_;
  Identified identified_;
  Model model_;
  Inference inference_;
  std::unique_ptr<CommonTest> commonTest_;
  std::optional<Probability> ceiling_;
  std::unique_ptr<Checks> checks_;
  std::vector<ShortOfLimit> gaveWay_;  ///< For each variable that is at its family's limit.
  std::optional<std::vector<Part>> parts_;
};

}  // namespace ss
