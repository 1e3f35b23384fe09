// Makes seeded edits in the files of the last root, and fails if the check of the edited file alone
// gives anything else than a check of the whole project.
//
// Usage: fxdb_seeded_edits SEED EDITS ROOT...

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "pipeline/editor/analysis.h"
#include "pipeline/platform/file_system.h"

namespace fxdb::pipeline {
namespace {

constexpr std::string_view kWordCharacters = "abcdefghijklmnopqrstuvwxyz0123456789_";

std::string describe(const SourceLocation& at) {
  return fmt::format("{}:{}:{}-{}:{}", at.file, at.line, at.column, at.endLine, at.endColumn);
}

std::string describe(const std::vector<Diagnostic>& findings, const std::string& path) {
  std::string text;
  for (const Diagnostic& each : findings) {
    if (each.location.file != path) {
      continue;
    }
    text += fmt::format("{} {} {} {} [{} {}] {}\n", describe(each.location),
                        static_cast<int>(each.severity), each.code, each.message, each.entry,
                        each.callback, each.help);
    for (const Diagnostic::Note& note : each.notes) {
      text += fmt::format("  note {} {}\n", describe(note.location), note.message);
    }
    for (const Diagnostic::Edit& edit : each.edits) {
      text += fmt::format("  edit {} {}\n", describe(edit.location), edit.replacement);
    }
  }
  return text;
}

class Editor {
 public:
  Editor(std::uint32_t seed, const Buffers& files) : random_(seed) {
    for (const auto& [path, text] : files) {
      all_ += text;
    }
  }

  std::size_t below(std::size_t limit) { return limit == 0 ? 0 : random_() % limit; }

  std::string edit(std::string text) {
    const std::size_t place = below(text.size());
    const std::size_t form = below(12);
    if (form == 0) {
      return text.erase(place, 1);
    }
    if (form <= 2) {
      const std::size_t start = text.rfind('\n', place) + 1;
      const std::string line = text.substr(start, text.find('\n', start) + 1 - start);
      return form == 1 ? text.erase(start, line.size()) : text.insert(start, line);
    }
    const auto [start, length] = wordAt(text, place);
    const std::string other = form <= 5 ? anyWord() : wordLike(text, start);
    return text.replace(start, length, form == 3 ? text.substr(start, length) + "x" : other);
  }

 private:
  static std::pair<std::size_t, std::size_t> wordAt(const std::string& text, std::size_t place) {
    const std::size_t inside = std::min(text.find_first_of(kWordCharacters, place), text.size());
    const std::size_t start = text.find_last_not_of(kWordCharacters, inside) + 1;
    return {start, std::min(text.find_first_not_of(kWordCharacters, inside), text.size()) - start};
  }

  std::string anyWord() {
    const auto [start, length] = wordAt(all_, below(all_.size()));
    return all_.substr(start, length);
  }

  /// One that follows the same few characters elsewhere, and so often makes sense in its place.
  std::string wordLike(const std::string& text, std::size_t start) {
    const std::size_t context = std::min<std::size_t>(start, 5);
    const std::size_t from = below(all_.size());
    const std::size_t found = all_.find(text.substr(start - context, context), from);
    if (found == std::string::npos) {
      return anyWord();
    }
    const auto [first, length] = wordAt(all_, found + context);
    return all_.substr(first, length);
  }

  std::mt19937 random_;
  std::string all_;
};

Buffers contentOf(const Analysis& analysis) {
  Buffers files;
  for (const SourceFile& file : *analysis.files) {
    if (analysis.roleOf(file.path())) {
      files.emplace(file.path(), file.text());
    }
  }
  return files;
}

bool agree(const std::string& alone, const std::string& withWhole) {
  if (alone != withWhole) {
    fmt::print("alone:\n{}with the whole:\n{}", alone, withWhole);
  }
  return alone == withWhole;
}

int compareEdits(std::uint32_t seed, std::size_t count, const CompileOptions& options) {
  Result<Analysis> first = analyse(options, {});
  if (!first || first->files == nullptr) {
    fmt::print("the project cannot be checked\n");
    return 1;
  }
  const Buffers all = contentOf(*first);
  std::vector<std::string> paths;
  for (const auto& [path, text] : all) {
    if (path.starts_with(options.roots.back() + "/")) {
      paths.push_back(path);
    }
  }
  Editor editor(seed, all);
  std::set<std::string> codes;
  std::size_t answered = 0;
  Analysis last = *first;
  Buffers buffers;
  std::string path;
  for (std::size_t step = 0; step < count; ++step) {
    // Each file is left as it is, and then edited a few times, each from the last one's analysis.
    if (step % 4 == 0) {
      path = paths.at(step / 4 % paths.size());
      buffers = {{path, all.at(path)}};
      last = *first;
    }
    const std::string before = buffers[path];
    buffers[path] = step % 4 == 0 && step / 4 < paths.size() ? before : editor.edit(before);
    const std::optional<std::vector<Diagnostic>> quick = checkEditedFile(last, path, buffers);
    Result<Analysis> whole = analyse(options, buffers);
    if (!whole || (quick && !agree(describe(*quick, path), describe(whole->findings, path)))) {
      fmt::print("after edit {} of {}:\n{}", step, path, buffers[path]);
      return 1;
    }
    answered += quick ? 1 : 0;
    for (const Diagnostic& finding : quick.value_or(std::vector<Diagnostic>())) {
      codes.insert(finding.code);
      // Nothing else is found beside it, so the next edit mends it.
      buffers[path] = finding.code == "json-syntax" ? before : buffers[path];
    }
    last = std::move(*whole);
  }
  fmt::print("{} of {} edits were checked alone, with findings of {} codes\n", answered, count,
             codes.size());
  return 4 * answered >= 3 * count && !codes.empty() ? 0 : 1;
}

}  // namespace
}  // namespace fxdb::pipeline

int main(int count, char** arguments) {
  if (count < 4) {
    return 2;
  }
  fxdb::CompileOptions options;
  for (int index = 3; index < count; ++index) {
    options.roots.push_back(fxdb::pipeline::absolutePath(arguments[index]).normal());
  }
  return fxdb::pipeline::compareEdits(static_cast<std::uint32_t>(std::stoul(arguments[1])),
                                      std::stoul(arguments[2]), options);
}
