#include "wasm/bindings/draws_result.h"

#include "core/methods/draw_table.h"

namespace ss::bindings {
namespace {

/// As in "strength.shape" or "common.rate".
std::string columnName(const Context& context, int position) {
  const Model& model = context.model;
  return (model.unknowns().unknowns[position].common()
              ? "common"
              : model.label(model.table().unknown(position).owner).field) +
         ("." + context.parameter(position).name);
}

Object writeTrace(const Trace& trace, const std::string& quantity) {
  const val chains = val::array();
  for (const std::vector<double>& chain : trace.chains) chains.call<void>("push", plainArray(chain));
  return Object()
      .text("of", quantity)
      .number("length", trace.length)
      .number("stride", trace.stride)
      .set("chains", chains)
      .numbers("autocorrelation", trace.autocorrelation);
}

}  // namespace

Object writeDrawTables(const Inference& inference, Stream stream, const Draws& draws) {
  Object out;
  for (const Inference::Entry& entry : inference.entries()) {
    if (entry.answer.draws == 0 || entry.method->simulator == nullptr ||
        entry.method->simulator->stream != stream)
      continue;
    const std::optional<DrawTable> table = drawTable(inference.context(), *entry.method, draws);
    if (!table) continue;
    Object columns;
    if (!table->chains.empty()) columns.set("chain", typedArray(table->chains));
    columns.set("reliability", typedArray(table->reliability))
        .set("failureProbability", typedArray(table->failure));
    for (int i = 0; i < std::ssize(table->unknowns); ++i)
      columns.set(columnName(inference.context(), i), typedArray(table->unknowns[i]));
    out.set(entry.name, columns);
  }
  return out;
}

void writeTraces(Analysis& analysis, Object& out) {
  for (const Inference::Entry& entry : analysis.inference().entries()) {
    const Posterior* posterior = entry.answer.posterior.get();
    if (posterior == nullptr || posterior->reliability.trace.chains.empty()) continue;
    out.push("traces", writeTrace(posterior->reliability.trace,
                                  entry.answer.histogramOfLogFailure ? "log10-failure" : "reliability"));
    for (int i = 0; i < analysis.model().smooth().size(); ++i)
      out.push("traces", writeTrace(posterior->parameters[i].trace, columnName(analysis.context(), i)));
    return;
  }
}

}  // namespace ss::bindings
