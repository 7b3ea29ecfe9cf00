// Functions of many points take them a batch at a time, in columns that lie on the stack.
#pragma once

#include <algorithm>
#include <array>

namespace ss {

inline constexpr std::size_t kBatch = 36;
using Column = std::array<double, kBatch>;

/// Calls visit(from, count) on consecutive batches.
template <class Visit>
void forBatches(std::size_t size, Visit visit) {
  for (std::size_t from = 0; from < size; from += kBatch) visit(from, std::min(kBatch, size - from));
}

}  // namespace ss
