// A model is a list of variables, each known by its place in that list.
#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <span>
#include <string>
#include <vector>

namespace ss {

inline constexpr int kMostVariables = 200;

/// With room for the two sides beside the named variables.
using VariableSet = std::bitset<kMostVariables + 2>;

/// The places 0, 1, … of so many variables.
inline std::span<const int> places(std::size_t count) {
  static constexpr auto kAll = [] {
    std::array<int, VariableSet().size()> all{};
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = static_cast<int>(i);
    return all;
  }();
  return std::span(kAll).first(count);
}

// The commonest model has two variables, its sides. They also name the two parts that any variable can play:
// as a strength its low values are the dangerous ones, and as a stress its high ones.
inline constexpr int kStrength = 0;
inline constexpr int kStress = 1;
inline constexpr std::array<int, 2> kSides{kStrength, kStress};
inline constexpr std::array<const char*, 2> kSideNames{"strength", "stress"};

/// How a request speaks of a variable.
struct Label {
  std::string name;
  std::string field;  ///< As in "stress" or "variables.wind".
  std::string title;  ///< As it stands in a sentence after "the".
  std::span<const int> roles = kSides;

  static Label ofSide(int side) {
    return {kSideNames[side], kSideNames[side], kSideNames[side], std::span(kSides).subspan(side, 1)};
  }
  static Label ofVariable(const std::string& name) { return {name, "variables." + name, "variable " + name}; }

  [[nodiscard]] bool isSide() const { return field == name; }
};

using Labels = std::vector<Label>;

/// Whether any of these variables meets a test.
template <class Test>
bool anyVariable(std::span<const int> variables, Test test) {
  return std::any_of(variables.begin(), variables.end(), test);
}

}  // namespace ss
