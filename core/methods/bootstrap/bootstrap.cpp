#include "core/methods/bootstrap/bootstrap.h"

#include "core/inference/deferred_target.h"
#include "core/inference/regularity.h"
#include "core/inference/replica.h"
#include "core/methods/likelihood/wald.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

/// A row holds logit R, the unknowns, the standard errors of logit R and of each smooth unknown, and
/// for BCa the replica's score at the observed fit.
struct Columns {
  explicit Columns(const Model& model)
      : logitError(1 + model.unknowns().size()),
        errors(logitError + 1),
        scores(errors + model.smooth().size()) {}

  int logitError;
  int errors;
  int scores;
};

/// A recommended bound needs only percentiles, unless `boot-t` gives it. A sampled target is left to those
/// always, and an integral where only the bounds are wanted.
bool defersTarget(const Context& context) {
  const std::vector<std::string>& methods = context.settings.methods;
  return (context.settings.boundsOnly || context.target->copy() != nullptr) && methods.size() == 1 &&
         methods[0] == "recommended" && context.target->isCostly(context.theta()) &&
         (!context.model.table().hasEdge() || !noStandardError(context).empty());
}

class Parametric final : public Simulation {
 public:
  explicit Parametric(const Context& context)
      : context_(context), replica_(context), columns_(context.model), deferred_(defersTarget(context)) {
    const auto& methods = context.settings.methods;
    scored_ = std::find(methods.begin(), methods.end(), "boot-bca") != methods.end() &&
              !context.model.table().hasEdge();
  }

  [[nodiscard]] int width() const override {
    return columns_.scores + (scored_ ? context_.model.smooth().size() : 0);
  }

  void draw(Random& random, std::span<double> row) override {
    if (deferred_) {
      replica_.draw(context_.theta(), random);
      if (replica_.findFit(&context_.theta(), false))
        writeRow(context_.model, kDeferred, replica_.fit.theta, row);
      return;
    }
    if (!replica_.redraw(context_.theta(), random)) return;
    const Block& smooth = context_.model.smooth();
    writeRow(context_.model, replica_.probability, replica_.fit.theta, row);
    row[columns_.logitError] = replica_.logitError;
    for (int i = 0; i < smooth.size(); ++i)
      row[columns_.errors + i] = std::sqrt(replica_.fit.covariance(i, i));
    if (!scored_) return;
    Expansion expansion;
    replica_.likelihood.evaluate(smooth, context_.theta(), expansion);
    for (int i = 0; i < smooth.size(); ++i) row[columns_.scores + i] = expansion.gradient[i];
  }

 private:
  const Context& context_;
  Replica replica_;
  Columns columns_;
  bool deferred_;
  bool scored_ = false;
};

class Resampling final : public Simulation {
 public:
  explicit Resampling(const Context& context) : context_(context), replica_(context) {}

  [[nodiscard]] int width() const override { return 1 + context_.model.unknowns().size(); }

  void draw(Random& random, std::span<double> row) override {
    if (replica_.resample(random)) writeRow(context_.model, replica_.probability, replica_.fit.theta, row);
  }

 private:
  const Context& context_;
  Replica replica_;
};

/// The BCa bounds of one column, whose estimate has the gradient `direction`.
std::optional<std::array<double, 2>> correctedBounds(const Context& context, const Draws& draws, int column,
                                                     double estimate, const Vector& direction, double z,
                                                     bool& extreme) {
  std::vector<double> values = draws.column(column);
  const auto count = static_cast<double>(values.size());
  const auto below = std::count_if(values.begin(), values.end(), [&](double x) { return x < estimate; });
  const double bias = normalQuantile(static_cast<double>(below) / count);

  const Vector leastFavourable = context.observed.fit.covariance.lazyProduct(direction);
  const int first = Columns(context.model).scores;
  const std::vector<double> scores = draws.map([&](std::span<const double> row) {
    double sum = 0;
    for (int i = 0; i < sizeOf(direction); ++i) sum += leastFavourable[i] * row[first + i];
    return sum;
  });
  const double centre = mean(scores);
  double cubes = 0;
  for (const double score : scores) cubes += square(score - centre) * (score - centre);
  const double acceleration = cubes / count / std::pow(variance(scores), 1.5) / 6;

  std::array<double, 2> bounds{-z, z};
  for (double& bound : bounds) {
    const double stretch = 1 - acceleration * (bias + bound);
    if (!(stretch > 0) || !std::isfinite(bias)) return std::nullopt;
    const double p = normalCdf(bias + (bias + bound) / stretch);
    extreme = extreme || std::min(p, 1 - p) * (count + 1) < 1;
    bound = quantile(values, p);
  }
  return bounds;
}

}  // namespace

const Simulator kParametricBootstrap{Stream::kBootstrap, 2000, makeSimulation<Parametric>};

const Simulator kResamplingBootstrap{Stream::kResample, 2000, makeSimulation<Resampling>};

std::string resamplingObstacle(const Context& context) {
  for (const auto& schemes : context.model.schemes()) {
    if (allOffer(schemes, offers::kResampling)) continue;
    return "needs independent units; the values of an ordered scheme cannot be resampled";
  }
  return {};
}

Answer studentized(const Context& context, const Draws& draws) {
  Answer answer = answerFrom(context, draws);
  if (!answer.unavailable.empty()) return answer;
  const Settings& settings = context.settings;
  const Columns columns(context.model);
  describeDraws(context, draws.column(0), answer);
  std::vector<double> t = draws.map([&](std::span<const double> row) {
    const Probability draw = Probability::fromLogit(row[0]);
    const double error = row[columns.logitError] * draw.slope();
    // A replicate whose R rounds to 0 or 1 has no spread, and lies infinitely far out.
    return error > 0 ? draw.minus(answer.estimate) / error
                     : std::copysign(kInfinity, draw.minus(answer.estimate));
  });
  answer.standardError = context.observed.logitError * answer.estimate.slope();
  answer.setBounds(answer.estimate.plus(-quantile(t, 1 - settings.tail()) * answer.standardError),
                   answer.estimate.plus(-quantile(t, settings.tail()) * answer.standardError),
                   settings.lowerOnly);

  for (int i = 0; i < context.model.smooth().size(); ++i) {
    const Parameter& parameter = context.parameter(i);
    const double working = context.theta()[context.index(i)];
    t = draws.map([&](std::span<const double> row) {
      const double gap = parameter.toNatural(row[1 + i]) - parameter.toNatural(working);
      return gap / (parameter.stretch(row[1 + i]) * row[columns.errors + i]);
    });
    const double error = context.observed.parameterError(i);
    ParameterAnswer& out = answer.parameters[i];
    setParameterBounds(parameter, out.estimate - quantile(t, 1 - settings.twoSidedTail()) * error,
                       out.estimate - quantile(t, settings.twoSidedTail()) * error, out);
  }
  return answer;
}

Answer plainPercentiles(const Context& context, const Draws& draws) {
  if (!defersTarget(context)) return percentiles(context, draws);
  return percentiles(context, {withTarget(context, draws, context.settings.tail()), draws.width});
}

Answer reflected(const Context& context, const Draws& draws) {
  const auto mirror = [](const Ends& ends, double estimate) {
    return Ends{2 * estimate - ends[1], 2 * estimate - ends[0]};
  };
  if (!defersTarget(context)) return fromPercentiles(context, draws, mirror);
  return fromPercentiles(context, {withTarget(context, draws, 1 - context.settings.tail()), draws.width},
                         mirror);
}

Answer biasCorrected(const Context& context, const Draws& draws) {
  Answer answer = answerFrom(context, draws);
  if (!answer.unavailable.empty()) return answer;
  describeDraws(context, draws.column(0), answer);
  bool extreme = false;
  const auto bounds = correctedBounds(context, draws, 0, answer.estimate.logit(),
                                      context.observed.logitGradient, context.z, extreme);
  if (!bounds) return Answer::refusal("the replicates are too biased or too skewed for the BCa correction");
  answer.setBounds(Probability::fromLogit((*bounds)[0]), Probability::fromLogit((*bounds)[1]),
                   context.settings.lowerOnly);
  const int size = context.model.smooth().size();
  for (int i = 0; i < size; ++i) {
    const auto own = correctedBounds(context, draws, 1 + i, context.theta()[context.index(i)],
                                     Vector::Unit(size, i), context.twoSidedZ, extreme);
    if (!own) continue;
    answer.parameters[i].lower = context.parameter(i).toNatural((*own)[0]);
    answer.parameters[i].upper = context.parameter(i).toNatural((*own)[1]);
  }
  if (extreme)
    answer.warnings.emplace_back("a bound rests on the most extreme replicate; ask for more replicates");
  return answer;
}

}  // namespace ss
