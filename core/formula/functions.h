// What the names in a formula mean.
#pragma once

#include "core/formula/graph.h"
#include "core/formula/syntax.h"
#include "core/parameters/parameter.h"

namespace ss::formula {

/// `pi`, and `e` unless a parameter has that name.
bool isConstant(const std::string& name);

/// A call of one of the functions that families and events share. `others` names any more that the caller
/// knows. Throws InputError.
Value applied(const Syntax& call, const std::vector<Value>& arguments, const std::string& field,
              const std::string& others = "");

/// An error at a place in a formula.
[[noreturn]] void failAt(int character, const std::string& field, const std::string& reason);

/// The expression of a formula in these variables. Throws InputError at a name that has no meaning.
Value expressionOf(const Syntax& syntax, const std::vector<Named<Expr>>& variables, Graph& graph,
                   const std::string& field);

}  // namespace ss::formula
