#include "core/solvers/factored.h"

#include <numeric>

#include "core/formula/calculus.h"
#include "core/solvers/landmarks.h"

namespace ss {
namespace {

/// The slope and the intercept, if the margin is linear in this input.
std::optional<std::array<formula::Expr, 2>> lineOf(formula::Value margin, int input, std::size_t inputs) {
  const formula::Value slope = formula::gradientOf(margin, inputs)[input];
  const formula::Expr x = margin->graph->leaf(formula::Op::kInput, input);
  const auto hasX = [&](formula::Value e) {
    const std::vector<int> own = inputsOf(e);
    return std::find(own.begin(), own.end(), input) != own.end();
  };
  // A step has no slope, and so would pass for a line.
  for (const formula::Expr e : margin->graph->below({&margin.expr, 1})) {
    if ((e->op == formula::Op::kSign || e->op == formula::Op::kSelect) && hasX(e->arguments[0]))
      return std::nullopt;
  }
  if (hasX(slope)) return std::nullopt;
  return std::array<formula::Expr, 2>{slope, substituted(margin, x, margin.constant(0))};
}

}  // namespace

std::unique_ptr<Factored> Factored::of(Problem& problem) {
  if (!problem.correlations.empty()) return nullptr;
  const Conditions& conditions = problem.event.conditions;
  std::vector<int> leaves = conditions.below(problem.works);
  std::erase_if(leaves, [&](int own) { return conditions[own].margin == nullptr; });
  // An input may be given only if it is in every comparison of two.
  std::vector<int> candidates(problem.inputs.size() + 1);
  std::iota(candidates.begin(), candidates.end(), -1);
  for (const int leaf : leaves) {
    const std::vector<int> own = formula::inputsOf(conditions[leaf].margin);
    if (own.size() > 2) return nullptr;
    if (own.size() == 2)
      std::erase_if(candidates, [&](int input) { return input != own[0] && input != own[1]; });
  }
  std::stable_partition(candidates.begin(), candidates.end(), [&](int input) {
    return input < 0 || !problem.inputs[input].family->traits().slowQuantiles;
  });
  for (const int input : candidates) {
    if (std::unique_ptr<Factored> made = given(problem, input, leaves)) return made;
  }
  return nullptr;
}

std::unique_ptr<Factored> Factored::given(Problem& problem, int input, std::vector<int> leaves) {
  const Conditions& conditions = problem.event.conditions;
  std::map<int, int> others;
  std::map<int, int> firstLeaves;
  for (const int leaf : leaves) {
    std::vector<int> own = formula::inputsOf(conditions[leaf].margin);
    std::erase(own, input);
    others[leaf] = own.empty() ? -1 : own[0];
    firstLeaves.try_emplace(others[leaf], leaf);
  }
  std::stable_sort(leaves.begin(), leaves.end(),
                   [&](int a, int b) { return firstLeaves[others[a]] < firstLeaves[others[b]]; });
  formula::Graph& graph = problem.event.graph;
  std::vector<formula::Expr> lines;
  std::vector<double> jumps;
  for (const int leaf : leaves) {
    const formula::Expr margin = conditions[leaf].margin;
    const auto line = lineOf(margin, others[leaf] < 0 ? input : others[leaf], problem.inputs.size());
    if (others[leaf] >= 0 && !line) return nullptr;
    if (others[leaf] < 0 && line) jumps.push_back(-(*line)[1]->number / (*line)[0]->number);
    lines.insert(lines.end(),
                 {others[leaf] < 0 ? graph.number(0) : (*line)[0], others[leaf] < 0 ? margin : (*line)[1]});
  }
  lines.push_back(graph.number(0));
  std::optional<Diagram> diagram = Diagram::of(conditions, problem.works, leaves);
  if (!diagram) return nullptr;
  std::unique_ptr<Factored> made(new Factored(problem, input, std::move(*diagram), lines));
  made->jumps_ = std::move(jumps);
  for (const formula::Expr landmark : landmarksOf(lines))
    made->landmarks_.emplace_back(std::vector{landmark});
  made->comparisons_.resize(leaves.size());
  for (int first = 0, last = 0; first < std::ssize(leaves); first = last) {
    while (last < std::ssize(leaves) && others[leaves[last]] == others[leaves[first]]) ++last;
    for (int level = first; level < last; ++level) {
      Comparison& own = made->comparisons_[level];
      std::tie(own.input, own.first, own.last) = std::tuple{others[leaves[first]], first, last - 1};
    }
  }
  return made;
}

std::vector<double> Factored::landmarkZeros(const Column& values) {
  constexpr int kSubdivisions = 8;
  std::vector<double> zeros;
  for (formula::Program& landmark : landmarks_) {
    const auto changesAmong = [&](const Column& xs) {
      landmark.set(given_, xs);
      landmark.run(kBatch);
      std::vector<std::array<double, 2>> changes;
      for (std::size_t i = 0; i + 1 < kBatch; ++i) {
        if ((landmark.output(0, i) < 0) != (landmark.output(0, i + 1) < 0))
          changes.push_back({xs[i], xs[i + 1]});
      }
      return changes;
    };
    for (std::array<double, 2> ends : changesAmong(values)) {
      for (int round = 0; round < kSubdivisions; ++round) {
        Column xs;
        for (std::size_t i = 0; i < kBatch; ++i)
          xs[i] = ends[0] + (ends[1] - ends[0]) * static_cast<double>(i) / (kBatch - 1);
        if (const auto changes = changesAmong(xs); !changes.empty()) ends = changes[0];
      }
      zeros.push_back((ends[0] + ends[1]) / 2);
    }
  }
  return zeros;
}

void Factored::findTails(std::size_t level, std::span<const Distribution> inputs) {
  constexpr double kFarthest = 1e150;
  Comparison& own = comparisons_[level];
  program_.copy(2 * level, own.side);
  program_.copy(2 * level + 1, own.intercept);
  Column t;
  for (std::size_t i = 0; i < count_; ++i) {
    own.threshold[i] = -own.intercept[i] / own.side[i];
    if (own.side[i] == 0 || std::isnan(own.threshold[i])) {
      own.threshold[i] = own.side[i] == 0 && own.intercept[i] > 0 ? -kInfinity : kInfinity;
      own.side[i] = 1;
    }
  }
  if (own.input >= 0) {
    inputs[own.input].toAxis({own.threshold.data(), count_}, t);
    for (std::size_t i = 0; i < count_; ++i) t[i] = std::clamp(t[i], -kFarthest, kFarthest);
    inputs[own.input].family->tails(inputs[own.input].w, {t.data(), count_}, own.tails);
  }
  for (std::size_t i = 0; i < count_; ++i) {
    if (own.input >= 0 && std::abs(t[i]) < kFarthest &&
        std::isfinite(own.tails.below[i] + own.tails.above[i]))
      continue;
    const bool high =
        own.threshold[i] >
            (own.input >= 0 && std::abs(t[i]) < kFarthest ? inputs[own.input].quantile(0.5) : 0) &&
        (own.input < 0 || t[i] > -kFarthest);
    own.tails.below[i] = high ? 1 : 0;
    own.tails.above[i] = high ? 0 : 1;
    for (Column& slope : own.tails.slope) slope[i] = 0;
  }
}

/// Puts each input's thresholds in order.
void Factored::sortAt(std::size_t point) {
  for (int level = 0; level < std::ssize(comparisons_); ++level) {
    holdsAbove_[level] = comparisons_[level].side[point] > 0 ? 1 : 0;
    const auto thresholdAt = [&](int place) { return comparisons_[rising_[place]].threshold[point]; };
    for (int place = level; place > comparisons_[level].first && thresholdAt(place - 1) > thresholdAt(place);
         --place)
      std::swap(rising_[place - 1], rising_[place]);
  }
}

/// Whether that order serves here too, with each comparison holding on the same side.
bool Factored::isSortedAt(std::size_t point) const {
  for (int level = 0; level < std::ssize(comparisons_); ++level) {
    const Comparison& own = comparisons_[level];
    if ((own.side[point] > 0) != (holdsAbove_[level] == 1)) return false;
    if (level > own.first &&
        comparisons_[rising_[level - 1]].threshold[point] > comparisons_[rising_[level]].threshold[point])
      return false;
  }
  return true;
}

/// Where a node leads once its input lies in this cell.
int Factored::childIn(int node, int cell) const {
  const int last = comparisons_[diagram_.nodes[node].level].last;
  while (diagram_.nodes[node].level <= last) {
    const auto& [level, children] = diagram_.nodes[node];
    node = children[(cell > ranks_[level]) == (holdsAbove_[level] == 1) ? 1 : 0];
  }
  return node;
}

void Factored::route() {
  for (int place = 0; place < std::ssize(comparisons_); ++place)
    ranks_[rising_[place]] = place - comparisons_[place].first;
  routes_.clear();
  for (int node = 2; node < std::ssize(diagram_.nodes); ++node) {
    const Comparison& own = comparisons_[diagram_.nodes[node].level];
    for (int place = own.first; place <= own.last + 1; ++place) {
      routes_.push_back({node, place <= own.last ? 2 * place : 2 * own.last + 1,
                         childIn(node, place - own.first), place > own.first ? rising_[place - 1] : -1});
    }
  }
}

void Factored::addUp(std::size_t from, std::size_t to, bool sloped) {
  const std::size_t count = to - from;
  for (std::size_t place = 0; place < comparisons_.size(); ++place) {
    const Tails& tails = comparisons_[rising_[place]].tails;
    const bool first = comparisons_[place].first == static_cast<int>(place);
    const Tails& before = first ? tails : comparisons_[rising_[place - 1]].tails;
    Column& under = cells_[2 * place];
    Column& over = cells_[2 * place + 1];
    for (std::size_t i = from; i < to; ++i) {
      const Probability below{tails.below[i], tails.above[i]};
      under[i - from] =
          first ? below.reliability : std::max(below.minus({before.below[i], before.above[i]}), 0.0);
      over[i - from] = below.failure;
    }
  }
  ofNodes_.resize(std::max(ofNodes_.size(), diagram_.nodes.size() * count));
  const auto at = [&](int node) { return &ofNodes_[node * count]; };
  std::fill_n(at(Conditions::kNever), count, AtNode{Probability::impossible(), 0});
  std::fill_n(at(Conditions::kAlways), count, AtNode{Probability::certain(), 0});
  for (const auto [node, cell, child, level] : routes_) {
    AtNode* const own = at(node);
    const AtNode* const next = at(child);
    const Column& chances = cells_[cell];
    for (std::size_t i = 0; i < count; ++i) {
      const Probability sum = level < 0 ? Probability{0, 0} : own[i].chance;
      own[i] = {{sum.reliability + chances[i] * next[i].chance.reliability,
                 sum.failure + chances[i] * next[i].chance.failure},
                0};
    }
  }
  for (std::size_t i = 0; i < count; ++i) {
    chances_[from + i] = at(diagram_.root)[i].chance;
    at(diagram_.root)[i].reached = 1;
  }
  if (!sloped || problem_.model.smooth().size() == 0) return;
  for (std::size_t k = routes_.size(); k-- > 0;) {
    const auto [node, cell, child, level] = routes_[k];
    const AtNode* const own = at(node);
    AtNode* const next = at(child);
    for (std::size_t i = 0; i < count && child > Conditions::kAlways; ++i)
      next[i].reached += own[i].reached * cells_[cell][i];
    if (level < 0) continue;
    const AtNode* const under = at(routes_[k - 1].child);
    double* const effects = &comparisons_[level].effect[from];
    for (std::size_t i = 0; i < count; ++i)
      effects[i] += own[i].reached * under[i].chance.minus(next[i].chance);
  }
}

void Factored::evaluate(std::span<const Distribution> inputs, std::span<const double> values, bool sloped) {
  count_ = values.size();
  if (given_ >= 0) program_.set(given_, values);
  program_.run(count_);
  for (std::size_t level = 0; level < comparisons_.size(); ++level) findTails(level, inputs);
  // The order begins afresh, so that ties do not depend on earlier calls.
  rising_.resize(comparisons_.size());
  std::iota(rising_.begin(), rising_.end(), 0);
  ranks_.resize(comparisons_.size());
  holdsAbove_.resize(comparisons_.size());
  cells_.resize(2 * comparisons_.size());
  for (Comparison& own : comparisons_) own.effect.fill(0);
  for (std::size_t from = 0, to = 0; from < count_; from = to) {
    sortAt(from);
    route();
    for (to = from + 1; to < count_ && isSortedAt(to);) ++to;
    addUp(from, to, sloped);
  }
}

std::array<bool, kBatch> Factored::unresolved() const {
  constexpr double kLargestStep = 0.4;
  std::array<bool, kBatch> found{};
  for (const Comparison& own : comparisons_) {
    Column distances;
    for (std::size_t i = 0; i < count_; ++i)
      distances[i] =
          own.input < 0 ? std::abs(own.intercept[i]) : -std::min(own.tails.below[i], own.tails.above[i]);
    for (std::size_t i = 0; i + 1 < count_; ++i) {
      if (std::abs(own.tails.below[i + 1] - own.tails.below[i]) > kLargestStep) found[i] = true;
    }
    // A margin that dips toward 0 may pass it between the points, and so may a threshold that turns back.
    for (std::size_t i = 1; i + 2 < count_; ++i) {
      const double nearest = std::min(distances[i], distances[i + 1]);
      const double outer = std::min(distances[i - 1], distances[i + 2]);
      if (own.input < 0 ? nearest < outer / 2 && nearest > 0 : nearest < 1e3 * outer) found[i] = true;
    }
  }
  return found;
}

void Factored::addGradient(std::span<const double> weights, Vector& gradient) const {
  for (const Comparison& own : comparisons_) {
    if (own.input < 0) continue;
    for (const auto [position, parameter] : problem_.inputs[own.input].unknowns) {
      double sum = 0;
      for (std::size_t i = 0; i < count_; ++i) {
        const double term = weights[i] * own.effect[i] * own.tails.slope[parameter][i];
        sum += std::isfinite(term) ? term : 0;
      }
      gradient[position] += sum;
    }
  }
}

}  // namespace ss
