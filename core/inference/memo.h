#pragma once

#include <memory>
#include <vector>

#include "core/numerics/function_ref.h"

namespace ss {

/// The last few tables that were costly to make. A key holds all that its table depends on, so a result is
/// the same whether or not the table was found here.
class Memo {
 public:
  using Table = std::vector<std::vector<double>>;

  std::shared_ptr<const Table> at(std::vector<double> key, FunctionRef<Table()> make) {
    constexpr std::size_t kMostKept = 16;
    for (const auto& [own, table] : kept_) {
      if (own == key) return table;
    }
    if (kept_.size() == kMostKept) kept_.erase(kept_.begin());
    return kept_.emplace_back(std::move(key), std::make_shared<Table>(make())).second;
  }

 private:
  std::vector<std::pair<std::vector<double>, std::shared_ptr<const Table>>> kept_;
};

}  // namespace ss
