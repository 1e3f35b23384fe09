#include "pipeline/languages/language.h"

namespace fxdb::pipeline {

Language spellLanguage() {
  return {"spells",
          {".spells", ".conf"},
          [](std::span<LanguageRoot>) {},
          [](const Pack& pack) { return unpackOneToAFile(pack, "spell", ".spells"); }};
}

}  // namespace fxdb::pipeline
