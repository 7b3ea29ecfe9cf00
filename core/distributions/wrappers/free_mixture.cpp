#include "core/distributions/wrappers/free_mixture.h"

#include "core/distributions/tabulated.h"
#include "core/distributions/wrappers/mixture.h"
#include "core/input_error.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

double quartileRange(const Distribution& distribution) {
  return distribution.quantile(0.75) - distribution.quantile(0.25);
}

class FreeMixture final : public Tabulated<Mixture> {
 public:
  FreeMixture(Traits traits, std::array<Part, 2> parts) : Tabulated(std::move(traits), std::move(parts), 0) {}

  /// Each part starts from a share of the values: the low ones and the high ones, or the middle and the rest.
  [[nodiscard]] std::vector<Coordinates> starts(std::span<const double> values, const Known& known,
                                                bool thorough) const override {
    const std::vector<double> rising = sorted({values.begin(), values.end()});
    std::vector<Coordinates> found;
    constexpr std::array<std::array<double, 2>, 8> kSpans{
        {{0, 0.5}, {0, 0.2}, {0, 0.8}, {0.2, 0.8}, {0, 0.07}, {0, 0.35}, {0, 0.65}, {0, 0.93}}};
    for (const auto& [from, to] : std::span(kSpans).first(thorough ? kSpans.size() : 3)) {
      std::array<std::vector<double>, 2> own;
      for (std::size_t i = 0; i < rising.size(); ++i) {
        const double place = (static_cast<double>(i) + 0.5) / static_cast<double>(rising.size());
        own[place >= from && place < to ? 0 : 1].push_back(rising[i]);
      }
      if (std::min(own[0].size(), own[1].size()) < 2) own = {rising, rising};
      found.push_back(start(own, to - from, known));
      if (!alike() ||
          std::any_of(known.begin(), known.end(), [](const auto& value) { return value.has_value(); }))
        found.push_back(start({own[1], own[0]}, 1 - (to - from), known));
    }
    return found;
  }

  /// Parts of one family are ordered by their medians.
  bool normalize(Coordinates& w) const override {
    if (!alike() || member(0, w).quantile(0.5) <= member(1, w).quantile(0.5)) return false;
    w[0] = -w[0];
    for (std::size_t j = 0; j < part(0).places.size(); ++j) {
      if (part(0).places[j] >= 0) std::swap(w[part(0).places[j]], w[part(1).places[j]]);
    }
    return true;
  }

  /// The likelihood is unbounded where a part shrinks onto one value, and has a peak at any few close ones.
  [[nodiscard]] bool spurious(const Coordinates& w, std::size_t values) const override {
    const double whole = quartileRange({this, w});
    for (const int which : {0, 1}) {
      const double held = shares(w)[which] * static_cast<double>(values);
      if (held < 6 && quartileRange(member(which, w)) < whole / 20) return true;
    }
    return false;
  }

 private:
  [[nodiscard]] bool alike() const { return part(0).family == part(1).family; }

  [[nodiscard]] Coordinates start(const std::array<std::vector<double>, 2>& values, double share,
                                  const Known& known) const {
    Coordinates w{known[0].value_or(std::log(share / (1 - share)))};
    for (const int which : {0, 1}) {
      const auto& [family, places] = part(which);
      Known own;
      for (std::size_t j = 0; j < places.size(); ++j) own.at(j) = places[j] < 0 ? 0 : known[places[j]];
      const Coordinates found = family->starts(values[which], own, false)[0];
      for (std::size_t j = 0; j < places.size(); ++j) {
        if (places[j] >= 0) w[places[j]] = found[j];
      }
    }
    return w;
  }
};

}  // namespace

FamilyPointer mixtureOf(const std::array<FamilyPointer, 2>& parts, const std::string& field) {
  Traits traits{.parameters = {{"weight", 0, 1}}, .axis = Axis::kLog, .paper = parts[0]->traits().paper};
  std::array<Mixture::Part, 2> placed;
  for (const int which : {0, 1}) {
    const Traits& own = parts[which]->traits();
    placed[which].family = parts[which];
    for (Parameter parameter : own.parameters) {
      placed[which].places.push_back(
          parameter.role == Role::kShift ? -1 : static_cast<int>(traits.parameters.size()));
      if (parameter.role == Role::kShift) continue;
      if (parameter.role != Role::kSmooth && own.origin >= 0) traits.axis = Axis::kLinear;
      if (parameter.role == Role::kThreshold) parameter.role = Role::kSmooth;
      parameter.name += text(which + 1);
      traits.parameters.push_back(parameter);
    }
    if (own.axis == Axis::kLinear) traits.axis = Axis::kLinear;
    traits.kinked = traits.kinked || own.kinked;
    traits.supportMoves = traits.supportMoves || own.supportMoves;
  }
  if (traits.parameters.size() > kMostFamilyParameters) {
    throw InputError(field, "a family is limited to " + text(kMostFamilyParameters) +
                                " parameters, and this mixture has " + text(traits.parameters.size()));
  }
  return std::make_shared<FreeMixture>(std::move(traits), std::move(placed));
}

}  // namespace ss
