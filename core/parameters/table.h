// Every parameter of a model, and whether it is known, common to the sides, or free.
#pragma once

#include <span>

#include "core/parameters/block.h"
#include "core/parameters/prior.h"

namespace ss {

/// What a request says of the parameters of one owner: a side, or the dependence.
struct ParameterGroup {
  std::string family;  ///< For messages.
  std::vector<Parameter> parameters;
  std::vector<Named<double>> fixed;
  std::vector<Named<Prior>> priors;
  bool hasData = false;
};

class ParameterTable {
 public:
  struct Entry {
    Parameter parameter;
    int owner = 0;
    std::optional<double> fixed;  ///< In natural units.
    Prior prior;
  };

  /// Throws InputError.
  ParameterTable(std::span<const ParameterGroup> groups, const std::vector<std::string>& common);

  [[nodiscard]] int size() const { return static_cast<int>(entries_.size()); }
  [[nodiscard]] const Entry& operator[](int index) const { return entries_[index]; }

  /// An owner's parameters have the indices from first(owner) to first(owner + 1) − 1.
  [[nodiscard]] int first(int owner) const { return firsts_[owner]; }

  /// The smooth unknowns, and then the edges. An unknown's position is its place here.
  [[nodiscard]] const Block& unknowns() const { return unknowns_; }
  [[nodiscard]] const Entry& unknown(int position) const {
    return entries_[unknowns_.unknowns[position].index];
  }

  /// The unknowns in which the likelihood has derivatives.
  [[nodiscard]] const Block& smooth() const { return smooth_; }

  /// `smooth` cut into consecutive pieces that share no data.
  [[nodiscard]] const std::vector<Block>& parts() const { return parts_; }

  /// The part that holds a side's smooth unknowns. It must have some.
  [[nodiscard]] const Block& partOf(int side) const { return parts()[parts()[0].touches(side) ? 0 : 1]; }

  [[nodiscard]] bool isUnknown(int index) const { return unknowns_.find(index) >= 0; }
  [[nodiscard]] bool isCommon(int index) const;
  [[nodiscard]] bool hasEdge() const { return unknowns_.size() > smooth_.size(); }
  [[nodiscard]] int unknownsOf(int side) const;

  /// The known working values, and 0 for the rest.
  [[nodiscard]] const Theta& known() const { return known_; }

  /// As in "the strength's shape".
  [[nodiscard]] std::string describe(int index) const;

  /// From a study's true values for each owner. Throws InputError.
  [[nodiscard]] Theta truth(std::span<const std::vector<Named<double>>> values) const;

 private:
  [[nodiscard]] int indexNamed(int owner, const std::string& name, const std::string& field) const;
  [[nodiscard]] std::array<int, 2> share(const std::string& name, const std::string& field);
  void findUnknowns(std::span<const ParameterGroup> groups, const std::vector<std::string>& common);
  void setPriors(int owner, const std::vector<Named<Prior>>& priors);

  std::vector<Entry> entries_;
  std::vector<int> firsts_{0};
  std::vector<std::string> families_;
  Theta known_;
  Block unknowns_;
  Block smooth_;
  std::vector<Block> parts_;
};

}  // namespace ss
