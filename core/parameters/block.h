#pragma once

#include <vector>

#include "core/numerics/derivatives.h"
#include "core/numerics/newton.h"
#include "core/variables.h"

namespace ss {

/// A working value for every parameter of a model. One that variables have in common stands once.
using Theta = Vector;

/// A variable, and the number among its family's parameters under which it knows an entry of theta.
struct Use {
  int variable;
  int parameter;
};

/// A parameter to estimate.
struct Unknown {
  int index = 0;
  std::span<const Use> uses;  ///< None for a copula's. They last as long as the table does.
  bool transformed = false;

  [[nodiscard]] bool common() const { return uses.size() > 1; }

  /// Its number among the variable's parameters, or −1.
  [[nodiscard]] int inFamily(int variable) const {
    for (const Use& use : uses) {
      if (use.variable == variable) return use.parameter;
    }
    return -1;
  }
  [[nodiscard]] bool touches(int variable) const { return inFamily(variable) >= 0; }
  void set(Theta& theta, double value) const { theta[index] = value; }
};

/// Some unknowns seen as one vector, and the passage between that vector and theta.
struct Block {
  std::vector<Unknown> unknowns;

  [[nodiscard]] int size() const { return static_cast<int>(unknowns.size()); }
  [[nodiscard]] bool touches(int variable) const;
  [[nodiscard]] VariableSet variables() const;

  /// The variable to which all of it belongs, or −1.
  [[nodiscard]] int onlyVariable() const;

  /// The position of the unknown that fills this index of theta, or −1.
  [[nodiscard]] int find(int index) const;
  [[nodiscard]] Block without(int index) const;

  [[nodiscard]] Vector read(const Theta& theta) const;
  void write(const Vector& values, Theta& theta) const;

  [[nodiscard]] Search searchFrom(const Theta& theta) const;
  void startSearch(const Theta& theta, Search& search) const;

  /// Adds a function of one variable's parameters.
  void accumulate(int variable, const Derivatives& term, Expansion& expansion) const;
};

}  // namespace ss
