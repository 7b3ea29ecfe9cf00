#include "core/likelihood/likelihood.h"

#include "core/likelihood/outliers.h"
#include "core/likelihood/pairs.h"

namespace ss {

namespace {

constexpr std::size_t kMostKept = 8;

}  // namespace

Likelihood::Likelihood(const Model& model)
    : model_(model), data_(model.variables().size()), variables_(data_.size()) {
  for (const int variable : model_.variables()) {
    if (const Family& family = model.family(variable); family.smoothSize() == 2 && !model.paired())
      variables_[variable].analytic = dynamic_cast<const AnalyticFamily*>(&family.unshifted());
    auto& terms = variables_[variable].terms;
    if (const int outliers = model.population(variable).outliers; outliers > 0) {
      terms.push_back(std::make_unique<OutlierTerm>(outliers));
    } else {
      for (const auto make : {densityTerm, survivalTerm}) terms.push_back(make());
      if (allOffer(model.schemes()[variable], offers::kRiskSets)) continue;
      for (const auto make : {cdfTerm, intervalTerm}) terms.push_back(make());
    }
  }
}

const std::vector<Term*>& Likelihood::activeTerms(int variable, const Distribution& at) const {
  OfVariable& own = variables_[variable];
  if (const double origin = at.origin(); own.origin != origin) {
    own.origin = origin;
    own.active.clear();
    own.kept.clear();
    for (const auto& term : own.terms) {
      if (term->measure(data_[variable], at)) own.active.push_back(term.get());
    }
  }
  return own.active;
}

Derivatives Likelihood::ofVariable(int variable, const Theta& theta, Order order) const {
  const Distribution at = model_.distribution(variable, theta);
  Derivatives sum(at.family->smoothSize(), order);
  const std::vector<Term*>& terms = activeTerms(variable, at);
  auto& kept = variables_[variable].kept;
  for (const auto& [point, known] : kept) {
    if (point != at.w || known.order() < order) continue;
    for (int cell = 0; cell < sum.length(); ++cell) sum[cell] = known[cell];
    return sum;
  }
  for (Term* term : terms) {
    if (sum.value() != -kInfinity) term->add(at, sum);
  }
  if (!data_[variable].many()) return sum;
  if (kept.size() == kMostKept) kept.pop_back();
  kept.insert(kept.begin(), {at.w, sum});
  return sum;
}

bool Likelihood::asDirectSum(const Block& block, const Theta& theta, DirectSum& sum) const {
  if (block.size() != 2) return false;
  const int variable = block.onlyVariable();
  if (variable < 0) return false;
  sum.family = variables_[variable].analytic;
  if (sum.family == nullptr || block.unknowns[0].uses[0].parameter != 0 ||
      block.unknowns[1].uses[0].parameter != 1)
    return false;
  const std::vector<Term*>& terms = activeTerms(variable, model_.distribution(variable, theta));
  return std::all_of(terms.begin(), terms.end(), [&](const Term* term) { return term->enter(sum); }) &&
         !sum.values.x.empty();
}

void Likelihood::evaluate(const Block& block, const Theta& theta, Expansion& out, Order order) const {
  out.clear(block.size());
  for (const int variable : model_.variables()) {
    if (model_.paired() || block.touches(variable))
      block.accumulate(variable, ofVariable(variable, theta, order), out);
  }
  if (model_.paired()) addPairs(model_, data_, block, theta, order, out);
}

double Likelihood::value(const Block& block, const Theta& theta) const {
  Expansion sum;
  evaluate(block, theta, sum, Order::kValue);
  return sum.value;
}

double Likelihood::total(const Theta& theta) const {
  if (model_.paired()) return value({}, theta);
  double sum = 0;
  for (const int variable : model_.variables()) sum += ofVariable(variable, theta, Order::kValue).value();
  return sum;
}

std::vector<double> outlierProbabilities(const Likelihood& likelihood, int variable, const Theta& theta) {
  const Distribution at = likelihood.model().distribution(variable, theta);
  OutlierTerm term(likelihood.model().population(variable).outliers);
  term.measure(likelihood.data()[variable], at);
  return term.probabilities(at);
}

}  // namespace ss
