#include "core/events/diagram.h"

#include <algorithm>

namespace ss {
namespace {

constexpr std::size_t kMostDiagramSteps = 200'000;

class DiagramBuilder {
 public:
  explicit DiagramBuilder(int levels) : nodes{{levels, {0, 0}}, {levels, {1, 1}}} {}

  [[nodiscard]] bool overgrown() const { return chosen_.size() > kMostDiagramSteps; }

  int node(int level, int low, int high) {
    if (low == high) return low;
    const auto [found, isNew] = known_.try_emplace({level, low, high}, static_cast<int>(nodes.size()));
    if (isNew) nodes.push_back({level, {low, high}});
    return found->second;
  }

  /// If `test`, then `yes`, and otherwise `no`.
  // NOLINTNEXTLINE(misc-no-recursion): each call is a level deeper
  int choose(int test, int yes, int no) {
    if (test <= 1 || yes == no || overgrown()) return test == 1 ? yes : no;
    if (yes == 1 && no == 0) return test;
    if (const auto found = chosen_.find({test, yes, no}); found != chosen_.end()) return found->second;
    const int level = std::min({nodes[test].level, nodes[yes].level, nodes[no].level});
    std::array<int, 2> children{};
    for (const int holds : {0, 1}) {
      const auto given = [&](int own) {
        return nodes[own].level == level ? nodes[own].children[holds] : own;
      };
      children[holds] = choose(given(test), given(yes), given(no));
    }
    return chosen_[{test, yes, no}] = node(level, children[0], children[1]);
  }

  std::vector<Diagram::Node> nodes;

 private:
  std::map<std::array<int, 3>, int> known_;
  std::map<std::array<int, 3>, int> chosen_;
};

}  // namespace

std::optional<Diagram> Diagram::of(const Conditions& conditions, int root, const std::vector<int>& order) {
  DiagramBuilder builder(static_cast<int>(order.size()));
  std::vector<int> made(root + 1);
  for (const int own : conditions.below(root)) {
    const auto& [margin, needed, parts] = conditions[own];
    if (margin != nullptr) {
      made[own] =
          builder.node(static_cast<int>(std::find(order.begin(), order.end(), own) - order.begin()), 0, 1);
      continue;
    }
    // For each count, that at least so many of the last parts hold.
    std::vector<int> counts(needed + 1, Conditions::kNever);
    counts[0] = Conditions::kAlways;
    for (auto i = static_cast<int>(parts.size()); i-- > 0;) {
      for (int count = needed; count >= std::max(1, needed - i); --count)
        counts[count] = builder.choose(made[parts[i]], counts[count - 1], counts[count]);
    }
    made[own] = counts[needed];
  }
  if (builder.overgrown()) return std::nullopt;

  std::vector<int> places(builder.nodes.size(), -1);
  places[0] = places[1] = places[made[root]] = 0;
  for (int own = made[root]; own > 1; --own) {
    for (const int child : builder.nodes[own].children) places[child] = std::max(places[child], places[own]);
  }
  Diagram diagram;
  for (std::size_t own = 0; own < places.size(); ++own) {
    if (places[own] < 0) continue;
    places[own] = static_cast<int>(diagram.nodes.size());
    const auto& [level, children] = builder.nodes[own];
    diagram.nodes.push_back({level, {places[children[0]], places[children[1]]}});
  }
  diagram.root = places[made[root]];
  return diagram;
}

}  // namespace ss
