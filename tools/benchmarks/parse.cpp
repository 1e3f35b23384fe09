// What a game without a pack does when it starts: reads and parses the files given as arguments.

#include <rapidjson/document.h>
#include <rapidjson/pointer.h>

#include <deque>
#include <fstream>
#include <span>
#include <string>

#include "tools/benchmarks/stopwatch.h"

namespace fxdb::bench {
namespace {

/// Empty if it cannot be read.
std::string readFile(const char* path) {
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  if (!file) {
    return {};
  }
  std::string text(static_cast<std::size_t>(file.tellg()), '\0');
  file.seekg(0).read(text.data(), std::ssize(text));
  return text;
}

int parseAndLookUp(std::span<char*> paths) {
  const Stopwatch stopwatch;
  std::deque<rapidjson::Document> documents;
  for (const char* path : paths) {
    if (documents.emplace_back().Parse(readFile(path).c_str()).HasParseError()) {
      return fail(std::string("cannot parse ") + path);
    }
  }
  const std::string wanted = std::string("/") + kFirstMove + "/" + kFirstField;
  const rapidjson::Pointer pointer(wanted.c_str());
  for (const rapidjson::Document& document : documents) {
    const rapidjson::Value* found = pointer.Get(document);
    if (found != nullptr && found->IsInt64()) {
      stopwatch.report(found->GetInt64());
      return 0;
    }
  }
  return fail("no file has " + wanted);
}

}  // namespace
}  // namespace fxdb::bench

int main(int count, char** arguments) {
  return fxdb::bench::parseAndLookUp({arguments + 1, arguments + count});
}
