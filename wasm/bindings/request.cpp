#include "wasm/bindings/request.h"

#include "core/model/with_event.h"
#include "core/schemes/sample_fields.h"

namespace ss::bindings {
namespace {

std::vector<std::string> keysOf(const val& object) {
  static const val kKeys = val::global("Object")["keys"];
  return object.isUndefined() ? std::vector<std::string>{} : readTexts(kKeys(object));
}

std::optional<int> readCount(const val& number) {
  return number.isUndefined() ? std::nullopt : std::optional(number.as<int>());
}

std::vector<Named<double>> readNamed(const val& object) {
  std::vector<Named<double>> named;
  for (const std::string& key : keysOf(object)) named.push_back({key, object[key].as<double>()});
  return named;
}

double numberOr(const val& number, double otherwise) {
  return number.isNumber() ? number.as<double>() : otherwise;
}

std::optional<Support> readRange(const val& from) {
  if (from.isUndefined()) return std::nullopt;
  return Support{numberOr(from["lower"], -kInfinity), numberOr(from["upper"], kInfinity)};
}

void readInto(const val& from, std::vector<double>& out) { out = readNumbers(from); }
void readInto(const val& from, std::optional<int>& out) { out = readCount(from); }
void readInto(const val& from, std::optional<double>& out) { out = readNumber(from); }
void readInto(const val& from, std::optional<Support>& out) { out = readRange(from); }
void readInto(const val& from, std::string& out) { out = readText(from); }
void readInto(const val& from, bool& out) { out = from.isTrue(); }

/// Its intervals are one flat list, and its batches are numbers.
Sample readSample(const val& from) {
  Sample sample;
  const std::vector<std::string> given = keysOf(from);
  for (const SampleField& field : sampleFields()) {
    if (std::find(given.begin(), given.end(), field.name) != given.end())
      std::visit([&](auto member) { readInto(from[field.name], sample.*member); }, field.member);
  }
  return sample;
}

void writeField(Object& out, const char* key, const std::vector<double>& numbers) {
  if (!numbers.empty()) out.numbers(key, numbers);
}
void writeField(Object& out, const char* key, std::optional<int> count) {
  out.number(key, count ? *count : kNaN);
}
void writeField(Object& out, const char* key, std::optional<double> number) {
  out.number(key, number.value_or(kNaN));
}
void writeField(Object& out, const char* key, const std::optional<Support>& range) {
  if (range) out.set(key, Object().number("lower", range->lower).number("upper", range->upper));
}
void writeField(Object& out, const char* key, const std::string& text) { out.text(key, text); }
void writeField(Object& out, const char* key, bool flag) {
  if (flag) out.flag(key, true);
}

FormulaSpec readFormula(const val& from) {
  FormulaSpec spec;
  for (const auto kind : {FormulaSpec::Kind::kCdf, FormulaSpec::Kind::kSurvival, FormulaSpec::Kind::kPdf}) {
    if (from[spec.key()].isUndefined()) spec.kind = kind;
  }
  spec.text = from[spec.key()].as<std::string>();
  for (const std::string& name : keysOf(from["parameters"])) {
    const val own = from["parameters"][name];
    spec.parameters.push_back({name, numberOr(own["lower"], -kInfinity), numberOr(own["upper"], kInfinity)});
    if (own["start"].isNumber()) spec.parameters.back().start = own["start"].as<double>();
  }
  for (int end = 0; end < 2 && !from["support"].isUndefined(); ++end) {
    const val own = from["support"][end == 0 ? "lower" : "upper"];
    spec.support[end] = {numberOr(own, end == 0 ? -kInfinity : kInfinity),
                         own.isString() ? own.as<std::string>() : ""};
  }
  return spec;
}

FamilySpec readPlainFamily(const val& from) {
  return from.isString() ? FamilySpec{from.as<std::string>()} : FamilySpec{"", readFormula(from)};
}

FamilySpec readFamily(const val& from) {
  if (from.isString() || from["mixture"].isUndefined()) return readPlainFamily(from);
  return {.mixture = {readPlainFamily(from["mixture"][0]), readPlainFamily(from["mixture"][1])}};
}

EventSpec::Formula readEventFormula(const std::string& name, const std::string& field, const val& text) {
  return {name, field, formula::parse(readText(text), field, formula::Dialect::kEvent)};
}

Unit readUnit(const val& from) {
  if (from.isUndefined()) return {};
  Unit unit{readText(from["name"]), from["factor"].as<double>(), from["offset"].as<double>()};
  for (const auto& [base, power] : readNamed(from["dimension"])) unit.dimension[base] = power;
  return unit;
}

}  // namespace

std::vector<val> items(const val& list) {
  std::vector<val> found;
  const unsigned length = list.isUndefined() ? 0 : list["length"].as<unsigned>();
  for (unsigned i = 0; i < length; ++i) found.push_back(list[i]);
  return found;
}

std::optional<double> readNumber(const val& number) {
  return number.isUndefined() ? std::nullopt : std::optional(number.as<double>());
}

std::string readText(const val& text) { return text.isUndefined() ? "" : text.as<std::string>(); }

std::vector<std::string> readTexts(const val& list) {
  std::vector<std::string> texts;
  for (const val& item : items(list)) texts.push_back(item.as<std::string>());
  return texts;
}

PopulationSpec readPopulation(const val& from) {
  if (from["constant"].isNumber()) return {.constant = from["constant"].as<double>()};
  PopulationSpec spec{readFamily(from["family"]), {}, readNamed(from["fixed"]), readNamed(from["truth"])};
  if (const val moments = from["moments"]; !moments.isUndefined()) {
    const auto mean = moments["mean"].as<double>();
    spec.moments = {mean, numberOr(moments["sd"], numberOr(moments["cv"], kNaN) * std::abs(mean))};
  }
  if (!from["truthFamily"].isUndefined()) spec.truthFamily = readFamily(from["truthFamily"]);
  spec.repeats = numberOr(from["repeats"], 1);
  spec.limits = readRange(from["limits"]);
  spec.tolerance = readRange(from["tolerance"]);
  if (const val unit = from["given"]; !unit.isUndefined())
    spec.unit = {readText(unit["from"]), numberOr(unit["factor"], 1), numberOr(unit["offset"], 0)};
  for (const val& sample : items(from["data"])) spec.samples.push_back(readSample(sample));
  for (const std::string& key : keysOf(from["priors"])) {
    const val prior = from["priors"][key];
    const bool gamma = !prior["gamma"].isUndefined();
    const std::vector<double> pair = readNumbers(prior[gamma ? "gamma" : "normal"]);
    spec.priors.push_back({key, {gamma ? Prior::Kind::kGamma : Prior::Kind::kNormal, pair[0], pair[1]}});
  }
  spec.outliers = readCount(from["outliers"]).value_or(0);
  return spec;
}

std::vector<FamilyToFit> readFamiliesToFit(const val& list) {
  std::vector<FamilyToFit> choices;
  for (const val& own : items(list)) choices.push_back({readFamily(own["family"]), readNamed(own["fixed"])});
  return choices;
}

ModelSpec readModel(const val& request) {
  ModelSpec spec{{},
                 readTexts(request["common"]),
                 request["system"]["s"].as<int>(),
                 request["system"]["k"].as<int>(),
                 {},
                 {}};
  if (const val own = request["dependence"]; !own.isUndefined())
    spec.dependence = {readText(own["copula"]), readNumber(own["theta"]), readNumber(own["truth"])};
  const val given = request["event"];
  EventSpec event;
  for (const val& own : items(request["variables"])) {
    const std::string name = readText(own["key"]);
    Label label = readText(own["field"]) == name
                      ? Label::ofSide(name == kSideNames[kStrength] ? kStrength : kStress)
                      : Label::ofVariable(name);
    if (name == "value") label.title = "measurement";
    if (!own["formula"].isUndefined()) {
      event.steps.push_back(readEventFormula(name, label.field + ".formula", own["formula"]));
      continue;
    }
    const std::string like = readText(own["like"]);
    const std::optional<double> constant = readNumber(own["constant"]);
    event.operands.push_back({label, like, constant, like.empty() ? std::nullopt : readNumber(own["repeats"]),
                              readUnit(own["measure"])});
    if (!given.isUndefined() && (constant || !like.empty())) continue;
    spec.populations.push_back(readPopulation(own));
    spec.labels.push_back(label);
  }
  if (given.isUndefined()) return spec;
  for (const std::string& name : keysOf(given["modes"]))
    event.modes.push_back(readEventFormula(name, "modes." + name, given["modes"][name]));
  if (!given["works"].isUndefined()) event.works = readEventFormula("", "works", given["works"]);
  event.onlyMode = readText(given["onlyMode"]);
  for (const val& own : items(given["correlations"]))
    event.correlations.push_back({{readText(own[0]), readText(own[1])}, own[2].as<double>()});
  return withEvent(std::move(spec), std::move(event));
}

Settings readSettings(const val& request) {
  const auto sided = request["sided"].as<std::string>();
  return {.methods = readTexts(request["methods"]),
          .level = request["level"].as<double>(),
          .lowerOnly = sided == "lower",
          .replicates = readCount(request["replicates"]),
          .seed = static_cast<std::uint64_t>(request["seed"].as<double>()),
          .linex = readNumbers(request["linex"]),
          .entropy = readNumbers(request["entropy"]),
          .precision = readNumber(request["precision"]),
          .blocks =
              request["blocks"].isUndefined() ? std::nullopt : std::optional(readNumbers(request["blocks"])),
          .parameterBounds = sided != "each",
          .eachSide = sided == "each"};
}

Object writeDesign(const Sample& sample) {
  Object out;
  for (const SampleField& field : sampleFields())
    std::visit([&](auto member) { writeField(out, field.name, sample.*member); }, field.member);
  return out;
}

Object writeProblem(const InputError& error) {
  return Object()
      .text("field", error.field())
      .text("reason", error.what())
      .number("character", error.character() > 0 ? error.character() : kNaN);
}

}  // namespace ss::bindings
