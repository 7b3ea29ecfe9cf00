// One cell of a Monte Carlo study. Run i depends on the seed, the cell and i alone.
#pragma once

#include "core/diagnostics/checks/checks.h"
#include "core/estimators/identifiability.h"
#include "core/exact/mle_distribution.h"
#include "core/schemes/sampler.h"
#include "core/selection/fitter.h"
#include "core/study/tally.h"

namespace ss {

class Study {
 public:
  /// Throws InputError.
  Study(const ModelSpec& spec, const Settings& settings, int cell);

  /// The one that the data come from.
  [[nodiscard]] const Model& model() const { return model_; }

  /// How many of its unknowns are scored: none if the families that are fitted may be others.
  [[nodiscard]] int scored() const { return fitter_ ? 0 : model_.unknowns().size(); }

  [[nodiscard]] const std::vector<std::string>& warnings() const { return identified_.warnings; }
  [[nodiscard]] double trueValue(int position) const { return trueValues_[position]; }
  [[nodiscard]] const std::optional<MleDistribution>& exactMle() const { return exactMle_; }
  [[nodiscard]] Probability reliability() const { return reliability_; }
  [[nodiscard]] const std::vector<Inference::Entry>& entries() const { return inference_.entries(); }

  [[nodiscard]] Tally emptyTally() const;

  /// Adds runs `from` to `to` − 1.
  void run(int from, int to, Tally& tally);

  /// The answers to one run's data; or null, with the reason, if those have no fit.
  const Inference* answer(int run, std::string& reason);

  [[nodiscard]] const Theta& truth() const { return truth_; }

  /// The data of one run.
  const Data& draw(int run);

 private:
  /// Null, with the reason, if the data have no fit.
  Inference* fitDrawn(std::string& reason);
  /// Gives the answers what the checks would give them in an estimate.
  void check(Inference& chosen);
  void record(const Answer& answer, MethodTally& tally) const;

  Identified identified_;
  Model model_;
  Inference inference_;
  Sampler sampler_;
  Theta truth_;
  std::vector<Distribution> members_;  ///< At the truth.
  std::vector<double> trueValues_;
  Probability reliability_;
  std::optional<MleDistribution> exactMle_;
  std::vector<Loss> losses_;
  std::uint64_t seed_;
  std::unique_ptr<Fitter> fitter_;  ///< If the data come from other families than are fitted.
  ModelSpec fitted_;
  std::unique_ptr<Checks> checks_;  ///< Of the last run, under `auto`.
};

}  // namespace ss
