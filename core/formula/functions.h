// What the names in a formula mean.
#pragma once

#include "core/formula/graph.h"
#include "core/formula/syntax.h"
#include "core/parameters/parameter.h"

namespace ss::formula {

/// `pi`, and `e` unless a parameter has that name.
bool isConstant(const std::string& name);

/// The expression of a formula in these variables. Throws InputError at a name that has no meaning.
Value expressionOf(const Syntax& syntax, const std::vector<Named<Expr>>& variables, Graph& graph,
                   const std::string& field);

}  // namespace ss::formula
