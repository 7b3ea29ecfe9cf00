// What a search for the maximum of the likelihood finds, or why it finds none.
#pragma once

#include "core/likelihood/likelihood.h"

namespace ss {

/// A local maximum of the likelihood.
struct Mode {
  Theta theta;
  double logLikelihood = 0;  ///< Of the variables that have a smooth unknown.
  Matrix covariance;         ///< Of the smooth unknowns, from the observed information.
};

struct Fit : Mode {
  std::vector<Mode> lesser;  ///< The other local maxima.

  /// Such a variable has no maximum. Its parameters only stand where methods that need none can begin.
  VariableSet unfitted;

  /// Whether that variable has failures, and R is the share of its trials that passed.
  bool byCount = false;

  /// A threshold has no maximum, and is where the product of spacings is greatest. Its part has no
  /// covariance.
  bool bySpacings = false;

  [[nodiscard]] bool hasUnfitted() const { return unfitted.any(); }
};

struct NoMaximum {
  enum class Cause {
    kNoFailures,
    kNoSpread,
    kNoSureSpread,
    kTooFewClasses,
    kRunsUp,
    kRunsDown,
    kUnbounded,
    kUnboundedAtEdge,
    kGumbelLimit,
    kNowhere,
    kSpike
  };

  Cause cause;
  int index;             ///< Of the parameter at fault,
  int variable = -1;     ///< and whose data are, if not its owner's.
  double height = kNaN;  ///< Of the log-likelihood, where a search ran off toward a limit of the family.

  [[nodiscard]] int blamed(const Model& model) const {
    return variable >= 0 ? variable : model.table()[index].owner;
  }

  [[nodiscard]] std::string field(const Model& model) const;
  /// Of a parameter that runs up or down: "the strength's shape grows".
  [[nodiscard]] std::string trend(const Model& model) const;
  [[nodiscard]] std::string reason(const Model& model) const;
};

/// Searches in a block from `theta`, and leaves `theta` where the search ended.
bool maximizeIn(const Likelihood& likelihood, const Block& block, Theta& theta, Search& search);

}  // namespace ss
