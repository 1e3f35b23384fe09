#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>

#include "fxdb/battle_setup.h"
#include "pipeline/diagnostics/colour.h"
#include "runtime/battle/log/parsed_line.h"

namespace fxdb::simulation::core {

/// From `hp/max`, or `0`.
std::string healthBar(std::string_view health, pipeline::Palette palette);

/// Turns log lines into sentences.
class Narrator {
 public:
  Narrator(const battle::Setup& setup, pipeline::Palette palette);

  std::string tell(std::span<const std::string> lines) const;

 private:
  using Line = battle::core::ParsedLine;

  std::string tell(const Line& line) const;
  std::string tellTrace(const Line& line) const;
  std::string fill(std::string_view pattern, const Line& line) const;
  std::string word(std::string_view key, const Line& line) const;
  std::string playerName(std::string_view id) const;
  std::string monName(std::string_view position) const;

  pipeline::Palette palette_;
  std::map<std::string, std::string, std::less<>> playerNames_;
  std::array<std::string, 2> sideNames_;
};

}  // namespace fxdb::simulation::core
