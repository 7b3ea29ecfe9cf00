#pragma once

#include "core/inference/context.h"
#include "core/schemes/sampler.h"

namespace ss {

/// A simulated data set, taken as the observed one was, with its own fit.
class Replica : public Estimate {
 public:
  explicit Replica(const Context& context)
      : Estimate(context.model, context.target->rough()),
        context_(context),
        sampler_(context.model.schemes(), context.model.paired()) {}

  Data& draw(const Theta& from, Random& random) {
    Data& data = likelihood.replaceData();
    members_.resize(data.size());
    for (const int variable : context_.model.variables())
      members_[variable] = context_.model.distribution(variable, from);
    sampler_.draw(members_, context_.model.dependence(from), random, data);
    return data;
  }

  /// Draws it from the model at `from`, and fits it. False if the fit fails.
  bool redraw(const Theta& from, Random& random) {
    draw(from, random);
    return refit(&from);
  }

  /// Likewise from the observed units, with replacement.
  bool resample(Random& random) {
    sampler_.resample(context_.data(), random, likelihood.replaceData());
    return refit(&context_.theta());
  }

 private:
  const Context& context_;
  Sampler sampler_;
  std::vector<Distribution> members_;
};

}  // namespace ss
