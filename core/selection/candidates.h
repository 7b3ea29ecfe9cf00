// The models that `auto` stands for.
#pragma once

#include <map>

#include "core/methods/inference.h"

namespace ss {

inline constexpr std::string_view kAuto = "auto";

/// A family's name for each side; an empty one leaves the side as the request has it.
using FamilyPair = std::array<std::string_view, 2>;

ModelSpec withFamilies(ModelSpec spec, const FamilyPair& pair);

/// Normals on the open sides, for what must be checked of a request before its families are chosen.
inline FamilyPair standIns(const std::array<bool, 2>& open) {
  return {open[kStrength] ? "normal" : "", open[kStress] ? "normal" : ""};
}

/// One request under any pair of families. Each model is built when it is first asked for.
class Candidates {
 public:
  Candidates(const ModelSpec& spec, Schemes schemes, Settings settings);

  /// With the data in place, and not yet fitted. Throws InputError if the request does not suit the pair.
  Inference& with(const FamilyPair& pair, const Data& data);

 private:
  struct Candidate {
    Candidate(const ModelSpec& spec, const Schemes& schemes, const Settings& settings)
        : model(spec, schemes), inference(model, settings) {}

    Model model;
    Inference inference;
  };

  ModelSpec spec_;
  Schemes schemes_;
  Settings settings_;
  std::map<FamilyPair, std::unique_ptr<Candidate>> made_;
};

}  // namespace ss
