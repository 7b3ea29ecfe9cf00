#include "core/events/units.h"

#include "core/input_error.h"

namespace ss {
namespace {

std::string asFactor(const std::string& name, const char* signs) {
  return name.find_first_of(signs) == std::string::npos && name.find("·") == std::string::npos
             ? name
             : "(" + name + ")";
}

}  // namespace

Unit productOf(const Unit& first, const Unit& second, double power) {
  if (second.name.empty()) return first;
  if (first.name.empty() && power == 1) return second;
  Unit product{power == 1 ? first.name + "·" + second.name
                          : (first.name.empty() ? "1" : first.name) + "/" + asFactor(second.name, "/*"),
               first.factor * std::pow(second.factor, power), 0, first.dimension};
  for (const auto& [base, own] : second.dimension) {
    if (std::abs(product.dimension[base] += power * own) < 1e-9) product.dimension.erase(base);
  }
  return product;
}

Unit powerOf(const Unit& base, double power) {
  if (base.name.empty() || power == 1) return base;
  if (power == 0) return {};
  const std::string raised = power == 2 ? "²" : (power == 3 ? "³" : "^" + text(power, 4));
  Unit result{asFactor(base.name, "/*^") + raised, std::pow(base.factor, power), 0, base.dimension};
  for (auto& [name, own] : result.dimension) own *= power;
  return result;
}

bool sameDimension(const Unit& first, const Unit& second) {
  return std::equal(first.dimension.begin(), first.dimension.end(), second.dimension.begin(),
                    second.dimension.end(), [](const auto& a, const auto& b) {
                      return a.first == b.first && std::abs(a.second - b.second) < 1e-9;
                    });
}

std::string causeOfMismatch(const Unit& first, const Unit& second,
                            const std::vector<EventSpec::Operand>& operands) {
  for (const EventSpec::Operand& own : operands) {
    if (own.unit.dimension.size() != 1) continue;
    const std::string& base = own.unit.dimension.begin()->first;
    if (base.starts_with("label ") && base != "label cycles" &&
        first.dimension.contains(base) != second.dimension.contains(base))
      return "\"" + own.unit.name + "\" is not a known unit, and so matches only itself";
  }
  return "is a factor such as an area missing?";
}

bool isCompound(const Unit& unit, const std::vector<EventSpec::Operand>& operands) {
  return std::none_of(operands.begin(), operands.end(), [&](const EventSpec::Operand& own) {
    return sameDimension(own.unit, unit) && std::abs(own.unit.factor / unit.factor - 1) < 1e-12;
  });
}

}  // namespace ss
