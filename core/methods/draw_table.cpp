#include "core/methods/draw_table.h"

#include <numeric>

#include "core/methods/bayes/chains.h"
#include "core/methods/bayes/posterior.h"

namespace ss {

std::optional<DrawTable> drawTable(const Context& context, const Method& method, const Draws& draws) {
  if (method.simulator->stream == Stream::kSignedRoot) return std::nullopt;
  DrawTable table;
  std::vector<int> rows(draws.count());
  std::iota(rows.begin(), rows.end(), 0);
  if (method.simulator->stream == Stream::kPosterior) {
    rows = runChains(draws).path;
    for (int chain = 1; chain <= kChains; ++chain)
      table.chains.insert(table.chains.end(), rows.size() / kChains, chain);
  }
  table.unknowns.resize(context.model.unknowns().size());
  for (const int index : rows) {
    const auto row = draws.row(index);
    Probability chance = Probability::fromLogit(row[0]);
    // Rows need not hold R, since percentiles want that only at some of them.
    if (chance.known() && (method.simulator->stream == Stream::kPivot || row[0] == kDeferred.logit())) {
      Theta theta = context.theta();
      for (int i = 0; i < std::ssize(table.unknowns); ++i) theta[context.index(i)] = row[1 + i];
      chance = context.target->probability(theta);
    }
    table.reliability.push_back(chance.reliability);
    table.failure.push_back(chance.failure);
    for (int i = 0; i < std::ssize(table.unknowns); ++i)
      table.unknowns[i].push_back(chance.known() ? context.parameter(i).toNatural(row[1 + i]) : kNaN);
  }
  return table;
}

}  // namespace ss
