#include "wasm/bindings/study_result.h"

#include "wasm/bindings/estimate_result.h"

namespace ss::bindings {
namespace {

std::string quantityName(const Model& model, std::size_t score) {
  if (score == 0) return "R";
  const ParameterTable::Entry& entry = model.table().unknown(static_cast<int>(score) - 1);
  return model.label(entry.owner).field + ("." + entry.parameter.name);
}

/// A sum that overflowed is left out, since JSON has no NaN.
void writeSum(const char* key, const ExactSum& sum, Object& out) {
  if (!std::isnan(sum.value())) out.numbers(key, sum.parts());
}

void readSum(const val& parts, ExactSum& sum) {
  if (parts.isUndefined()) sum.add(kNaN);
  for (const double part : readNumbers(parts)) sum.add(part);
}

Object writeSums(const Mean& mean) {
  Object out;
  writeSum("sum", mean.sum, out.number("count", mean.count));
  writeSum("squares", mean.squares, out);
  return out;
}

Object writeSums(const Share& share) {
  return Object().number("count", share.count).number("hits", share.hits);
}

/// Each bin is its distance from the one before, and then its count.
Object writeSums(const Binned& binned) {
  std::vector<double> flat;
  int last = 0;
  for (const auto& [index, count] : binned.bins())
    flat.insert(flat.end(), {static_cast<double>(index - std::exchange(last, index)), count});
  return Object().number("count", binned.count).numbers("bins", flat);
}

void readSums(const val& from, Binned& binned) {
  const std::vector<double> flat = readNumbers(from["bins"]);
  double index = 0;
  for (std::size_t i = 0; i + 1 < flat.size(); i += 2) {
    index += flat[i];
    binned.add(Binned::Bin{static_cast<int>(std::clamp(index, -32767.0, 32767.0)), flat[i + 1]});
  }
}

void readSums(const val& from, Mean& mean) {
  mean.count = from["count"].as<double>();
  readSum(from["sum"], mean.sum);
  readSum(from["squares"], mean.squares);
}

void readSums(const val& from, Share& share) {
  share = {from["count"].as<double>(), from["hits"].as<double>()};
}

Object writeLossScore(const LossScore& score, double truth) {
  const Measured risk = score.risk.measured();
  const Measured bias = score.error.measured();
  const Measured mse = score.mse();
  return writeConstant(score.loss)
      .number("risk", risk.value)
      .number("mean", truth + bias.value)
      .number("bias", bias.value)
      .number("mse", mse.value)
      .number("runs", score.risk.count)
      .set("standardErrors", Object()
                                 .number("risk", risk.error)
                                 .number("mean", bias.error)
                                 .number("bias", bias.error)
                                 .number("mse", mse.error));
}

Object writeScore(const Score& score, double truth) {
  Object out;
  Object errors;
  const auto put = [&](const char* key, const Measured& measured) {
    out.number(key, measured.value);
    errors.number(key, measured.error);
  };
  const Measured bias = score.error.measured();
  const Measured mse = score.squaredError.measured();
  put("mean", {truth + bias.value, bias.error});
  put("bias", bias);
  put("mse", mse);
  put("rmse", {std::sqrt(mse.value), mse.error / (2 * std::sqrt(mse.value))});
  put("coverage", score.covered.measured());
  put("lowerCoverage", score.lowerCovered.measured());
  put("meanLength", score.length.measured());
  put("drawBias", score.drawError.measured());
  put("drawMse", score.drawSquaredError.measured());
  if (score.hasMedians()) {
    out.number("median", truth + score.errors.median())
        .number("medianBias", score.errors.median())
        .number("medianError", score.errors.medianSize())
        .number("medianLength", score.lengths.median());
  }
  if (score.errorsSwamped()) out.flag("errorsSwamped", true);
  if (score.lengthsSwamped()) out.flag("lengthsSwamped", true);
  out.number("runs", score.error.count);
  if (score.covered.count > 0) out.number("intervals", score.covered.count);
  for (const LossScore& own : score.losses) {
    if (own.loss.kind != Loss::Kind::kPrecautionary) {
      out.push(own.loss.name(), writeLossScore(own, truth));
    } else if (own.risk.count > 0) {
      out.set(own.loss.name(), writeLossScore(own, truth));
    }
  }
  return out.set("standardErrors", errors);
}

}  // namespace

Object writeTally(const Study& study, const Tally& tally) {
  Object methods;
  for (std::size_t m = 0; m < tally.methods.size(); ++m) {
    const MethodTally& own = tally.methods[m];
    Object sums;
    for (std::size_t i = 0; i < own.scores.size(); ++i) {
      const std::string prefix = quantityName(study.model(), i) + "/";
      forEachSum(
          [&](const std::string& name, const auto& sum) {
            if (sum.count > 0) sums.set(prefix + name, writeSums(sum));
          },
          own.scores[i]);
    }
    methods.set(study.entries()[m].name, Object()
                                             .number("failed", own.failed)
                                             .number("failedDraws", own.failedDraws)
                                             .number("firstFailedRun", own.firstFailedRun)
                                             .text("firstReason", own.firstReason)
                                             .set("sums", sums));
  }
  return Object().number("runs", tally.runs).set("methods", methods);
}

Tally readTally(const Study& study, const val& from) {
  Tally tally = study.emptyTally();
  tally.runs = from["runs"].as<double>();
  for (std::size_t m = 0; m < tally.methods.size(); ++m) {
    MethodTally& own = tally.methods[m];
    const val method = from["methods"][study.entries()[m].name];
    own.failed = method["failed"].as<double>();
    own.failedDraws = method["failedDraws"].as<double>();
    if (own.failed > 0) {
      own.firstFailedRun = method["firstFailedRun"].as<double>();
      own.firstReason = method["firstReason"].as<std::string>();
    }
    const val sums = method["sums"];
    for (std::size_t i = 0; i < own.scores.size(); ++i) {
      const std::string prefix = quantityName(study.model(), i) + "/";
      forEachSum(
          [&](const std::string& name, auto& sum) {
            if (const val saved = sums[prefix + name]; !saved.isUndefined()) readSums(saved, sum);
          },
          own.scores[i]);
    }
  }
  return tally;
}

Object writeCell(const Study& study, const Tally& tally) {
  const Model& model = study.model();
  Object methods;
  for (std::size_t m = 0; m < tally.methods.size(); ++m) {
    const MethodTally& own = tally.methods[m];
    const bool never = own.failed > 0 && own.failed == tally.runs;
    Object out = never ? Object() : writeScore(own.scores[0], study.reliability().reliability);
    out.number("failed", own.failed)
        .number("failedDraws", own.failedDraws)
        .text(never ? "unavailable" : "firstFailure", own.firstReason);
    const auto ofParameter = [&](int position) -> std::optional<Object> {
      if (position >= study.scored() || own.scores[1 + position].error.count == 0) return std::nullopt;
      return writeScore(own.scores[1 + position], study.trueValue(position));
    };
    writeByParameter(model, ofParameter, out);
    methods.set(study.entries()[m].name, out);
  }
  Object out = writeProbability(study.reliability()).number("runs", tally.runs).set("methods", methods);
  if (!study.warnings().empty()) out.texts("warnings", study.warnings());
  if (const auto& exact = study.exactMle()) {
    out.set("exactMle",
            Object().number("mean", exact->mean).number("bias", exact->bias).number("mse", exact->mse));
  }
  return out;
}

val writeDrawn(const Observations& data) {
  val samples = val::array();
  for (std::size_t sample = 0; sample < data.ends.size(); ++sample) {
    const Observations::End begin = data.begin(sample);
    const Observations::End end = data.ends[sample];
    std::vector<double> at;
    std::vector<double> weights;
    for (std::size_t i = begin.survivors; i < end.survivors; ++i) {
      at.push_back(data.survivors[i].x);
      weights.push_back(data.survivors[i].weight);
    }
    Object out;
    out.numbers("values", std::span(data.values).subspan(begin.values, end.values - begin.values))
        .numbers("survivors", at)
        .numbers("weights", weights);
    for (std::size_t i = begin.left; i < end.left; ++i)
      out.push("intervals", Object().number("upper", data.left[i].x).number("weight", data.left[i].weight));
    for (std::size_t i = begin.intervals; i < end.intervals; ++i) {
      const auto [lower, upper, weight] = data.intervals[i];
      out.push("intervals", Object().number("lower", lower).number("upper", upper).number("weight", weight));
    }
    samples.call<void>("push", out.value());
  }
  return samples;
}

}  // namespace ss::bindings
