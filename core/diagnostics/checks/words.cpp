#include "core/diagnostics/checks/words.h"

#include "core/distributions/catalog.h"
#include "core/input_error.h"
#include "core/model/wording.h"

namespace ss {

double significant(double x, int digits) {
  if (x == 0 || !std::isfinite(x)) return x;
  const double places = digits - 1 - std::floor(std::log10(std::abs(x)));
  const double scale = std::pow(10, std::min(std::abs(places), 300.0));
  return places >= 0 ? std::round(x * scale) / scale : std::round(x / scale) * scale;
}

double VariableWords::given(double x) const {
  const auto& [name, factor, offset] = unit();
  if (factor == 1 && offset == 0) return x;
  return std::abs(x - offset) < 1e-12 * std::abs(offset) ? 0 : significant((x - offset) / factor, 12);
}

double VariableWords::givenStep(double step) const { return step / unit().factor; }

std::string VariableWords::named(double number) const {
  return text(number) + (unit().name.empty() ? "" : " " + unit().name);
}

std::string VariableWords::value(double x, int digits) const { return named(significant(given(x), digits)); }

std::string VariableWords::step(double step, int digits) const {
  return named(significant(givenStep(step), digits));
}

std::string VariableWords::units(std::optional<std::size_t> sample) const {
  const Label& label = evidence_.context.model.label(variable_);
  const std::string noun =
      !label.isSide() ? valuesInWords(label) : (label.name == "strength" ? "strengths" : "stresses");
  return sample && evidence_.samples[variable_].size() > 1 ? noun + " of sample " + text(*sample + 1) : noun;
}

std::string VariableWords::family() const {
  return familyTitle(evidence_.context.model.population(variable_).name);
}

}  // namespace ss
