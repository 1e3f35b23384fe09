#include "pipeline/languages/language.h"

#include "pipeline/content/conflicts.h"
#include "pipeline/content/content_reader.h"
#include "pipeline/json/comments.h"
#include "pipeline/json/encoding.h"
#include "pipeline/packed/packed.h"
#include "pipeline/platform/path.h"
#include "runtime/format/value_bits.h"

namespace fxdb::pipeline {
namespace {

std::uint32_t addEffect(Content& content, const ApiKind& kind, Span where, std::uint32_t program,
                        std::uint32_t script) {
  Callback callback{{static_cast<std::uint16_t>(content.api.findEvent(kind.language))}, where};
  callback.program = program;
  callback.script = script;
  EffectSource& effect = content.effects.emplace_back();
  effect.where = where;
  effect.ownFields = content.effects[Content::kEmptyEffect].ownFields;
  effect.fields = effect.ownFields;
  effect.ownCallbacks = {callback};
  effect.callbacks = {callback};
  return size32(content.effects) - 1;
}

Datum addFields(Content& content, const ApiKind& kind, const std::map<std::string, Datum>& given) {
  std::vector<Datum> values = content.defaults[kind.record];
  for (const auto& [name, value] : given) {
    values.at(content.api.records[kind.record].fields.indexOf(name)) = value;
  }
  return content.data.addRecord(kind.record, values);
}

}  // namespace

std::uint32_t CodeWriter::text(std::string_view string) {
  return constant(detail::symbolValue(content_.strings.add(string)));
}

void CodeWriter::call(Span where, std::string_view function, Register result, Register first,
                      std::size_t count) {
  const CallSite site{content_.api.functions.indexOf(function), static_cast<std::uint32_t>(count)};
  emit(where, Op::Call, result, first, callSite(site));
}

void CodeWriter::call(Span where, std::string_view function, Register result,
                      std::initializer_list<std::uint32_t> inputs) {
  const Register first = allocate(inputs.size());
  Register next = first;
  for (const std::uint32_t input : inputs) {
    emit(where, Op::Move, next++, input);
  }
  call(where, function, result, first, inputs.size());
  release(first);
}

void LanguageRoot::addEntry(EntryDraft draft,
                            const std::function<void(const Node&, CodeWriter&)>& lower) {
  const std::uint32_t kind = content.api.kinds.indexOf(draft.kind);
  EntrySource entry{kind, content.strings.addId(draft.name), draft.where, index};
  const SubjectScope scope(report, {content.nameOf(entry)});
  if (!content.budget.spend(Quota::Nodes, countNodes(draft.tree), draft.where, report)) {
    return;
  }
  const std::size_t errorsBefore = report.errorCount();
  const std::uint32_t program = size32(content.programs);
  content.programs.push_back({std::move(draft.tree)});
  CodeWriter code(content);
  lower(content.programs[program].written, code);
  const std::optional<std::uint32_t> script = report.errorCount() == errorsBefore
                                                  ? code.finish(program, draft.where, report)
                                                  : code.abandon();
  if (!script || !claimEntry(content, entry, draft.name, report)) {
    return;
  }
  const ApiKind& declared = content.api.kinds[kind];
  entry.firstEffect = addEffect(content, declared, draft.where, program, *script);
  entry.endEffect = entry.firstEffect + 1;
  draft.fields["name"] = textField(draft.name);
  draft.fields["code"] = {DatumTag::Effect, entry.firstEffect};
  entry.fields = addFields(content, declared, draft.fields);
  content.entries.push_back(entry);
}

const SourceFile* LanguageRoot::readAlso(const std::string& path, const std::string& name,
                                         std::string& problem) {
  Result<std::string> bytes = readFile(path);
  if (!bytes) {
    problem = bytes.error();
    return nullptr;
  }
  if (std::ranges::find(inputs, path) == inputs.end()) {
    inputs.push_back(path);
  }
  problem = "it is not text";
  const SourceFile* file = addDecoded(allFiles, path, name, std::move(*bytes), report);
  if (file == nullptr) {
    return nullptr;
  }
  allFiles.back().setRoot(files.empty() ? "" : files.front()->root());
  checkLineComments(*file, report);
  if (!content.budget.spend(Quota::LanguageBytes, file->text().size(), file->whole(), report)) {
    problem = "it is too large";
    return nullptr;
  }
  return file;
}

std::string entryNameOf(const SourceFile& file) { return Path(file.name()).stem(); }

bool Replacements::isReplaced(const LanguageRoot& root, const SourceFile& file) {
  const std::string name = entryNameOf(file);
  root.content.lossyNames.define(root.content.api.kinds.indexOf(kind_), name, {&file, 0, 0},
                                 root.index, root.report);
  const Layer own{{&file, 0, 0}, root.index};
  const Layer& last = lastLayerOf_.emplace(toId(name), own).first->second;
  if (last.root != own.root && own.root > 0) {
    reportConflict(concat(kind_, ":", toId(name)), last.key, own.key, root.report);
  }
  return last.root != own.root;
}

std::span<const Language> allLanguages() {
  static const std::array kLanguages = {rulesLanguage(), fxscriptLanguage(), spellLanguage()};
  return kLanguages;
}

const Language* languageOfFile(std::string_view name) {
  const std::string extension = toLower(Path(name).extension());
  for (const Language& language : allLanguages()) {
    if (!extension.empty() &&
        std::ranges::find(language.extensions, extension) != language.extensions.end()) {
      return &language;
    }
  }
  return nullptr;
}

std::optional<Node> treeOfEntry(Entry entry) {
  const std::optional<Effect> effect = entry["code"].effect();
  if (!effect || callbacksOf(*effect).empty() || callbacksOf(*effect)[0].script() == kNone) {
    return std::nullopt;
  }
  return readTree(*PackAccess::packOf(entry), callbacksOf(*effect)[0].script());
}

std::vector<TextFile> unpackOneToAFile(const Pack& pack, std::string_view kind,
                                       std::string_view extension) {
  std::vector<TextFile> files;
  for (const Entry entry : isLanguageKind(pack, kind) ? pack.entries(kind) : std::vector<Entry>()) {
    files.push_back({concat(entry["name"].text().value_or(entry.id()), extension),
                     printSource(treeOfEntry(entry).value_or(Node{}))});
  }
  return files;
}

}  // namespace fxdb::pipeline
