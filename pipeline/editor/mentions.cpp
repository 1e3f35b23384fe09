#include "pipeline/editor/mentions.h"

#include <algorithm>
#include <utility>

namespace fxdb::pipeline::navigation {

const Mention* FileIndex::mentionAt(std::uint32_t offset) const {
  const Mention* beside = nullptr;
  for (const Mention& mention : mentions) {
    const std::uint32_t end = mention.where.offset + mention.where.length;
    if (offset >= mention.where.offset && offset < end) {
      return &mention;
    }
    // The cursor may also be just after a name, or on the quote or sigil before it.
    if (offset == end || (beside == nullptr && offset + 1 == mention.where.offset)) {
      beside = &mention;
    }
  }
  return beside;
}

const ProgramPlace* FileIndex::programAt(std::uint32_t offset) const {
  const auto found = std::ranges::find(
      programs, offset, [](const ProgramPlace& each) { return each.program.offset; });
  return found == programs.end() ? nullptr : &*found;
}

FileIndex indexFile(const Analysis& analysis, const SourceFile& file,
                    std::function<bool(std::string_view)> filter) {
  FileIndex index{std::move(filter)};
  if (analysis.content == nullptr || indexOtherLanguage(analysis, file, index)) {
    return index;
  }
  const std::optional<ContentFile> role = analysis.roleOf(file.path());
  if (role && role->holds != ContentFile::Holds::OtherLanguage) {
    indexJson(*analysis.content, *role, file, index);
  }
  return index;
}

}  // namespace fxdb::pipeline::navigation
