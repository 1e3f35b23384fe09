#include "pipeline/writer/pack_writer.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "pipeline/fxlang/printer.h"
#include "pipeline/writer/api_files.h"
#include "pipeline/writer/api_writer.h"
#include "pipeline/writer/code_order.h"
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
    putCodeInOrder(content_, order_);
    // This reads none of the strings, which the sources add to. Until it ends, only it may give
    // them their numbers in the pack.
    Background<void> writing([this] { writeEntries(); });
    writeCode();
    if (!strip) {
      gatherSources();
    }
    hashTheRest(content_, hashes);
    writing.get();
    const std::vector<Symbol> aliases = sortedAliases();
    writeAliases(aliases);
    findFallbacks();
    writeTables();
    writeIndex(aliases);
    writeCodeStrings();
    const Offset<fb::Api> api = writeApi(builder_, content_, data_, kinds_);
    const Offset<fb::Sources> sources = strip ? Offset<fb::Sources>() : writeSources();
    const PackedStrings strings = data_.strings.finish(content_.strings);
    const std::vector<fb::Spelling> spellings = findSpellings(content_.api, strings.texts);
    const fb::Hash hash = addHashes(hashes, strings.texts);
    fb::FinishPackBuffer(
        builder_,
        fb::CreatePackDirect(builder_, detail::kPackVersion, &hash, api, &strings.bytes,
                             &strings.offsets, &strings.index, &strings.idBits, &spellings,
                             &data_.words, &entries_, &index_, &aliases_, &tables_, &data_.effects,
                             &data_.effectEvents, &data_.callbacks, &scripts_, &code_, &constants_,
                             &callSites_, &members_, &memberUses_, sources));
    return withChecksum();
  }

 private:
  /// Each call may number a string, so several in one statement stand in braces, which order them.
  Symbol packed(Symbol symbol) { return data_.strings.write(symbol); }

  void writeEntries() {
    packedEntry_.assign(content_.entries.size(), kNone);
    kinds_.resize(content_.api.kinds.size());
    for (const std::uint32_t index : order_) {
      const EntrySource& entry = content_.entries[index];
      fb::Range& range = kinds_[entry.kind].range;
      range = {range.count() == 0 ? size32(entries_) : range.first(), range.count() + 1};
      packedEntry_[index] = size32(entries_);
      const Symbol id = packed(entry.id);
      entries_.emplace_back(fb::Hash(), id, data_.write(entry.fields).word(), entry.kind,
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

  std::vector<Symbol> sortedAliases() const {
    std::vector<Symbol> names;
    names.reserve(content_.aliases.size());
    for (const auto& [name, alias] : content_.aliases) {
      names.push_back(name);
    }
    std::ranges::sort(names, {}, [this](Symbol name) { return content_.strings[name]; });
    return names;
  }

  void writeAliases(std::span<const Symbol> names) {
    for (const Symbol name : names) {
      aliases_.push_back({packed(name), packed(content_.aliases.at(name).target)});
    }
  }

  void writeTables() {
    for (std::size_t index = 0; index < content_.tables.size(); ++index) {
      const ApiTable& declared = content_.api.tables[index];
      if (const Datum value = content_.tables[index]; value != Datum()) {
        tables_.push_back({fb::Hash(), packed(content_.strings.add(declared.name)),
                           packed(content_.strings.add(declared.file)), data_.write(value).word()});
      }
    }
  }

  void writeIndex(std::span<const Symbol> aliases) {
    std::vector<fb::IndexSlot> keys;
    for (std::uint32_t entry = 0; entry < entries_.size(); ++entry) {
      // An alias hides an entry of the same id.
      if (!content_.aliases.contains(content_.entries[order_[entry]].id)) {
        keys.emplace_back(entries_[entry].id(), entry);
      }
    }
    for (const Symbol alias : aliases) {
      for (std::uint32_t kind = 0; kind < kinds_.size(); ++kind) {
        if (const std::uint32_t entry = findPacked(kind, alias); entry != kNone) {
          keys.emplace_back(packed(alias), entry);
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
    for (const CallSite& site : code.callSites.values()) {
      callSites_.emplace_back(site.tags, site.function, site.argumentCount, site.usesResult);
    }
    for (const MemberUse& use : code.memberUses) {
      memberUses_.emplace_back(use.member, use.type, use.write);
    }
  }

  void writeCodeStrings() {
    for (Value constant : content_.code.constants) {
      if (detail::isSymbol(constant)) {
        constant = detail::symbolValue(packed(detail::lowHalf(constant)));
      }
      constants_.emplace_back(detail::payloadOf(constant), detail::metaOf(constant));
    }
    for (const Symbol member : content_.code.members.values()) {
      members_.push_back(packed(member));
    }
  }

  /// Fills in the hash of each entry, table and script, and gives that of the whole.
  fb::Hash addHashes(const ContentHashes& hashes, Texts strings) {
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

  void gatherSources() {
    for (const CompiledScript& script : content_.code.scripts) {
      const Node& tree = content_.programs[script.program].written;
      const std::uint32_t first = size32(nodes_);
      forEachNode(tree, [&](const Node& node) { nodes_.push_back(packNode(node)); });
      trees_.emplace_back(fb::Range(first, size32(nodes_) - first));
    }
    gatherApiFiles();
    positions_.reserve(content_.code.instructions.size());
    std::string_view root;
    for (const Instruction& instruction : content_.code.instructions) {
      if (instruction.where.file->root() != root) {
        root = instruction.where.file->root();
        roots_.emplace_back(size32(positions_), root.empty() ? kNone : content_.strings.add(root));
      }
      positions_.push_back(positionOf(instruction.where));
    }
  }

  /// Each is a string node after the last tree, with the file's name in its position.
  void gatherApiFiles() {
    for (const TextFile& file : filesOfApi(content_.api)) {
      const Symbol text = content_.strings.add(file.text);
      const fb::Position start(content_.strings.add(file.name), 1, 1);
      nodes_.emplace_back(static_cast<std::uint8_t>(NodeKind::String), std::uint8_t{0}, 0U, text,
                          start);
    }
  }

  Offset<fb::Sources> writeSources() {
    const auto packPosition = [this](const fb::Position& at) {
      return fb::Position(packed(at.file()), at.line(), at.column());
    };
    for (fb::TreeNode& node : nodes_) {
      node = {node.kind(), node.op(), node.children(), packed(node.text()),
              packPosition(node.position())};
    }
    for (fb::Position& position : positions_) {
      position = packPosition(position);
    }
    for (fb::RootRun& run : roots_) {
      run = {run.first(), packed(run.name())};
    }
    return fb::CreateSourcesDirect(builder_, &trees_, &positions_, &nodes_,
                                   roots_.empty() ? nullptr : &roots_);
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

  /// With the content's symbols, until `writeSources`.
  std::vector<fb::ScriptSource> trees_;
  std::vector<fb::TreeNode> nodes_;
  std::vector<fb::Position> positions_;
  std::vector<fb::RootRun> roots_;

  std::vector<fb::Entry> entries_;
  std::vector<fb::IndexSlot> index_;
  std::vector<fb::Alias> aliases_;
  std::vector<fb::DataTable> tables_;
  std::vector<fb::Script> scripts_;
  std::vector<fb::Instruction> code_;
  std::vector<fb::Constant> constants_;
  std::vector<fb::CallSite> callSites_;
  std::vector<Symbol> members_;
  std::vector<fb::MemberUse> memberUses_;
};

}  // namespace

std::vector<std::uint8_t> serialisePack(Content& content, ContentHashes begun, bool strip) {
  return PackWriter(content).write(std::move(begun), strip);
}

}  // namespace fxdb::pipeline
