#include "pipeline/content/lossy_names.h"

#include <array>

#include "pipeline/base/utf8.h"
#include "runtime/format/accents.h"

namespace fxdb::pipeline {
namespace {

struct CharacterRange {
  char32_t first;
  char32_t last;

  constexpr bool holds(char32_t character) const { return character >= first && character <= last; }
};

/// Spaces, quotes, dashes, trade marks and what cannot be seen.
constexpr auto kPunctuation = std::to_array<CharacterRange>({{0x00, 0x2F},
                                                             {0x3A, 0x40},
                                                             {0x5B, 0x60},
                                                             {0x7B, 0xB1},
                                                             {0xB4, 0xB4},
                                                             {0xB6, 0xB8},
                                                             {0xBB, 0xBB},
                                                             {0xBF, 0xBF},
                                                             {0x2BC, 0x2BC},
                                                             {0x2000, 0x206F},
                                                             {0x2122, 0x2122},
                                                             {0x3000, 0x3002},
                                                             {0x3008, 0x3011},
                                                             {0x30FB, 0x30FB},
                                                             {0xFE00, 0xFE0F},
                                                             {0xFEFF, 0xFF0F}});

constexpr CharacterRange kCombiningMarks = {0x300, 0x36F};

/// Of the Latin, Greek and Cyrillic letters that have no accent to take off.
char32_t foldCase(char32_t letter) {
  struct Capitals {
    CharacterRange range;
    /// From each to its small letter. Where it is 1, capitals and small letters alternate.
    char32_t distance;
  };
  static constexpr auto kCapitals = std::to_array<Capitals>({{{'A', 'Z'}, 0x20},
                                                             {{0xC0, 0xD6}, 0x20},
                                                             {{0xD8, 0xDE}, 0x20},
                                                             {{0x100, 0x137}, 1},
                                                             {{0x139, 0x148}, 1},
                                                             {{0x14A, 0x177}, 1},
                                                             {{0x391, 0x3A9}, 0x20},
                                                             {{0x3C2, 0x3C2}, 1},
                                                             {{0x400, 0x40F}, 0x50},
                                                             {{0x410, 0x42F}, 0x20}});
  for (const auto& [range, distance] : kCapitals) {
    if (range.holds(letter) && (distance > 1 || (letter - range.first) % 2 == 0)) {
      return letter + distance;
    }
  }
  return letter;
}

/// Unicode numbers these syllables by their initial, vowel and final.
bool appendHangul(char32_t syllable, std::u32string& letters) {
  constexpr CharacterRange kSyllables = {0xAC00, 0xD7A3};
  constexpr char32_t kVowels = 21;
  constexpr char32_t kFinals = 28;
  if (!kSyllables.holds(syllable)) {
    return false;
  }
  const char32_t number = syllable - kSyllables.first;
  letters.push_back(0x1100 + (number / kFinals / kVowels));
  letters.push_back(0x1161 + (number / kFinals % kVowels));
  if (number % kFinals != 0) {
    letters.push_back(0x11A7 + (number % kFinals));
  }
  return true;
}

void appendDecomposed(char32_t character, std::u32string& letters) {
  constexpr CharacterRange kMayBeComposed = {0xC0, 0x30FF};
  if (kMayBeComposed.holds(character)) {
    for (const detail::Accent& accent : detail::allAccents()) {
      const std::size_t place = accent.composed.find(static_cast<char16_t>(character));
      if (place != std::u16string_view::npos) {
        appendDecomposed(accent.plain[place], letters);
        letters.push_back(accent.mark);
        return;
      }
    }
  }
  if (!appendHangul(character, letters)) {
    letters.push_back(foldCase(character));
  }
}

/// The same for two ways to write one name. Empty if the name's id loses no letter.
std::u32string lettersOfLossy(std::string_view name) {
  std::u32string letters;
  for (const char32_t character : isBeyondAscii(name) ? toCharacters(name) : U"") {
    const auto holdsIt = [&](CharacterRange range) { return range.holds(character); };
    if (std::ranges::none_of(kPunctuation, holdsIt)) {
      appendDecomposed(character, letters);
    }
  }
  const auto isMark = [](char32_t character) { return kCombiningMarks.holds(character); };
  for (auto marks = letters.begin(); marks != letters.end();) {
    const auto end = std::find_if_not(marks, letters.end(), isMark);
    std::sort(marks, end);
    marks = std::find_if(end, letters.end(), isMark);
  }
  const bool isPlain = std::ranges::all_of(letters, [](char32_t each) { return each < 0x80; });
  return isPlain ? U"" : letters;
}

std::string describeMeeting(std::string_view name, std::string_view other) {
  return concat(quote(name), " and ", quote(other), " both give the id ", quote(toId(name)));
}

}  // namespace

void LossyNames::define(std::uint32_t kind, std::string_view name, Span where, std::size_t root,
                        Report& report) {
  const std::u32string letters = lettersOfLossy(name);
  // An empty id, and one that a root has twice, are errors of their own.
  if (letters.empty() || toId(name).empty()) {
    return;
  }
  const Name added{std::string(name), letters, where, root};
  const Name& later = defined_.try_emplace({kind, toId(name)}, added).first->second;
  if (later.root != root && later.letters != letters) {
    report
        .add(Code::DuplicateId, later.where,
             describeMeeting(later.written, name) + ", so this would replace the other")
        .note(where, "the other is here")
        .help(concat(kIdRule, "; rename this, or spell it like the other to replace that"));
  }
}

void LossyNames::adoptDefinitions(const LossyNames& other, const SourceFile* except) {
  for (const auto& [key, name] : other.defined_) {
    if (name.where.file != except) {
      defined_.emplace(key, name);
    }
  }
}

void LossyNames::checkUse(std::span<const std::uint32_t> kinds, std::string_view name, Span where,
                          Report& report) const {
  const std::u32string letters = defined_.empty() ? U"" : lettersOfLossy(name);
  if (letters.empty()) {
    return;
  }
  const std::string id = toId(name);
  auto found = defined_.find({kAliases, id});
  for (const std::uint32_t kind : kinds) {
    found = found == defined_.end() ? defined_.find({kind, id}) : found;
  }
  if (found != defined_.end() && found->second.letters != letters) {
    report
        .add(Code::DanglingId, where,
             describeMeeting(name, found->second.written) + ", so this names the other")
        .note(found->second.where, "the other is here")
        .help(std::string(kIdRule));
  }
}

void LossyNames::deferUse(std::span<const std::uint32_t> kinds, std::string_view name, Span where,
                          const Report& report) {
  if (isBeyondAscii(name)) {
    deferred_.push_back({kinds, std::string(name), where, report.subject});
  }
}

void LossyNames::checkDeferredUses(Report& report) const {
  for (const Use& use : deferred_) {
    const SubjectScope scope(report, use.subject);
    checkUse(use.kinds, use.name, use.where, report);
  }
}

void LossyNames::defineLocal(std::string_view name, Span where) {
  std::u32string letters = lettersOfLossy(name);
  if (letters.empty()) {
    return;
  }
  std::vector<Name>& names = locals_[toId(name)];
  if (names.empty() || (names.size() == 1 && names[0].letters != letters)) {
    names.push_back({std::string(name), std::move(letters), where});
  }
}

void LossyNames::checkOverride(std::string_view id, Report& report) const {
  const auto found = locals_.find(id);
  if (found == locals_.end() || found->second.size() < 2) {
    return;
  }
  const std::vector<Name>& names = found->second;
  report
      .add(Code::DuplicateMember, names[1].where,
           describeMeeting(names[1].written, names[0].written) +
               ", so one replaces the other when delegates are merged")
      .note(names[0].where, "the other is here")
      .help(std::string(kIdRule));
}

}  // namespace fxdb::pipeline
