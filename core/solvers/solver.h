// A solver turns an event into a probability and its gradient. Each says for itself which events it serves.
#pragma once

#include "core/events/event.h"
#include "core/input_error.h"
#include "core/model/model.h"

namespace ss {

/// What differs from the model's own service. The first four are for a two-sided model.
struct Variation {
  std::optional<System> system;
  double factor = 1;  ///< On every strength.
  std::optional<double> repeats;
  bool independent = false;

  std::vector<Pin> pins;
  int domain = -1;  ///< Asks instead whether the formula has a value at this one of the event's domains.
};

struct Solution {
  Probability probability;
  Vector logitGradient;  ///< In the smooth unknowns.
};

/// How a solver that samples is to draw.
struct Sampling {
  std::uint64_t seed = 1;
  double precision = 0.01;  ///< The relative standard error that is wanted.
  bool thorough = true;     ///< Whether to search widely for ways to fail.

  /// If given, a long sampling is shared: it takes these blocks as drawn, and leaves any more to its caller.
  const std::vector<double>* blocks = nullptr;
};

/// The rest of a sampling, as rows that each sum up a block of points. Any worker can draw any of them.
class LongSampling {
 public:
  static constexpr int kWidth = 3;

  virtual ~LongSampling() = default;

  /// How many there should be in all, in the light of the first so many.
  [[nodiscard]] virtual int blocksWanted(std::span<const double> rows) const = 0;
  virtual void draw(int from, std::span<double> rows) = 0;
};

inline constexpr std::string_view kUntrustedSampling = "the sampled probability cannot be trusted";

/// What such a solver has to say of its answer.
struct SamplingReport {
  double error = 0;      ///< The relative standard error of the smaller of R and 1 − R.
  bool doubted = false;  ///< Whether the answer may be far further off than that.
  std::string noBound;   ///< Why no bound may rest on it, in words to follow "since".
  std::vector<std::string> warnings;
  std::optional<InputError> refusal;
  std::shared_ptr<LongSampling> rest;  ///< If it was left to the caller. The answer is then only the pilot's.
};

class Solver {
 public:
  virtual ~Solver() = default;

  /// Smooth in theta.
  [[nodiscard]] virtual Solution at(const Theta& theta) const = 0;

  /// The same a very small step from `base`, where it may reuse the work done there. It serves for
  /// differences.
  [[nodiscard]] virtual Solution beside(const Theta& /*base*/, const Theta& theta) const { return at(theta); }

  /// At any theta, however far from the centre.
  [[nodiscard]] virtual Probability probability(const Theta& theta) const { return at(theta).probability; }

  /// Makes its answers precise around this theta. One that samples must be centred before it is asked.
  virtual SamplingReport centre(const Theta& /*theta*/, const Sampling& /*sampling*/) { return {}; }

  /// A copy to centre elsewhere, or null if it is exact everywhere.
  [[nodiscard]] virtual std::unique_ptr<Solver> copy() const { return nullptr; }

  /// One that gives about four digits in less time, or null.
  [[nodiscard]] virtual std::unique_ptr<Solver> rough() const { return nullptr; }

  [[nodiscard]] virtual bool hasFormula(const Theta& /*theta*/) const { return false; }
};

/// The first that serves the model's event. Throws InputError.
std::unique_ptr<Solver> solverFor(const Model& model, const Variation& variation);

// Each gives null if it does not serve.
std::unique_ptr<Solver> twoSidedSolver(const Model& model, const Variation& variation);
std::unique_ptr<Solver> oneIntegralSolver(const Model& model, const Variation& variation);
std::unique_ptr<Solver> samplingSolver(const Model& model, const Variation& variation);

}  // namespace ss
