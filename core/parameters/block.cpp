#include "core/parameters/block.h"

#include "core/numerics/elementary.h"

#include <algorithm>

namespace ss {

bool Block::touches(int variable) const {
  return std::any_of(unknowns.begin(), unknowns.end(), [&](const Unknown& u) { return u.touches(variable); });
}

VariableSet Block::variables() const {
  VariableSet all;
  for (const Unknown& unknown : unknowns) {
    for (const Use& use : unknown.uses) all[use.variable] = true;
  }
  return all;
}

int Block::onlyVariable() const {
  for (const Unknown& unknown : unknowns) {
    if (unknown.uses.size() != 1 || unknown.uses[0].variable != unknowns[0].uses[0].variable) return -1;
  }
  return unknowns.empty() ? -1 : unknowns[0].uses[0].variable;
}

int Block::find(int index) const {
  for (int i = 0; i < size() && index >= 0; ++i) {
    if (unknowns[i].index == index) return i;
  }
  return -1;
}

Block Block::without(int index) const {
  Block rest = *this;
  if (const int i = find(index); i >= 0) rest.unknowns.erase(rest.unknowns.begin() + i);
  return rest;
}

Vector Block::read(const Theta& theta) const {
  Vector values(size());
  for (int i = 0; i < size(); ++i) values[i] = theta[unknowns[i].index];
  return values;
}

void Block::write(const Vector& values, Theta& theta) const {
  for (int i = 0; i < size(); ++i) unknowns[i].set(theta, values[i]);
}

Search Block::searchFrom(const Theta& theta) const {
  Search search;
  startSearch(theta, search);
  return search;
}

void Block::startSearch(const Theta& theta, Search& search) const {
  search.at.resize(size());
  search.reach.resize(size());
  for (int i = 0; i < size(); ++i) {
    search.at[i] = theta[unknowns[i].index];
    search.reach[i] = unknowns[i].transformed ? 3 : kInfinity;
  }
}

void Block::accumulate(int variable, const Derivatives& term, Expansion& expansion) const {
  expansion.value += term.value();
  // Most simulations spend their time on one variable's two parameters.
  if (size() == 2 && term.length() == 7 && unknowns[0].inFamily(variable) == 0 &&
      unknowns[1].inFamily(variable) == 1) {
    for (int i = 0; i < 2; ++i) expansion.gradient[i] += term[1 + i];
    for (int i = 0; i < 4; ++i) expansion.information(i) -= term[3 + i % 2 * 2 + i / 2];
    return;
  }
  std::array<std::array<int, 2>, kMostFamilyParameters>
      own;  // NOLINT(*-member-init): filled as far as is read.
  int count = 0;
  for (int i = 0; i < size(); ++i) {
    const int row = unknowns[i].inFamily(variable);
    if (row >= 0 && row < term.size()) own[count++] = {i, row};
  }
  for (const auto [i, row] : std::span(own).first(count)) {
    expansion.gradient[i] += term.gradient(row);
    for (const auto [j, column] : std::span(own).first(term.hasHessian() ? count : 0))
      expansion.information(j, i) -= term.hessian(column, row);
  }
}

}  // namespace ss
