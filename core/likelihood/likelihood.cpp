#include "core/likelihood/likelihood.h"

#include "core/likelihood/outliers.h"
#include "core/likelihood/pairs.h"

namespace ss {

Likelihood::Likelihood(const Model& model)
    : model_(model), data_(model.variables().size()), sides_(data_.size()) {
  for (const int side : model_.variables()) {
    if (const Family& family = model.family(side); family.smoothSize() == 2 && !model.paired())
      sides_[side].analytic = dynamic_cast<const AnalyticFamily*>(&family.unshifted());
    auto& terms = sides_[side].terms;
    if (const int outliers = model.population(side).outliers; outliers > 0) {
      terms.push_back(std::make_unique<OutlierTerm>(outliers));
    } else {
      for (const auto make : {densityTerm, survivalTerm}) terms.push_back(make());
      if (allOf(model.schemes()[side], &Scheme::onlyRightCensored)) continue;
      for (const auto make : {cdfTerm, intervalTerm}) terms.push_back(make());
    }
  }
}

const std::vector<Term*>& Likelihood::activeTerms(int side, const Distribution& at) const {
  Side& own = sides_[side];
  if (const double origin = at.origin(); own.origin != origin) {
    own.origin = origin;
    own.active.clear();
    for (const auto& term : own.terms) {
      if (term->measure(data_[side], at)) own.active.push_back(term.get());
    }
  }
  return own.active;
}

Derivatives Likelihood::ofSide(int side, const Theta& theta, Order order) const {
  const Distribution at = model_.distribution(side, theta);
  Derivatives sum(at.family->smoothSize(), order);
  for (Term* term : activeTerms(side, at)) term->add(at, sum);
  return sum;
}

bool Likelihood::lend(const Block& block, const Theta& theta, DirectSum& sum) const {
  if (block.size() != 2) return false;
  const int side = block.onlyVariable();
  if (side < 0) return false;
  sum.family = sides_[side].analytic;
  if (sum.family == nullptr || block.unknowns[0].uses[0].parameter != 0 ||
      block.unknowns[1].uses[0].parameter != 1)
    return false;
  const std::vector<Term*>& terms = activeTerms(side, model_.distribution(side, theta));
  return std::all_of(terms.begin(), terms.end(), [&](const Term* term) { return term->lend(sum); }) &&
         !sum.values.x.empty();
}

void Likelihood::evaluate(const Block& block, const Theta& theta, Expansion& out, Order order) const {
  out.clear(block.size());
  for (const int side : model_.variables()) {
    if (model_.paired() || block.touches(side)) block.accumulate(side, ofSide(side, theta, order), out);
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
  for (const int side : model_.variables()) sum += ofSide(side, theta, Order::kValue).value();
  return sum;
}

std::vector<double> outlierProbabilities(const Likelihood& likelihood, int side, const Theta& theta) {
  const Distribution at = likelihood.model().distribution(side, theta);
  OutlierTerm term(likelihood.model().population(side).outliers);
  term.measure(likelihood.data()[side], at);
  return term.probabilities(at);
}

}  // namespace ss
