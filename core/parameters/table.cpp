#include "core/parameters/table.h"

#include "core/input_error.h"

namespace ss {

ParameterTable::ParameterTable(std::span<const ParameterGroup> groups,
                               const std::vector<std::string>& common) {
  Drafts drafts(groups.size());
  for (const ParameterGroup& group : groups) {
    const auto owner = static_cast<int>(labels_.size());
    labels_.push_back(group.label);
    families_.push_back(group.family);
    variables_ += group.ofVariable ? 1 : 0;
    names_.emplace_back();
    for (const Parameter& parameter : group.parameters) {
      drafts[owner].push_back({parameter, owner});
      names_.back().push_back(parameter.name);
    }
    indices_.emplace_back(group.parameters.size(), -1);
    for (const auto& [name, value] : group.fixed) {
      const std::string field = fieldOf(owner, "fixed", name);
      Entry& entry = drafts[owner][numberOf(owner, name, field)];
      entry.parameter.check(value, field);
      entry.fixed = value;
    }
  }
  std::vector<std::vector<Use>> shared;
  shared.reserve(common.size());
  for (std::size_t i = 0; i < common.size(); ++i)
    shared.push_back(share(groups, common[i], element("common", i), drafts));
  for (int owner = 0; owner < owners(); ++owner) {
    for (int j = 0; j < std::ssize(drafts[owner]); ++j) {
      if (indices_[owner][j] >= 0) continue;
      std::vector<Use> uses{{owner, j}};
      for (const std::vector<Use>& own : shared) {
        if (!own.empty() && own[0].variable == owner && own[0].parameter == j) uses = own;
      }
      for (const Use& use : uses) indices_[use.variable][use.parameter] = size();
      entries_.push_back(std::move(drafts[owner][j]));
      uses_.push_back(owner < variables_ ? uses : std::vector<Use>{});
    }
  }
  findUnknowns(groups);
  findParts(variables_);
  for (int owner = 0; owner < variables_; ++owner) setPriors(owner, groups[owner].priors);
}

/// A variable lists its values under `kind`; a copula has one parameter, which stands as a field itself.
std::string ParameterTable::fieldOf(int owner, const std::string& kind, const std::string& name) const {
  const std::string start = labels_[owner].field + ".";
  if (owner >= variables_) return start + (kind == "fixed" ? name : kind);
  return start + kind + (name.empty() ? "" : "." + name);
}

int ParameterTable::numberOf(int owner, const std::string& name, const std::string& field) const {
  std::string names;
  for (int j = 0; j < std::ssize(names_[owner]); ++j) {
    if (names_[owner][j] == name) return j;
    names.append(names.empty() ? "" : ", ").append(names_[owner][j]);
  }
  throw InputError(field, "the " + labels_[owner].title + "'s family, " + families_[owner] +
                              ", has no parameter \"" + name + "\"; it has " +
                              (names.empty() ? "none" : names));
}

/// Those who share an unknown of this name. A known value is copied to each instead. Of two variables both
/// take part, and of more, those that have such a parameter and are not known in full.
std::vector<Use> ParameterTable::share(std::span<const ParameterGroup> groups, const std::string& name,
                                       const std::string& field, Drafts& drafts) const {
  std::vector<Use> uses;
  for (int owner = 0; owner < variables_; ++owner) {
    const auto isOpen = [](const Entry& entry) {
      return !entry.fixed && entry.parameter.role != Role::kShift;
    };
    const bool fitted =
        groups[owner].hasData || std::any_of(drafts[owner].begin(), drafts[owner].end(), isOpen);
    if (variables_ == 2 || (fitted && std::count(names_[owner].begin(), names_[owner].end(), name) > 0))
      uses.push_back({owner, numberOf(owner, name, field)});
  }
  if (uses.size() < 2)
    throw InputError(field, "fewer than two fitted variables have a parameter \"" + name + "\"");
  const auto entryOf = [&](const Use& use) -> Entry& { return drafts[use.variable][use.parameter]; };
  std::optional<double> fixed;
  for (const Use& use : uses) {
    const std::optional<double> own = entryOf(use).fixed;
    if (fixed && own && *fixed != *own)
      throw InputError(field, name + " cannot be common, since it is fixed at two different values");
    if (own) fixed = own;
  }
  const Parameter& first = entryOf(uses[0]).parameter;
  for (const Use& use : uses) {
    const Parameter& own = entryOf(use).parameter;
    entryOf(use).fixed = fixed;
    if (fixed) {
      own.check(*fixed, field);
    } else if (own.role != first.role || own.lower != first.lower || own.upper != first.upper) {
      throw InputError(field, name + " means different things in the two families, so it cannot be common");
    }
  }
  if (fixed) return {};
  if (first.role == Role::kShift) {
    throw InputError(
        field,
        "these families do not estimate a location: fix it, or use the Weibull with a threshold or "
        "the shifted exponential");
  }
  return uses;
}

void ParameterTable::findUnknowns(std::span<const ParameterGroup> groups) {
  known_.setZero(size());
  for (int index = 0; index < size(); ++index) {
    const auto& [parameter, owner, fixed, prior] = entries_[index];
    if (fixed) known_[index] = parameter.toWorking(*fixed);
    if (fixed || parameter.role == Role::kShift) continue;
    if (!parameter.estimable)
      throw InputError(fieldOf(owner, "fixed", parameter.name),
                       "the " + families_[owner] + " family's " + parameter.name +
                           " cannot be estimated, so it must be given");
    const auto hasData = [&](const Use& use) { return groups[use.variable].hasData; };
    if (!groups[owner].hasData && std::none_of(uses_[index].begin(), uses_[index].end(), hasData)) {
      throw InputError(labels_[owner].field + ".data", "there are no data to estimate " + parameter.name +
                                                           " from; give data, or fix every parameter");
    }
    (parameter.isEdge() ? unknowns_ : smooth_)
        .unknowns.push_back({index, uses_[index], parameter.transformed()});
  }
}

/// Variables that share a smooth unknown are in one part, and a copula that is fitted joins them all.
void ParameterTable::findParts(std::size_t variables) {
  std::vector<int> leaders(places(variables).begin(), places(variables).end());
  for (const Unknown& unknown : smooth_.unknowns) {
    if (unknown.uses.empty()) std::fill(leaders.begin(), leaders.end(), 0);
    for (const Use& use : unknown.uses) {
      const auto [low, high] = std::minmax({leaders[unknown.uses[0].variable], leaders[use.variable]});
      std::replace(leaders.begin(), leaders.end(), high, low);
    }
  }
  for (const int leader : places(variables)) {
    Block part;
    for (const Unknown& unknown : smooth_.unknowns) {
      if ((unknown.uses.empty() ? 0 : leaders[unknown.uses[0].variable]) == leader)
        part.unknowns.push_back(unknown);
    }
    if (part.size() > 0) parts_.push_back(std::move(part));
  }
  smooth_ = {};
  for (const Block& part : parts_)
    smooth_.unknowns.insert(smooth_.unknowns.end(), part.unknowns.begin(), part.unknowns.end());
  unknowns_.unknowns.insert(unknowns_.unknowns.begin(), smooth_.unknowns.begin(), smooth_.unknowns.end());
}

void ParameterTable::setPriors(int owner, const std::vector<Named<Prior>>& priors) {
  for (const auto& [name, prior] : priors) {
    const std::string field = fieldOf(owner, "priors", name);
    const int index = indices_[owner][numberOf(owner, name, field)];
    if (!isUnknown(index)) throw InputError(field, name + " is known, so it takes no prior");
    if (const int first = entries_[index].owner; first != owner)
      throw InputError(field, "a common parameter's prior goes on the " + labels_[first].title);
    prior.check(entries_[index].parameter, field);
    entries_[index].prior = prior;
  }
}

const Block& ParameterTable::partOf(int variable) const {
  return *std::find_if(parts_.begin(), parts_.end() - 1,
                       [&](const Block& part) { return part.touches(variable); });
}

bool ParameterTable::isCommon(int index) const {
  const int position = unknowns_.find(index);
  return position >= 0 && unknowns_.unknowns[position].common();
}

int ParameterTable::unknownsOf(int variable) const {
  return static_cast<int>(std::count_if(unknowns_.unknowns.begin(), unknowns_.unknowns.end(),
                                        [&](const Unknown& unknown) { return unknown.touches(variable); }));
}

std::string ParameterTable::describe(int index) const {
  return "the " + labels_[entries_[index].owner].title + "'s " + entries_[index].parameter.name;
}

Theta ParameterTable::truth(std::span<const std::vector<Named<double>>> values) const {
  Theta theta = known_;
  for (const Unknown& unknown : unknowns_.unknowns) unknown.set(theta, kNaN);
  for (int owner = 0; owner < static_cast<int>(values.size()); ++owner) {
    for (const auto& [name, value] : values[owner]) {
      const std::string field = fieldOf(owner, "truth", name);
      const int index = indices_[owner][numberOf(owner, name, field)];
      const Parameter& parameter = entries_[index].parameter;
      parameter.check(value, field);
      const double working = parameter.toWorking(value);
      if (!std::isnan(theta[index]) && theta[index] != working) {
        throw InputError(field, name + " is " + (isCommon(index) ? "common" : "fixed") +
                                    ", so its true value must be " + text(parameter.toNatural(theta[index])));
      }
      theta[index] = working;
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
