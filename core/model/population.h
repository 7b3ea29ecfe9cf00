#pragma once

#include "core/distributions/typed/typed_family.h"
#include "core/model/spec.h"

namespace ss {

/// One variable of a model, without values for its parameters.
struct Population {
  /// Throws InputError.
  Population(const PopulationSpec& spec, const Label& label, const std::vector<SchemePointer>& schemes);

  /// Throws InputError if a typed formula is no distribution at these parameters, or the ends are out of
  /// order.
  void checkMember(const Coordinates& w, const std::string& valuesField) const;

  /// The largest relative error of a typed density at these parameters.
  [[nodiscard]] double roundingError(const Coordinates& w) const;

  /// Whether limits or repeated loads make what is in service differ from what is on test.
  [[nodiscard]] bool differsInService() const { return inService != family; }

  std::string name;         ///< Of its family; or "typed", "mixture" or "constant".
  FamilyPointer family;     ///< Of one unit on test.
  FamilyPointer single;     ///< Of one unit, or one load, in service: within any limits.
  FamilyPointer inService;  ///< Of what R compares: with repeated loads, the largest of them.
  std::vector<Named<double>>
      fixed;  ///< As they were given, and as they follow from a constant or from moments.
  std::optional<double> constant;
  int outliers = 0;
  double repeats = 1;
  std::optional<Support> limits;

  /// The formulas that the user typed: the family itself, or parts of it.
  struct Typed {
    std::shared_ptr<const FormulaFamily> family;
    std::string field;
    int part;  ///< Of a mixture, or −1.
  };
  std::vector<Typed> typed;

 private:
  FamilyPointer resolve(const FamilySpec& spec, const std::string& field, int part);

  std::string field_;
};

}  // namespace ss
