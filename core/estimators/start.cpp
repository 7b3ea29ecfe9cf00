#include "core/estimators/start.h"

namespace ss {
namespace {

class VariableStarts {
 public:
  VariableStarts(const Likelihood& likelihood, int variable, bool thorough)
      : model_(likelihood.model()),
        variable_(variable),
        thorough_(thorough),
        values_(likelihood.data()[variable].roughValues()) {}

  [[nodiscard]] int variable() const { return variable_; }

  /// For those of the variable's parameters that are `open`.
  [[nodiscard]] std::vector<Coordinates> find(const Block& open, const Theta& theta) const {
    if (!open.touches(variable_)) return {model_.distribution(variable_, theta).w};
    Known known;
    for (int j = 0; j < model_.family(variable_).size(); ++j) {
      const int index = model_.index(variable_, j);
      if (open.find(index) < 0 || index == model_.originIndex(variable_)) known[j] = theta[index];
    }
    return model_.family(variable_).starts(values_, known, thorough_);
  }

  void set(const Coordinates& w, Theta& theta) const {
    for (int j = 0; j < model_.family(variable_).size(); ++j) theta[model_.index(variable_, j)] = w[j];
  }

 private:
  const Model& model_;
  int variable_;
  bool thorough_;
  std::vector<double> values_;
};

/// The best of a few values, beside the variables' own starts.
void startCopula(const Likelihood& likelihood, const Block& part, Theta& theta) {
  const int index = likelihood.model().copulaIndex();
  if (part.find(index) < 0) return;
  double best = 0.1;
  double highest = -kInfinity;
  for (const double working : {0.1, -1.5, 1.5, 3.0}) {
    theta[index] = working;
    if (const double height = likelihood.value(part, theta); height > highest) {
      highest = height;
      best = working;
    }
  }
  theta[index] = best;
}

}  // namespace

std::vector<Theta> startsOf(const Likelihood& likelihood, const Block& part, const Theta& theta,
                            bool thorough) {
  constexpr std::size_t kMostCombined = 400;
  const Model& model = likelihood.model();
  std::vector<VariableStarts> variables;
  std::vector<std::vector<Coordinates>> found;
  std::size_t combined = 1;
  std::size_t longest = 1;
  for (const int variable : model.variables()) {
    if (!part.touches(variable)) continue;
    found.push_back(variables.emplace_back(likelihood, variable, thorough).find(part, theta));
    combined = std::min(combined * found.back().size(), kMostCombined + 1);
    longest = std::max(longest, found.back().size());
  }
  Block own = part;
  std::erase_if(own.unknowns, [](const Unknown& unknown) { return unknown.common(); });

  // Every combination of the variables' own starts; or of too many, their firsts, their seconds, and so on.
  std::vector<Theta> starts;
  std::vector<std::size_t> choice(variables.size());
  for (std::size_t number = 0; number < (combined > kMostCombined ? longest : combined); ++number) {
    Theta& start = starts.emplace_back(theta);
    for (std::size_t i = 0, rest = number; i < variables.size(); rest /= found[i++].size()) {
      choice[i] = (combined > kMostCombined ? number : rest) % found[i].size();
      variables[i].set(found[i][choice[i]], start);
    }
    if (own.size() == part.size()) continue;
    // A common parameter starts between the variables' own starts, and the rest start again beside it.
    for (const Unknown& unknown : part.unknowns) {
      double sum = 0;
      double failures = 0;
      for (std::size_t i = 0; i < variables.size() && unknown.common(); ++i) {
        const int parameter = unknown.inFamily(variables[i].variable());
        if (parameter < 0) continue;
        const auto weight = static_cast<double>(likelihood.data()[variables[i].variable()].failures());
        sum += weight * found[i][choice[i]][parameter];
        failures += weight;
      }
      if (failures > 0) unknown.set(start, sum / failures);
    }
    for (std::size_t i = 0; i < variables.size(); ++i) {
      const std::vector<Coordinates> again = variables[i].find(own, start);
      variables[i].set(again[std::min(choice[i], again.size() - 1)], start);
    }
  }
  for (Theta& start : starts) startCopula(likelihood, part, start);
  return starts;
}

}  // namespace ss
