// The families that users name.
#pragma once

#include <string_view>
#include <variant>

#include "core/distributions/family.h"
#include "core/distributions/typed/spec.h"

namespace ss {

/// A family, or the formula from which it is compiled when first asked for. To compile them all would hold up
/// every worker's first answer.
using FamilySource = std::variant<FamilyPointer, FormulaSpec>;

struct NamedFamily {
  std::string_view name;
  std::string_view title;
  std::string_view group;       ///< For a menu.
  std::string_view otherNames;  ///< Joined by commas.
  mutable FamilySource source;
  std::string_view limit{};  ///< The family, if any, toward which its likelihood may rise without a maximum,
  std::string_view toLimit{};  ///< as this parameter grows.

  [[nodiscard]] const FamilyPointer& family() const;
};

std::span<const NamedFamily> families();

/// Null if there is none of that name.
const NamedFamily* findFamily(std::string_view name);

/// As it stands within a sentence.
std::string familyTitle(std::string_view name);

}  // namespace ss
