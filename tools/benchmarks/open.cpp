// Opens a pack once, as a game does when it starts.

#include <string>
#include <string_view>

#include "fxdb/battle.h"
#include "tools/benchmarks/stopwatch.h"

namespace fxdb::bench {
namespace {

int reportFirstLookup(const Pack& pack, const Stopwatch& stopwatch) {
  const std::optional<Entry> move = pack.find("move", kFirstMove);
  if (!move) {
    return fail(std::string("the pack has no move ") + kFirstMove);
  }
  stopwatch.report((*move)[kFirstField].integer().value_or(0));
  return 0;
}

int openVerified(const std::string& path) {
  const Stopwatch stopwatch;
  const Result<Pack> pack = Pack::open(path, Trust::Verify);
  if (!pack) {
    return fail(pack.error());
  }
  const Result<battle::Engine> engine = battle::Engine::create(*pack);
  return engine ? reportFirstLookup(*pack, stopwatch) : fail(engine.error());
}

int openTrusted(const std::string& path) {
  const Stopwatch stopwatch;
  const Result<Pack> pack = Pack::open(path, Trust::Trusted);
  return pack ? reportFirstLookup(*pack, stopwatch) : fail(pack.error());
}

}  // namespace
}  // namespace fxdb::bench

int main(int count, char** arguments) {
  const std::string_view mode = count == 3 ? arguments[1] : "";
  if (mode == "verified") {
    return fxdb::bench::openVerified(arguments[2]);
  }
  if (mode == "trusted") {
    return fxdb::bench::openTrusted(arguments[2]);
  }
  return fxdb::bench::fail("usage: bench_open verified|trusted PACK");
}
