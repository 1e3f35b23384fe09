#include "pipeline/describe/id_header.h"
#include "pipeline/diff/compare.h"
#include "pipeline/diff/render.h"
#include "pipeline/fxlang/outline.h"
#include "pipeline/inspect/disassembler.h"
#include "pipeline/inspect/inspectable.h"
#include "pipeline/inspect/source_writer.h"
#include "pipeline/inspect/unpack.h"
#include "pipeline/packed/packed.h"
#include "tests/fuzz/exercise.h"

namespace fxdb::test::fuzz {

using pipeline::JsonWriter;

void show(const Pack& pack) {
  if (pipeline::verifyInspectable(pack)) {
    return;
  }
  const detail::PackData& data = detail::PackAccess::data(pack);
  const auto showScripts = [&](const std::string& /*path*/, Effect effect) {
    for (const fb::Callback& callback : pipeline::callbacksOf(effect)) {
      if (callback.script() != detail::kNone) {
        pipeline::keyOf(data, callback);
        pipeline::disassemble(data, callback);
        pipeline::printOutline(
            pipeline::readTree(data, callback.script()).value_or(pipeline::Node{}));
      }
    }
  };
  for (std::uint32_t index = 0; index < data.entries.size(); ++index) {
    const Entry entry = detail::PackAccess::entry(data, index);
    JsonWriter json(JsonWriter::Style::Indented);
    pipeline::writeEntries({&entry, 1}, json);
    pipeline::forEachEffect(entry.fields(), "", showScripts);
  }
  static_cast<void>(pipeline::unpack(pack));
  static_cast<void>(pipeline::findEntry(pack, "move:none"));
  pipeline::writeIdHeader(pack, "game");
}

void compare(const Pack& before, const Pack& after) {
  if (pipeline::verifyInspectable(after)) {
    return;
  }
  const pipeline::Difference difference = pipeline::comparePacks({"old", before}, {"new", after});
  pipeline::renderDiffText(difference, {});
  pipeline::renderDiffStat(difference, {});
  pipeline::renderDiffMarkdown(difference);
  pipeline::renderDiffHtml(difference);
  JsonWriter json(JsonWriter::Style::Compact);
  pipeline::renderDiffJson(difference, json.beginObject());
}

}  // namespace fxdb::test::fuzz
