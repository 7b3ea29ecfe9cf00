#include "core/distributions/wrappers/contaminated.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

/// The likelihood has a mode for low outliers, for high ones, and perhaps between. A guess is the log of the
/// outliers' shape over the others'; an infinite one takes the most extreme values.
constexpr std::array<double, 13> kGuesses{-kInfinity, kInfinity, -0.5, 0.5, 1,    1.5, 2,
                                          2.5,        3,         4,    -1,  -1.5, -2.5};

/// Simulated data sets try only the first few. In about 3 of 1000 that misses a slightly higher mode.
constexpr std::size_t kQuickGuesses = 4;

Traits withOutlierShape(const Traits& base) {
  Traits traits{.parameters = base.parameters,
                .axis = base.axis,
                .paper = base.paper,
                .independentUnits = false,
                .modesCompete = true,
                .infiniteBounds = true,
                .unknownsToCollapse = 3};
  traits.parameters.push_back(Parameter::positive("outlierShape"));
  return traits;
}

class Contaminated final : public Mixture {
 public:
  Contaminated(const FamilyPointer& base, int outliers, double share)
      : Mixture(withOutlierShape(base->traits()), {{{base, {0, 1}}, {base, {kOutlierShape, 1}}}}, -1,
                {1 - share, share}),
        outliers_(outliers) {}

  /// The outliers come first.
  void draw(const Coordinates& w, Random& random, std::span<double> out) const override {
    random.exponentials(out);
    member(1, w).toValues(out.first(outliers_));
    member(0, w).toValues(out.subspan(outliers_));
  }

  [[nodiscard]] std::vector<Coordinates> starts(std::span<const double> values, const Known& known,
                                                bool thorough) const override {
    std::vector<Coordinates> found;
    for (std::size_t i = 0; i < (thorough ? kGuesses.size() : kQuickGuesses); ++i)
      found.push_back(start({values.begin(), values.end()}, known, kGuesses[i]));
    return found;
  }

 private:
  [[nodiscard]] Coordinates start(std::vector<double> values, const Known& known, double guess) const {
    const Family& base = *part(0).family;
    const bool extreme = std::isinf(guess);
    const std::size_t apart = extreme && !values.empty() ? std::min(outliers_, values.size() - 1) : 0;
    if (apart > 0) sortInPlace(values);
    if (guess == kInfinity) std::reverse(values.begin(), values.end());
    Coordinates w = base.starts(std::span(values).subspan(apart), known, false)[0];
    if (known[kOutlierShape]) {
      w[kOutlierShape] = known[kOutlierShape].value_or(0);
    } else if (apart > 0) {
      w[kOutlierShape] = base.starts(std::span(values).first(apart), {std::nullopt, w[1]}, false)[0][0];
    } else if (!extreme && 2 * outliers_ > values.size() && !known[0]) {
      // Where the outliers are the majority, it is the others that stand apart.
      w[kOutlierShape] = std::exchange(w[0], w[0] - guess);
    } else {
      w[kOutlierShape] = w[0] + guess;
    }
    return w;
  }

  std::size_t outliers_;
};

}  // namespace

FamilyPointer contaminated(const FamilyPointer& base, int outliers, int units) {
  return std::make_shared<Contaminated>(base, outliers, static_cast<double>(outliers) / units);
}

}  // namespace ss
