// Usage: fxdb_probe PART PACK NEW_SAVE [OLD_SAVE]
// Plays one of fxdb's parts for a while, prints what happens, and saves.

#include <cstdio>
#include <cstdlib>
#include <map>

#include "tests/ports/probe/probe.h"

namespace probe {
namespace {

Bytes readSave(const std::string& path) {
  std::FILE* file = std::fopen(path.c_str(), "rb");
  if (file == nullptr) {
    fail("cannot read " + path);
  }
  Bytes bytes(std::size_t{1} << 20U);
  bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file));
  std::fclose(file);
  return bytes;
}

void writeSave(const std::string& path, const Bytes& bytes) {
  std::FILE* file = std::fopen(path.c_str(), "wb");
  if (file == nullptr) {
    fail("cannot write " + path);
  }
  const bool isWritten = std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
  if (std::fclose(file) != 0 || !isWritten) {
    fail("cannot write " + path);
  }
}

void run(const std::vector<std::string>& words) {
  const std::map<std::string, decltype(&playMachine)> parts = {
      {"machine", playMachine},
#ifdef __cpp_exceptions
      {"battle", playBattle},     {"rules", playRules},
      {"fxscript", playFxscript}, {"spells", playSpells},
#endif
  };
  if (words.size() < 3 || !parts.contains(words[0])) {
    fail("usage: fxdb_probe PART PACK NEW_SAVE [OLD_SAVE]");
  }
  const fxdb::Pack pack = must(fxdb::Pack::open(words[1]));
  const auto save = words.size() > 3 ? std::optional(readSave(words[3])) : std::nullopt;
  writeSave(words[2], parts.at(words[0])(pack, save));
}

}  // namespace

void say(const std::string& line) { std::puts(line.c_str()); }

void fail(const std::string& reason) {
  std::fprintf(stderr, "%s\n", reason.c_str());
  std::_Exit(1);
}

}  // namespace probe

int main(int count, char** arguments) { probe::run({arguments + 1, arguments + count}); }
