// A checked model: its variables, their parameters, and how each is sampled. It holds no data.
#pragma once

#include "core/copulas/copula.h"
#include "core/model/population.h"
#include "core/parameters/table.h"
#include "core/reliability/outcome.h"
#include "core/reliability/system.h"

namespace ss {

/// Whether a family has just the location and the spread that the analysis of batches needs.
bool takesBatches(const Family& family);

class Model {
 public:
  /// Throws InputError.
  Model(const ModelSpec& spec, Schemes schemes);

  [[nodiscard]] std::span<const int> variables() const { return places(populations_.size()); }
  [[nodiscard]] const Label& label(int variable) const { return table_.label(variable); }
  [[nodiscard]] const std::string& title(int variable) const { return label(variable).title; }

  /// Whether it asks for a strength, its first variable, to exceed a stress, its second.
  [[nodiscard]] bool twoSided() const { return twoSided_; }

  /// Null if the request has only its two sides.
  [[nodiscard]] const EventSpec* event() const { return event_.get(); }
  [[nodiscard]] Labels labels() const;

  [[nodiscard]] const Population& population(int variable) const { return populations_[variable]; }
  [[nodiscard]] const Family& family(int variable) const { return *populations_[variable].family; }
  [[nodiscard]] const ParameterTable& table() const { return table_; }
  [[nodiscard]] const Schemes& schemes() const { return schemes_; }
  [[nodiscard]] const System& system() const { return system_; }

  [[nodiscard]] const Block& unknowns() const { return table_.unknowns(); }
  [[nodiscard]] const Block& smooth() const { return table_.smooth(); }

  /// The place in theta of one of a variable's parameters.
  [[nodiscard]] int index(int variable, int parameter) const { return table_.indicesOf(variable)[parameter]; }

  /// That of the copula's parameter, or −1.
  [[nodiscard]] int copulaIndex() const { return copula_ != nullptr ? table_.size() - 1 : -1; }

  /// That of a variable's origin, or −1.
  [[nodiscard]] int originIndex(int variable) const;

  /// Whether any variable's family has this trait.
  [[nodiscard]] bool anyFamily(bool Traits::*trait) const {
    return anyVariable(variables(), [&](int variable) { return family(variable).traits().*trait; });
  }

  /// Whether the family takes each unit of a sample as independent of the rest; and whether all do.
  [[nodiscard]] bool independentUnits(int variable) const {
    return family(variable).traits().independentUnits;
  }
  [[nodiscard]] bool independentUnits() const {
    return !anyVariable(variables(), [&](int variable) { return !independentUnits(variable); });
  }

  /// Whether the likelihood has corners, at which its maximum may lie.
  [[nodiscard]] bool kinked(const Block& block) const {
    return anyVariable(variables(), [&](int variable) {
      return family(variable).traits().kinked && block.touches(variable);
    });
  }

  /// Whether the block's likelihood may level off toward a limit: if a family says so, or if its values are
  /// seen coarsely or through a window.
  [[nodiscard]] bool mayLevelOff(const Block& block) const;

  /// Whether a variable's origin is a smooth unknown.
  [[nodiscard]] bool hasThreshold(int variable) const { return smooth().find(originIndex(variable)) >= 0; }
  [[nodiscard]] bool hasThreshold(const Block& block) const {
    return std::any_of(block.unknowns.begin(), block.unknowns.end(), [&](const Unknown& unknown) {
      return !unknown.uses.empty() &&
             unknown.uses[0].parameter == family(unknown.uses[0].variable).traits().origin &&
             !table_[unknown.index].parameter.isEdge();
    });
  }

  /// Whether the only edge is an origin that the sides share, on which R does not depend.
  [[nodiscard]] bool onlyCommonEdge() const;

  /// Whether a variable's parameter is an unknown that no other shares.
  [[nodiscard]] bool isOwn(int variable, int parameter) const {
    return table_.isUnknown(index(variable, parameter)) && !table_.isCommon(index(variable, parameter));
  }

  /// The side that faces a constant, or −1.
  [[nodiscard]] int sideAgainstConstant() const {
    if (!twoSided()) return -1;
    return population(kStress).constant ? kStrength : (population(kStrength).constant ? kStress : -1);
  }

  /// Whether all of a variable's parameters are smooth unknowns of its own.
  [[nodiscard]] bool isFree(int variable) const;

  [[nodiscard]] bool hasBatches(int variable) const {
    return anyOf(schemes_[variable], [](const Scheme& scheme) { return !scheme.batches.empty(); });
  }

  [[nodiscard]] bool hasBatches() const {
    return anyVariable(variables(), [&](int variable) { return hasBatches(variable); });
  }

  /// Null for independent sides.
  [[nodiscard]] const Copula* copula() const { return copula_; }

  /// Whether the first sample of each variable holds pairs, from which the copula is fitted.
  [[nodiscard]] bool paired() const { return paired_; }

  [[nodiscard]] Dependence dependence(const Theta& theta) const {
    return copula_ != nullptr ? Dependence(*copula_, theta[copulaIndex()]) : Dependence();
  }

  [[nodiscard]] Ties ties() const;

  [[nodiscard]] Distribution distribution(int variable, const Theta& theta) const {
    Distribution result{populations_[variable].family.get()};
    const std::vector<int>& indices = table_.indicesOf(variable);
    for (std::size_t j = 0; j < indices.size(); ++j) result.w[j] = theta[indices[j]];
    return result;
  }
  /// Of a two-sided model.
  [[nodiscard]] Distributions distributions(const Theta& theta) const {
    return {distribution(kStrength, theta), distribution(kStress, theta)};
  }

  [[nodiscard]] std::vector<Distribution> allDistributions(const Theta& theta) const;

  [[nodiscard]] Distribution inService(int variable, const Theta& theta) const {
    return {populations_[variable].inService.get(), distribution(variable, theta).w};
  }

  /// A study's true parameters. Throws InputError.
  [[nodiscard]] Theta truth(const ModelSpec& spec) const;

  /// Throws InputError unless all variables are distributions at `theta`, whose values stand under this key.
  void checkMembers(const Theta& theta, const std::string& key) const;

  /// Throws InputError at a value that its family cannot produce.
  void checkValues(const Samples& samples) const;

 private:
  void checkSchemes(int variable) const;
  void checkDependence() const;

  std::shared_ptr<const EventSpec> event_;
  bool twoSided_;
  Schemes schemes_;
  System system_;
  std::vector<Population> populations_;
  const Copula* copula_;
  bool paired_;
  ParameterTable table_;
};

}  // namespace ss
