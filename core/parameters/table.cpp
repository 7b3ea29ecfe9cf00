#include "core/parameters/table.h"

#include "core/input_error.h"

namespace ss {
namespace {

/// A side lists its values under `kind`; the dependence has one parameter, which stands as a field itself.
std::string fieldOf(int owner, const std::string& kind, const std::string& name) {
  const std::string start = std::string(kSideNames[owner]) + ".";
  if (owner == kDependence) return start + (kind == "fixed" ? name : kind);
  return start + kind + (name.empty() ? "" : "." + name);
}

}  // namespace

ParameterTable::ParameterTable(std::span<const ParameterGroup> groups,
                               const std::vector<std::string>& common) {
  for (int owner = 0; owner < static_cast<int>(groups.size()); ++owner) {
    for (const Parameter& parameter : groups[owner].parameters) entries_.push_back({parameter, owner});
    firsts_.push_back(size());
    families_.push_back(groups[owner].family);
    for (const auto& [name, value] : groups[owner].fixed) {
      const std::string field = fieldOf(owner, "fixed", name);
      Entry& entry = entries_[indexNamed(owner, name, field)];
      entry.parameter.check(value, field);
      entry.fixed = value;
    }
  }
  findUnknowns(groups, common);
  for (const int side : kSides) setPriors(side, groups[side].priors);
}

int ParameterTable::indexNamed(int owner, const std::string& name, const std::string& field) const {
  std::string names;
  for (int index = first(owner); index < first(owner + 1); ++index) {
    if (entries_[index].parameter.name == name) return index;
    names.append(names.empty() ? "" : ", ").append(entries_[index].parameter.name);
  }
  throw InputError(field, std::string("the ") + kSideNames[owner] + "'s family, " + families_[owner] +
                              ", has no parameter \"" + name + "\"; it has " +
                              (names.empty() ? "none" : names));
}

std::array<int, 2> ParameterTable::share(const std::string& name, const std::string& field) {
  const std::array<int, 2> indices{indexNamed(kStrength, name, field), indexNamed(kStress, name, field)};
  Entry& one = entries_[indices[0]];
  Entry& other = entries_[indices[1]];
  if (one.fixed && other.fixed && *one.fixed != *other.fixed) {
    throw InputError(field, name + " cannot be common, since it is fixed at two different values");
  }
  one.fixed = other.fixed = one.fixed ? one.fixed : other.fixed;
  if (one.fixed) {
    for (const int index : indices) entries_[index].parameter.check(*one.fixed, field);
    return indices;
  }
  const Parameter& a = one.parameter;
  const Parameter& b = other.parameter;
  if (a.role != b.role || a.lower != b.lower || a.upper != b.upper) {
    throw InputError(field, name + " means different things in the two families, so it cannot be common");
  }
  if (a.role == Role::kShift) {
    throw InputError(field,
                     "these families do not estimate a location: fix it, or use the Weibull with a threshold "
                     "or the shifted exponential");
  }
  return indices;
}

void ParameterTable::findUnknowns(std::span<const ParameterGroup> groups,
                                  const std::vector<std::string>& common) {
  std::vector<int> twins(entries_.size(), -1);
  for (std::size_t i = 0; i < common.size(); ++i) {
    const auto [one, other] = share(common[i], element("common", i));
    twins[one] = other;
    twins[other] = one;
  }
  known_.setZero(size());
  std::vector<Unknown> edges;
  bool linked = false;
  for (int index = 0; index < size(); ++index) {
    const auto& [parameter, owner, fixed, prior] = entries_[index];
    if (fixed) known_[index] = parameter.toWorking(*fixed);
    if (fixed || parameter.role == Role::kShift) continue;
    const int twin = twins[index];
    if (!groups[owner].hasData && (twin < 0 || !groups[1 - owner].hasData)) {
      throw InputError(
          std::string(kSideNames[owner]) + ".data",
          "there are no data to estimate " + parameter.name + " from; give data, or fix every parameter");
    }
    if (twin >= 0 && owner == kStress) continue;
    Unknown unknown{index, twin, {-1, -1}, parameter.transformed()};
    if (owner != kDependence) unknown.inFamily[owner] = index - first(owner);
    if (twin >= 0) unknown.inFamily[kStress] = twin - first(kStress);
    (parameter.isEdge() ? edges : smooth_.unknowns).push_back(unknown);
    linked = linked || owner == kDependence || (twin >= 0 && !parameter.isEdge());
  }
  unknowns_ = smooth_;
  unknowns_.unknowns.insert(unknowns_.unknowns.end(), edges.begin(), edges.end());
  for (const Unknown& unknown : smooth_.unknowns) {
    if (parts_.empty() || (!linked && !parts_.back().touches(entries_[unknown.index].owner)))
      parts_.emplace_back();
    parts_.back().unknowns.push_back(unknown);
  }
}

void ParameterTable::setPriors(int owner, const std::vector<Named<Prior>>& priors) {
  for (const auto& [name, prior] : priors) {
    const std::string field = fieldOf(owner, "priors", name);
    const int index = indexNamed(owner, name, field);
    if (!isUnknown(index)) throw InputError(field, name + " is known, so it takes no prior");
    if (owner == kStress && isCommon(index))
      throw InputError(field, "a common parameter's prior goes on the strength");
    prior.check(entries_[index].parameter, field);
    entries_[index].prior = prior;
  }
}

bool ParameterTable::isCommon(int index) const {
  const int position = unknowns_.find(index);
  return position >= 0 && unknowns_.unknowns[position].common();
}

int ParameterTable::unknownsOf(int side) const {
  return static_cast<int>(std::count_if(unknowns_.unknowns.begin(), unknowns_.unknowns.end(),
                                        [&](const Unknown& unknown) { return unknown.touches(side); }));
}

std::string ParameterTable::describe(int index) const {
  return std::string("the ") + kSideNames[entries_[index].owner] + "'s " + entries_[index].parameter.name;
}

Theta ParameterTable::truth(std::span<const std::vector<Named<double>>> values) const {
  Theta theta = known_;
  for (const Unknown& unknown : unknowns_.unknowns) unknown.set(theta, kNaN);
  for (int owner = 0; owner < static_cast<int>(values.size()); ++owner) {
    for (const auto& [name, value] : values[owner]) {
      const std::string field = fieldOf(owner, "truth", name);
      const int index = indexNamed(owner, name, field);
      const Parameter& parameter = entries_[index].parameter;
      parameter.check(value, field);
      const double working = parameter.toWorking(value);
      if (!std::isnan(theta[index]) && theta[index] != working) {
        throw InputError(field, name + " is " + (isCommon(index) ? "common" : "fixed") +
                                    ", so its true value must be " + text(parameter.toNatural(theta[index])));
      }
      if (isUnknown(index)) unknowns_.unknowns[unknowns_.find(index)].set(theta, working);
    }
  }
  for (const Unknown& unknown : unknowns_.unknowns) {
    if (!std::isnan(theta[unknown.index])) continue;
    const Entry& entry = entries_[unknown.index];
    throw InputError(fieldOf(entry.owner, "truth", ""), "a study needs the true " + entry.parameter.name);
  }
  return theta;
}

}  // namespace ss
