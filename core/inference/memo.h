#pragma once

#include <memory>
#include <vector>

namespace ss {

/// The last few tables that were costly to make. A key holds all that its table depends on, so a result is
/// the same whether or not the table was found here.
class Memo {
 public:
  /// The one that all live analyses share, as an estimate and its verdict do. It ends with the last of them.
  static std::shared_ptr<Memo> shared() {
    static std::weak_ptr<Memo> known;
    std::shared_ptr<Memo> memo = known.lock();
    if (!memo) known = memo = std::make_shared<Memo>();
    return memo;
  }

  template <class Make>
  auto at(std::vector<double> key, Make make) {
    using Table = const decltype(make());
    constexpr std::size_t kMostKept = 16;
    static char maker = 0;  // Its address tells the tables of one maker from another's.
    for (const Kept& own : kept_) {
      if (own.maker == &maker && own.key == key) return std::static_pointer_cast<Table>(own.table);
    }
    auto table = std::make_shared<Table>(make());
    if (kept_.size() == kMostKept) kept_.erase(kept_.begin());
    kept_.push_back({&maker, std::move(key), table});
    return table;
  }

 private:
  struct Kept {
    const char* maker;
    std::vector<double> key;
    std::shared_ptr<const void> table;
  };

  std::vector<Kept> kept_;
};

}  // namespace ss
