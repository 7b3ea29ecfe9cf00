// One kind of observation's share of a variable's log-likelihood.
#pragma once

#include "core/distributions/distribution.h"
#include "core/likelihood/direct_sum.h"
#include "core/schemes/observations.h"

namespace ss {

class Term {
 public:
  virtual ~Term() = default;

  /// Takes what it needs of the data, measured on this distribution's axis. It is called again only when the
  /// data or the origin change. False if there is nothing to add.
  virtual bool measure(const Observations& data, const Distribution& axis) = 0;

  virtual void add(const Distribution& at, Derivatives& sum) = 0;

  /// Enters what it has measured in a direct sum. False if that has no place for this kind.
  virtual bool enter(DirectSum& /*sum*/) const { return false; }
};

/// Σ log f(value).
std::unique_ptr<Term> densityTerm();

/// Σ weight·log S(survivor).
std::unique_ptr<Term> survivalTerm();

/// Σ weight·log F(limit).
std::unique_ptr<Term> cdfTerm();

/// Σ weight·log P(interval), less the same over the windows.
std::unique_ptr<Term> intervalTerm();

}  // namespace ss
