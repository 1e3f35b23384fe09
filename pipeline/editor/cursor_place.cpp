#include "pipeline/editor/cursor_place.h"

#include "pipeline/content/effect_reader.h"
#include "pipeline/content/former_fields.h"
#include "pipeline/editor/survey.h"

namespace fxdb::pipeline {

CursorPlace::CursorPlace(const Analysis& analysis, const ContentFile& file, const JsonCursor& at)
    : content(*analysis.content),
      api(content.api),
      sorts(analysis.survey->sorts ? &*analysis.survey->sorts : nullptr),
      cursor(at),
      rootCount(analysis.options.base.size() + analysis.options.roots.size()) {
  if (file.holds == ContentFile::Holds::Table) {
    target = {.holds = PatchTarget::Holds::Typed, .type = &api.tables[file.index].type};
    isTop = true;
  } else {
    is = Is::File;
    kind = file.holds == ContentFile::Holds::Entries ? file.index : kNone;
  }
  for (const JsonCursor::Level& level : cursor.levels) {
    if (!level.isObject && takesProgram()) {
      is = Is::Program;
    }
    if (is == Is::Program) {
      is = level.isObject ? Is::Value : is;
      target = {};
      continue;
    }
    ++programLevel;
    if (isTop) {
      const JsonCursor::Members members = cursor.membersAt(level.open);
      isInPatch = JsonCursor::findMember(members, kPatchKey) != nullptr ||
                  JsonCursor::findMember(members, kCopyKey) != nullptr;
    }
    effectOpen = target.record() == Api::kEffectRecord ? level.open : effectOpen;
    if (!level.isObject) {
      enterArray();
    } else if (!cursor.isKey || &level != &cursor.levels.back()) {
      enterKey(level);
    }
  }
  if (!cursor.isKey && takesProgram()) {
    is = Is::Program;
  }
}

bool CursorPlace::takesProgram() const {
  return target.holds == PatchTarget::Holds::Callback ||
         (isInProgramKey_ && target.holds == PatchTarget::Holds::Typed);
}

void CursorPlace::enterArray() {
  const Alternative* list = target.listType();
  if (list == nullptr && target.type != nullptr) {
    list = target.type->find(Alternative::Tag::Pair);
  }
  is = target.holds == PatchTarget::Holds::Delegates ? Is::Delegate : Is::Value;
  target = {list == nullptr ? PatchTarget::Holds::Unknown : PatchTarget::Holds::Typed, target.place,
            list == nullptr ? nullptr : list->arguments.data()};
  isTop = false;
  isInPatch = false;
}

void CursorPlace::enterKey(const JsonCursor::Level& level) {
  if (is == Is::File && kind != kNone && !level.key.starts_with('$')) {
    entryType_ = typeOfKind(api.kinds[kind]);
    target = {.holds = PatchTarget::Holds::Typed, .type = &entryType_};
    entry = content.findEntry(kind, content.strings.find(toId(level.key)));
    is = Is::Value;
    isTop = true;
  } else if (is == Is::File && !level.key.starts_with('$')) {
    is = Is::AliasTarget;
  } else if (!enterOperator(level.key)) {
    enterField(level);
  }
}

bool CursorPlace::enterOperator(std::string_view key) {
  if (key == kSetKey || key == kAddKey || key == kDropKey) {
    isInPatch = false;
    return true;
  }
  if (key == kCopyKey && kind != kNone) {
    is = Is::CopiedId;
  } else if (key == kPatchKey || key == kRemoveKey || key == kFallbackKey) {
    is = Is::Mark;
  } else {
    return false;
  }
  target = {};
  isTop = false;
  return true;
}

void CursorPlace::enterField(const JsonCursor::Level& level) {
  const std::uint32_t record = target.record();
  if (target.holds == PatchTarget::Holds::Callbacks ||
      (record == Api::kEffectRecord && isCallbackKey(api, level.key))) {
    hook =
        api.findHook(moderniseKey(api, level.key, nullptr, effectPlace_.record, effectPlace_.name));
    target = {PatchTarget::Holds::Callback};
  } else {
    if (target.holds == PatchTarget::Holds::Callback) {
      callbackOpen = level.open;
      isInProgramKey_ = level.key == "program";
    }
    target = target.part(api, level.key);
  }
  if (target.field != nullptr && target.record() == Api::kEffectRecord && kind != kNone) {
    owner_ = {record, level.open, toId(cursor.levels[0].key), isTop, isInPatch};
    ownerField_ = api.records[record].fields.indexOf(level.key);
    effectPlace_ = target.place;
  }
  is = Is::Value;
  isTop = false;
}

}  // namespace fxdb::pipeline
