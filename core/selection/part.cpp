#include "core/selection/part.h"

namespace ss {
namespace {

std::array<double*, Part::kWidth - 1> cellsOfPart(Part::Found& found, Bounds& scored) {
  return {&found.estimate.reliability,
          &found.estimate.failure,
          &found.plain.lower.reliability,
          &found.plain.lower.failure,
          &found.plain.upper.reliability,
          &found.plain.upper.failure,
          &scored.lower.reliability,
          &scored.lower.failure,
          &scored.upper.reliability,
          &scored.upper.failure,
          &scored.noise};
}

}  // namespace

void Part::findInto(std::span<double> row) const {
  Found own = found();
  Bounds scored = own.scored.value_or(Bounds());
  row[0] = !own.scored || scored.lower.known() ? 1 : 0;
  std::size_t at = 1;
  for (const double* cell : cellsOfPart(own, scored)) row[at++] = *cell;
}

void Part::takeFrom(std::span<const double> row) const {
  if (*kept || row[0] == 0) return;
  Found& own = kept->emplace();
  Bounds scored;
  std::size_t at = 1;
  for (double* cell : cellsOfPart(own, scored)) *cell = row[at++];
  if (scored.lower.known()) own.scored = std::move(scored);
}

}  // namespace ss
