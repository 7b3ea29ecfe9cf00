#include "core/methods/inference.h"

#include "core/input_error.h"
#include "core/methods/recommendation.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

constexpr double kLoudNoise = 0.1;

const Settings& checked(const Settings& settings) {
  if (!(settings.level >= 0.5 && settings.level <= 0.999999)) {
    throw InputError("level",
                     "the level must be from 0.5 to 0.999999, such as 0.95, not " + text(settings.level));
  }
  if (settings.precision && !(*settings.precision >= 1e-3 && *settings.precision <= 0.2))
    throw InputError("precision", "the precision must be from 0.001 to 0.2, such as 0.01");
  if (settings.replicates && (*settings.replicates < 1 || *settings.replicates > kMostReplicates)) {
    throw InputError("replicates", "replicates must be from 1 to " + text(kMostReplicates));
  }
  for (std::size_t i = 0; i < settings.linex.size(); ++i) {
    const double size = std::abs(settings.linex[i]);
    if (!(size >= 1e-100 && size <= 1e100))
      throw InputError(element("linex", i), "a LINEX constant must be a number other than 0");
  }
  for (std::size_t i = 0; i < settings.entropy.size(); ++i) {
    const double size = std::abs(settings.entropy[i]);
    if (!(size >= 1e-6 && size <= 1e6)) {
      throw InputError(element("entropy", i),
                       "an entropy constant must be a number other than 0, of a size from 1e-6 to 1e6");
    }
  }
  return settings;
}

}  // namespace

Inference::Inference(const Model& model, const Settings& settings, std::shared_ptr<const Target> target)
    : context_(model, checked(settings), std::move(target)) {
  for (std::size_t i = 0; i < settings.methods.size(); ++i) {
    const std::string& name = settings.methods[i];
    const Method* method = findMethod(name, model);
    if (method == nullptr && name != kRecommended)
      throw InputError(element("methods", i), "there is no method \"" + name + "\"");
    if (std::none_of(entries_.begin(), entries_.end(),
                     [&](const Entry& entry) { return entry.name == name; })) {
      entries_.push_back({name, method});
    }
  }
}

void Inference::setScore(double z, bool lowerOnly) {
  context_.settings.lowerOnly = context_.settings.lowerOnly || lowerOnly;
  context_.settings.level = normalCdf(z);
  context_.settings.eachSide = true;
  context_.z = z;
}

void Inference::begin() {
  simulations_.clear();
  drawn_.reset();
  answerAll();
}

void Inference::answerAll() {
  for (Entry& entry : entries_) {
    if (entry.name != kRecommended) attempt(*entry.method, entry);
  }
  for (Entry& entry : entries_) {
    if (entry.name != kRecommended) continue;
    entry.choices = 0;
    entry.fallback.clear();
    recommend(entry);
  }
}

void Inference::attempt(const Method& method, Entry& entry) {
  entry.method = &method;
  entry.waiting = false;
  if (std::string obstacle = obstacleTo(method, context_); !obstacle.empty()) {
    entry.answer = Answer::refusal(std::move(obstacle));
    return;
  }
  if (const std::string& reason = context_.observed.sampled.noBound;
      !reason.empty() && (method.needs & needs::kUncertainty) != 0) {
    entry.answer = Answer::refusal(reason);
    return;
  }
  const auto done = entry.name != kRecommended
                        ? entries_.end()
                        : std::find_if(entries_.begin(), entries_.end(),
                                       [&](const Entry& other) { return other.name == method.name; });
  entry.waiting = method.direct == nullptr;
  entry.answer = entry.waiting ? Answer() : (done != entries_.end() ? done->answer : method.direct(context_));
  if (!entry.waiting) settle(entry);
}

void Inference::recommend(Entry& entry) {
  const std::vector<std::string_view> names = recommendations(context_);
  while (entry.choices < names.size()) {
    attempt(*findMethod(names[entry.choices++], context_.model), entry);
    if (entry.answer.unavailable.empty()) return;
  }
}

/// The last look at an answer: no NaN goes out as a number.
void Inference::settle(Entry& entry) {
  Answer& answer = entry.answer;
  if (answer.unavailable.empty() &&
      (!answer.estimate.known() || answer.lower.known() != answer.upper.known()))
    answer = Answer::refusal("its arithmetic broke down on these data");
  if (!answer.unavailable.empty()) {
    if (entry.name == kRecommended && entry.fallback.empty())
      entry.fallback = "the usual method gave no answer (" + answer.unavailable + ")";
    return;
  }
  // A bound that underflows is no proof that nothing can fail.
  if (!context_.inRange() && answer.lower.failure < kSmallestProbability)
    answer.lower = {1, kSmallestProbability};
  if (answer.lower.known() && context_.cannotFail()) answer.lower = answer.upper = Probability::certain();
  if (!context_.inRange() && answer.upper.reliability < kSmallestProbability)
    answer.upper = {kSmallestProbability, 1};
  if (entry.name == kRecommended && widen_) widen_(answer);
  if (answer.lower.failure < ceiling_.failure && !isFamilyFree(*entry.method)) {
    answer.lower = ceiling_;
    answer.capped = true;
    answer.warnings.emplace_back("its lower bound is held down to what the failures within the data allow");
  }
  if (entry.name == kRecommended && context_.model.unknowns().size() > 0 &&
      !context_.observed.sampled.noBound.empty())
    answer.withholdBounds(context_.observed.sampled.noBound);
  if (!context_.settings.described || !answer.noBound.empty()) return;
  if (answer.noise >= kLoudNoise && answer.noise < kInfinity)
    answer.warnings.push_back("another seed would move its bound on the failure probability by about " +
                              text(std::round(100 * answer.noise)) + "%; more draws would steady it");
  if (entry.name != kRecommended) return;
  if (!entry.fallback.empty()) answer.warnings.push_back(entry.fallback + ", so the next best stands in");
  if (!answer.lower.known() && entry.fallback.empty() && context_.model.unknowns().size() > 0) {
    const std::vector<std::string_view> names = recommendations(context_);
    const std::string nearest(
        names[names[0] == "exact" && !context_.model.twoSided() && names.size() > 1 ? 1 : 0]);
    answer.warnings.push_back("there is no bound, since no method suits this model. The nearest, " + nearest +
                              ", is ruled out (" +
                              obstacleTo(*findMethod(nearest, context_.model), context_) + ")");
  }
  for (std::string& warning : coverageWarnings(context_, *entry.method))
    answer.warnings.push_back(std::move(warning));
}

std::vector<Inference::Need> Inference::needs() {
  std::vector<Need> found;
  for (const Entry& entry : entries_) {
    if (!entry.waiting) continue;
    const Stream stream = entry.method->simulator->stream;
    if (std::none_of(found.begin(), found.end(), [&](const Need& need) { return need.stream == stream; }))
      found.push_back({stream, count(*entry.method->simulator), simulation(stream).width()});
  }
  return found;
}

int Inference::count(const Simulator& simulator) const {
  const bool costly =
      !context_.settings.replicates && simulator.costly != nullptr && simulator.costly(context_);
  return context_.settings.replicates.value_or(simulator.defaultReplicates / (costly ? 10 : 1));
}

Simulation& Inference::simulation(Stream stream) {
  for (const auto& [own, made] : simulations_) {
    if (own == stream) return *made;
  }
  return *simulations_.emplace_back(stream, simulatorOf(stream).make(context_)).second;
}

std::span<const double> Inference::draw(Stream stream, int from, int count) {
  Simulation& source = simulation(stream);
  drawn_.reset();
  found_.clear();
  cells_.resize(static_cast<std::size_t>(count) * source.width());
  drawRows(source, seedOf(context_.settings, stream), from, cells_);
  return cells_;
}

void Inference::conclude(Stream stream, std::span<const double> cells) {
  const Draws draws{cells, static_cast<int>(cells.size() / count(simulatorOf(stream))),
                    drawn_ == stream ? &found_ : nullptr};
  for (Entry& entry : entries_) {
    while (entry.waiting && entry.method->simulator->stream == stream) {
      entry.answer = entry.method->fromDraws(context_, draws);
      entry.waiting = false;
      settle(entry);
      if (entry.name == kRecommended && !entry.answer.unavailable.empty()) recommend(entry);
    }
  }
}

void Inference::run() {
  begin();
  finish();
}

void Inference::runAgain(double z) {
  setScore(z);
  answerAll();
  finish();
}

void Inference::finish() {
  for (std::vector<Need> open = needs(); !open.empty(); open = needs()) {
    const Stream stream = open[0].stream;
    if (drawn_ != stream) draw(stream, 0, open[0].count);
    drawn_ = stream;
    conclude(stream, cells_);
  }
}

}  // namespace ss
