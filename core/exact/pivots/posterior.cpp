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
    const int offset = model.smooth().find(part_.unknowns[0].index);
    Search mode{top_};
    mode.covariance = context.observed.fit.covariance.block(offset, offset, part_.size(), part_.size());
    if (part_.size() == 2 && model.family(variable).traits().form)
      form_ = model.family(variable).traits().form;
    Theta theta = context.theta();
    const auto logTarget = [&](const Vector& at) {
      part_.write(unfolded(at), theta);
      double sum = context.likelihood().value(part_, theta) + logStretch(at);
      for (const Unknown& unknown : part_.unknowns)
        sum += Prior().logDensity(model.table()[unknown.index].parameter, theta[unknown.index]).value;
      return std::isfinite(sum) ? sum : -kInfinity;
    };
    Random random(context.settings.seed, 2 * static_cast<int>(Stream::kPivotTuning) + variable);
    const int count = std::clamp(context.settings.replicates.value_or(10'000), 1000, 20'000);
    const Proposal proposal({mode}, logTarget, std::min(count / 4, 1200), random);
    if (!proposal.usable()) return;
    const double reference = logTarget(top_) - proposal.logDensity(top_);
    double heaviest = 0;
    for (int i = 0; i < kMostPoolGrowth * count; ++i) {
      if (i >= count && heaviest * count <= kHeaviestDraw * totals_.back()) break;
      const Vector at = proposal.draw(random);
      double weight = std::exp(logTarget(at) - proposal.logDensity(at) - reference);
      if (!std::isfinite(weight)) weight = 0;
      heaviest = std::max(heaviest, weight);
      totals_.push_back((i > 0 ? totals_.back() : 0) + weight);
      for (const double value : unfolded(at)) draws_.push_back(value);
    }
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
    if (totals_.empty() || !(totals_.back() > 0)) return part_.unknowns[0].set(theta, kNaN);
    const std::size_t pick = placeAmong(totals_, random.uniform()).first;
    for (int i = 0; i < part_.size(); ++i) part_.unknowns[i].set(theta, draws_[pick * part_.size() + i]);
  }

 private:
  /// A location is uncertain in proportion to the spread. Measured in that, the posterior is no funnel.
  [[nodiscard]] double logStretch(const Vector& at) const {
    return form_ ? form_->spreadSign * (at[form_->spread()] - top_[form_->spread()]) : 0;
  }

  [[nodiscard]] Vector unfolded(Vector at) const {
    if (form_)
      at[form_->location] =
          top_[form_->location] + (at[form_->location] - top_[form_->location]) * std::exp(logStretch(at));
    return at;
  }

  const Block& part_;
  Vector top_;
  std::optional<LocationScaleForm> form_;
  std::vector<double> draws_;
  std::vector<double> totals_;
};

}  // namespace

const PivotKind kPosteriorPivot{PosteriorPivot::serves, makePivot<PosteriorPivot>};

}  // namespace ss
