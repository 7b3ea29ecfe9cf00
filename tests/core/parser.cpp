// Formulas are read by R's rules of precedence, and a fault is named with its place.
#include "core/formula/syntax.h"
#include "tests/core/support.h"

// NOLINTBEGIN(misc-no-recursion): over a formula, whose depth the parser limits
namespace ss::test {
namespace {

/// With a bracket around every operation.
std::string bracketed(const formula::Syntax& syntax) {
  using Kind = formula::Syntax::Kind;
  if (syntax.parts.empty()) return syntax.text;
  std::string out = syntax.kind == Kind::kNegative ? "(-" : syntax.text + "(";
  for (const formula::Syntax& part : syntax.parts) {
    if (&part != syntax.parts.data()) {
      if (syntax.kind == Kind::kSum) out += part.inverted ? "-" : "+";
      if (syntax.kind == Kind::kProduct) out += part.inverted ? "/" : "*";
      if (syntax.kind == Kind::kPower) out += "^";
      if (syntax.kind == Kind::kCall) out += ",";
    }
    out += bracketed(part);
  }
  return out + ")";
}

std::string reading(const std::string& typed) { return bracketed(formula::parse(typed, "cdf")); }

InputError faultIn(const std::string& typed) {
  return errorOf([&] { reading(typed); });
}

}  // namespace

TEST_CASE("operators bind as they do in R") {
  CHECK(reading("a + b*c - d") == "(a+(b*c)-d)");
  CHECK(reading("a/b/c*d") == "(a/b/c*d)");
  CHECK(reading("a - (b - c)") == "(a-(b-c))");
  CHECK(reading("-a^b") == "(-(a^b))");
  CHECK(reading("a^b^c") == "(a^(b^c))");
  CHECK(reading("a^-b*c") == "((a^(-b))*c)");
  CHECK(reading("a*b**2") == "(a*(b^2))");
  CHECK(reading("+a - -b") == "(a-(-b))");
  CHECK(reading("pbeta(x/s, a + 1, 2)^k") == "(pbeta((x/s),(a+1),2)^k)");
}

TEST_CASE("numbers, Greek names and the signs of typeset formulas are read") {
  CHECK(reading("1.5E-3 + .5 + 2. + 1e+2") == "(1.5e-3+.5+2.+1e+2)");
  CHECK(reading("1 − exp{–λ·[x × β_2]}") == reading("1 - exp(-λ*(x*β_2))"));
  CHECK(reading("\ta\u00A0+\r\nb ") == "(a+b)");
  for (const char* name : {"a", "shape_2", "θ1", "Ω"}) CHECK(formula::isName(name));
  for (const char* name : {"", "2a", "_a", "a b", "a.b", "é"}) CHECK_FALSE(formula::isName(name));
}

TEST_CASE("a fault in a formula has its place, counted in characters") {
  struct Fault {
    std::string typed;
    int character;
    std::string cause;
  };
  const std::vector<Fault> faults{
      {"2x", 2, "write * for a product"},          {"(a)(b)", 4, "write * for a product"},
      {"λ·β $", 5, "\"$\" has no meaning"},        {"1 - exp(-x", 8, "never closed"},
      {"(a + b]", 7, "closes no bracket"},         {"a + ", 5, "the formula ends"},
      {"a * / b", 5, "should stand before \"/\""}, {"exp()", 5, "should stand before \")\""},
      {"F = x", 3, "only the right-hand side"},    {"0,5*x", 2, "decimals with a point"},
      {"a\x01", 2, "control character"},           {"  ", 0, "empty"},
  };
  for (const Fault& fault : faults) {
    CAPTURE(fault.typed);
    const InputError error = faultIn(fault.typed);
    CHECK(error.field() == "cdf");
    CHECK(error.character() == fault.character);
    CHECK(mentions(error.what(), fault.cause));
  }
}

TEST_CASE("a formula may reach its limits of length and depth, and not pass them") {
  const auto nested = [](int depth) { return std::string(depth, '(') + "x" + std::string(depth, ')'); };
  CHECK(reading(nested(formula::kMostDepth)) == "x");
  CHECK(mentions(faultIn(nested(formula::kMostDepth + 1)).what(), "nested"));
  CHECK(mentions(faultIn(std::string(500, '-') + "x").what(), "nested"));
  constexpr int kMostCharacters = 1000;
  const std::string longest = "λ" + std::string(kMostCharacters - 1, ' ');
  CHECK(reading(longest) == "λ");
  CHECK(mentions(faultIn(longest + " ").what(), "is limited to"));
}

TEST_CASE("any text is either refused at a place within it, or read as its bracketed form is") {
  const std::array<std::string, 16> pieces{"x", "a", "2", ".5", "+", "-", "*", "/",
                                           "^", "(", ")", "f(", ",", " ", "λ", "\xCE"};
  int accepted = 0;
  for (int trial = 0; trial < 600; ++trial) {
    Random random(27, trial);
    std::string typed;
    const int length = 1 + trial % 6;
    for (int i = 0; i < length; ++i) typed += pieces[random.below(pieces.size())];
    CAPTURE(typed);
    if (const InputError error = faultIn(typed); !error.field().empty()) {
      CHECK(error.character() <= static_cast<int>(typed.size()) + 1);
      continue;
    }
    ++accepted;
    CHECK(reading(reading(typed)) == reading(typed));
  }
  CHECK(accepted > 30);
}

}  // namespace ss::test
// NOLINTEND(misc-no-recursion)
