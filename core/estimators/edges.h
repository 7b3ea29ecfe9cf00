// An edge is an end of the support that is estimated. The likelihood often rises right up to the data there.
#pragma once

#include "core/estimators/fit.h"

namespace ss {

/// How far from the data a search for an edge begins, in ranges of them.
inline constexpr double kFirstGap = 0.05;

/// Puts each edge as near to the data as they allow, less this share of their range.
void setEdges(const Likelihood& likelihood, double gap, Theta& theta);

/// Whether that, with no gap, is sure to be the maximum.
bool edgesMeetData(const Likelihood& likelihood);

/// Whether the part's fit depends on where the edges are.
bool movesWithEdges(const Model& model, const Block& part);

/// The edges and those parts. A variable that none of them touch adds the same to every height of a profile.
Block movingWithEdges(const Model& model);

/// A log-likelihood, or a criterion like it, as the edges move.
struct EdgeProfile {
  /// At these edges, maximized over the rest, or −∞. It begins from the rest as they are, and leaves its
  /// maximum there.
  FunctionRef<double(Theta&)> fitted;
  /// With the rest as they are.
  FunctionRef<double(const Theta&)> height;
};

/// Moves each edge to the data if the profile peaks there, and else to its highest local maximum, or to the
/// one uphill of `near` if that is given. The rest of `theta` end near their own.
std::optional<NoMaximum> searchEdges(const Likelihood& likelihood, const EdgeProfile& profile,
                                     const Theta* near, Theta& theta);

}  // namespace ss
