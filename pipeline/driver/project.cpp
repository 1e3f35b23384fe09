#include "pipeline/driver/project.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "pipeline/base/files.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/json/encoding.h"
#include "pipeline/json/json.h"
#include "pipeline/platform/file_system.h"

namespace fxdb::pipeline {
namespace {

constexpr auto kProjectKeys =
    std::to_array<std::string_view>({"roots", "api", "output", "allow", "deny", "$schema"});

/// Mends the first part of a path that leads nowhere. Empty if no name there is close.
std::string suggestPath(const Path& folder, const Path& written) {
  Path missing = (written / "").parent();
  while (missing.parent() != missing && !statusOf(folder / missing.parent() / ".").exists()) {
    missing = missing.parent();
  }
  std::vector<std::string> names;
  readFolder(folder / missing.parent() / ".", names);
  std::erase_if(names, [&](const std::string& name) {
    return name == missing.name() || name == kProjectFileName;
  });
  std::ranges::sort(names);
  const std::string best = Suggester(missing.name()).considerAll(names).best();
  const std::string rest = written.text().substr(missing.text().size());
  return best.empty() ? "" : (missing.parent() / best).text() + rest;
}

class ProjectReader {
 public:
  ProjectReader(const std::string& file, ProjectNeeds needs)
      : folder_(Path(file).parent()), needs_(needs) {
    project_.file = file;
  }

  Project read() {
    if (const std::unique_ptr<JsonDocument> document = parse()) {
      readSettings(document->root());
    }
    project_.mistakes = report_.diagnostics();
    // A path that was read in a guessed encoding may name another file.
    for (Diagnostic& mistake : project_.mistakes) {
      mistake.severity = Severity::Error;
    }
    return std::move(project_);
  }

 private:
  std::unique_ptr<JsonDocument> parse() {
    const std::string& path = project_.file;
    // Nobody named this file, so a pipe must not keep the command waiting.
    Result<std::string> bytes =
        statusOf(path).isSpecial() ? Error{path + ": this is not a regular file"} : readFile(path);
    if (!bytes) {
      const SourceFile& unread = files_.emplace_back(path, path, "");
      report_.add(Code::BadProject, unread.whole(), bytes.error().substr(path.size() + 2));
      return nullptr;
    }
    source_ = addDecoded(files_, path, path, std::move(*bytes), report_);
    return source_ == nullptr ? nullptr : JsonDocument::parse(*source_, report_);
  }

  void readSettings(const Json& top) {
    const std::string example = R"(the shortest project is {"roots": ["content"]})";
    if (!top.isObject()) {
      fail(top, concat("expected an object, found ", top.describeType())).help(example);
      return;
    }
    bool hasMisspeltRoots = false;
    for (const JsonMember& member : top.members()) {
      const std::string_view key = member.key.text();
      if (const JsonMember* first = top.findMember(key); first != &member) {
        report_.add(Code::DuplicateKey, member.key.span(*source_), quote(key) + " is given twice")
            .note(first->key.span(*source_), "first given here");
      } else if (std::ranges::count(kProjectKeys, key) > 0) {
        readSetting(key, member.value);
      } else {
        Suggester suggester(key);
        suggester.considerAll(kProjectKeys);
        hasMisspeltRoots = hasMisspeltRoots || suggester.best() == "roots";
        fail(member.key, "unknown key " + quote(key))
            .help("a project has roots, api, output, allow and deny")
            .help(suggester.help());
      }
    }
    if (top.find("roots") == nullptr && !hasMisspeltRoots) {
      fail(top, "a project needs 'roots'").help(example);
    }
  }

  void readSetting(std::string_view key, const Json& value) {
    if (key == "roots") {
      readRoots(value);
    } else if (key == "api") {
      project_.api = readPath(value, needs_.api);
    } else if (key == "output") {
      project_.output = readPath(value, false);
    } else if (key == "allow") {
      project_.allow = readCodes(value, project_.deny);
    } else if (key == "deny") {
      project_.deny = readCodes(value, project_.allow);
    }
  }

  void readRoots(const Json& value) {
    if (value.isArray() && value.items().empty()) {
      fail(value, "a project needs at least one root")
          .help(R"(name a folder of content, or "." for the folder of this file)");
    }
    for (const Json& item : readList(value)) {
      project_.roots.push_back(readPath(item, needs_.roots));
    }
  }

  std::span<const Json> readList(const Json& value) {
    if (!value.isArray()) {
      fail(value, concat("expected an array, found ", value.describeType()))
          .help(value.isString() ? "put it in square brackets" : "");
    }
    return value.items();
  }

  bool expectString(const Json& value, std::string_view what) {
    if (!value.isString()) {
      fail(value, concat("expected ", what, " in quotes, found ", value.describeType()));
    }
    return value.isString();
  }

  std::string readPath(const Json& value, bool mustExist) {
    if (!expectString(value, "a path")) {
      return "";
    }
    const Path written(value.text());
    if (written.empty() || written.text().find('\0') != std::string::npos) {
      fail(value, quote(value.text()) + " is not a path");
      return "";
    }
    const Path path = written.text() == "." && !folder_.empty() ? folder_ : folder_ / written;
    if (const FileStatus status = statusOf(path); mustExist && !status.exists()) {
      const std::string close = suggestPath(folder_, written);
      fail(value, concat("cannot read ", quote(value.text()), ": ", status.error.message()))
          .help(concat("a path starts from the folder that ", kProjectFileName, " is in"))
          .help(close.empty() ? "" : concat("did you mean ", quote(close), "?"));
    }
    return path.text();
  }

  /// `opposite` is the other of `allow` and `deny`, if that came first.
  std::vector<std::string> readCodes(const Json& value, const std::vector<std::string>& opposite) {
    std::vector<std::string> names;
    for (const Json& item : readList(value)) {
      if (!expectString(item, "a code")) {
        continue;
      }
      const std::string name(item.text());
      const CodeInfo* code = findCode(name);
      if (code == nullptr) {
        fail(item, "there is no code " + quote(name))
            .help("'fxdb explain' lists the codes")
            .help(Suggester(name).considerAll(kCodes, &CodeInfo::name).help());
      } else if (code->severity == Severity::Error) {
        fail(item, quote(name) + " is always an error").help("take it out of this list");
      } else if (std::ranges::count(opposite, name) > 0) {
        fail(item, quote(name) + " is both allowed and denied").help("keep it in one list");
      } else {
        names.push_back(name);
      }
    }
    return names;
  }

  Finding& fail(const Json& where, std::string message) {
    return report_.add(Code::BadProject, where.span(*source_), std::move(message));
  }

  Path folder_;
  ProjectNeeds needs_;
  SourceFiles files_;
  const SourceFile* source_ = nullptr;
  Report report_;
  Project project_;
};

}  // namespace

std::string findProject(const Path& folder) {
  Path shown = folder;
  Path absolute = absolutePath(folder / ".").normal().parent();
  // A broken link counts, so that a project further up is not built in its place.
  while (!linkStatusOf(shown / kProjectFileName).exists()) {
    if (absolute.parent() == absolute) {
      return "";
    }
    absolute = absolute.parent();
    shown = (shown / "..").normal();
  }
  return (shown / kProjectFileName).text();
}

Project readProject(const std::string& file, ProjectNeeds needs) {
  return ProjectReader(file, needs).read();
}

}  // namespace fxdb::pipeline
