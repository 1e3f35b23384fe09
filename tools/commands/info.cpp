#include <fmt/format.h>

#include <utility>

#include "pipeline/base/utf8.h"
#include "pipeline/packed/packed.h"
#include "tools/cli/output.h"
#include "tools/cli/project_defaults.h"

namespace fxdb::cli {
namespace {

using detail::PackData;
using Figures = std::vector<std::pair<std::string_view, std::size_t>>;

Figures countEntries(const PackData& pack) {
  Figures counts;
  for (const fb::Kind& kind : pack.kinds) {
    counts.emplace_back(pack.text(kind.name()), kind.entries().count());
  }
  return counts;
}

Figures countParts(const PackData& pack) {
  return {{"aliases", pack.root->aliases()->size()},
          {"effects", pack.effects.size() - 1},
          {"scripts", pack.scripts.size()},
          {"instructions", pack.code.size()},
          {"strings", pack.symbolCount()}};
}

std::size_t sourceBytes(const fb::Sources* sources) {
  return sources == nullptr ? 0
                            : detail::spanOf(sources->nodes()).size_bytes() +
                                  detail::spanOf(sources->positions()).size_bytes() +
                                  detail::spanOf(sources->scripts()).size_bytes();
}

Figures measure(const PackData& pack) {
  return {
      {"total", pack.file.bytes.size()},
      {"strings",
       pack.stringBytes.size() + pack.stringOffsets.size_bytes() + pack.stringIndex.size_bytes()},
      {"entries",
       pack.entries.size_bytes() + pack.entryIndex.size_bytes() + pack.data.size_bytes()},
      {"effects",
       pack.effects.size_bytes() + pack.effectEvents.size_bytes() + pack.callbacks.size_bytes()},
      {"code", pack.scripts.size_bytes() + pack.code.size_bytes() + pack.constants.size_bytes()},
      {"sources", sourceBytes(pack.root->sources())}};
}

void printFigures(std::string_view title, const Figures& figures) {
  print(fmt::format("\n{}\n", outputPalette().bold(title)));
  for (const auto& [name, figure] : figures) {
    print(fmt::format("  {:<14}{:>10}\n", pipeline::printable(name), figure));
  }
}

void writeFigures(const Figures& figures, JsonWriter& json) {
  json.beginObject();
  for (const auto& [name, figure] : figures) {
    json.key(name).count(figure);
  }
  json.endObject();
}

void printText(const Pack& pack, const PackData& data) {
  print(fmt::format("Content hash    {}\nAPI             {} ({})\nFormat version  {}{}\n",
                    pack.contentHash(), pipeline::printable(pack.apiName()),
                    detail::toHex(*data.api->hash()), data.root->version(),
                    pipeline::isStripped(data) ? ", stripped" : ""));
  printFigures("Entries", countEntries(data));
  printFigures("Parts", countParts(data));
  printFigures("Bytes", measure(data));
}

void writeJson(const Pack& pack, const PackData& data, JsonWriter& json) {
  json.key("content_hash").string(pack.contentHash());
  json.key("api").string(pack.apiName());
  json.key("api_hash").string(detail::toHex(*data.api->hash()));
  json.key("version").integer(data.root->version());
  json.key("stripped").boolean(pipeline::isStripped(data));
  writeFigures(countEntries(data), json.key("counts"));
  writeFigures(countParts(data), json.key("parts"));
  writeFigures(measure(data), json.key("sizes"));
}

class Info : public Command {
 public:
  void declare(Arguments& arguments) override {
    declarePack(arguments, path_);
    arguments.format(format_);
    arguments.example("fxdb info game.fxdb");
  }

  Status run() override {
    if (!choosePack(path_)) {
      return Status::CouldNotRun;
    }
    const std::optional<Pack> pack = openPack(path_);
    if (!pack) {
      return Status::CouldNotRun;
    }
    const PackData& data = detail::PackAccess::data(*pack);
    if (format_ == "json") {
      printJson([&](JsonWriter& json) { writeJson(*pack, data, json); });
    } else {
      printText(*pack, data);
    }
    return Status::Done;
  }

 private:
  std::string path_;
  std::string format_;
};

}  // namespace

CommandInfo infoCommand() {
  return {"info", "Show a pack's version, hash, counts and sizes", std::make_unique<Info>()};
}

}  // namespace fxdb::cli
