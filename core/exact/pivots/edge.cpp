// A variable with an estimated end whose values are rounded or censored: its posterior on a grid, under the
// prior that leaves location and scale free. For exact values that would be the pivot itself.
#include "core/exact/pivots/variable_pivot.h"

namespace ss {
namespace {

class EdgePivot final : public VariablePivot {
 public:
  EdgePivot(const Context& context, int variable) : context_(context), variable_(variable) {
    for (const Unknown& unknown : context.model.unknowns().unknowns) {
      if (unknown.touches(variable))
        axes_.push_back({unknown, context.theta()[unknown.index], spreadOf(unknown)});
    }
    totals_ = context.settings.memo->at(keyOf(context, variable), [&] { return runningTotals(); });
  }

  static bool serves(const Context& context, int variable) {
    const Model& model = context.model;
    const auto& unknowns = model.unknowns().unknowns;
    const auto isOwnEdge = [&](const Unknown& own) {
      return own.touches(variable) && model.table()[own.index].parameter.isEdge();
    };
    return model.table().unknownsOf(variable) <= 2 && model.independentUnits(variable) &&
           model.population(variable).typed.empty() && context.data()[variable].windows.empty() &&
           context.data()[variable].failures() >= 2 &&
           std::any_of(unknowns.begin(), unknowns.end(), isOwnEdge);
  }

  void draw(Random& random, Theta& theta) const override {
    if (!(totals_->back() > 0)) return axes_[0].unknown.set(theta, kNaN);
    const auto [cell, within] = placeAmong(*totals_, random.uniform());
    place(static_cast<int>(cell), {within, random.uniform()}, theta);
  }

 private:
  // The cells widen away from the fit as sinh does, and reach some 500 spreads to each side.
  static constexpr int kCells = 100;
  static constexpr double kReach = 7;

  struct Axis {
    Unknown unknown;
    double top;
    double spread;
  };

  /// Of the cells' weights.
  [[nodiscard]] std::vector<double> runningTotals() const {
    std::vector<double> totals;
    const int cells = axes_.size() == 1 ? kCells : kCells * kCells;
    for (int cell = 0; cell < cells; ++cell) {
      Theta theta = context_.theta();
      const double volume = place(cell, {0.5, 0.5}, theta);
      const Support support = context_.model.distribution(variable_, theta).support();
      const double width = support.upper - support.lower;
      const double weight =
          width > 0 ? std::exp(-dropAt(theta)) * volume / (std::isfinite(width) ? width : 1) : 0;
      totals.push_back((cell > 0 ? totals.back() : 0) + (std::isfinite(weight) ? weight : 0));
    }
    return totals;
  }

  [[nodiscard]] double dropAt(const Theta& theta) const {
    return top_ - context_.likelihood().ofVariable(variable_, theta, Order::kValue).value();
  }

  /// About how far the unknown can move, the easier way, before the log-likelihood has dropped by 1.
  [[nodiscard]] double spreadOf(const Unknown& unknown) const {
    const Observations& data = context_.data()[variable_];
    double spread = unknown.transformed ? 4 : 4 * std::abs(data.surelyAbove() - data.surelyBelow());
    if (!(spread > 0 && spread < kInfinity)) spread = 1 + std::abs(context_.theta()[unknown.index]);
    const auto isNear = [&](double step) {
      Theta theta = context_.theta();
      unknown.set(theta, theta[unknown.index] + step);
      return dropAt(theta) < 1;
    };
    for (int halvings = 0; halvings < 40 && !isNear(spread) && !isNear(-spread); ++halvings) spread /= 2;
    return spread;
  }

  /// Sets the unknowns to a point of the cell, and gives the cell's size there.
  double place(int cell, const std::array<double, 2>& within, Theta& theta) const {
    double volume = 1;
    for (std::size_t i = 0; i < axes_.size(); ++i, cell /= kCells) {
      const double u = kReach * (2 * (cell % kCells + within[i]) / kCells - 1);
      axes_[i].unknown.set(theta, axes_[i].top + axes_[i].spread * std::sinh(u));
      volume *= std::cosh(u);
    }
    return volume;
  }

  const Context& context_;
  int variable_;
  double top_ = context_.likelihood().ofVariable(variable_, context_.theta(), Order::kValue).value();
  std::vector<Axis> axes_;
  std::shared_ptr<const std::vector<double>> totals_;
};

}  // namespace

const PivotKind kEdgePivot{EdgePivot::serves, makePivot<EdgePivot>};

}  // namespace ss
