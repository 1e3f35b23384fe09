#pragma once

// The fields of the lines that are not yet taken. See archive.h.

#include "runtime/battle/save/archive.h"
#include "runtime/battle/state/log.h"

namespace fxdb::battle::core {

template <typename A>
void visitLoggedMon(A& a, LogRecord& record) {
  auto namesake = static_cast<MonId>(record.value & 0xFFU);
  std::uint32_t player = record.value >> 8U;
  a("mon", namesake, Need::Mon);
  a("player", player, Need::Player);
  a("position", record.extra);
  if constexpr (A::kChanges) {
    record.value = static_cast<std::uint32_t>(indexOf(namesake)) | (player << 8U);
  }
}

template <typename A>
void visitFields(A& a, LogRecord& record) {
  a.logKey("key", record.key);
  a("role", record.role);
  a("kind", record.kind);
  if (record.role == LogRecord::Role::Header) {
    a("exact_for_side", record.extra);
  }
  switch (record.kind) {
    case LogRecord::Kind::Flag:
    case LogRecord::Kind::Removal:
      return;
    case LogRecord::Kind::Number:
      return a("number", record.value);
    case LogRecord::Kind::Text:
      return a.logText("text", record.value);
    case LogRecord::Kind::Name:
    case LogRecord::Kind::QualifiedName:
      return visitAs<EffectRef>(a, "effect", record.value, Need::Effect);
    case LogRecord::Kind::PlayerId:
      return a("player", record.value, Need::Player);
    case LogRecord::Kind::MonName:
      return visitAs<MonId>(a, "mon", record.value, Need::Mon);
    case LogRecord::Kind::Mon:
      return visitLoggedMon(a, record);
    case LogRecord::Kind::Health:
      a("max_hp", record.extra);
      return visitAs<std::uint16_t>(a, "hp", record.value);
    case LogRecord::Kind::Type:
      return visitAs<Type>(a, "type", record.value);
    case LogRecord::Kind::Boost:
      return visitAs<Boost>(a, "boost", record.value);
  }
}

template <typename A>
void visitFields(A& a, Log& log) {
  a("parts", log.records);
  a("line_count", log.lineCount, Need::Count);
  a("published_lines", log.publishedLines);
}

}  // namespace fxdb::battle::core
