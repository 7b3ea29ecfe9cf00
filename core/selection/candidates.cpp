#include "core/selection/candidates.h"

namespace ss {

double Contender::handicapAt(std::size_t values) const {
  const auto n = static_cast<double>(values);
  const double rising = std::clamp((n - 20) / 30, 0.0, 1.0);
  const double falling = std::clamp((n - 150) / 50, 0.0, 1.0);
  return handicap + more * (rising - falling / 2);
}

/// Where values are not positive, Gumbel's smallest value stands in for the Weibull, and the logistic for the
/// log-logistic.
std::vector<Contender> candidatesOf(const Label& label, const std::vector<SchemePointer>& schemes) {
  std::vector<Contender> all{{"normal", Contender::kAny}};
  if (!allOffer(schemes, offers::kValues)) return all;
  all.insert(all.end(), {{"lognormal", Contender::kPositive}, {"weibull", Contender::kPositive}});
  for (const int role : label.roles)
    all.push_back(role == kStrength ? Contender{"gumbel-min", Contender::kNotPositive}
                                    : Contender{"gumbel-max", Contender::kAny});
  all.insert(all.end(),
             {{"loglogistic", Contender::kPositive, 1.5}, {"logistic", Contender::kNotPositive, 1.5}});
  if (label.roles.back() == kStress) all.push_back({"frechet", Contender::kPositive, 2, 2});
  return all;
}

FamilyChoice normalsFor(const VariableSet& open, std::size_t count) {
  FamilyChoice families;
  for (const int variable : places(count)) families.emplace_back(open[variable] ? "normal" : "");
  return families;
}

Settings boundsOnly(Settings settings) {
  constexpr int kDraws = 4000;
  settings.methods = {std::string(kRecommended)};
  settings.described = settings.parameterBounds = false;
  settings.boundsOnly = true;
  settings.replicates = std::clamp(settings.replicates.value_or(kDraws), 200, 10 * kDraws);
  return settings;
}

ModelSpec withFamilies(ModelSpec spec, const FamilyChoice& combination) {
  for (const int variable : spec.variables()) {
    if (!combination[variable].empty())
      spec.populations[variable].family = {std::string(combination[variable])};
  }
  return spec;
}

Candidates::Candidates(const ModelSpec& spec, Schemes schemes, Settings settings)
    : spec_(spec), schemes_(std::move(schemes)), settings_(std::move(settings)) {
  for (PopulationSpec& population : spec_.populations) population.samples = {};
}

void Candidates::prune() {
  constexpr std::size_t kMostKept = 300;
  if (made_.size() > kMostKept) made_.clear();
}

Inference& Candidates::with(const FamilyChoice& combination, const Data& data) {
  std::unique_ptr<Made>& own = made_[combination];
  if (!own) own = std::make_unique<Made>(withFamilies(spec_, combination), schemes_, settings_);
  own->inference.observed().likelihood.replaceData() = data;
  return own->inference;
}

}  // namespace ss
