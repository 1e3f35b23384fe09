#include "pipeline/languages/language.h"

namespace fxdb::pipeline {

Language rulesLanguage() {
  return {"rules",
          {".rules", ""},
          [](std::span<LanguageRoot>) {},
          [](const Pack& pack) { return unpackOneToAFile(pack, "rule", ".rules"); }};
}

}  // namespace fxdb::pipeline
