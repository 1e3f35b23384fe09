#include "pipeline/fxlang/outline.h"
#include "pipeline/inspect/disassembler.h"
#include "pipeline/inspect/source_writer.h"
#include "pipeline/packed/packed.h"
#include "tools/cli/output.h"

namespace fxdb::cli {
namespace {

using detail::kNone;
using detail::PackAccess;
using detail::PackData;

struct Listing {
  std::string entry;
  std::string field;
  std::string callback;
  std::string delegate;
  std::string text;
};

void printListings(const std::vector<Listing>& listings) {
  for (const Listing& each : listings) {
    const std::string title =
        concat(each.entry, " ", each.field, " ", each.callback,
               each.delegate.empty() ? "" : concat(" (from ", each.delegate, ")"));
    print(concat(&each == listings.data() ? "" : "\n", outputPalette().bold(printableLines(title)),
                 "\n", printableLines(each.text)));
  }
}

void writeListings(const std::vector<Listing>& listings, JsonWriter& json) {
  json.key("scripts").beginArray();
  for (const Listing& each : listings) {
    json.beginObject().key("entry").string(each.entry).key("field").string(each.field);
    json.key("callback").string(each.callback);
    if (!each.delegate.empty()) {
      json.key("delegate").string(each.delegate);
    }
    json.key("text").string(each.text).endObject();
  }
  json.endArray();
}

void writeEverything(const Pack& pack, JsonWriter& json) {
  const PackData& data = PackAccess::data(pack);
  for (const fb::Kind& kind : data.kinds) {
    pipeline::writeEntries(pack.entries(data.text(kind.name())), json.key(data.text(kind.name())));
  }
  for (const fb::Table& table : detail::spanOf(data.root->tables())) {
    pipeline::writeField(pack.table(data.text(table.name())), {},
                         json.key(data.text(table.name())));
  }
  pipeline::writeAliases(pack, json.key("aliases"));
}

class Dump : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.add("PACK", path_, "The pack", Arguments::Need::Required);
    arguments.add("ENTRY", name_, "As KIND:ID (default: all of them)");
    arguments.add("--tree", tree_, "Show each script's parsed tree");
    arguments.add("--code", code_, "Show each script's register code");
    arguments.exclusive("--tree", "--code");
    arguments.format(format_);
    arguments.example("fxdb dump game.fxdb move:undertow --code");
  }

  Status run() override {
    const std::optional<Pack> pack = openPackToShow(path_);
    if (!pack) {
      return Status::CouldNotRun;
    }
    const Result<std::vector<Entry>> entries = select(*pack);
    if (!entries) {
      return fail(concat(path_, ": ", entries.error()));
    }
    if (tree_ && pipeline::isStripped(PackAccess::data(*pack))) {
      return fail(path_ +
                  ": the pack was built with --strip, so it has no trees; --code still works");
    }
    if (tree_ || code_) {
      printScripts(*entries);
    } else if (name_.empty()) {
      printJson([&](JsonWriter& json) { writeEverything(*pack, json); });
    } else {
      JsonWriter json(JsonWriter::Style::Indented);
      pipeline::writeEntries(*entries, json);
      print(json.text() + "\n");
    }
    return Status::Done;
  }

 private:
  Result<std::vector<Entry>> select(const Pack& pack) const {
    if (!name_.empty()) {
      const Result<Entry> entry = pipeline::findEntry(pack, name_);
      return entry ? Result(std::vector{*entry}) : Error{entry.error()};
    }
    std::vector<Entry> entries;
    const PackData& data = PackAccess::data(pack);
    for (std::uint32_t index = 0; index < data.entries.size(); ++index) {
      entries.push_back(PackAccess::entry(data, index));
    }
    return entries;
  }

  void printScripts(const std::vector<Entry>& entries) const {
    std::vector<Listing> listings;
    for (const Entry entry : entries) {
      pipeline::forEachEffect(entry.fields(), "", [&](const std::string& field, Effect effect) {
        addListings(field, effect, listings);
      });
    }
    if (format_ == "json") {
      printJson([&](JsonWriter& json) { writeListings(listings, json); });
    } else {
      printListings(listings);
    }
  }

  void addListings(const std::string& field, Effect effect, std::vector<Listing>& listings) const {
    const PackData& pack = *PackAccess::packOf(effect);
    for (const fb::Callback& callback : pipeline::callbacksOf(effect)) {
      if (callback.script() == kNone) {
        continue;
      }
      listings.push_back(
          {pipeline::nameOf(effect.entry()), field, pipeline::keyOf(pack, callback),
           std::string(callback.delegate() == kNone ? "" : pack.text(callback.delegate())),
           code_ ? pipeline::disassemble(pack, callback)
                 : pipeline::printOutline(
                       pipeline::readTree(pack, callback.script()).value_or(pipeline::Node{}))});
    }
  }

  std::string path_;
  std::string name_;
  std::string format_;
  bool tree_ = false;
  bool code_ = false;
};

}  // namespace

CommandInfo dumpCommand() {
  return {"dump", "Show entries as source, as trees or as code", std::make_unique<Dump>()};
}

}  // namespace fxdb::cli
