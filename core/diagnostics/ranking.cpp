#include "core/diagnostics/ranking.h"

#include "core/diagnostics/family_fit.h"
#include "core/input_error.h"

namespace ss {
namespace {

/// AICc's penalty holds for regular parameters. An estimated end hugs the extreme value, so that by AICc a
/// uniform beats the normal on most small normal samples, and then claims that nothing lies beyond the data.
constexpr double kHandicapOfEnd = 5;

RankedFamily rankedFit(const FamilyFitter& fitter, int variable, const FamilyToFit& choice) {
  const FamilyFit fit = fitter.fit(variable, choice);
  RankedFamily ranked{choice.family.title(), fit.unavailable, choice.fixed,
                      static_cast<int>(fit.estimates.size())};
  if (fit.unavailable.empty() && std::isnan(fit.aicc()))
    ranked.unavailable = "AICc needs at least " + text(ranked.parameters + 2) + " failures";
  if (!ranked.unavailable.empty()) return ranked;
  ranked.logLikelihood = fit.logLikelihood;
  ranked.aicc = fit.aicc();
  ranked.handicap = kHandicapOfEnd * fit.ends;
  return ranked;
}

}  // namespace

std::vector<std::vector<RankedFamily>> rankFamilies(ModelSpec request) {
  const FamilyFitter fitter(std::move(request));
  std::vector<std::vector<RankedFamily>> rankings(fitter.spec().populations.size());
  for (const int variable : fitter.spec().variables()) {
    if (!fitter.hasData(variable)) continue;
    std::vector<RankedFamily>& ranking = rankings[variable];
    std::vector<RankedFamily> all;
    const PopulationSpec& own = fitter.spec().populations[variable];
    for (const NamedFamily& named : families())
      all.push_back(rankedFit(fitter, variable, fitter.named(variable, named.name)));
    if (own.family.name.empty()) all.push_back(rankedFit(fitter, variable, {own.family, own.fixed}));
    for (RankedFamily& ranked : all) {
      const auto worse = std::find_if(ranking.begin(), ranking.end(), [&](const RankedFamily& other) {
        return ranked.unavailable.empty() && !(other.score() <= ranked.score());
      });
      ranking.insert(worse, std::move(ranked));
    }
    double total = 0;
    for (RankedFamily& ranked : ranking) {
      ranked.difference = ranked.score() - ranking[0].score();
      ranked.plausible = ranked.difference <= 4;
      total += ranked.unavailable.empty() ? std::exp(-ranked.difference / 2) : 0;
    }
    for (RankedFamily& ranked : ranking) ranked.weight = std::exp(-ranked.difference / 2) / total;
  }
  return rankings;
}

}  // namespace ss
