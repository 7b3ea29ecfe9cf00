// The programs that follow from one formula. Each is compiled when it is first run.
#pragma once

#include "core/distributions/family.h"
#include "core/distributions/typed/spec.h"
#include "core/formula/program.h"
#include "core/formula/stabilizer.h"

namespace ss::formula {

class Compiled {
 public:
  enum class Function { kLogPdf, kLogCdf, kLogSurvival };

  /// `field` is that of the family. Throws InputError.
  Compiled(const FormulaSpec& spec, const std::string& field);

  /// Its parameters, axis and support.
  [[nodiscard]] const Traits& traits() const { return traits_; }

  /// False for a density, whose tails must be integrated.
  [[nodiscard]] bool hasTails() const { return logs_[1] != nullptr; }

  /// False if the form of the tails shows that no subtraction takes their digits.
  [[nodiscard]] bool mayCancel() const { return mayCancel_; }

  /// Its outputs are the value, the gradient, and the Hessian's lower triangle by rows, as far as the order
  /// goes.
  Program& logOf(Function function, Order order);

  /// log F, log S, and log ∂F/∂t.
  Program& logTails();

  /// F, S, ∂F/∂t, and then ∂F/∂w.
  Program& tails();

  /// From a cumulative hazard, as its first input, to t. Null if the formula cannot be solved for x.
  Program* inverse();

  /// The formula's own value, which may be negative or above 1.
  Program& asTyped();

 private:
  void setTails(Value typed, bool isCdf, Stabilizer& stabilizer);
  [[nodiscard]] Value logDensityOnAxis() const;

  Graph graph_;
  Traits traits_;
  Expr logX_ = nullptr;
  Expr typed_ = nullptr;
  std::array<Expr, 3> logs_{};  ///< By function.
  Expr primary_ = nullptr;      ///< The log of the tail from which the other follows,
  bool primaryIsCdf_ = false;
  bool oneSource_ = true;  ///< unless each has a form of its own.
  bool mayCancel_ = false;
  std::array<std::array<std::optional<Program>, 3>, 3> logPrograms_;
  std::optional<Program> logTails_;
  std::optional<Program> tails_;
  std::optional<Program> inverse_;
  std::optional<Program> asTyped_;
  bool solved_ = false;
};

}  // namespace ss::formula
