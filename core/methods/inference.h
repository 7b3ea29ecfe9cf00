// Runs the requested methods on the data set in a context, in three steps, so that the middle one can
// be shared among workers: begin, draw, conclude.
#pragma once

#include "core/methods/methods.h"

namespace ss {

inline constexpr int kMostReplicates = 1'000'000;

class Inference {
 public:
  struct Entry {  // NOLINT(bugprone-exception-escape): as for ByPosition
    std::string name;
    const Method* method = nullptr;  ///< For `recommended`, the one chosen.
    Answer answer;
    bool waiting = false;     ///< For draws.
    std::size_t choices = 0;  ///< How many of the recommended methods have been tried,
    std::string fallback;     ///< and why the first that applied gave no answer.
  };

  /// Throws InputError at a bad setting.
  Inference(const Model& model, const Settings& settings, std::shared_ptr<const Target> target = nullptr);

  [[nodiscard]] const Context& context() const { return context_; }

  /// The data and their fit, for whoever supplies them.
  Estimate& observed() { return context_.observed; }
  void reseed(std::uint64_t seed) { context_.settings.seed = seed; }

  /// From now on each bound on R has the level of this normal score, which may be negative.
  void setScore(double z, bool lowerOnly = false);

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

  /// Has the last word on the recommended answer, as `auto` does.
  void setWidening(std::function<void(Answer&)> widen) { widen_ = std::move(widen); }

  /// No lower bound will exceed this.
  void setCeiling(const Probability& ceiling) { ceiling_ = ceiling; }

  /// Gives every answer that needs no draws. The observed data must have been fitted.
  void begin();

  /// A simulation that some answer waits for. Once it is concluded, a method that takes over may need
  /// another.
  struct Need {
    Stream stream;
    int count;
    int width;
  };
  std::vector<Need> needs();

  /// The cells of `count` rows, the first being row `from`. They last until the next call.
  std::span<const double> draw(Stream stream, int from, int count);

  void conclude(Stream stream, std::span<const double> cells);

  /// All three steps, on this thread.
  void run();

  /// The same at another score, with the draws of the last run. The data and the seed must not have changed.
  void runAgain(double z);

 private:
  void answerAll();
  void finish();
  void attempt(const Method& method, Entry& entry);
  void recommend(Entry& entry);
  void settle(Entry& entry);
  Simulation& simulation(Stream stream);
  [[nodiscard]] int count(const Simulator& simulator) const;

  Context context_;
  std::vector<Entry> entries_;
  std::vector<std::pair<Stream, std::unique_ptr<Simulation>>> simulations_;
  std::vector<double> cells_;
  std::optional<Stream> drawn_;  ///< Whose rows `cells_` holds, if it holds them all.
  std::vector<double> found_;    ///< See `Draws`.
  std::function<void(Answer&)> widen_;
  Probability ceiling_ = Probability::certain();
};

}  // namespace ss
