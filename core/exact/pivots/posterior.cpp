// Any other smooth variable: its posterior under the default priors, by importance resampling. For a
// location-scale family that is the conditional distribution of the pivots (Lawless, 1982), and so exact.
#include "core/exact/pivots/variable_pivot.h"
#include "core/inference/proposal.h"
#include "core/inference/simulation.h"

namespace ss {
namespace {

/// A draw from where the proposal is too thin can outweigh the whole tail. So the pool grows, up to so many
/// times its size, until its heaviest draw has at most so many times an even share of the size asked for.
constexpr int kMostPoolGrowth = 16;
constexpr double kHeaviestDraw = 30;

class PosteriorPivot final : public VariablePivot {
 public:
  PosteriorPivot(const Context& context, int variable)
      : part_(context.model.table().partOf(variable)), top_(part_.read(context.theta())) {
    const Model& model = context.model;
    if (part_.size() == 2) form_ = model.family(variable).traits().form;
    const int count = std::clamp(context.settings.replicates.value_or(10'000), 1000, 20'000);
    const int offset = model.smooth().find(part_.unknowns[0].index);
    Search mode{top_};
    mode.covariance = context.observed.fit.covariance.block(offset, offset, part_.size(), part_.size());
    // Two searches may end at one top with different curvatures.
    std::vector<double> key = keyOf(context, variable);
    key.insert(key.end(), mode.covariance.data(), mode.covariance.data() + mode.covariance.size());
    key.insert(key.end(), {static_cast<double>(variable), static_cast<double>(count),
                           static_cast<double>(context.settings.seed >> 32),
                           static_cast<double>(static_cast<std::uint32_t>(context.settings.seed))});
    pool_ = context.settings.memo->at(std::move(key), [&] { return poolOf(context, variable, mode, count); });
  }

  /// A family that tends to another has an improper posterior, so those of three parameters are left out.
  static bool serves(const Context& context, int variable) {
    const Model& model = context.model;
    const int unknowns = model.table().unknownsOf(variable);
    return model.smooth().touches(variable) && model.table().partOf(variable).size() == unknowns &&
           unknowns <= 2 && !model.hasThreshold(variable) && model.independentUnits(variable) &&
           context.data()[variable].failures() >= static_cast<std::size_t>(unknowns) &&
           context.observed.plateau(variable).empty();
  }

  void draw(Random& random, Theta& theta) const override {
    const std::vector<double>& totals = (*pool_)[kTotals];
    if (totals.empty() || !(totals.back() > 0)) return part_.unknowns[0].set(theta, kNaN);
    const double share = random.uniform();
    auto pick =
        static_cast<int>((*pool_)[kGuide][static_cast<int>(share * static_cast<double>(totals.size()))]);
    while (totals[pick] < share * totals.back()) ++pick;
    for (int i = 0; i < part_.size(); ++i) part_.unknowns[i].set(theta, (*pool_)[kUnknowns + i][pick]);
  }

 private:
  /// The pool's columns: the running total of the weights; for each even share of that, where it is first
  /// reached; and the unknowns.
  enum { kTotals, kGuide, kUnknowns };
  using Pool = std::vector<std::vector<double>>;

  [[nodiscard]] Pool poolOf(const Context& context, int variable, const Search& mode, int count) const {
    const Model& model = context.model;
    Theta theta = context.theta();
    const auto logTarget = [&](const Vector& at) {
      const double stretch = unfold(at, theta);
      double sum = context.likelihood().ofVariable(variable, theta, Order::kValue).value() + stretch;
      for (const Unknown& unknown : part_.unknowns)
        sum += Prior().logDensity(model.table()[unknown.index].parameter, theta[unknown.index]).value;
      return std::isfinite(sum) ? sum : -kInfinity;
    };
    Random random(context.settings.seed, 2 * static_cast<int>(Stream::kPivotTuning) + variable);
    const Proposal proposal({mode}, logTarget, std::min(count / 4, 1200), random);
    Pool pool(kUnknowns + part_.size());
    if (!proposal.usable()) return pool;
    const double reference = logTarget(top_) - proposal.logDensity(top_);
    double heaviest = 0;
    double total = 0;
    for (int i = 0; i < kMostPoolGrowth * count && (i < count || heaviest * count > kHeaviestDraw * total);
         ++i) {
      const Vector at = proposal.draw(random);
      double weight = std::exp(logTarget(at) - reference) / proposal.density(at);
      if (!std::isfinite(weight)) weight = 0;
      heaviest = std::max(heaviest, weight);
      for (int j = 0; j < part_.size(); ++j) pool[kUnknowns + j].push_back(theta[part_.unknowns[j].index]);
      pool[kTotals].push_back(total += weight);
    }
    const auto size = static_cast<int>(pool[kTotals].size());
    for (int share = 0, place = 0; share < size; ++share) {
      while (pool[kTotals][place] < total * share / size) ++place;
      pool[kGuide].push_back(place);
    }
    return pool;
  }

  /// A location is uncertain in proportion to the spread. Measured in that, as `at` has it, the posterior is
  /// no funnel. This sets the unknowns, and gives the log of that stretch.
  double unfold(const Vector& at, Theta& theta) const {
    part_.write(at, theta);
    if (!form_) return 0;
    const double log = form_->spreadSign * (at[form_->spread()] - top_[form_->spread()]);
    const int location = form_->location;
    part_.unknowns[location].set(theta, top_[location] + (at[location] - top_[location]) * std::exp(log));
    return log;
  }

  const Block& part_;
  Vector top_;
  std::optional<LocationScaleForm> form_;
  std::shared_ptr<const Pool> pool_;
};

}  // namespace

const PivotKind kPosteriorPivot{PosteriorPivot::serves, makePivot<PosteriorPivot>};

}  // namespace ss
