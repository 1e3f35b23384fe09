#include "fxdb/diff.h"
#include "fxdb/dump.h"
#include "fxdb/unpack.h"
#include "pipeline/describe/id_header.h"
#include "pipeline/inspect/inspectable.h"
#include "pipeline/packed/packed.h"
#include "tests/fuzz/exercise.h"

namespace fxdb::test::fuzz {

void show(const Pack& pack) {
  if (pipeline::verifyInspectable(pack)) {
    return;
  }
  for (const DumpView view : {DumpView::Source, DumpView::Tree, DumpView::Code}) {
    static_cast<void>(dump(pack, {.view = view}));
  }
  static_cast<void>(unpack(pack));
  static_cast<void>(pipeline::findEntry(pack, "move:none"));
  pipeline::writeIdHeader(pack, "game");
}

void compare(const Pack& before, const Pack& after) {
  const Result<Difference> difference = diff({"old", before}, {"new", after});
  if (!difference) {
    return;
  }
  for (const DiffFormat format : {DiffFormat::Text, DiffFormat::Stat, DiffFormat::Json,
                                  DiffFormat::Markdown, DiffFormat::Html}) {
    renderDiff(*difference, {.format = format});
  }
}

}  // namespace fxdb::test::fuzz
