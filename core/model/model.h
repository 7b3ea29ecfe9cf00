// A checked model: two populations, their parameters, and how each side is sampled. It holds no data.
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

  [[nodiscard]] const Population& population(int side) const { return populations_[side]; }
  [[nodiscard]] const Family& family(int side) const { return *populations_[side].family; }
  [[nodiscard]] const ParameterTable& table() const { return table_; }
  [[nodiscard]] const Schemes& schemes() const { return schemes_; }
  [[nodiscard]] const System& system() const { return system_; }

  [[nodiscard]] const Block& unknowns() const { return table_.unknowns(); }
  [[nodiscard]] const Block& smooth() const { return table_.smooth(); }

  /// The place in theta of one of a side's parameters.
  [[nodiscard]] int index(int side, int parameter) const { return table_.first(side) + parameter; }

  /// That of a side's origin, or −1.
  [[nodiscard]] int originIndex(int side) const;

  [[nodiscard]] bool hasOutliers() const { return populations_[0].outliers + populations_[1].outliers > 0; }

  /// Whether the likelihood has corners, at which its maximum may lie.
  [[nodiscard]] bool kinked(const Block& block) const {
    return (family(kStrength).traits().kinked && block.touches(kStrength)) ||
           (family(kStress).traits().kinked && block.touches(kStress));
  }

  /// Whether the block's likelihood may level off toward a limit: that of a formula, or of any family whose
  /// values are seen coarsely or through a window.
  [[nodiscard]] bool mayHaveLimit(const Block& block) const;

  /// Whether a side's origin is a smooth unknown.
  [[nodiscard]] bool hasThreshold(int side) const { return smooth().find(originIndex(side)) >= 0; }
  [[nodiscard]] bool hasThreshold(const Block& block) const {
    return (block.touches(kStrength) && hasThreshold(kStrength)) ||
           (block.touches(kStress) && hasThreshold(kStress));
  }

  /// Whether the only edge is an origin that the sides share, on which R does not depend.
  [[nodiscard]] bool onlyCommonEdge() const;

  /// Whether a side's parameter is an unknown that the other side does not share.
  [[nodiscard]] bool isOwn(int side, int parameter) const {
    return table_.isUnknown(index(side, parameter)) && !table_.isCommon(index(side, parameter));
  }

  /// The side that faces a constant, or −1.
  [[nodiscard]] int sideAgainstConstant() const {
    return family(kStress).traits().isConstant ? kStrength
                                               : (family(kStrength).traits().isConstant ? kStress : -1);
  }

  /// Whether all of a side's parameters are smooth unknowns of its own.
  [[nodiscard]] bool isFree(int side) const;

  [[nodiscard]] bool hasBatches(int side) const {
    return anyOf(schemes_[side], [](const Scheme& scheme) { return !scheme.batches.empty(); });
  }

  /// Null for independent sides.
  [[nodiscard]] const Copula* copula() const { return copula_; }

  /// Whether the first sample of each side holds pairs, from which the copula is fitted.
  [[nodiscard]] bool paired() const { return paired_; }

  [[nodiscard]] Dependence dependence(const Theta& theta) const {
    return copula_ != nullptr ? Dependence(*copula_, theta[table_.first(kDependence)]) : Dependence();
  }

  [[nodiscard]] Ties ties() const;

  [[nodiscard]] Distribution distribution(int side, const Theta& theta) const {
    Distribution result{populations_[side].family.get()};
    const int first = table_.first(side);
    for (int j = 0; j < table_.first(side + 1) - first; ++j) result.w[j] = theta[first + j];
    return result;
  }
  [[nodiscard]] Distributions distributions(const Theta& theta) const {
    return {distribution(kStrength, theta), distribution(kStress, theta)};
  }

  [[nodiscard]] Distribution inService(int side, const Theta& theta) const {
    return {populations_[side].inService.get(), distribution(side, theta).w};
  }

  /// A study's true parameters. Throws InputError.
  [[nodiscard]] Theta truth(const ModelSpec& spec) const;

  /// Throws InputError unless both sides are distributions at `theta`, whose values stand under this key.
  void checkMembers(const Theta& theta, const std::string& key) const;

  /// Throws InputError at a value that its family cannot produce.
  void checkValues(const Samples& samples) const;

 private:
  void checkSchemes(int side) const;
  void checkDependence() const;

  Schemes schemes_;
  System system_;
  std::array<Population, 2> populations_;
  const Copula* copula_;
  bool paired_;
  ParameterTable table_;
};

}  // namespace ss
