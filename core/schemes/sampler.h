#pragma once

#include "core/copulas/copula.h"
#include "core/schemes/schemes.h"

namespace ss {

/// Draws data under given schemes. It keeps its buffers, so most draws allocate nothing.
class Sampler {
 public:
  /// With `paired`, the first sample of each variable holds pairs.
  Sampler(const Schemes& schemes, bool paired) : schemes_(schemes), paired_(paired) {}

  void draw(std::span<const Distribution> populations, const Dependence& dependence, Random& random,
            Data& out);

  /// Units drawn with replacement within each sample, which must all be of independent units.
  void resample(const Data& from, Random& random, Data& out);

 private:
  void drawPairs(std::span<const Distribution> populations, const Dependence& dependence, Random& random,
                 Data& out);

  const Schemes& schemes_;
  bool paired_;
  std::array<std::vector<double>, 2> buffers_;
  std::vector<std::size_t> next_;  ///< Of each variable, the sample to draw.
};

}  // namespace ss
