// An event that factors, by adaptive Gauss–Kronrod over the normal score of its given input.
#include "core/numerics/normal_quantiles.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"
#include "core/solvers/factored.h"

namespace ss {
namespace {

/// On the difference of the two rules, which for a smooth integrand far exceeds the error.
constexpr double kIntegralTolerance = 1e-8;
constexpr int kMostBisections = 1000;
constexpr double kPanelWidth = 2;

/// A panel with a smaller share changes a curvature by less than its own error.
constexpr double kLeastMovedShare = 1e-6;

constexpr double kRoughTolerance = 1e-3;
constexpr double kRoughPanelWidth = 3;

/// The rule's nodes, between two more just inside the panel's ends, which show a step there.
struct Nodes {
  std::vector<Percentile> percentiles;
  Column kronrod{};
  Column gauss{};
};

const Nodes& nodesOf(double from, double to) {
  static std::map<std::array<double, 2>, Nodes> known;
  if (known.size() > 2000) known.clear();
  Nodes& nodes = known[{from, to}];
  if (!nodes.percentiles.empty()) return nodes;
  const auto add = [&](const KronrodNode& node) {
    const double half = (to - from) / 2;
    const double z = from + half * (1 + node.at);
    nodes.kronrod[nodes.percentiles.size()] = half * normalDensity(z) * node.kronrod;
    nodes.gauss[nodes.percentiles.size()] = half * normalDensity(z) * node.gauss;
    nodes.percentiles.push_back(Percentile::atScore(z));
  };
  add({-1 + 1e-9, 0, 0});
  for (const KronrodNode& node : kronrodRule()) add(node);
  add({1 - 1e-9, 0, 0});
  return nodes;
}

struct Stretch {
  double from;
  double to;
  Probability sum{0, 0};
  double error = 0;
  Vector gradient;
};

class OneIntegral final : public Solver {
 public:
  OneIntegral(std::unique_ptr<Problem> problem, std::unique_ptr<Factored> factored)
      : problem_(std::move(problem)), factored_(std::move(factored)) {}

  [[nodiscard]] std::unique_ptr<Solver> rough() const override {
    auto copy = std::make_unique<OneIntegral>(*this);
    copy->rough_ = true;
    return copy;
  }

  [[nodiscard]] Probability probability(const Theta& theta) const override {
    return solve(theta, false).probability;
  }

  [[nodiscard]] Solution at(const Theta& theta) const override { return solve(theta, true); }

  /// Keeps the base's panels, and measures again only those that matter.
  [[nodiscard]] Solution beside(const Theta& base, const Theta& theta) const override {
    if (factored_->given() < 0 || factored_->hasLandmarks() || !factored_->jumps().empty()) return at(theta);
    if (!sloped_ || !(last_.size() > 0 && last_ == base)) static_cast<void>(at(base));
    // Narrow panels close in on a corner, which moves.
    if (std::any_of(panels_.begin(), panels_.end(),
                    [](const Stretch& own) { return own.to - own.from < 0.02; }))
      return at(theta);
    moveTo(theta);
    const double least = kLeastMovedShare * smallerOf(total(panels_).probability);
    std::vector<Stretch> panels = panels_;
    for (Stretch& own : panels) {
      if ((ofFailure_ ? own.sum.failure : own.sum.reliability) > least) own = measure(own.from, own.to);
    }
    return total(panels);
  }

 private:
  void moveTo(const Theta& theta) const {
    inputs_.clear();
    for (std::size_t input = 0; input < problem_->inputs.size(); ++input)
      inputs_.push_back(problem_->distribution(input, theta));
  }

  [[nodiscard]] Solution solve(const Theta& theta, bool sloped) const {
    sloped_ = sloped;
    moveTo(last_ = theta);
    const int given = factored_->given();
    const double median = given < 0 ? 0 : inputs_[given].quantile(0.5);
    factored_->evaluate(inputs_, {&median, 1}, sloped);
    if (given >= 0) {
      ofFailure_ = factored_->chance(0).failure < 0.5;
      const bool converged = findPanels();
      Solution sum = total(panels_);
      if (!converged) sum.probability = {};
      return sum;
    }
    Solution sum{factored_->chance(0), Vector::Zero(problem_->model.smooth().size())};
    if (sloped) factored_->addGradient(std::array{1.0}, sum.logitGradient);
    sum.logitGradient /= sum.probability.slope();
    return sum;
  }

  [[nodiscard]] Stretch measure(double from, double to) const {
    const Nodes& nodes = nodesOf(from, to);
    const std::size_t count = nodes.percentiles.size();
    const Distribution& given = inputs_[factored_->given()];
    Quantiles at;
    given.family->quantiles(given.w, nodes.percentiles, at);
    Column excess;
    Column values;
    for (std::size_t i = 0; i < count; i += 2) {
      const lanes::Lanes t = lanes::load({at.t.data(), count}, i);
      lanes::storeBoth(excess, i, given.logAxis() ? lanes::exp(t) : t);
      lanes::storeBoth(values, i, lanes::loadBoth(excess, i) + given.origin());
    }
    factored_->evaluate(inputs_, {values.data(), count}, sloped_);
    Stretch panel{from, to, {0, 0}, 0, Vector::Zero(problem_->model.smooth().size())};
    Column smaller;
    double hidden = 0;
    const std::array<bool, kBatch> unresolved = factored_->unresolved();
    for (std::size_t i = 0; i < count; ++i) {
      const auto [works, fails] = factored_->chance(i);
      panel.sum = {panel.sum.reliability + nodes.kronrod[i] * works,
                   panel.sum.failure + nodes.kronrod[i] * fails};
      smaller[i] = ofFailure_ ? -fails : works;
      panel.error += (nodes.kronrod[i] - nodes.gauss[i]) * smaller[i];
      if (unresolved[i]) hidden += std::max(nodes.kronrod[i], nodes.kronrod[i + 1]);
    }
    // A peak at an end of the panel, too narrow to reach the first node.
    for (const auto& [end, near, next] :
         {std::array<std::size_t, 3>{0, 1, 2}, {count - 1, count - 2, count - 3}}) {
      const double step = std::abs(smaller[end] - smaller[near]);
      if (step > 3 * std::abs(smaller[near] - smaller[next])) hidden += nodes.kronrod[near] * step;
    }
    panel.error = to - from < 1e-13 ? 0 : std::abs(panel.error) + hidden;
    if (!sloped_) return panel;
    factored_->addGradient({nodes.kronrod.data(), count}, panel.gradient);
    // The given input's parameters act through its density.
    const std::vector<Problem::Place>& unknowns = problem_->inputs[factored_->given()].unknowns;
    if (unknowns.empty()) return panel;
    DerivativesBatch logs;
    given.family->logPdf(given.w, {{excess.data(), count}, {at.t.data(), count}}, Order::kGradient, logs);
    for (const auto [position, parameter] : unknowns) {
      double sum = 0;
      for (std::size_t i = 0; i < count; ++i) {
        const double term = nodes.kronrod[i] * smaller[i] * logs[i].gradient(parameter);
        sum += std::isfinite(term) ? term : 0;
      }
      panel.gradient[position] += sum;
    }
    return panel;
  }

  /// The scores at which panels must end: at jumps, and at landmarks.
  [[nodiscard]] std::vector<double> cutScores() const {
    static const std::vector<Percentile> kGrid = [] {
      std::vector<Percentile> grid;
      for (std::size_t i = 0; i < kBatch; ++i)
        grid.push_back(Percentile::atScore((static_cast<double>(i) - (kBatch - 1) / 2.0) / 2));
      return grid;
    }();
    const Distribution& given = inputs_[factored_->given()];
    std::vector<double> values;
    if (factored_->hasLandmarks()) {
      Quantiles at;
      given.family->quantiles(given.w, kGrid, at);
      for (double& t : at.t) t = (given.logAxis() ? std::exp(t) : t) + given.origin();
      values = factored_->landmarkZeros(at.t);
    }
    values.insert(values.end(), factored_->jumps().begin(), factored_->jumps().end());
    std::vector<double> cuts;
    for (const double x : values) {
      const double z = normalScore(given.cumulativeHazard(x));
      if (std::isfinite(z)) cuts.push_back(z);
    }
    sortInPlace(cuts);
    return cuts;
  }

  static double smallerOf(const Probability& chance) { return std::min(chance.reliability, chance.failure); }

  [[nodiscard]] Solution total(const std::vector<Stretch>& panels) const {
    Solution sum{{0, 0}, Vector::Zero(problem_->model.smooth().size())};
    auto& [works, fails] = sum.probability;
    for (const Stretch& own : panels) {
      works += own.sum.reliability;
      fails += own.sum.failure;
      sum.logitGradient += own.gradient;
    }
    if (sum.probability.known())
      sum.probability = fails <= works ? Probability{1 - fails, fails} : Probability{works, 1 - works};
    sum.logitGradient /= sum.probability.slope();
    return sum;
  }

  /// False if they are still far too rough when the bisections run out.
  [[nodiscard]] bool findPanels() const {
    const std::vector<double> cuts = cutScores();
    std::vector<Stretch>& panels = panels_;
    panels.clear();
    const auto add = [&](double from, double to) {
      for (const double cut : cuts) {
        if (cut > from && cut < to) panels.push_back(measure(std::exchange(from, cut), cut));
      }
      panels.push_back(measure(from, to));
    };
    double reach = 0;
    for (int bisections = 0;;) {
      Probability sum{0, 0};
      double error = 0;
      for (const Stretch& own : panels) {
        sum = {sum.reliability + own.sum.reliability, sum.failure + own.sum.failure};
        error += own.error;
      }
      const double allowed = (rough_ ? kRoughTolerance : kIntegralTolerance) * smallerOf(sum);
      // Whatever lies beyond the panels has at most its own chance.
      if (reach < kLastScore && !(normalCdf(-reach) <= 0.05 * allowed)) {
        const double further = std::min(reach + (rough_ ? kRoughPanelWidth : kPanelWidth), 38.0);
        add(-further, -reach);
        add(std::exchange(reach, further), further);
        continue;
      }
      if (error <= allowed || std::isnan(error)) return true;
      if (++bisections > kMostBisections) return !(error > 1e4 * allowed && allowed > 0);
      const auto worst = std::max_element(
          panels.begin(), panels.end(), [](const Stretch& a, const Stretch& b) { return a.error < b.error; });
      const auto [from, to] = std::pair{worst->from, worst->to};
      *worst = measure(from, (from + to) / 2);
      panels.push_back(measure((from + to) / 2, to));
    }
  }

  std::shared_ptr<Problem> problem_;
  std::shared_ptr<Factored> factored_;
  bool rough_ = false;
  mutable Theta last_;  ///< For which these were found:
  mutable std::vector<Stretch> panels_;
  mutable bool sloped_ = true;
  mutable std::vector<Distribution> inputs_;
  mutable bool ofFailure_ = true;  ///< Whether failure is the rarer, so that nothing cancels in its slopes.
};

}  // namespace

std::unique_ptr<Solver> oneIntegralSolver(const Model& model, const Variation& variation) {
  auto problem = std::make_unique<Problem>(model, variation);
  std::unique_ptr<Factored> factored = Factored::of(*problem);
  return factored ? std::make_unique<OneIntegral>(std::move(problem), std::move(factored)) : nullptr;
}

}  // namespace ss
