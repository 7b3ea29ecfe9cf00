#include <string_view>

#include "core/formula/syntax.h"

// NOLINTBEGIN(misc-no-recursion): over a formula, whose depth the parser limits
namespace ss::formula {
namespace {

constexpr std::string_view kGreek =
    " alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi "
    "chi psi omega ";

std::string escaped(const std::string& word) {
  std::string out;
  for (const char c : word) out += c == '_' ? "\\_" : std::string(1, c);
  return out;
}

/// Digits at its end become a subscript, and so does a word after its one underscore.
std::string ofName(const std::string& name) {
  if (const std::size_t at = name.find('_'); at > 0 && at < name.size() - 1 && at == name.rfind('_'))
    return "{" + ofName(name.substr(0, at)) + "}_{\\mathrm{" + name.substr(at + 1) + "}}";
  const std::size_t end = name.find_last_not_of("0123456789") + 1;
  const std::string stem = name.substr(0, end);
  const std::string index = end < name.size() ? "_{" + name.substr(end) + "}" : "";
  if (kGreek.find(" " + stem + " ") != std::string_view::npos) return "{\\" + stem + "}" + index;
  const bool oneLetter = stem.size() == (static_cast<unsigned char>(stem[0]) < 0x80 ? 1U : 2U);
  return (oneLetter ? stem : "\\mathrm{" + escaped(stem) + "}") + index;
}

std::string inBrackets(const std::string& inside) { return "\\left(" + inside + "\\right)"; }

std::string asFactor(const Syntax& syntax) {
  const bool loose = syntax.kind == Syntax::Kind::kSum || syntax.kind == Syntax::Kind::kNegative ||
                     syntax.kind >= Syntax::Kind::kComparison;
  return loose ? inBrackets(typeset(syntax)) : typeset(syntax);
}

std::string ofProduct(const Syntax& product) {
  const bool negative = product.parts[0].kind == Syntax::Kind::kNegative;
  std::vector<const Syntax*> above;
  std::vector<const Syntax*> below;
  std::string out = negative ? "-" : "";
  const auto row = [](const std::vector<const Syntax*>& factors, bool alone) {
    if (factors.size() == 1 && alone) return typeset(*factors[0]);
    std::string joined;
    for (const Syntax* factor : factors) {
      const std::string own = asFactor(*factor);
      joined += (joined.empty() ? "" : (own.find_first_of("0123456789.") == 0 ? "\\cdot " : "\\,")) + own;
    }
    return joined;
  };
  const auto flush = [&] {
    out += below.empty() ? row(above, false) : "\\frac{" + row(above, true) + "}{" + row(below, true) + "}";
    above.clear();
    below.clear();
  };
  for (const Syntax& part : product.parts) {
    if (!part.inverted && !below.empty()) {
      flush();
      out += "\\cdot ";
    }
    (part.inverted ? below : above)
        .push_back(negative && &part == product.parts.data() ? part.parts.data() : &part);
  }
  flush();
  return out;
}

std::string ofCall(const Syntax& call) {
  std::string arguments;
  for (const Syntax& part : call.parts) arguments += (arguments.empty() ? "" : ",\\,") + typeset(part);
  if (call.text == "sqrt") return "\\sqrt{" + arguments + "}";
  if (call.text == "abs") return "\\left|" + arguments + "\\right|";
  if (call.text == "gamma") return "\\Gamma" + inBrackets(arguments);
  if (call.text == "pnorm" && call.parts.size() == 1) return "\\Phi" + inBrackets(arguments);
  return "\\mathrm{" + escaped(call.text == "beta" ? "B" : call.text) + "}" + inBrackets(arguments);
}

std::string ofCondition(const Syntax& syntax) {
  std::string out;
  for (const Syntax& part : syntax.parts) {
    const bool loose = part.kind >= Syntax::Kind::kAll ||
                       (part.kind == Syntax::Kind::kComparison && syntax.kind != Syntax::Kind::kAll &&
                        syntax.kind != Syntax::Kind::kAny);
    const std::string relation =
        part.relation.size() < 2 ? part.relation : (part.relation == "<=" ? "\\le" : "\\ge");
    if (syntax.kind == Syntax::Kind::kNot) out += "\\text{not }";
    if (&part != syntax.parts.data())
      out += syntax.kind == Syntax::Kind::kComparison
                 ? " " + relation + " "
                 : (syntax.kind == Syntax::Kind::kAll ? "\\ \\text{and}\\ " : "\\ \\text{or}\\ ");
    out += loose ? inBrackets(typeset(part)) : typeset(part);
  }
  return out;
}

}  // namespace

std::string typeset(const Syntax& syntax) {
  const std::vector<Syntax>& parts = syntax.parts;
  switch (syntax.kind) {
    case Syntax::Kind::kNumber: {
      const std::size_t e = syntax.text.find('e');
      return e == std::string::npos
                 ? syntax.text
                 : syntax.text.substr(0, e) + "{\\times}10^{" + syntax.text.substr(e + 1) + "}";
    }
    case Syntax::Kind::kName: return ofName(syntax.text);
    case Syntax::Kind::kCall: return ofCall(syntax);
    case Syntax::Kind::kNegative: return "-" + asFactor(parts[0]);
    case Syntax::Kind::kProduct: return ofProduct(syntax);
    case Syntax::Kind::kPower: {
      const std::string base = typeset(parts[0]);
      const bool simple =
          parts[0].parts.empty() ? base.find('^') == std::string::npos : parts[0].kind == Syntax::Kind::kCall;
      return "{" + (simple ? base : inBrackets(base)) + "}^{" + typeset(parts[1]) + "}";
    }
    case Syntax::Kind::kSum: break;
    default: return ofCondition(syntax);
  }
  std::string out = typeset(parts[0]);
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const std::string own = asFactor(parts[i]);
    out += (parts[i].inverted ? " - " : " + ") + (own[0] == '-' ? inBrackets(own) : own);
  }
  return out;
}

}  // namespace ss::formula
// NOLINTEND(misc-no-recursion)
