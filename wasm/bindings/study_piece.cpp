#include "wasm/bindings/study_piece.h"

namespace ss::bindings {
namespace {

struct Packer {
  std::vector<double> numbers;

  void pass(double number) { numbers.push_back(number); }

  void pass(const ExactSum& sum) {
    const std::vector<double> parts = sum.parts();
    pass(static_cast<double>(parts.size()));
    for (const double part : parts) pass(part);
  }

  void pass(const Binned& binned) {
    const std::vector<Binned::Bin> bins = binned.bins();
    pass(static_cast<double>(bins.size()));
    for (const auto& [index, count] : bins) {
      pass(index);
      pass(count);
    }
  }
};

struct Unpacker {
  std::vector<double> numbers;
  std::size_t taken = 0;

  double next() { return numbers[taken++]; }
  void pass(double& number) { number = next(); }

  void pass(ExactSum& sum) {
    for (auto left = static_cast<int>(next()); left > 0; --left) sum.add(next());
  }

  void pass(Binned& binned) {
    for (auto left = static_cast<int>(next()); left > 0; --left)
      binned.add(Binned::Bin{static_cast<int>(next()), next()});
  }
};

/// Both directions visit the numbers in this order.
template <class Passer, class AnyTally>
void passAll(Passer& passer, AnyTally& tally) {
  const auto each = [&](auto&... members) { (passer.pass(members), ...); };
  const auto ofSum = [&](const std::string& /*name*/, auto& sum) {
    if constexpr (requires { sum.squares; }) {
      each(sum.count, sum.sum, sum.squares);
    } else if constexpr (requires { sum.hits; }) {
      each(sum.count, sum.hits);
    } else {
      each(sum);
    }
  };
  each(tally.runs);
  for (auto& method : tally.methods) {
    each(method.failed, method.failedDraws, method.firstFailedRun);
    for (auto& score : method.scores) forEachSum(ofSum, score);
  }
}

}  // namespace

val writePiece(const Tally& tally) {
  Packer packer;
  passAll(packer, tally);
  std::vector<std::string> reasons;
  reasons.reserve(tally.methods.size());
  for (const MethodTally& method : tally.methods) reasons.push_back(method.firstReason);
  return Object()
      .number("runs", tally.runs)
      .set("numbers", typedArray(packer.numbers))
      .texts("reasons", reasons)
      .value();
}

Tally readPiece(const val& piece, Tally tally) {
  Unpacker unpacker{readNumbers(piece["numbers"])};
  passAll(unpacker, tally);
  for (unsigned m = 0; m < tally.methods.size(); ++m)
    tally.methods[m].firstReason = piece["reasons"][m].as<std::string>();
  return tally;
}

}  // namespace ss::bindings
