// A population of which each unit comes from one of two parts.
#pragma once

#include "core/distributions/distribution.h"

namespace ss {

class Mixture : public Family {
 public:
  struct Part {
    FamilyPointer family;
    std::vector<int>
        places;  ///< Where each of its parameters is among the mixture's, or −1 for an origin at 0.
  };

  /// The first part's share is the parameter `weight` if that is not −1, and otherwise `shares`.
  Mixture(Traits traits, std::array<Part, 2> parts, int weight, Probability shares = {})
      : Family(ofMixture(std::move(traits)), this),
        parts_(std::move(parts)),
        weight_(weight),
        shares_(shares) {}

  [[nodiscard]] const Part& part(int which) const { return parts_[which]; }
  [[nodiscard]] int weight() const { return weight_; }
  [[nodiscard]] std::array<double, 2> shares(const Coordinates& w) const;
  [[nodiscard]] Distribution member(int which, const Coordinates& w) const;

  [[nodiscard]] Support support(const Coordinates& w) const override;
  void logPdf(const Coordinates& w, const Points& points, Order order,
              std::span<Derivatives> out) const override;
  void logCdf(const Coordinates& w, std::span<const double> t, Order order,
              std::span<Derivatives> out) const override;
  void logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                   std::span<Derivatives> out) const override;
  void tails(const Coordinates& w, std::span<const double> t, Tails& out) const override;
  void logTails(const Coordinates& w, std::span<const double> t, double floor, LogTails& out) const override;

 private:
  enum class Function { kPdf, kCdf, kSurvival };

  /// Points of the mixture's axis as one part measures them.
  struct Measured {
    Column x;
    Column t;
    Column stretch;  ///< Of the part's t, per the mixture's.
  };

  static Traits ofMixture(Traits traits) {
    traits.multimodal = traits.slowQuantiles = true;
    traits.innerEnds = traits.supportMoves;
    return traits;
  }

  void measure(const Distribution& member, std::span<const double> t, Measured& out) const;

  /// log(share × function) of one part, with derivatives in the mixture's parameters.
  void weighted(int which, Function function, const Coordinates& w, std::span<const double> t, Order order,
                std::span<Derivatives> out) const;
  void logOfBoth(Function function, const Coordinates& w, std::span<const double> t, Order order,
                 std::span<Derivatives> out) const;
  void logTail(Function function, const Coordinates& w, std::span<const double> t, Order order,
               std::span<Derivatives> out) const;

  std::array<Part, 2> parts_;
  int weight_;
  Probability shares_;
};

}  // namespace ss
