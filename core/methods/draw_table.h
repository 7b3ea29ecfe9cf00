// A method's draws, as a user would look at them.
#pragma once

#include "core/methods/methods.h"

namespace ss {

struct DrawTable {
  /// Of each draw, from 1; empty unless they come from chains.
  std::vector<double> chains;

  // NaN marks a draw that failed.
  std::vector<double> reliability;
  std::vector<double> failure;
  std::vector<std::vector<double>> unknowns;  ///< By position, in natural units.
};

/// A bootstrap's or a pivot's rows, or the kept steps of the posterior's chains. Nothing if the rows are not
/// draws of R.
std::optional<DrawTable> drawTable(const Context& context, const Method& method, const Draws& draws);

}  // namespace ss
