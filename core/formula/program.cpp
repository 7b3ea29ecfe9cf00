#include "core/formula/program.h"

#include <functional>
#include "core/numerics/normal_lanes.h"
#include "core/numerics/random.h"

namespace ss::formula {
namespace {

using lanes::both;
using lanes::Lanes;

constexpr std::size_t kPairs = kBatch / 2;
static_assert(kPairs % 2 == 0);

/// For any number.
[[gnu::always_inline]] inline Lanes logOfAny(Lanes x) { return x < kInfinity ? lanes::log(x) : x; }

/// What rounding took from 1 + x is added back.
[[gnu::always_inline]] inline Lanes logNearOne(Lanes value, Lanes x) {
  const auto near = lanes::abs(x) < 0.5;
  const Lanes rounded = 1.0 + x;
  return logOfAny(near ? rounded : lanes::abs(value)) + (near ? (x - (rounded - 1.0)) / rounded : both(0));
}

[[gnu::always_inline]] inline Lanes logOneMinusExpOf(Lanes x) {
  return x < kInfinity ? lanes::logComplement(lanes::exponential(x)) : x - kInfinity;
}

[[gnu::always_inline]] inline Lanes logOnePlusExpOf(Lanes x) {
  const Lanes small = lanes::exp(-lanes::abs(x));
  return (x > 0.0 ? x : both(0)) + lanes::log1p(small);
}

/// Of log(1 + u)/u, the derivative of this order.
void toLog1pRatio(int order, const Lanes* u, std::size_t pairs, Lanes* out) {
  for (std::size_t i = 0; i < pairs; ++i) {
    const Lanes own = u[i];
    const auto small = lanes::abs(own) < kLog1pSeriesReach;
    const Lanes inverse = 1.0 / own;
    const Lanes perSum = 1.0 / (1.0 + own);
    Lanes value = logNearOne(1.0 + own, own) * inverse;
    Lanes ofLog = perSum;
    for (int n = 1; n <= order; ++n) {
      value = (ofLog - static_cast<double>(n) * value) * inverse;
      ofLog *= perSum * static_cast<double>(-n);
    }
    if (small[0] != 0 || small[1] != 0) value = small ? log1pRatioSeries(order, own) : value;
    out[i] = own <= -1.0 ? both(kInfinity) : value;
  }
}

bool isEasyPower(double exponent) {
  return std::abs(exponent) <= 8 && 2 * exponent == std::floor(2 * exponent);
}

[[gnu::always_inline]] inline Lanes easyPower(Lanes x, double exponent) {
  const auto halves = static_cast<int>(2 * std::abs(exponent));
  Lanes power = halves % 2 == 1 ? lanes::sqrt(x) : both(1);
  for (int i = 0; i < halves / 2; ++i) power *= x;
  return exponent < 0 ? 1.0 / power : power;
}

/// Between a half and one in size, of either sign, and fixed for each step.
double disturbance(std::size_t step) {
  const std::uint64_t bits = subseed(0, step);
  return ((bits & 1U) != 0 ? 1 : -1) * (0.5 + static_cast<double>(bits >> 40) * 0x1p-25);
}

}  // namespace

Program::Program(const std::vector<Expr>& outputs) {
  const std::vector<Expr> nodes = outputs[0]->graph->below(outputs);
  std::vector<int> readers(nodes.back()->id + 1);
  for (const Expr output : outputs) ++readers[output->id];
  for (const Expr node : nodes) {
    for (const Expr argument : node->arguments) {
      if (argument != nullptr) ++readers[argument->id];
    }
  }
  std::vector<Operand> places(readers.size());
  std::vector<std::size_t> spare;
  for (const Expr node : nodes) {
    Step step{node->op, node->variant, cells_.size(), {}};
    for (std::size_t i = 0; i < 3 && node->arguments[i] != nullptr; ++i) {
      const Expr argument = node->arguments[i];
      step.in[i] = places[argument->id];
      if (--readers[argument->id] == 0 && argument->varies()) spare.push_back(step.in[i].cell);
    }
    if (node->varies() && node->op != Op::kInput && !spare.empty()) {
      step.out = spare.back();
      spare.pop_back();
    } else {
      cells_.resize(cells_.size() + (node->varies() ? kPairs : 1), both(node->number));
    }
    places[node->id] = {step.out, node->varies() ? 1U : 0U};
    if (node->op == Op::kInput) {
      if (std::ssize(inputs_) <= node->variant) inputs_.resize(node->variant + 1, -1);
      inputs_[node->variant] = static_cast<std::ptrdiff_t>(step.out);
    } else if (node->op != Op::kNumber) {
      (node->varies() ? each_ : once_).push_back(step);
    }
  }
  for (const Expr output : outputs) outputs_.push_back(places[output->id]);
}

void Program::set(std::size_t input, std::span<const double> values) {
  if (!reads(input)) return;
  for (std::size_t i = 0; i < values.size(); i += 2) cells_[inputs_[input] + i / 2] = lanes::load(values, i);
}

/// Most steps are of these kinds, and take less time than a call would. A column has room for two turns at
/// once.
[[gnu::always_inline]] inline bool Program::runArithmetic(const Step& step, std::size_t pairs) {
  Lanes* const out = &cells_[step.out];
  const Lanes* const a = &cells_[step.in[0].cell];
  const Lanes* const b = &cells_[step.in[1].cell];
  const auto each = [&](auto function) __attribute__((always_inline)) {
    const auto turns = [&](auto at) __attribute__((always_inline)) {
      for (std::size_t i = 0; i < pairs; i += 2) {
        const std::array<Lanes, 2> found{at(i), at(i + 1)};
        out[i] = found[0];
        out[i + 1] = found[1];
      }
    };
    if (step.in[0].stride == 0) {
      turns([&, first = *a](std::size_t i) { return function(first, b[i]); });
    } else if (step.in[1].stride == 0) {
      turns([&, second = *b](std::size_t i) { return function(a[i], second); });
    } else {
      turns([&](std::size_t i) { return function(a[i], b[i]); });
    }
    return true;
  };
  switch (step.op) {
    case Op::kAdd: return each(std::plus());
    case Op::kSubtract: return each(std::minus());
    case Op::kMultiply: return each(std::multiplies());
    case Op::kDivide: return each(std::divides());
    default: return false;
  }
}

void Program::run(const Coordinates& w, std::initializer_list<std::span<const double>> inputs, double noise) {
  std::size_t input = 0;
  std::size_t count = 0;
  for (const std::span<const double> values : inputs) {
    set(input++, values);
    count = std::max(count, values.size());
  }
  run(count, w, noise);
}

void Program::run(std::size_t count, const Coordinates& w, double noise) {
  if (w != w_ || noise != 0) {
    for (std::size_t i = 0; i < once_.size(); ++i) {
      const auto& [op, variant, out, in] = once_[i];
      const double value = op == Op::kParameter ? w[variant]
                                                : apply(op, variant, cells_[in[0].cell][0],
                                                        cells_[in[1].cell][0], cells_[in[2].cell][0]);
      cells_[out] = both(noise == 0 || op == Op::kParameter ? value : value * (1 + noise * disturbance(~i)));
    }
    w_ = noise == 0 ? w : Coordinates{kNaN};
  }
  count_ = count;
  const std::size_t pairs = (count_ + 1) / 2;
  for (std::size_t i = 0; i < each_.size(); ++i) {
    if (!runArithmetic(each_[i], pairs)) runOnColumns(each_[i], pairs);
    if (noise == 0) continue;
    for (std::size_t pair = 0; pair < pairs; ++pair)
      cells_[each_[i].out + pair] *= 1 + noise * disturbance(i);
  }
}

[[gnu::noinline]] void Program::runOnColumns(const Step& step, std::size_t pairs) {
  Lanes* const out = &cells_[step.out];
  const Lanes* a = &cells_[step.in[0].cell];
  const Lanes* b = &cells_[step.in[1].cell];
  const Lanes* c = &cells_[step.in[2].cell];
  const std::array strides{step.in[0].stride, step.in[1].stride, step.in[2].stride};
  const auto each = [&](auto function) __attribute__((always_inline)) {
    for (std::size_t i = 0; i < pairs; ++i, a += strides[0], b += strides[1], c += strides[2])
      out[i] = function();
  };
  const auto byLane = [&] {
    const auto inLane = [&](int lane) {
      return apply(step.op, step.variant, (*a)[lane], (*b)[lane], (*c)[lane]);
    };
    const double first = inLane(0);
    return Lanes{first, count_ == 1 ? first : inLane(1)};
  };
  switch (step.op) {
    case Op::kNegate: return each([&] { return -*a; });
    case Op::kAbs: return each([&] { return lanes::abs(*a); });
    case Op::kSign: return each([&] { return *a < 0.0 ? both(-1) : (*a >= 0.0 ? both(1) : *a); });
    case Op::kSelect: return each([&] { return *a < 0.0 ? *b : *c; });
    case Op::kMin: return each([&] { return lanes::atMost(*a, *b); });
    case Op::kMax: return each([&] { return lanes::atLeast(*a, *b); });
    case Op::kPower:
      if (strides[1] == 0 && isEasyPower((*b)[0])) return each([&] { return easyPower(*a, (*b)[0]); });
      return each([&] {
        const Lanes log = *b * logOfAny(*a);
        return lanes::sum(lanes::abs(log)) < 700 && (*a)[0] > 0 && (*a)[1] > 0 ? lanes::exp(log) : byLane();
      });
    case Op::kExp: return each([&] { return *a > 709.0 ? both(kInfinity) : lanes::exp(*a); });
    case Op::kExpm1:
      return each([&] { return *a > 709.0 ? both(kInfinity) : lanes::exponential(*a).minusOne; });
    case Op::kLog: return each([&] { return logOfAny(*a); });
    case Op::kLogNearOne: return each([&] { return logNearOne(*a, *b); });
    case Op::kLog1mExp: return each([&] { return logOneMinusExpOf(*a); });
    case Op::kLog1pExp: return each([&] { return logOnePlusExpOf(*a); });
    case Op::kLog1pRatio: return toLog1pRatio(step.variant, a, pairs, out);
    case Op::kLogPnorm:
      return each([&] { return lanes::sum(lanes::abs(*a)) < 40 ? lanes::normalLogCdf(*a) : byLane(); });
    default: each(byLane);
  }
}

void Program::copy(std::size_t which, Column& out) const {
  const Operand& at = outputs_[which];
  for (std::size_t i = 0; 2 * i < count_; ++i) lanes::storeBoth(out, 2 * i, cells_[at.cell + at.stride * i]);
}

double Program::sum(std::size_t which) const {
  const Operand& at = outputs_[which];
  Lanes total{};
  for (std::size_t i = 0; i < count_ / 2; ++i) total += cells_[at.cell + at.stride * i];
  return lanes::sum(total) + (count_ % 2 == 1 ? output(which, count_ - 1) : 0);
}

}  // namespace ss::formula
