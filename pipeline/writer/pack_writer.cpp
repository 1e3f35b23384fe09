#include "pipeline/writer/pack_writer.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "pipeline/fxlang/printer.h"
#include "pipeline/writer/api_writer.h"
#include "pipeline/writer/content_hash.h"
#include "runtime/format/value_bits.h"

namespace fxdb::pipeline {
namespace {

using flatbuffers::Offset;

/// More than most content needs, so that the buffer seldom has to move.
constexpr std::size_t kRoomForEachEntry = 640;

class PackWriter {
 public:
  explicit PackWriter(Content& content)
      : content_(content),
        data_(content),
        builder_(kRoomForEachEntry * (content.entries.size() + 1)) {}

  std::vector<std::uint8_t> write(ContentHashes hashes, bool strip) {
    order_ = content_.sortedEntries();
    // This reads none of the strings, which the sources add to.
    Background<void> writing([this] { writeEntries(); });
    writeCode();
    const Offset<fb::Sources> sources = strip ? Offset<fb::Sources>() : writeSources();
    writeAliases();
    hashTheRest(content_, hashes);
    writing.get();
    findFallbacks();
    writeTables();
    writeIndex();
    const Offset<fb::Api> api = writeApi(builder_, content_, data_, kinds_);
    writeStrings();
    const std::vector<fb::Spelling> spellings = findSpellings(content_);
    const fb::Hash hash = addHashes(hashes);
    fb::FinishPackBuffer(
        builder_,
        fb::CreatePackDirect(builder_, detail::kPackVersion, &hash, api, &stringBytes_,
                             &stringOffsets_, &content_.strings.index(), &idStrings_, &spellings,
                             &data_.words, &entries_, &index_, &aliases_, &tables_, &data_.effects,
                             &data_.effectEvents, &data_.callbacks, &scripts_, &code_, &constants_,
                             &callSites_, &content_.code.members.values(), &memberUses_, sources));
    return withChecksum();
  }

 private:
  void writeEntries() {
    packedEntry_.assign(content_.entries.size(), kNone);
    kinds_.resize(content_.api.kinds.size());
    for (const std::uint32_t index : order_) {
      const EntrySource& entry = content_.entries[index];
      fb::Range& range = kinds_[entry.kind].range;
      range = {range.count() == 0 ? size32(entries_) : range.first(), range.count() + 1};
      packedEntry_[index] = size32(entries_);
      entries_.emplace_back(fb::Hash(), entry.id, data_.write(entry.fields).word(), entry.kind,
                            entry.usesFallback);
    }
  }

  void findFallbacks() {
    for (std::uint32_t kind = 0; kind < kinds_.size(); ++kind) {
      const std::string& fallback = content_.api.kinds[kind].fallbackEntry;
      kinds_[kind].fallback = findPacked(kind, content_.strings.find(fallback));
    }
  }

  std::uint32_t findPacked(std::uint32_t kind, Symbol id) const {
    const std::uint32_t entry = content_.findEntry(kind, id);
    return entry == kNone ? kNone : packedEntry_[entry];
  }

  void writeAliases() {
    for (const auto& [name, alias] : content_.aliases) {
      aliases_.emplace_back(name, alias.target);
    }
    const StringTable& strings = content_.strings;
    std::ranges::sort(aliases_, {}, [&](const fb::Alias& alias) { return strings[alias.name()]; });
  }

  void writeTables() {
    for (std::size_t index = 0; index < content_.tables.size(); ++index) {
      const ApiTable& declared = content_.api.tables[index];
      if (const Datum value = content_.tables[index]; value != Datum()) {
        tables_.push_back({fb::Hash(), content_.strings.add(declared.name),
                           content_.strings.add(declared.file), data_.write(value).word()});
      }
    }
  }

  void writeIndex() {
    std::vector<fb::IndexSlot> keys;
    for (std::uint32_t entry = 0; entry < entries_.size(); ++entry) {
      // An alias hides an entry of the same id.
      if (!content_.aliases.contains(entries_[entry].id())) {
        keys.emplace_back(entries_[entry].id(), entry);
      }
    }
    for (const fb::Alias& alias : aliases_) {
      for (std::uint32_t kind = 0; kind < kinds_.size(); ++kind) {
        if (const std::uint32_t entry = findPacked(kind, alias.name()); entry != kNone) {
          keys.emplace_back(alias.name(), entry);
        }
      }
    }
    index_.assign(std::bit_ceil(keys.size() + (keys.size() / 2) + 1), {kNone, kNone});
    const std::size_t mask = index_.size() - 1;
    for (const fb::IndexSlot& key : keys) {
      std::size_t slot = detail::hashEntryKey(entries_[key.entry()].kind(), key.id()) & mask;
      while (index_[slot].entry() != kNone) {
        slot = (slot + 1) & mask;
      }
      index_[slot] = key;
    }
  }

  void writeCode() {
    const CodeTables& code = content_.code;
    code_.reserve(code.instructions.size());
    for (const Instruction& each : code.instructions) {
      code_.emplace_back(static_cast<std::uint16_t>(each.op), each.a, each.b, each.c);
    }
    for (const Value constant : code.constants) {
      constants_.emplace_back(detail::payloadOf(constant), detail::metaOf(constant));
    }
    for (const CallSite& site : code.callSites.values()) {
      callSites_.emplace_back(site.tags, site.function, site.argumentCount, site.usesResult);
    }
    for (const MemberUse& use : code.memberUses) {
      memberUses_.emplace_back(use.member, use.type, use.write);
    }
  }

  /// Fills in the hash of each entry, table and script, and gives that of the whole.
  fb::Hash addHashes(const ContentHashes& hashes) {
    const StringTable& strings = content_.strings;
    Hasher whole;
    for (std::size_t place = 0; place < entries_.size(); ++place) {
      fb::Entry& entry = entries_[place];
      const Hash128 hash = *hashes.entries[order_[place]];
      whole.add(content_.api.kinds[entry.kind()].name).add(strings[entry.id()]).add(hash);
      entry = {toPacked(hash), entry.id(), entry.fields(), entry.kind(), entry.uses_fallback()};
    }
    for (const fb::Alias& alias : aliases_) {
      whole.add("").add(strings[alias.name()]).add(strings[alias.target()]);
    }
    auto table = tables_.begin();
    for (std::size_t index = 0; index < content_.tables.size(); ++index) {
      if (content_.tables[index] != Datum()) {
        whole.add("").add("").add(strings[table->name()]).add(hashes.tables[index]);
        *table = {toPacked(hashes.tables[index]), table->name(), table->file(), table->value()};
        ++table;
      }
    }
    for (const CompiledScript& script : content_.code.scripts) {
      scripts_.emplace_back(hashes.scripts[scripts_.size()],
                            fb::Range(script.firstInstruction, script.instructionCount),
                            fb::Range(script.firstConstant, script.constantCount),
                            script.registers);
    }
    return toPacked(whole.finish());
  }

  Offset<fb::Sources> writeSources() {
    std::vector<fb::ScriptSource> scripts;
    std::vector<fb::TreeNode> nodes;
    for (const CompiledScript& script : content_.code.scripts) {
      const Node& tree = content_.programs[script.program].written;
      const std::uint32_t first = size32(nodes);
      forEachNode(tree, [&](const Node& node) { nodes.push_back(packNode(node)); });
      scripts.emplace_back(fb::Range(first, size32(nodes) - first));
    }
    std::vector<fb::Position> positions;
    for (const Instruction& instruction : content_.code.instructions) {
      positions.push_back(positionOf(instruction.where));
    }
    return fb::CreateSourcesDirect(builder_, &scripts, &positions, &nodes);
  }

  fb::Position positionOf(Span span) {
    if (span.file != lastFile_) {
      lastFile_ = span.file;
      lastFileName_ = content_.strings.add(span.file->name());
    }
    const auto [line, column] = span.file->position(span.offset);
    return {lastFileName_, line, column};
  }

  fb::TreeNode packNode(const Node& node) {
    const std::string number = node.is(NodeKind::Number) ? printNumber(node.number) : "";
    const std::string_view text = node.is(NodeKind::Number) ? number : node.text;
    return {static_cast<std::uint8_t>(node.kind), static_cast<std::uint8_t>(node.op),
            size32(node.children), text.empty() ? kNone : content_.strings.add(text),
            positionOf(node.span)};
  }

  void writeStrings() {
    const StringTable& strings = content_.strings;
    idStrings_.resize(detail::wordsForBits(strings.size()));
    stringOffsets_.push_back(0);
    for (Symbol symbol = 0; symbol < strings.size(); ++symbol) {
      stringBytes_.insert(stringBytes_.end(), strings[symbol].begin(), strings[symbol].end());
      stringOffsets_.push_back(size32(stringBytes_));
      if (detail::isId(strings[symbol])) {
        idStrings_[symbol / 64] |= std::uint64_t{1} << (symbol % 64);
      }
    }
  }

  std::vector<std::uint8_t> withChecksum() const {
    const std::size_t size = builder_.GetSize();
    const Hash128 checksum = detail::hash128(builder_.GetBufferPointer(), size);
    std::vector<std::uint8_t> bytes;
    bytes.reserve(size + detail::kChecksumSize);
    bytes.assign(builder_.GetBufferPointer(), builder_.GetBufferPointer() + size);
    bytes.resize(size + detail::kChecksumSize);
    std::memcpy(bytes.data() + size, &checksum, detail::kChecksumSize);
    return bytes;
  }

  Content& content_;
  DataWriter data_;
  flatbuffers::FlatBufferBuilder builder_;
  /// The content's entries as the pack has them.
  std::vector<std::uint32_t> order_;
  /// By the content's entries: its place among the pack's, or kNone.
  std::vector<std::uint32_t> packedEntry_;
  std::vector<KindEntries> kinds_;
  const SourceFile* lastFile_ = nullptr;
  Symbol lastFileName_ = kNone;

  std::vector<std::uint8_t> stringBytes_;
  std::vector<std::uint32_t> stringOffsets_;
  std::vector<std::uint64_t> idStrings_;
  std::vector<fb::Entry> entries_;
  std::vector<fb::IndexSlot> index_;
  std::vector<fb::Alias> aliases_;
  std::vector<fb::DataTable> tables_;
  std::vector<fb::Script> scripts_;
  std::vector<fb::Instruction> code_;
  std::vector<fb::Constant> constants_;
  std::vector<fb::CallSite> callSites_;
  std::vector<fb::MemberUse> memberUses_;
};

}  // namespace

std::vector<std::uint8_t> serialisePack(Content& content, ContentHashes begun, bool strip) {
  return PackWriter(content).write(std::move(begun), strip);
}

}  // namespace fxdb::pipeline
