// The posterior, by independence Metropolis–Hastings. Proposals do not depend on the chain's state, so
// they are ordinary rows that any worker can draw; accepting or rejecting them is a quick last pass.
#pragma once

#include "core/inference/simulation.h"

namespace ss {

/// A row ends with the proposal's log importance weight, and the exponential variate that decides on it.
extern const Simulator kPosteriorProposals;

struct ChainRun {
  /// The rows that the chains stand on, chain after chain, without the first twentieth of each. It is empty
  /// if a chain had not begun by then.
  std::vector<int> path;
  double acceptance = kNaN;
};

ChainRun runChains(const Draws& draws);

Answer bayes(const Context& context, const Draws& draws);

}  // namespace ss
