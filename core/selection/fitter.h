// One request, ready to answer for any data that its schemes can give, as `estimate` would before its checks.
#pragma once

#include "core/selection/selection.h"

namespace ss {

class Fitter {
 public:
  /// The `open` variables are `auto`. Throws InputError if no family could take the request.
  Fitter(const ModelSpec& spec, const Schemes& schemes, const Settings& settings, const VariableSet& open);

  /// With normals on the open variables.
  [[nodiscard]] const Model& model() const { return model_; }

  /// Chooses the families and fits them, ready to run. The data must outlive their use. Throws InputError if
  /// there is no fit.
  Inference& fit(const Data& data);

  /// Null unless a variable is open.
  Selection* selection() { return selection_.get(); }

 private:
  Candidates candidates_;
  const Model& model_;
  std::unique_ptr<Selection> selection_;
};

}  // namespace ss
