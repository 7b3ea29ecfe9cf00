// The models that `auto` stands for.
#pragma once

#include <map>

#include "core/methods/inference.h"

namespace ss {

inline constexpr std::string_view kAuto = "auto";

/// A family that `auto` tries. Each has two parameters.
struct Contender {
  enum Values { kAny, kPositive, kNotPositive };

  std::string_view family;
  Values values;  ///< The data for which it is tried.

  /// A family with a heavy tail starts this far behind in AIC, since its bound costs a light tail so much.
  double handicap = 0;

  /// What is added to that at most, at the sizes where the family is hardest to tell from a light one.
  double more = 0;

  [[nodiscard]] double handicapAt(std::size_t values) const;
};

std::vector<Contender> candidatesOf(const Label& label, const std::vector<SchemePointer>& schemes);

/// For a further analysis, of which only the recommended bounds on R are wanted, and on one thread.
Settings boundsOnly(Settings settings);

/// A family's name for each variable; an empty one leaves the variable as the request has it.
using FamilyChoice = std::vector<std::string_view>;

ModelSpec withFamilies(ModelSpec spec, const FamilyChoice& combination);

/// Normals for the open ones among so many variables, for what must be checked before the families are
/// chosen.
FamilyChoice normalsFor(const VariableSet& open, std::size_t count);

/// One request under any combination of families. Each model is built when it is first asked for.
class Candidates {
 public:
  Candidates(const ModelSpec& spec, Schemes schemes, Settings settings);

  /// With the data in place, and not yet fitted. Throws InputError if the request does not suit the
  /// combination.
  Inference& with(const FamilyChoice& combination, const Data& data);

  /// Lets go of the models, if they have grown many.
  void prune();

 private:
  struct Made {
    Made(const ModelSpec& spec, const Schemes& schemes, const Settings& settings)
        : model(spec, schemes), inference(model, settings) {}

    Model model;
    Inference inference;
  };

  ModelSpec spec_;
  Schemes schemes_;
  Settings settings_;
  std::map<FamilyChoice, std::unique_ptr<Made>> made_;
};

}  // namespace ss
