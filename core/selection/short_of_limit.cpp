#include "core/selection/short_of_limit.h"

#include "core/input_error.h"

namespace ss {
namespace {

/// The furthest that still fits is sought between these, by bisection of the logarithm, to about 1%.
constexpr double kNearestToLimit = 1e-4;
constexpr double kFurthestFromLimit = 20;
constexpr int kDistanceBisections = 10;

}  // namespace

ShortOfLimit::ShortOfLimit(ModelSpec spec, const Context& context, int variable, const NamedFamily& named)
    : member_(std::move(spec)),
      context_(context),
      variable_(variable),
      toLimit_(named.toLimit),
      top_(context.likelihood().total(context.theta())) {
  member_.populations[variable].family.name = named.name;
}

double ShortOfLimit::scoreLeftBy(double logLikelihood) const {
  const double left = square(context_.z) - 2 * std::max(top_ - logLikelihood, 0.0);
  return left > 0 ? std::sqrt(left) : kNaN;
}

double ShortOfLimit::scoreAt(double distance) {
  member_.populations[variable_].fixed = {{toLimit_, 1 / distance}};
  try {
    const Model model(member_, context_.model.schemes());
    Likelihood likelihood(model);
    likelihood.replaceData() = context_.data();
    Fit top;
    return fit(likelihood, nullptr, top, true) ? kNaN : scoreLeftBy(likelihood.total(top.theta));
  } catch (const InputError&) {
    return kNaN;
  }
}

double ShortOfLimit::furthest() {
  if (furthest_) return *furthest_;
  double within = kNearestToLimit;
  double beyond = kFurthestFromLimit;
  for (int step = 0; step < kDistanceBisections; ++step) {
    const double middle = std::sqrt(within * beyond);
    (scoreAt(middle) > 0 ? within : beyond) = middle;
  }
  return furthest_.emplace(within);
}

Inference* ShortOfLimit::fitted(std::size_t member) {
  const double distance = kSharesOfDistance[member] * furthest();
  member_.populations[variable_].fixed = {{toLimit_, 1 / distance}};
  try {
    fitter_ = std::make_unique<Fitter>(member_, context_.model.schemes(), boundsOnly(context_.settings),
                                       VariableSet{});
    Inference& own = fitter_->fit(context_.data());
    const double score = scoreLeftBy(own.context().likelihood().total(own.context().theta()));
    if (std::isnan(score)) return nullptr;
    own.reseed(context_.settings.seed);
    own.setScore(score);
    return &own;
  } catch (const InputError&) {
    return nullptr;
  }
}

Part::Found ShortOfLimit::boundsOf(std::size_t member) {
  Inference* const own = fitted(member);
  if (own == nullptr) return {};
  own->run();
  return {.scored = Bounds(own->entries()[0].answer)};
}

void ShortOfLimit::addParts(std::vector<Part>& parts) {
  for (std::size_t i = 0; i < found_.size() && context_.z > 0; ++i)
    parts.push_back({[this, i] { return boundsOf(i); }, &found_[i]});
}

void ShortOfLimit::widen(Answer& answer) {
  if (!answer.lower.known()) return;
  std::vector<Part> parts;
  addParts(parts);
  for (const Part& part : parts) {
    const std::optional<Bounds>& found = part.found().scored;
    if (!found) continue;
    if (!found->noBound.empty())
      return answer.withholdBounds("short of the family's limit " + found->noBound);
    if (found->lower.minus(answer.lower) < 0) {
      answer.lower = found->lower;
      answer.noise = found->noise;
    }
    if (found->upper.minus(answer.upper) > 0) answer.upper = found->upper;
  }
}

}  // namespace ss
