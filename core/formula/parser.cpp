#include <algorithm>

#include "core/formula/syntax.h"
#include "core/input_error.h"

// NOLINTBEGIN(misc-no-recursion): limited to kMostDepth
namespace ss::formula {
namespace {

using Kind = Syntax::Kind;

constexpr std::size_t kLongestName = 24;

bool isDigit(const std::string& c) { return c.size() == 1 && c[0] >= '0' && c[0] <= '9'; }

/// Latin or Greek.
bool isLetter(const std::string& c) {
  if (c.size() == 2) return c >= "Α" && c <= "ω" && (c <= "Ω" || c >= "α");
  return c.size() == 1 && ((c[0] >= 'a' && c[0] <= 'z') || (c[0] >= 'A' && c[0] <= 'Z'));
}

bool continuesName(const std::string& c) { return isLetter(c) || isDigit(c) || c == "_"; }

/// The characters of UTF-8 text, with the signs of typeset formulas made plain.
std::vector<std::string> charactersOf(const std::string& text) {
  std::vector<std::string> found;
  for (const char byte : text) {
    if (found.empty() || (static_cast<unsigned char>(byte) & 0xC0U) != 0x80) found.emplace_back();
    found.back() += byte;
  }
  for (std::string& c : found) {
    if (c == "−" || c == "–") c = "-";
    if (c == "×" || c == "·" || c == "⋅" || c == "∗") c = "*";
    if (c == "\t" || c == "\n" || c == "\r" || c == "\u00A0") c = " ";
  }
  return found;
}

class Parser {
 public:
  Parser(const std::string& text, const std::string& field, Dialect dialect)
      : field_(field), dialect_(dialect) {
    const std::size_t most = dialect == Dialect::kEvent ? 10'000 : 1000;
    if (text.size() <= 4 * most) characters_ = charactersOf(text);
    if (characters_.size() > most || (characters_.empty() && !text.empty()))
      throw InputError(field, "a formula is limited to " + ss::text(most) + " characters");
  }

  Syntax whole() {
    if (next().empty()) throw InputError(field_, "the formula is empty");
    Syntax all = expression(0);
    if (!next().empty()) fail(unexpected());
    return all;
  }

 private:
  [[nodiscard]] const std::string& peek(std::size_t ahead = 0) const {
    static const std::string end;
    return at_ + ahead < characters_.size() ? characters_[at_ + ahead] : end;
  }

  const std::string& next() {
    while (peek() == " ") ++at_;
    return peek();
  }

  bool take(const char* sign) {
    if (next() != sign) return false;
    ++at_;
    return true;
  }

  [[nodiscard]] int place() const { return static_cast<int>(at_) + 1; }

  [[noreturn]] void fail(const std::string& reason) const {
    throw InputError(field_, "at character " + text(place()) + ", " + reason, place());
  }

  /// After a complete term.
  [[nodiscard]] std::string unexpected() const {
    const std::string& c = peek();
    std::string word;
    for (std::size_t i = 0; continuesName(peek(i)); ++i) word += peek(i);
    if (dialect_ == Dialect::kEvent && (word == "and" || word == "or" || word == "AND" || word == "OR"))
      return "write & for \"and\", and | for \"or\"";
    if (continuesName(c) || c == "(" || c == "[" || c == "{")
      return "an operator is missing; write * for a product";
    if (c == ")" || c == "]" || c == "}") return "\"" + c + "\" closes no bracket of its kind";
    if (c == "=" && dialect_ == Dialect::kEvent) return "\"=\" has no place; compare with <, <=, > or >=";
    if (c == "=")
      return "\"=\" has no place: give only the right-hand side, and arguments without their names";
    if (c == ",") return "a comma has no place; write decimals with a point";
    return static_cast<unsigned char>(c[0]) < ' ' ? "there is a control character"
                                                  : "\"" + c + "\" has no meaning in a formula";
  }

  Syntax chain(Kind kind, const char* plain, const char* inverse, Syntax (Parser::*part)(int), int depth) {
    Syntax all{kind, "", place()};
    all.parts.push_back((this->*part)(depth));
    while (next() == plain || next() == inverse) {
      const int joint = place();
      const bool inverted = characters_[at_++] == inverse;
      if (kind == Kind::kAll || kind == Kind::kAny) take(plain);
      all.parts.emplace_back((this->*part)(depth)).inverted = inverted;
      all.parts.back().joint = joint;
    }
    return all.parts.size() == 1 ? std::move(all.parts[0]) : std::move(all);
  }

  Syntax expression(int depth) {
    return dialect_ == Dialect::kFamily ? sum(depth)
                                        : chain(Kind::kAny, "|", "∨", &Parser::conjunction, depth);
  }
  Syntax conjunction(int depth) { return chain(Kind::kAll, "&", "∧", &Parser::negation, depth); }

  /// As in R, !a < b is !(a < b).
  Syntax negation(int depth) {
    if (depth > kMostDepth) fail("the formula is nested more than " + text(kMostDepth) + " deep");
    next();
    Syntax result{Kind::kNot, "", place()};
    if (!take("!")) return comparison(depth);
    result.parts.push_back(negation(depth + 1));
    return result;
  }

  /// a < b < c asks for both.
  Syntax comparison(int depth) {
    Syntax all{Kind::kComparison, "", place()};
    all.parts.push_back(sum(depth));
    while (next() == "<" || next() == ">" || next() == "≤" || next() == "≥") {
      const int joint = place();
      const std::string sign = characters_[at_++];
      const bool orEqual = sign.size() > 1 || take("=");
      Syntax& part = all.parts.emplace_back(sum(depth));
      part.relation = std::string(sign == "<" || sign == "≤" ? "<" : ">") + (orEqual ? "=" : "");
      part.joint = joint;
    }
    return all.parts.size() == 1 ? std::move(all.parts[0]) : std::move(all);
  }

  Syntax sum(int depth) { return chain(Kind::kSum, "+", "-", &Parser::product, depth); }
  Syntax product(int depth) { return chain(Kind::kProduct, "*", "/", &Parser::power, depth); }

  /// As in R, −a^b is −(a^b), and a^b^c is a^(b^c).
  Syntax power(int depth) {
    if (depth > kMostDepth) fail("the formula is nested more than " + text(kMostDepth) + " deep");
    if (take("+")) return power(depth + 1);
    Syntax result{take("-") ? Kind::kNegative : Kind::kPower, "", place()};
    if (result.kind == Kind::kPower) {
      Syntax base = atom(depth);
      if (next() == "*" && peek(1) == "*") {
        at_ += 2;
      } else if (!take("^")) {
        return base;
      }
      result.parts.push_back(std::move(base));
    }
    result.parts.push_back(power(depth + 1));
    return result;
  }

  Syntax atom(int depth) {
    const std::string c = next();
    if (isDigit(c) || (c == "." && isDigit(peek(1)))) return number();
    if (c == "(" || c == "[" || c == "{") return std::move(bracketed(depth, false)[0]);
    if (c.empty()) fail("the formula ends where a number, a name or a bracket should follow");
    if (!isLetter(c))
      fail(c.find_first_of("*/^)]},") == 0 ? "a number, a name or a bracket should stand before \"" + c + "\""
                                           : unexpected());
    Syntax name{Kind::kName, "", place()};
    while (continuesName(peek())) name.text += characters_[at_++];
    if (name.text.size() > kLongestName) fail("a name is limited to " + text(kLongestName) + " letters");
    if (next() == "(" || next() == "[" || next() == "{") {
      name.kind = Kind::kCall;
      name.parts = bracketed(depth, true);
    }
    return name;
  }

  std::vector<Syntax> bracketed(int depth, bool list) {
    const int opened = place();
    const std::string opening = characters_[at_++];
    std::vector<Syntax> inside;
    do {
      inside.push_back(expression(depth + 1));
    } while (list && take(","));
    if (take(opening == "(" ? ")" : (opening == "[" ? "]" : "}"))) return inside;
    if (!next().empty()) fail(unexpected());
    throw InputError(field_, "at character " + text(opened) + ", this \"" + opening + "\" is never closed",
                     opened);
  }

  Syntax number() {
    Syntax result{Kind::kNumber, "", place()};
    const auto digits = [&] {
      while (isDigit(peek())) result.text += characters_[at_++];
    };
    digits();
    if (peek() == ".") result.text += characters_[at_++];
    digits();
    const std::size_t sign = peek(1) == "-" || peek(1) == "+" ? 1 : 0;
    if ((peek() == "e" || peek() == "E") && isDigit(peek(1 + sign))) {
      result.text += sign == 1 ? "e" + peek(1) : "e";
      at_ += 1 + sign;
      digits();
    }
    return result;
  }

  const std::string& field_;
  Dialect dialect_;
  std::vector<std::string> characters_;
  std::size_t at_ = 0;
};

}  // namespace

Syntax parse(const std::string& text, const std::string& field, Dialect dialect) {
  return Parser(text, field, dialect).whole();
}

bool isName(const std::string& text) {
  if (text.empty() || text.size() > kLongestName) return false;
  const std::vector<std::string> characters = charactersOf(text);
  return isLetter(characters[0]) && std::all_of(characters.begin(), characters.end(), continuesName);
}

}  // namespace ss::formula
// NOLINTEND(misc-no-recursion)
