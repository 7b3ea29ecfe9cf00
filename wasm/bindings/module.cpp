// What JavaScript can call; wasm/engine/core.ts gives the types.
#include <emscripten/bind.h>

#include "core/input_error.h"
#include "core/schemes/sample_fields.h"
#include "core/study/power.h"
#include "wasm/bindings/basis_result.h"
#include "wasm/bindings/checks_result.h"
#include "wasm/bindings/diagnostics_result.h"
#include "wasm/bindings/draws_result.h"
#include "wasm/bindings/estimate_result.h"
#include "wasm/bindings/event_result.h"
#include "wasm/bindings/family_preview.h"
#include "wasm/bindings/fits_result.h"
#include "wasm/bindings/plan_result.h"
#include "wasm/bindings/request.h"
#include "wasm/bindings/study_piece.h"
#include "wasm/bindings/study_result.h"

namespace ss::bindings {
namespace {

/// Bad input comes back as `{problem}`, since a C++ exception tells JavaScript nothing.
val guarded(FunctionRef<val()> work) {
  try {
    return work();
  } catch (const InputError& error) {
    return Object().set("problem", writeProblem(error)).value();
  }
}

Object writeNeed(const Inference::Need& need) {
  return Object()
      .number("stream", static_cast<int>(need.stream))
      .number("count", need.count)
      .number("width", need.width);
}

class AnalysisHandle {
 public:
  val open(const val& request) {
    return guarded([&] {
      analysis_ = Analysis::of(readModel(request), readSettings(request));
      return val::object();
    });
  }

  /// The simulations that the answers wait for.
  val needs() {
    val list = val::array();
    for (const Inference::Need& need : begun().needs()) list.call<void>("push", writeNeed(need).value());
    return list;
  }

  /// The blocks that a long sampling wants in all, given these. None if it was not left to be shared.
  int blocksWanted(const val& cells) {
    return rest() != nullptr ? rest()->blocksWanted(readNumbers(cells)) : 0;
  }

  val drawBlocks(int from, int count) {
    cells_.resize(static_cast<std::size_t>(count) * LongSampling::kWidth);
    rest()->draw(from, cells_);
    return typedArray(cells_);
  }

  val fitCheckNeed() {
    return writeNeed({Stream::kFitCheck, fitCheck().count(), fitCheck().width()}).value();
  }

  val partsNeed() {
    const auto count = static_cast<int>(analysis_->parts().size());
    return writeNeed({Stream::kParts, count, Part::kWidth}).flag("ofParts", true).value();
  }

  val draw(int stream, int from, int count) {
    if (static_cast<Stream>(stream) == Stream::kParts) return findParts(from, count);
    if (static_cast<Stream>(stream) != Stream::kFitCheck)
      return typedArray(analysis_->draw(static_cast<Stream>(stream), from, count));
    FitCheck check = fitCheck();
    cells_.resize(static_cast<std::size_t>(count) * check.width());
    drawRows(check, check.seed(), from, cells_);
    return typedArray(cells_);
  }

  void conclude(int stream, const val& cells) {
    const std::vector<double> numbers = readNumbers(cells);
    if (static_cast<Stream>(stream) != Stream::kParts)
      return begun().conclude(static_cast<Stream>(stream), numbers);
    for (std::size_t i = 0; i < analysis_->parts().size(); ++i)
      analysis_->parts()[i].takeFrom(std::span(numbers).subspan(i * Part::kWidth));
  }

  val result() {
    begun();
    return guarded([&] { return writeEstimate(*analysis_).value(); });
  }
  val brief() {
    begun();
    return writeBrief(*analysis_).value();
  }
  val verdict(double target) {
    begun();
    return writeVerdict(*analysis_, target).value();
  }
  val plots() { return writePlots(*analysis_).value(); }
  val drawTables(int stream, int width, const val& cells) {
    const std::vector<double> numbers = readNumbers(cells);
    return writeDrawTables(begun(), static_cast<Stream>(stream), {numbers, width}).value();
  }
  val fitReport(const val& cells) {
    return writeFitReport(analysis_->model(), fitCheck().conclude(readNumbers(cells))).value();
  }
  val fittedDesign() {
    return guarded([&] { return writeFittedDesign(*analysis_).value(); });
  }
  val performance(double lower, double upper) {
    return writePerformance(analysis_->context(), {lower, upper}).value();
  }
  val design(double target) {
    return guarded([&] { return writeTargetDesign(*analysis_, target).value(); });
  }

 private:
  Inference& begun() {
    if (!std::exchange(begun_, true)) analysis_->inference().begin();
    return analysis_->inference();
  }
  val findParts(int from, int count) {
    cells_.resize(static_cast<std::size_t>(count) * Part::kWidth);
    for (std::size_t i = 0; i * Part::kWidth < cells_.size(); ++i)
      analysis_->parts()[from + i].findInto(std::span(cells_).subspan(i * Part::kWidth));
    return typedArray(cells_);
  }
  LongSampling* rest() { return analysis_->context().observed.sampled.rest.get(); }
  FitCheck fitCheck() { return {analysis_->context(), analysis_->commonTest()}; }

  std::unique_ptr<Analysis> analysis_;
  bool begun_ = false;
  std::vector<double> cells_;
};

class StudyHandle {
 public:
  val open(const val& request, int cell) {
    return guarded([&] {
      study_ = std::make_unique<Study>(withPeaksPlanned(readModel(request)), readSettings(request), cell);
      return val::object();
    });
  }

  val run(int from, int to) {
    Tally tally = study_->emptyTally();
    study_->run(from, to, tally);
    return writePiece(tally);
  }

  val combine(const val& tallies, const val& pieces) {
    Tally total = study_->emptyTally();
    for (unsigned i = 0; i < tallies["length"].as<unsigned>(); ++i) total.add(readTally(*study_, tallies[i]));
    for (unsigned i = 0; i < pieces["length"].as<unsigned>(); ++i)
      total.add(readPiece(pieces[i], study_->emptyTally()));
    return Object()
        .set("tally", writeTally(*study_, total))
        .set("summary", writeCell(*study_, total))
        .value();
  }

  val passes(int from, int to, double target) { return writePasses(*study_, from, to, target).value(); }
  val movedTruth(double target, double share) { return writeMovedTruth(*study_, target, share).value(); }

  val draw(int run) {
    const Data& data = study_->draw(run);
    Object out;
    for (const int variable : study_->model().variables())
      out.setAt(study_->model().label(variable).field, writeDrawn(data[variable]));
    return out.value();
  }

 private:
  std::unique_ptr<Study> study_;
};

val rank(const val& request) {
  return guarded([&] { return writeRankings(readModel(request)).value(); });
}

val fitFamilies(const val& request, const val& choices, int replicates) {
  return guarded([&] {
    const Settings tests{.replicates = replicates, .seed = readSettings(request).seed};
    return writeFamilyFits(readModel(request), readFamiliesToFit(choices), tests).value();
  });
}

val solve(const val& request) {
  return guarded([&] { return writeSolved(request).value(); });
}

template <Object (*write)(const val&)>
val answer(const val& request) {
  return guarded([&] { return write(request).value(); });
}

val previewFormula(const std::string& text) { return writeFormulaPreview(text).value(); }

val previewFamily(const val& request) { return writeFamilyPreview(request).value(); }

const char* roleOf(const Parameter& parameter) {
  if (parameter.isEdge()) return "edge";
  if (parameter.role != Role::kSmooth) return parameter.role == Role::kShift ? "shift" : "threshold";
  return parameter.isPositive() ? "positive" : "real";
}

std::vector<std::string> wordsOf(std::string_view line) {
  std::vector<std::string> words;
  for (std::size_t from = 0; from < line.size(); from += words.back().size() + 1)
    words.emplace_back(line.substr(from, line.find(' ', from) - from));
  return words;
}

val catalog() {
  Object out;
  for (const NamedFamily& named : families()) {
    Object entry;
    entry.text("name", named.name)
        .text("title", named.title)
        .text("group", named.group)
        .flag("takesBatches", takesBatches(*named.family()))
        .set("otherNames", val(std::string(named.otherNames)));
    for (const Parameter& parameter : named.family()->parameters())
      entry.push("parameters", Object().text("name", parameter.name).text("role", roleOf(parameter)));
    out.push("families", entry);
  }
  for (const SampleField& field : sampleFields()) {
    constexpr std::array kMeasures{"none", "point", "difference"};
    constexpr std::array kPurposes{"any", "estimate", "study"};
    out.push("sampleFields", Object()
                                 .text("name", field.name)
                                 .text("shape", field.shape)
                                 .text("label", field.label)
                                 .text("measure", kMeasures[static_cast<int>(field.measure)])
                                 .text("purpose", kPurposes[static_cast<int>(field.purpose)]));
  }
  std::vector<std::string> schemeNames;
  for (const SchemeKind& kind : schemeKinds()) {
    if (!kind.name.empty()) schemeNames.emplace_back(kind.name);
    out.push("schemeKinds", Object()
                                .text("name", kind.name)
                                .text("title", kind.title)
                                .texts("settings", wordsOf(kind.settings))
                                .texts("otherFields", wordsOf(kind.otherFields)));
  }
  std::vector<std::string> copulaNames;
  for (const Copula* copula : copulas()) copulaNames.emplace_back(copula->name);
  std::vector<std::string> names{std::string(kRecommended)};
  for (const Method& method : methods()) names.emplace_back(method.name);
  return out.texts("methods", names).texts("schemes", schemeNames).texts("copulas", copulaNames).value();
}

}  // namespace

EMSCRIPTEN_BINDINGS(stress_strength) {
  emscripten::class_<AnalysisHandle>("Analysis")
      .constructor<>()
      .function("open", &AnalysisHandle::open)
      .function("needs", &AnalysisHandle::needs)
      .function("blocksWanted", &AnalysisHandle::blocksWanted)
      .function("drawBlocks", &AnalysisHandle::drawBlocks)
      .function("fitCheckNeed", &AnalysisHandle::fitCheckNeed)
      .function("partsNeed", &AnalysisHandle::partsNeed)
      .function("draw", &AnalysisHandle::draw)
      .function("conclude", &AnalysisHandle::conclude)
      .function("result", &AnalysisHandle::result)
      .function("brief", &AnalysisHandle::brief)
      .function("verdict", &AnalysisHandle::verdict)
      .function("plots", &AnalysisHandle::plots)
      .function("drawTables", &AnalysisHandle::drawTables)
      .function("fitReport", &AnalysisHandle::fitReport)
      .function("fittedDesign", &AnalysisHandle::fittedDesign)
      .function("performance", &AnalysisHandle::performance)
      .function("design", &AnalysisHandle::design);
  emscripten::class_<StudyHandle>("Study")
      .constructor<>()
      .function("open", &StudyHandle::open)
      .function("run", &StudyHandle::run)
      .function("passes", &StudyHandle::passes)
      .function("movedTruth", &StudyHandle::movedTruth)
      .function("combine", &StudyHandle::combine)
      .function("draw", &StudyHandle::draw);
  emscripten::function("rank", &rank);
  emscripten::function("fitFamilies", &fitFamilies);
  emscripten::function("solve", &solve);
  emscripten::function("allowable", &answer<writeAllowable>);
  emscripten::function("trials", &answer<writeTrials>);
  emscripten::function("trialsPlan", &answer<writeTrialsPlan>);
  emscripten::function("specimenPlan", &answer<writeSpecimenPlan>);
  emscripten::function("sizeForPower", &sizeForPower);
  emscripten::function("previewFormula", &previewFormula);
  emscripten::function("previewFamily", &previewFamily);
  emscripten::function("catalog", &catalog);
}

}  // namespace ss::bindings
