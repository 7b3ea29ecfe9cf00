#include "core/solvers/sampling/regions.h"

#include "core/formula/calculus.h"

namespace ss {
namespace {

using formula::Op;
using Margins = std::vector<formula::Expr>;
using Union = std::vector<Margins>;

constexpr std::size_t kMostRegions = 256;
constexpr std::size_t kMostBranched = 64;

Margins withGradient(formula::Expr expression, const std::vector<int>& inputs, std::size_t inputCount) {
  const Margins gradient = formula::gradientOf(expression, inputCount);
  Margins outputs{expression};
  for (const int input : inputs) outputs.push_back(gradient[input]);
  return outputs;
}

/// Nothing if there would be too many.
std::optional<Union> atLeastOf(int needed, const std::vector<const Union*>& parts) {
  std::vector<Union> counts(needed + 1);
  // A union only adds up its parts' regions, where anything else multiplies them.
  const std::size_t most = needed == 1 ? 8 * kMostRegions : kMostRegions;
  counts[0] = {{}};
  auto left = static_cast<int>(parts.size());
  for (const Union* part : parts) {
    --left;
    for (int count = needed; count >= std::max(1, needed - left); --count) {
      if (counts[count].size() + counts[count - 1].size() * part->size() > most) return std::nullopt;
      for (const Margins& before : counts[count - 1]) {
        for (const Margins& more : *part) {
          Margins& both = counts[count].emplace_back(before);
          std::copy_if(more.begin(), more.end(), std::back_inserter(both),
                       [&](formula::Expr own) { return std::count(before.begin(), before.end(), own) == 0; });
        }
      }
    }
  }
  return counts[needed];
}

Union unionOf(const Conditions& conditions, int condition) {
  std::vector<Union> made(condition + 1);
  for (const int own : conditions.below(condition)) {
    std::vector<const Union*> parts;
    for (const int part : conditions[own].parts) parts.push_back(&made[part]);
    const std::optional<Union> found =
        conditions[own].margin != nullptr ? std::nullopt : atLeastOf(conditions[own].needed, parts);
    made[own] = found ? *found : Union{{conditions.marginOf(own)}};
  }
  return made[condition];
}

/// Each of an operation's two branches, with the margin that is positive where it is taken.
std::vector<std::array<formula::Expr, 2>> branchesOf(formula::Value e) {
  const formula::Value a = e.argument(0);
  const formula::Value b = e.argument(1);
  if (e->op == Op::kMax && a->is(Conditions::kNoValue)) return {{b, e.constant(1)}};
  switch (e->op) {
    case Op::kMin: return {{a, b - a}, {b, a - b}};
    case Op::kMax: return {{a, a - b}, {b, b - a}};
    case Op::kAbs: return {{a, a}, {-a, -a}};
    case Op::kSign: return {{e.constant(1), a}, {e.constant(-1), -a}};
    case Op::kSelect: return {{b, -a}, {e.argument(2), a}};
    default: return {};
  }
}

/// The region cut in two at its outermost branch, or nothing if it is smooth.
std::optional<Union> cutAtBranch(const Margins& region) {
  const Margins nodes = region[0]->graph->below(region);
  const auto branch =
      std::find_if(nodes.rbegin(), nodes.rend(), [](formula::Expr e) { return !branchesOf(e).empty(); });
  if (branch == nodes.rend()) return std::nullopt;
  Union halves;
  for (const auto& [value, taken] : branchesOf(*branch)) {
    Margins half{taken};
    for (const formula::Expr margin : region) half.push_back(formula::substituted(margin, *branch, value));
    std::erase_if(half, [](formula::Expr own) { return own->range.lower > 0; });
    const auto isEmpty = [](formula::Expr own) { return !own->varies() || own->range.upper <= 0; };
    if (!half.empty() && std::none_of(half.begin(), half.end(), isEmpty)) halves.push_back(half);
  }
  return halves;
}

}  // namespace

SmoothMargin::SmoothMargin(formula::Expr expression, std::size_t inputCount)
    : inputs_(formula::inputsOf(expression)), program_(withGradient(expression, inputs_, inputCount)) {}

void SmoothMargin::evaluate(const StandardSpace& space, std::size_t count) {
  for (const int input : inputs_) program_.set(input, {space.values(input).data(), count});
  program_.run(count);
}

void SmoothMargin::gradient(const StandardSpace& space, std::size_t point, Vector& out) const {
  out.setZero(space.size());
  for (std::size_t k = 0; k < inputs_.size(); ++k)
    out[inputs_[k]] = slope(k, point) * space.perScore(inputs_[k], point);
  space.toIndependent(out);
}

std::vector<Region> regionsOf(Event& event, int condition) {
  // Each cut copies a formula, so a long one is cut less often.
  constexpr int kMostNodes = 20'000;
  const Union first = unionOf(event.conditions, condition);
  std::deque<Margins> open(first.begin(), first.end());
  std::map<int, std::shared_ptr<SmoothMargin>> compiled;
  std::vector<Region> regions;
  for (; !open.empty(); open.pop_front()) {
    if (open.front().empty()) continue;
    const bool room = regions.size() + open.size() < kMostBranched && event.graph.size() < kMostNodes;
    if (const std::optional<Union> halves = room ? cutAtBranch(open.front()) : std::nullopt) {
      open.insert(open.end(), halves->begin(), halves->end());
      continue;
    }
    regions.emplace_back();
    for (const formula::Expr margin : open.front()) {
      std::shared_ptr<SmoothMargin>& own = compiled[margin->id];
      if (!own) own = std::make_shared<SmoothMargin>(margin, event.inputs.size());
      regions.back().push_back(own);
    }
  }
  return regions;
}

}  // namespace ss
