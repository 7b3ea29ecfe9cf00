// The units of the terms of a formula.
#pragma once

#include "core/events/spec.h"

namespace ss {

/// Of a product, or with a power of −1 of a quotient.
Unit productOf(const Unit& first, const Unit& second, double power);

Unit powerOf(const Unit& base, double power);

bool sameDimension(const Unit& first, const Unit& second);

/// For two of different dimensions: a label that only one of them holds, or else a guess.
std::string causeOfMismatch(const Unit& first, const Unit& second,
                            const std::vector<EventSpec::Operand>& operands);

/// Whether it was put together from others, so that nobody may have had it in mind.
bool isCompound(const Unit& unit, const std::vector<EventSpec::Operand>& operands);

}  // namespace ss
