#include "pipeline/packed/packed.h"

#include "pipeline/api/api.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"

namespace fxdb::pipeline {

Result<Entry> findEntry(const Pack& pack, std::string_view name) {
  const PackData& data = PackAccess::data(pack);
  const std::size_t colon = name.find(':');
  const std::string_view kind = name.substr(0, colon == std::string_view::npos ? 0 : colon);
  const std::string_view id = name.substr(colon + 1);
  if (const std::optional<Entry> entry = pack.find(kind, id)) {
    return *entry;
  }
  Suggester suggester(concat(kind, ":", toId(id)));
  for (const fb::Kind& other : data.kinds) {
    if (const std::optional<Entry> entry = pack.find(data.text(other.name()), id)) {
      return Error{
          concat("there is no entry ", quote(name), "; did you mean ", quote(nameOf(*entry)), "?")};
    }
    suggester.considerAll(pack.entries(data.text(other.name())), nameOf);
  }
  const std::string help = kind.empty() ? "name one as KIND:ID" : suggester.help();
  return Error{concat("there is no entry ", quote(name), help.empty() ? "" : "; ", help)};
}

std::string nameOf(Entry entry) { return concat(entry.kind(), ":", entry.id()); }

std::string keyOf(const PackData& pack, const fb::Callback& callback) {
  const std::string_view prefix =
      callback.prefix() == 0 ? "" : pack.text(pack.api->prefixes()->Get(callback.prefix() - 1U));
  return prefixedKey(pack.text(pack.event(callback.event()).key()), prefix);
}

std::string pathTo(Field parent, std::size_t position, const std::string& parentPath) {
  if (const std::optional<std::string_view> key = parent.keyAt(position).text()) {
    return concat(parentPath, parentPath.empty() ? "" : ".", *key);
  }
  return concat(parentPath, "[", std::to_string(position), "]");
}

void forEachEffect(Field field, const std::string& path,
                   const std::function<void(const std::string&, Effect)>& visit) {
  if (const std::optional<Effect> effect = field.effect()) {
    visit(path, *effect);
    const PackData& pack = *PackAccess::packOf(field);
    const Datum own(pack.effects[PackAccess::index(*effect)].own_fields());
    field = PackAccess::field(pack, PackAccess::owner(field), own);
  }
  for (std::size_t position = 0; position < field.size(); ++position) {
    if (const Field part = field.at(position); part.effect() || part.size() > 0) {
      forEachEffect(part, pathTo(field, position, path), visit);
    }
  }
}

}  // namespace fxdb::pipeline
