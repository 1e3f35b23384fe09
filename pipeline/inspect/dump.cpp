#include "fxdb/dump.h"

#include "pipeline/base/common.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/colour.h"
#include "pipeline/fxlang/outline.h"
#include "pipeline/inspect/disassembler.h"
#include "pipeline/inspect/inspectable.h"
#include "pipeline/inspect/source_writer.h"
#include "pipeline/packed/packed.h"

namespace fxdb::pipeline {
namespace {

struct ScriptListing {
  std::string entry;
  std::string field;
  std::string callback;
  std::string delegate;
  std::string text;
};

Result<std::vector<Entry>> selectEntries(const Pack& pack, const std::string& name) {
  if (!name.empty()) {
    const Result<Entry> entry = findEntry(pack, name);
    return entry ? Result(std::vector{*entry}) : Error{entry.error()};
  }
  std::vector<Entry> entries;
  const PackData& data = PackAccess::data(pack);
  for (std::uint32_t index = 0; index < data.entries.size(); ++index) {
    entries.push_back(PackAccess::entry(data, index));
  }
  return entries;
}

std::string showScript(const PackData& pack, const fb::Callback& callback, DumpView view) {
  if (view == DumpView::Code) {
    return disassemble(pack, callback);
  }
  return printOutline(readTree(pack, callback.script()).value_or(Node{}));
}

std::vector<ScriptListing> listScripts(const std::vector<Entry>& entries, DumpView view) {
  std::vector<ScriptListing> listings;
  const auto addListings = [&](const std::string& field, Effect effect) {
    const PackData& pack = *PackAccess::packOf(effect);
    for (const fb::Callback& callback : callbacksOf(effect)) {
      if (callback.script() == kNone) {
        continue;
      }
      const std::string delegate(callback.delegate() == kNone ? ""
                                                              : pack.text(callback.delegate()));
      listings.push_back({nameOf(effect.entry()), field, keyOf(pack, callback), delegate,
                          showScript(pack, callback, view)});
    }
  };
  for (const Entry entry : entries) {
    forEachEffect(entry.fields(), "", addListings);
  }
  return listings;
}

std::string listingsAsText(const std::vector<ScriptListing>& listings, const Palette& palette) {
  std::string text;
  for (const ScriptListing& each : listings) {
    const std::string title =
        concat(each.entry, " ", each.field, " ", each.callback,
               each.delegate.empty() ? "" : concat(" (from ", each.delegate, ")"));
    text += concat(text.empty() ? "" : "\n", palette.bold(printable(title)), "\n",
                   printableLines(each.text));
  }
  return text;
}

std::string listingsAsJson(const std::vector<ScriptListing>& listings) {
  JsonWriter json(JsonWriter::Style::Indented);
  json.beginObject().key("scripts").beginArray();
  for (const ScriptListing& each : listings) {
    json.beginObject().key("entry").string(each.entry).key("field").string(each.field);
    json.key("callback").string(each.callback);
    if (!each.delegate.empty()) {
      json.key("delegate").string(each.delegate);
    }
    json.key("text").string(each.text).endObject();
  }
  return json.endArray().endObject().text() + "\n";
}

void writeWholePack(const Pack& pack, JsonWriter& json) {
  const PackData& data = PackAccess::data(pack);
  json.beginObject();
  for (const fb::Kind& kind : data.kinds) {
    writeEntries(pack.entries(data.text(kind.name())), json.key(data.text(kind.name())));
  }
  for (const fb::DataTable& table : detail::spanOf(data.root->tables())) {
    writeField(pack.table(data.text(table.name())), {}, json.key(data.text(table.name())));
  }
  writeAliases(pack, json.key("aliases"));
  json.endObject();
}

Result<std::string> dumpScripts(const Pack& pack, const std::vector<Entry>& entries,
                                const DumpOptions& options) {
  if (options.view == DumpView::Tree && isStripped(PackAccess::data(pack))) {
    return Error{"the pack was built with --strip, so it has no trees; --code still works"};
  }
  const std::vector<ScriptListing> listings = listScripts(entries, options.view);
  return options.json ? listingsAsJson(listings) : listingsAsText(listings, {options.colour});
}

}  // namespace
}  // namespace fxdb::pipeline

namespace fxdb {

Result<std::string> dump(const Pack& pack, const DumpOptions& options) {
  if (const std::optional<Error> error = pipeline::verifyInspectable(pack)) {
    return *error;
  }
  const Result<std::vector<Entry>> entries = pipeline::selectEntries(pack, options.entry);
  if (!entries) {
    return Error{entries.error()};
  }
  if (options.view != DumpView::Source) {
    return pipeline::dumpScripts(pack, *entries, options);
  }
  pipeline::JsonWriter json(pipeline::JsonWriter::Style::Indented);
  if (options.entry.empty()) {
    pipeline::writeWholePack(pack, json);
  } else {
    pipeline::writeEntries(*entries, json);
  }
  return json.text() + "\n";
}

}  // namespace fxdb
