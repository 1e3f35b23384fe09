#include "pipeline/languages/language.h"

namespace fxdb::pipeline {

Language fxscriptLanguage() {
  return {"fxscript",
          {".fx", ""},
          [](std::span<LanguageRoot>) {},
          [](const Pack& pack) { return unpackOneToAFile(pack, "script", ".fx"); }};
}

}  // namespace fxdb::pipeline
