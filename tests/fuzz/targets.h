#pragma once

#include <span>
#include <string_view>

namespace fxdb::test::fuzz {

/// Takes any bytes. A fault shows as an exception, or as a sanitizer's report.
struct Target {
  std::string_view name;
  void (*run)(std::string_view input);
};

std::span<const Target> allTargets();

// These three take several files, each after a line `==> NAME`.
/// Content for the battle API. A line `====` starts a later root.
void runContent(std::string_view input);
/// `api.json`, and content for it.
void runApi(std::string_view input);
void runFxscript(std::string_view input);

/// One statement a line, with a space before it for each block that it is in.
void runFxlang(std::string_view input);
void runRules(std::string_view input);
void runSpells(std::string_view input);

/// Changes to a save of the Rules, FXScript or spell host. hosts.cpp has the form.
void runHosts(std::string_view input);

/// A battle file, and after `==> choices` one choice a line. It is also read as a test file.
void runBattle(std::string_view input);

/// Changes to a saved battle. battle_save.cpp has the form.
void runBattleSave(std::string_view input);
/// The same, and whether the save was accepted.
bool loadChangedBattle(std::string_view input);

/// What an editor writes, and then files to open and ask about. language_server.cpp has the form.
void runLanguageServer(std::string_view input);

/// Changes to one of the packs in tests/compatibility. pack.cpp has the form.
void runPack(std::string_view input);
/// A Machine's save, or changes to the one in tests/compatibility. save.cpp has the form.
void runSave(std::string_view input);

}  // namespace fxdb::test::fuzz
