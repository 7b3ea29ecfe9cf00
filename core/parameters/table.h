// Every parameter of a model, and whether it is known, common to several variables, or free.
#pragma once

#include <span>

#include "core/parameters/block.h"
#include "core/parameters/prior.h"

namespace ss {

/// What a request says of the parameters of one owner: a variable, or a copula.
struct ParameterGroup {
  Label label;
  std::string family;  ///< For messages.
  std::vector<Parameter> parameters;
  std::vector<Named<double>> fixed;
  std::vector<Named<Prior>> priors;
  bool hasData = false;
  bool ofVariable = true;
};

class ParameterTable {
 public:
  struct Entry {
    Parameter parameter;
    int owner = 0;                ///< Of a common parameter, the first.
    std::optional<double> fixed;  ///< In natural units.
    Prior prior;
  };

  /// Throws InputError.
  ParameterTable(std::span<const ParameterGroup> groups, const std::vector<std::string>& common);
  ParameterTable(const ParameterTable&) = delete;
  ParameterTable& operator=(const ParameterTable&) = delete;
  ~ParameterTable() = default;

  [[nodiscard]] int size() const { return static_cast<int>(entries_.size()); }
  [[nodiscard]] const Entry& operator[](int index) const { return entries_[index]; }

  /// The places in theta of an owner's parameters.
  [[nodiscard]] const std::vector<int>& indicesOf(int owner) const { return indices_[owner]; }
  [[nodiscard]] const Label& label(int owner) const { return labels_[owner]; }
  [[nodiscard]] int owners() const { return static_cast<int>(indices_.size()); }

  /// The smooth unknowns, and then the edges. An unknown's position is its place here.
  [[nodiscard]] const Block& unknowns() const { return unknowns_; }
  [[nodiscard]] const Entry& unknown(int position) const {
    return entries_[unknowns_.unknowns[position].index];
  }

  /// The unknowns in which the likelihood has derivatives.
  [[nodiscard]] const Block& smooth() const { return smooth_; }

  /// `smooth` cut into consecutive pieces that share no data.
  [[nodiscard]] const std::vector<Block>& parts() const { return parts_; }

  /// The part that holds a variable's smooth unknowns. It must have some.
  [[nodiscard]] const Block& partOf(int variable) const;

  [[nodiscard]] bool isUnknown(int index) const { return unknowns_.find(index) >= 0; }
  [[nodiscard]] bool isCommon(int index) const;
  [[nodiscard]] bool hasEdge() const { return unknowns_.size() > smooth_.size(); }
  [[nodiscard]] int unknownsOf(int variable) const;

  /// The known working values, and 0 for the rest.
  [[nodiscard]] const Theta& known() const { return known_; }

  /// As in "the strength's shape".
  [[nodiscard]] std::string describe(int index) const;

  /// From a study's true values for each owner. Throws InputError.
  [[nodiscard]] Theta truth(std::span<const std::vector<Named<double>>> values) const;

 private:
  /// An owner's parameters before any are shared.
  using Drafts = std::vector<std::vector<Entry>>;

  [[nodiscard]] std::string fieldOf(int owner, const std::string& kind, const std::string& name) const;
  [[nodiscard]] int numberOf(int owner, const std::string& name, const std::string& field) const;
  std::vector<Use> share(std::span<const ParameterGroup> groups, const std::string& name,
                         const std::string& field, Drafts& drafts) const;
  void findUnknowns(std::span<const ParameterGroup> groups);
  void findParts(std::size_t variables);
  void setPriors(int owner, const std::vector<Named<Prior>>& priors);

  std::vector<Entry> entries_;
  std::vector<std::vector<Use>> uses_;  ///< Of each entry.
  std::vector<std::vector<int>> indices_;
  Labels labels_;
  std::vector<std::string> families_;
  std::vector<std::vector<std::string>> names_;
  int variables_ = 0;
  Theta known_;
  Block unknowns_;
  Block smooth_;
  std::vector<Block> parts_;
};

}  // namespace ss
