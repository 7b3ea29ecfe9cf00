#include "core/distributions/typed/typed_family.h"

#include "core/distributions/distribution.h"
#include "core/distributions/start_search.h"
#include "core/distributions/typed/shortcuts.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

/// A larger tail keeps ten digits even if it comes from a subtraction.
constexpr double kLogSmallTail = -11;

/// A tail that magnifies its steps' errors by more than this is integrated from the density instead.
constexpr double kMostMagnification = 1e5;
constexpr double kNoise = 1e-13;

/// A chance that rounding leaves less sure than this is not given, since no search could converge on it.
constexpr double kMostError = 3e-7;

}  // namespace

std::shared_ptr<const FormulaFamily> FormulaFamily::make(const FormulaSpec& spec, const std::string& field) {
  return std::make_shared<FormulaFamily>(spec, std::make_unique<formula::Compiled>(spec, field));
}

FormulaFamily::FormulaFamily(FormulaSpec spec, std::unique_ptr<formula::Compiled> compiled)
    : Tabulated(compiled->traits()), spec_(std::move(spec)), compiled_(std::move(compiled)) {
  for (int j = 0; j < size(); ++j) {
    if (parameters()[j].isEdge()) edges_[parameters()[j].role == Role::kLowerEdge ? 0 : 1] = j;
  }
  const Support ends = supportOnAxis({});
  wholeAxis_ = ends.lower == -kInfinity && ends.upper == kInfinity;
}

void FormulaFamily::compile() const {
  compiled_->logOf(Function::kLogPdf, Order::kHessian);
  if (!compiled_->hasTails()) return;
  for (const Function function : {Function::kLogCdf, Function::kLogSurvival})
    compiled_->logOf(function, Order::kHessian);
  compiled_->tails();
}

Support FormulaFamily::support(const Coordinates& w) const {
  return {edges_[0] < 0 ? spec_.support[0].value : w[edges_[0]],
          edges_[1] < 0 ? spec_.support[1].value : w[edges_[1]]};
}

Support FormulaFamily::supportOnAxis(const Coordinates& w) const {
  const Support ends = FormulaFamily::support(w);
  return logAxis() ? Support{-kInfinity, ends.upper < kInfinity ? std::log(ends.upper) : kInfinity} : ends;
}

void FormulaFamily::run(formula::Program& program, const Coordinates& w, std::span<const double> t,
                        double noise) const {
  if (!logAxis() || !program.reads(0)) return program.run(w, {t, t}, noise);
  Column x;
  for (std::size_t i = 0; i < t.size(); i += 2) {
    const lanes::Lanes point = lanes::load(t, i);
    lanes::storeBoth(x, i, lanes::exp(point > 709.0 ? lanes::both(709) : point));
  }
  program.run(w, {std::span(x).first(t.size()), t}, noise);
}

void FormulaFamily::asTyped(const Coordinates& w, std::span<const double> t, Column& out) const {
  run(compiled_->asTyped(), w, t);
  compiled_->asTyped().copy(0, out);
}

void FormulaFamily::read(const formula::Program& program, std::size_t point, Order order,
                         Derivatives& out) const {
  out.reset(size(), order, program.output(0, point));
  if (!std::isfinite(out.value())) return;
  std::size_t next = 1;
  for (int i = 0; i < out.size(); ++i) out.gradient(i) = program.output(next++, point);
  for (int i = 0; i < out.size() && out.hasHessian(); ++i) {
    for (int j = 0; j <= i; ++j) out.hessian(i, j) = out.hessian(j, i) = program.output(next++, point);
  }
}

void FormulaFamily::logPdf(const Coordinates& w, const Points& points, Order order,
                           std::span<Derivatives> out) const {
  formula::Program& program = compiled_->logOf(Function::kLogPdf, order);
  program.run(w, {points.x, points.t});
  const auto [lower, upper] = support(w);
  for (std::size_t i = 0; i < points.x.size(); ++i) {
    read(program, i, order, out[i]);
    // At a corner the curvature is all in one point, so the score's square stands for its mean.
    for (int cell = 0; cell < size() * size() && traits().kinked && out[i].hasHessian(); ++cell)
      out[i].hessian(cell / size(), cell % size()) =
          -out[i].gradient(cell / size()) * out[i].gradient(cell % size());
    if (std::isnan(out[i].value()) || points.x[i] < lower || points.x[i] > upper)
      out[i].reset(size(), order, -kInfinity);
  }
}

void FormulaFamily::addLogPdf(const Coordinates& w, const Points& points, Derivatives& sum) const {
  const Support ends = support(w);
  const auto outside = [&](double x) { return x < ends.lower || x > ends.upper; };
  if (traits().kinked || (!wholeAxis_ && std::any_of(points.x.begin(), points.x.end(), outside)))
    return Family::addLogPdf(w, points, sum);
  if (spec_.shortcuts != nullptr && spec_.shortcuts->addLogPdf(w, points.t, sum)) return;
  formula::Program& program = compiled_->logOf(Function::kLogPdf, sum.order());
  forBatches(points.x.size(), [&](std::size_t from, std::size_t count) {
    program.run(w, {points.x.subspan(from, count), points.t.subspan(from, count)});
    std::size_t next = 0;
    for (int cell = 0; cell <= sum.size(); ++cell) sum[cell] += program.sum(next++);
    for (int i = 0; i < sum.size() && sum.hasHessian(); ++i) {
      for (int j = 0; j <= i; ++j) sum.hessian(j, i) = sum.hessian(i, j) += program.sum(next++);
    }
  });
  if (std::isnan(sum.value())) sum.value() = -kInfinity;
}

void FormulaFamily::addLogSurvival(const Coordinates& w, std::span<const double> t,
                                   std::span<const double> weights, Derivatives& sum) const {
  if (spec_.shortcuts == nullptr || !spec_.shortcuts->addLogTail(1, w, t, weights, sum))
    Family::addLogSurvival(w, t, weights, sum);
}

bool FormulaFamily::addLogCdf(const Coordinates& w, std::span<const double> t,
                              std::span<const double> weights, Derivatives& sum) const {
  return spec_.shortcuts != nullptr && spec_.shortcuts->addLogTail(-1, w, t, weights, sum);
}

bool FormulaFamily::addLogIntervals(const Coordinates& w, std::span<const double> ends,
                                    std::span<const double> weights, Derivatives& sum) const {
  return spec_.shortcuts != nullptr && spec_.shortcuts->addLogIntervals(w, ends, weights, sum);
}

void FormulaFamily::quantiles(const Coordinates& w, std::span<const Percentile> percentiles,
                              Quantiles& out) const {
  if (spec_.shortcuts == nullptr || !spec_.shortcuts->quantiles(w, percentiles, out))
    Family::quantiles(w, percentiles, out);
}

void FormulaFamily::atScores(const Coordinates& w, std::span<const double> z, Quantiles& out,
                             Column* perScore) const {
  if (spec_.shortcuts == nullptr || !spec_.shortcuts->atScores(w, z, out, perScore))
    Family::atScores(w, z, out, perScore);
}

FormulaFamily::Doubts FormulaFamily::doubts(const Coordinates& w, std::span<const double> t) const {
  Doubts found{};
  if (!compiled_->mayCancel()) return found;
  formula::Program& program = compiled_->logTails();
  run(program, w, t);
  Column logs;
  Column conditions;
  Column densities;
  program.copy(2, densities);
  bool any = false;
  for (std::size_t i = 0; i < t.size(); ++i) {
    const bool low = program.output(0, i) < program.output(1, i);
    logs[i] = program.output(low ? 0 : 1, i);
    // Near an end that is not at 0, x itself has too few digits, and an integral would do no better.
    conditions[i] =
        std::exp(program.output(2, i) - logs[i]) * std::max(std::abs(t[i]), logAxis() ? 1.0 : 0.0);
    const bool hopeless = logs[i] > -kInfinity && conditions[i] > 1e10;
    if (logs[i] < kLogSmallTail && program.output(2, i) > -750 && !hopeless) found[i] = low ? -1 : 1;
    any = any || found[i] != 0;
  }
  if (!any) return found;
  run(program, w, t, kNoise);
  for (std::size_t i = 0; i < t.size(); ++i) {
    // A tail of 0 under a density that is not is always in doubt, and compares as NaN.
    const double change = std::abs(program.output(found[i] < 0 ? 0 : 1, i) - logs[i]);
    if (change < kNoise * (kMostMagnification * std::max(-logs[i] / 10, 1.0) + 10 * conditions[i]))
      found[i] = 0;
    // Nor would an integral of a density that loses as many digits.
    if (change < 2 * std::abs(program.output(2, i) - densities[i])) found[i] = 0;
  }
  return found;
}

FormulaFamily::Doubts FormulaFamily::doubtsOfSmall(const Coordinates& w, std::span<const double> t,
                                                   const Tails& tails) const {
  Doubts found{};
  Column small;
  std::array<std::size_t, kBatch> places;  // NOLINT(*-member-init): only those that are filled are read.
  const double smallTail = std::exp(kLogSmallTail);
  std::size_t count = 0;
  for (std::size_t i = 0; i < t.size() && compiled_->mayCancel(); ++i) {
    if (tails.below[i] > smallTail && tails.above[i] > smallTail) continue;
    small[count] = t[i];
    places[count++] = i;
  }
  if (count == 0) return found;
  const Doubts own = doubts(w, {small.data(), count});
  for (std::size_t k = 0; k < count; ++k) found[places[k]] = own[k];
  return found;
}

void FormulaFamily::densityNoise(const Coordinates& w, std::span<const double> t, Column& out) const {
  formula::Program& program = compiled_->logOf(Function::kLogPdf, Order::kValue);
  run(program, w, t);
  program.copy(0, out);
  run(program, w, t, kNoise);
  const auto [lower, upper] = supportOnAxis(w);
  for (std::size_t i = 0; i < t.size(); ++i) {
    // Near an end any formula loses digits, and the tail is found another way.
    const double nearness =
        std::max(std::abs(t[i]), logAxis() ? 1.0 : 0.0) / std::min(t[i] - lower, upper - t[i]);
    const double noise = std::abs(program.output(0, i) - out[i]) * (1e-16 / kNoise) / std::max(1.0, nearness);
    out[i] = std::isfinite(noise) ? noise : 0;
  }
}

bool FormulaFamily::integrateDoubted(const Coordinates& w, std::span<const double> t, const Doubts& doubted,
                                     TailAccuracy accuracy, TakeTail take) const {
  const auto [lower, upper] = supportOnAxis(w);
  std::array<WantedTail, kBatch> wanted;  // NOLINT(*-member-init): only those that are filled are read.
  std::size_t count = 0;
  for (std::size_t i = 0; i < t.size(); ++i) {
    if (t[i] <= lower || t[i] >= upper) continue;
    if (doubted[i] != 0 || !compiled_->hasTails()) wanted[count++] = {t[i], doubted[i], i, 0};
  }
  if (count == 0) return true;
  Column noise;
  densityNoise(w, t, noise);
  for (std::size_t k = 0; k < count; ++k) wanted[k].noise = noise[wanted[k].place];
  bool sound = true;
  integrateTails(*this, w, {wanted.data(), count}, accuracy, [&](std::size_t i, const TailIntegral& tail) {
    sound =
        sound && !(noise[i] > kMostError && std::exp(tail.log.value() + noise[i]) * noise[i] > kMostError);
    take(i, tail);
  });
  return sound;
}

void FormulaFamily::logTail(int direction, const Coordinates& w, std::span<const double> t, Order order,
                            std::span<Derivatives> out) const {
  if (spec_.shortcuts != nullptr && spec_.shortcuts->logTail(direction, w, t, order, out)) return;
  Doubts doubted{};
  if (compiled_->hasTails()) {
    formula::Program& program =
        compiled_->logOf(direction < 0 ? Function::kLogCdf : Function::kLogSurvival, order);
    run(program, w, t);
    for (std::size_t i = 0; i < t.size(); ++i) read(program, i, order, out[i]);
    const auto bothLarge = [least = std::exp(kLogSmallTail + 1)](const Derivatives& log) {
      return log.value() > kLogSmallTail + 1 && log.value() < -least;
    };
    if (!std::all_of(out.begin(), out.begin() + std::ssize(t), bothLarge)) doubted = doubts(w, t);
  }
  const auto [lower, upper] = supportOnAxis(w);
  const bool sound = integrateDoubted(w, t, doubted, {order}, [&](std::size_t i, const TailIntegral& tail) {
    out[i] =
        tail.direction == direction || std::isnan(tail.log.value()) ? tail.log : logOfComplement(tail.log);
  });
  if (!sound) {
    for (std::size_t i = 0; i < t.size(); ++i) out[i].reset(size(), order, kNaN);
    return;
  }
  std::optional<double> median;
  for (std::size_t i = 0; i < t.size(); ++i) {
    int beyond = t[i] <= lower ? -1 : (t[i] >= upper ? 1 : 0);
    // A formula overflows only where one tail is long gone.
    if (beyond == 0 && std::isnan(out[i].value())) {
      if (!median) invert(w, {&median.emplace(std::numbers::ln2), 1});
      beyond = t[i] < *median ? -1 : (t[i] > *median ? 1 : 0);
    }
    if (beyond != 0) out[i].reset(size(), order, beyond == direction ? -kInfinity : 0);
    if (out[i].value() >= 0) out[i].reset(size(), order);
  }
}

void FormulaFamily::logCdf(const Coordinates& w, std::span<const double> t, Order order,
                           std::span<Derivatives> out) const {
  logTail(-1, w, t, order, out);
}

void FormulaFamily::logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                                std::span<Derivatives> out) const {
  logTail(1, w, t, order, out);
}

void FormulaFamily::logTails(const Coordinates& w, std::span<const double> t, double floor,
                             LogTails& out) const {
  Doubts doubted{};
  if (compiled_->hasTails()) {
    doubted = doubts(w, t);
    formula::Program& program = compiled_->logTails();
    run(program, w, t);
    program.copy(0, out.below);
    program.copy(1, out.above);
    program.copy(2, out.density);
  } else {
    logDensityOnAxis(w, t, out.density);
  }
  const auto take = [&](std::size_t i, const TailIntegral& tail) {
    const double log = std::min(tail.log.value(), 0.0);
    (tail.direction < 0 ? out.below : out.above)[i] = log;
    (tail.direction < 0 ? out.above : out.below)[i] = logOneMinusExp(-log);
  };
  if (!integrateDoubted(w, t, doubted, {.floor = floor}, take)) {
    out.sound = false;
    out.below.fill(kNaN);
    out.above.fill(kNaN);
    return;
  }
  const auto [lower, upper] = supportOnAxis(w);
  for (std::size_t i = 0; i < t.size(); ++i) {
    if (!(t[i] > lower && t[i] < upper)) take(i, integrateTail(*this, w, t[i], 0));
  }
}

void FormulaFamily::tails(const Coordinates& w, std::span<const double> t, Tails& out) const {
  if (spec_.shortcuts != nullptr && spec_.shortcuts->tails(w, t, out)) return;
  if (!compiled_->hasTails()) return Family::tails(w, t, out);
  formula::Program& program = compiled_->tails();
  run(program, w, t);
  program.copy(0, out.below);
  program.copy(1, out.above);
  program.copy(2, out.density);
  for (int j = 0; j < size(); ++j) program.copy(3 + j, out.slope[j]);
  const Doubts doubted = doubtsOfSmall(w, t, out);
  const auto [lower, upper] = supportOnAxis(w);
  Column unsure;
  std::array<std::size_t, kBatch> places{};
  std::size_t count = 0;
  for (std::size_t i = 0; i < t.size(); ++i) {
    if (t[i] <= (logAxis() ? kAtOrigin : lower) || t[i] >= upper) {
      out.below[i] = t[i] >= upper ? 1 : 0;
      out.above[i] = 1 - out.below[i];
    } else if (doubted[i] != 0 || std::isnan(out.below[i] + out.above[i] + t[i])) {
      unsure[count] = t[i];
      places[count++] = i;
    }
  }
  Tails own;
  if (count > 0) Family::tails(w, {unsure.data(), count}, own);
  for (std::size_t k = 0; k < count; ++k) {
    out.below[places[k]] = own.below[k];
    out.above[places[k]] = own.above[k];
    out.density[places[k]] = own.density[k];
    for (int j = 0; j < size(); ++j) out.slope[j][places[k]] = own.slope[j][k];
  }
  for (std::size_t i = 0; i < t.size(); ++i) {
    if (out.below[i] > 1e-300 && out.above[i] > 1e-300 && std::isfinite(out.density[i])) continue;
    out.density[i] = 0;
    for (int j = 0; j < size(); ++j) out.slope[j][i] = 0;
  }
}

void FormulaFamily::invert(const Coordinates& w, std::span<double> hazards) const {
  formula::Program* const program = compiled_->inverse();
  if (program == nullptr) return Family::invert(w, hazards);
  forBatches(hazards.size(), [&](std::size_t from, std::size_t count) {
    const std::span<double> batch = hazards.subspan(from, count);
    if (spec_.shortcuts != nullptr && spec_.shortcuts->invert(w, batch)) return;
    program->run(w, {{}, {}, batch});
    Column solved;
    program->copy(0, solved);
    const Doubts doubted = doubts(w, {solved.data(), count});
    Column left;
    std::array<std::size_t, kBatch> places{};
    std::size_t unsolved = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (std::isfinite(solved[i]) && doubted[i] == 0) {
        batch[i] = solved[i];
      } else {
        left[unsolved] = batch[i];
        places[unsolved++] = i;
      }
    }
    Family::invert(w, {left.data(), unsolved});
    for (std::size_t k = 0; k < unsolved; ++k) batch[places[k]] = left[k];
  });
}

std::vector<Coordinates> FormulaFamily::starts(std::span<const double> values, const Known& known,
                                               bool thorough) const {
  const auto isKnown = [](const std::optional<double>& own) { return own.has_value(); };
  if (!thorough && spec_.restart != nullptr && std::none_of(known.begin(), known.end(), isKnown)) {
    std::vector<double> t(values.size());
    Distribution{this}.toAxis(values, t);
    if (const double spread = variance(t); spread > 0) return {spec_.restart(mean(t), std::sqrt(spread))};
  }
  std::vector<Coordinates> found = searchForStarts(*this, values, known, thorough);
  // Where a formula is no distribution, its likelihood can be as high as it likes.
  const auto isNone = [&](const Coordinates& w) { return !defect(w).empty(); };
  if (!thorough || spec_.trusted) return found;
  const auto first = std::find_if_not(found.begin(), found.end(), isNone);
  if (first != found.end()) found.erase(found.begin(), first);
  return found;
}

}  // namespace ss
