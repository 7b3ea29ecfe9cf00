// The likeliest points of a region: those nearest to the origin of the standard space.
#pragma once

#include "core/solvers/sampling/regions.h"

namespace ss {

struct DesignPoint {
  const Region* region;
  Vector direction;  ///< A unit vector, into the region.
  double index;      ///< The point lies so far along that: β, which is negative if the origin is inside.
  Region active;     ///< The margins that hold it there.
  bool converged;
  bool measured = false;  ///< Whether a survey has looked at the piece beyond it,
  bool narrow = false;    ///< and found far less there than a flat border would hold.

  [[nodiscard]] Vector u() const { return index * direction; }
};

struct RegionSearch {
  bool inside = false;    ///< Whether to search only from the starts that lie in the region.
  double settled = 1e-5;  ///< How near to its goal a search ends.
};

/// Searches from up to a batch of starts at once, and adds the points that are new.
void searchRegion(StandardSpace& space, const Region& region, std::span<const Vector> starts,
                  RegionSearch how, std::vector<DesignPoint>& found);

/// Of every region, from the origin and from so many pairs of opposite random points. The nearest comes
/// first.
std::vector<DesignPoint> designPoints(StandardSpace& space, const std::vector<Region>& regions, int pairs,
                                      Random& random);

void sortByIndex(std::vector<DesignPoint>& points);

}  // namespace ss
