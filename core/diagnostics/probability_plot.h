#pragma once

#include "core/diagnostics/reference.h"
#include "core/inference/context.h"

namespace ss {

/// One variable's data on its family's probability paper, where the fit is straight or nearly so.
struct ProbabilityPlot {
  struct Series {
    std::vector<double> x;
    std::vector<double> probability;
    std::vector<double> height;
  };

  bool logAxis = false;
  Series points;  ///< At most 300 or so, with every extreme one. Heights are Herd and Johnson's.
  Series line;
  Series ticks;  ///< Without x.
};

ProbabilityPlot probabilityPlot(const Distribution& fitted, const Observations& data, Reference::Kind kind);

}  // namespace ss
