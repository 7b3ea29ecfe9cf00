// What a variable's data can be set against, to see whether they suit its fit.
#pragma once

#include "core/model/model.h"

namespace ss {

struct Reference {
  enum class Kind {
    kNone,  ///< A summary, or samples that no one curve describes.
    kKaplanMeier,
    kUnderLoads,  ///< Upper records and sequential samples.
    kLowerRecords,
    kTurnbull,
  };

  Reference(const Model& model, int variable);

  Kind kind = Kind::kNone;
  FamilyPointer family;  ///< Of what could be seen: the variable's own, within any window.
};

}  // namespace ss
