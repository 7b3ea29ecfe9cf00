#include "core/solve.h"

#include "core/model/with_event.h"

namespace ss {
namespace {

/// One analysis after another, with the dimension moved.
class Moved {
 public:
  Moved(const ModelSpec& spec, const Settings& settings, const std::string& name)
      : spec_(spec), settings_(settings), name_(name) {
    const Event event(*spec.event, spec.labels);
    const auto own =
        std::find_if(spec.event->operands.begin(), spec.event->operands.end(),
                     [&](const EventSpec::Operand& operand) { return operand.label.name == name; });
    if (own == spec.event->operands.end() || !event.used.contains(name))
      throw InputError("solve", "the condition for success has no constant or variable \"" + name + "\"");
    // The number that a two-sided event compares with will be found afresh.
    for (auto i = std::ssize(spec_.labels); i-- > 0;) {
      if (!spec_.labels[i].name.empty()) continue;
      spec_.labels.erase(spec_.labels.begin() + i);
      spec_.populations.erase(spec_.populations.begin() + i);
    }
    start = own->constant.value_or(kNaN);
    if (own->constant) return;
    const std::unique_ptr<Analysis> analysis = at(start, true);
    const Model& model = analysis->model();
    for (const int variable : model.variables()) {
      if (model.label(variable).name != (own->like.empty() ? name : own->like)) continue;
      if (model.unknowns().touches(variable))
        throw InputError("solve",
                         name + " is fitted to data; only a constant or a known variable can be moved");
      const Distribution member = model.distribution(variable, analysis->context().theta());
      const Moments moments = momentsOf(member);
      start = std::isfinite(moments.mean) ? moments.mean : member.quantile(0.5);
      spread = member.quantile(0.84) - member.quantile(0.5);
    }
  }

  [[nodiscard]] std::unique_ptr<Analysis> at(double value, bool rough) const {
    EventSpec event = *spec_.event;
    for (EventSpec::Operand& own : event.operands) {
      if (std::isnan(value) || (own.label.name != name_ && own.like != name_)) continue;
      if (own.constant) own.constant = value;
      if (!own.constant) own.shift = value - start;
    }
    Settings settings = settings_;
    settings.boundsOnly = rough;
    settings.lowerOnly = true;
    settings.blocks.reset();
    if (settings.precision) settings.precision = std::max(*settings.precision, kFinestUnshared);
    return Analysis::of(withEvent(spec_, std::move(event)), settings);
  }

  double start = kNaN;
  double spread = 0;

 private:
  ModelSpec spec_;
  const Settings& settings_;
  const std::string& name_;
};

/// The root nearest to `from` of a function that may rise or fall, may be infinite, and may be noisy by
/// `tolerance`.
double nearestRoot(FunctionRef<double(double)> miss, double from, double step, double tolerance) {
  std::array<double, 2> x{from, from};
  std::array<double, 2> y{miss(from), kNaN};
  if (std::isnan(y[0])) return kNaN;
  // Outward both ways, but for a way that has been seen to lead away.
  std::array<double, 2> reached{y[0], y[0]};
  std::array<double, 2> last{from, from};
  std::array<bool, 2> open{true, true};
  for (int doubling = 0; doubling < 24 && std::isnan(y[1]); ++doubling, step *= 2) {
    for (const int way : {0, 1}) {
      if (!open[way] || !std::isnan(y[1])) continue;
      // A positive dimension nears 0 before it passes it.
      double next = from + (way == 0 ? step : -step);
      if (next * from <= 0 && doubling < 12 && from != 0) next = last[way] / 2;
      const double own = miss(next);
      if (own * y[0] <= 0)
        std::tie(x, y) = std::pair{std::array{last[way], next}, std::array{reached[way], own}};
      open[way] = !std::isnan(own) && !(std::abs(own) > std::abs(y[0]) + 3);
      reached[way] = own;
      last[way] = next;
    }
  }
  for (int iteration = 0; iteration < 60 && !std::isnan(y[1]); ++iteration) {
    const double share = std::isfinite(y[0] - y[1]) ? y[0] / (y[0] - y[1]) : 0.5;
    const double secant = x[0] + share * (x[1] - x[0]);
    if (std::min(std::abs(y[0]), std::abs(y[1])) < tolerance ||
        std::abs(x[1] - x[0]) < 1e-9 * std::abs(secant))
      return secant;
    const double next = iteration % 4 == 3 ? (x[0] + x[1]) / 2 : secant;
    const double own = miss(next);
    const int replaced = own * y[0] > 0 ? 0 : 1;
    x[replaced] = next;
    y[replaced] = own;
  }
  return kNaN;
}

}  // namespace

Solved solveFor(const ModelSpec& spec, const Settings& settings, const std::string& name, double target) {
  const Moved moved(spec, settings, name);
  const double wanted = Probability{target, 1 - target}.logit();
  double noise = 0;
  const auto ofAnalysis = [&](double value, bool rough, FunctionRef<Probability(Analysis&)> of) {
    try {
      const std::unique_ptr<Analysis> analysis = moved.at(value, rough);
      if (analysis->context().observed.sampled.doubted) return Probability{};
      noise = std::max(noise, analysis->context().observed.sampled.error);
      return of(*analysis);
    } catch (const InputError&) {
      return Probability{};
    }
  };
  const auto estimateOf = [](Analysis& analysis) { return analysis.context().observed.probability; };
  const auto boundOf = [&](Analysis& analysis) {
    analysis.inference().run();
    const Verdict verdict = analysis.verdict(target);
    Probability least = verdict.own.lower;
    for (const auto& [finding, bounds] : verdict.checked)
      least = bounds.lower.minus(least) < 0 ? bounds.lower : least;
    return least;
  };
  const bool known = moved.at(moved.start, true)->model().unknowns().size() == 0;
  ofAnalysis(moved.start, false, estimateOf);
  const double tolerance = noise > 0 ? 4 * noise : 1e-5;
  const double step =
      std::max(0.05 * std::abs(moved.start), moved.start == 0 && moved.spread == 0 ? 1 : moved.spread);
  Solved out;
  out.estimate = nearestRoot([&](double x) { return ofAnalysis(x, false, estimateOf).logit() - wanted; },
                             moved.start, step, tolerance);
  if (std::isnan(out.estimate)) {
    out.unavailable = "no value of " + name + " was found at which the estimate equals the target";
    return out;
  }
  out.demonstrated =
      known ? out.estimate
            : nearestRoot([&](double x) { return ofAnalysis(x, true, boundOf).logit() - wanted; },
                          out.estimate, step, std::max(1.5 * tolerance, 1e-3));
  if (std::isnan(out.demonstrated))
    out.unavailable = "no value of " + name + " was found at which these data would show the target";
  const double low = std::fmin(std::min(moved.start, out.estimate), out.demonstrated);
  const double high = std::fmax(std::max(moved.start, out.estimate), out.demonstrated);
  constexpr int kPoints = 13;
  for (int i = 0; i < kPoints; ++i) {
    const double value = (low + high) / 2 + 1.4 * std::max(high - low, step) * (i / (kPoints - 1.0) - 0.5);
    if (const Probability own = ofAnalysis(value, true, estimateOf); own.known())
      out.curve.emplace_back(value, own);
  }
  return out;
}

}  // namespace ss
