// Rewrites a formula as typed into one that keeps its digits in the tails: 1 − exp(u) becomes −expm1(u),
// and the logarithm of a product or a power never forms the product or the power.
#pragma once

#include "core/formula/algebra.h"

namespace ss::formula {

class Stabilizer {
 public:
  /// `logX` is the input that stands for log x, or null if there is none. Only a form without `limits` can be
  /// solved for x.
  Stabilizer(Graph& graph, Expr logX, bool limits = true) : graph_(graph), logX_(logX), limits_(limits) {}

  Value value(Value e);

  /// −∞ where `e` is negative.
  Value log(Value e);

  /// Whether some power or logarithm so far may lose its meaning at an x that depends on the parameters.
  [[nodiscard]] bool supportMoves() const { return supportMoves_; }

 private:
  struct SignedLog {
    Value log;  ///< Of the magnitude.
    Value sign;
  };

  Value valueOfCall(Value e);
  Value valueOfSum(const Sum& sum);
  Value valueOfProduct(const Product& product);
  Value logOfBase(Value base);
  Value logOfPower(Value base, Value exponent);
  SignedLog signedLog(Value e);
  std::optional<std::array<Value, 2>> fixedAndRest(Value factor);
  Sum withFixedPartsCancelled(const Sum& sum);
  SignedLog logOfFactor(Value factor);
  SignedLog logOfSum(Value e);
  std::optional<SignedLog> logOfTwoTerms(const Sum& sum);

  Graph& graph_;
  Expr logX_;
  bool limits_;
  std::map<Expr, Expr, ById> values_;
  std::map<Expr, SignedLog, ById> logs_;
  bool supportMoves_ = false;
};

}  // namespace ss::formula
