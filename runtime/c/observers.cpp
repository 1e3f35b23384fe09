#include <string_view>

#include "fxdb/battle_observer.h"
#include "runtime/c/arguments.h"
#include "runtime/c/battle_nodes.h"

namespace fxdb::c {

template <>
struct Body<fxdb_observer> {
  static constexpr std::string_view kSort = "fxdb_observer";
  battle::Observer observer;
};

}  // namespace fxdb::c

using namespace fxdb::c;

fxdb_status fxdb_observer_create(fxdb_observer** observer) {
  return guard([&] {
    auto& result = output(observer, "observer");
    result = give<fxdb_observer>({});
  });
}

fxdb_status fxdb_observer_copy(const fxdb_observer* observer, fxdb_observer** copy) {
  return guard([&] {
    auto& result = output(copy, "copy");
    result = give(*use(observer, "observer"));
  });
}

fxdb_status fxdb_observer_read(fxdb_observer* observer, const char* text, size_t size) {
  return guard([&] { use(observer, "observer")->observer.read(readText(text, size)); });
}

fxdb_status fxdb_observer_view(const fxdb_observer* observer, fxdb_data** view) {
  return guard([&] {
    auto& result = output(view, "view");
    fxdb::battle::SeenBattle seen = use(observer, "observer")->observer.view();
    result = giveData(viewNode(seen));
  });
}
