#include "runtime/battle/save/save.h"

#include <cstring>

#include "runtime/battle/save/game_fields.h"
#include "runtime/battle/save/secondaries.h"
#include "runtime/battle/save/spellings.h"
#include "runtime/battle/save/tree.h"
#include "runtime/save/save_writer.h"

namespace fxdb::battle::core {
namespace {

/// What an absent field reads as.
template <typename T>
bool isBlank(const T& field) {
  if constexpr (std::same_as<T, MonId> || std::same_as<T, Id>) {
    return field == T::None;
  } else if constexpr (std::integral<T> || std::same_as<T, EffectRef> || OptionalField<T>) {
    return !field;
  } else if constexpr (std::same_as<T, std::string>) {
    return field.empty();
  } else {
    return false;
  }
}

class Saver {
 public:
  static constexpr bool kChanges = false;

  explicit Saver(const Game& game)
      : game_(game), values_(*game.engine->vm, [this](Value value) { return hostIdOf(value); }) {
    values_.keepHiddenCells([this](detail::TypeId type, Value cell) { return hide(type, cell); });
  }

  Result<std::vector<std::byte>> save() {
    const std::size_t root = tree_.open("");
    (*this)("settings", *game_.settings);
    (*this)("battle", game_);
    (*this)("places", places_);
    (*this)("secondaries", secondaries_);
    tree_.close(root);
    flatbuffers::FlatBufferBuilder body;
    tree_.finish(body);
    return values_.seal(kBattleSort, body);
  }

  template <typename T>
  void operator()(const char* name, const T& field, Need /*need*/ = Need::Nothing) {
    if (!isBlank(field)) {
      put(name, field, false);
    }
  }

  void keys(const char* name, std::int64_t state) {
    if (state != EffectState::kNoKeys) {
      const Value keys = detail::makeValue(ValueKind::State, detail::kStateType, state);
      tree_.number(name, values_.addState(game_.stateKeys, keys));
    }
  }
  void callbacks(const char* name, std::uint32_t index) {
    (*this)(name, nameOfSecondary(*game_.engine, index, move_));
  }
  void moveFlags(const char* name, Flags flags) {
    const detail::PackData& pack = game_.engine->vm->pack;
    const detail::TypeId type = game_.engine->types[indexOf(ApiType::MoveFlag)];
    const std::size_t group = tree_.open(name);
    for (std::uint32_t bit = 0; bit < std::min(pack.type(type).values()->size(), 64U); ++bit) {
      if (((flags >> bit) & 1U) != 0) {
        tree_.text("", pack.enumeratorName(type, bit));
      }
    }
    tree_.close(group, false);
  }
  void logKey(const char* name, const char* key) {
    if (key != nullptr) {
      tree_.text(name, key);
    }
  }
  void logText(const char* name, std::uint32_t offset) {
    std::uint32_t size = 0;
    std::memcpy(&size, game_.log.texts.data() + offset, sizeof size);
    tree_.text(name, std::string_view(game_.log.texts).substr(offset + sizeof size, size));
  }

 private:
  /// `mustShow` where being absent would mean something else than being empty.
  template <typename T>
  void put(const char* name, const T& field, bool mustShow) {
    if constexpr (std::integral<T>) {
      tree_.number(name, static_cast<std::int64_t>(field));
    } else if constexpr (std::is_enum_v<T>) {
      tree_.text(name, spell(field));
    } else if constexpr (OptionalField<T>) {
      put(name, *field, true);
    } else {
      const std::size_t group = tree_.open(name);
      putParts(field);
      tree_.close(group, mustShow);
    }
  }
  void put(const char* name, const std::string& text, bool /*mustShow*/) { tree_.text(name, text); }
  void put(const char* name, Id id, bool /*mustShow*/) {
    tree_.text(name, game_.dex->copyText(id));
  }
  void put(const char* name, MonId mon, bool /*mustShow*/) {
    if (mon == MonId::None) {
      tree_.nothing(name);
    } else {
      tree_.number(name, static_cast<std::int64_t>(mon));
    }
  }
  void put(const char* name, EffectRef effect, bool /*mustShow*/) {
    tree_.text(name, pathOf(effect));
  }
  void put(const char* name, Action::Kind kind, bool /*mustShow*/) {
    tree_.text(name, std::ranges::find(kActionSpellings, kind, &ActionSpelling::kind)->name);
  }

  template <typename T>
  void putParts(const T& whole) {
    if constexpr (ListField<T>) {
      for (const auto& element : whole) {
        put("", element, true);
      }
    } else {
      // One description serves all archives, and with this one it writes nothing.
      visitFields(*this, const_cast<T&>(whole));
    }
  }
  void putParts(const MonSet& mons) {
    for (std::size_t index = 0; index < game_.mons.size(); ++index) {
      if (mons[index]) {
        put("", index, true);
      }
    }
  }
  void putParts(const ActiveMoves& moves) {
    std::vector<const ActiveMove*> live;
    for (std::size_t slot = 0; slot < moves.slots(); ++slot) {
      if (moves.at(slot).self) {
        live.push_back(&moves.at(slot));
      }
    }
    std::ranges::sort(live, {}, [](const ActiveMove* move) { return move->self.serial(); });
    (*this)("latest_use", moves.serial());
    const std::size_t list = tree_.open("uses");
    for (const ActiveMove* move : live) {
      const std::size_t group = tree_.open("");
      (*this)("use", move->self.serial());
      move_ = move->definition;
      putParts(*move);
      tree_.close(group);
    }
    tree_.close(list, false);
  }

  std::string pathOf(EffectRef effect) const {
    return effect.isActiveMove() ? detail::concat(kUsePrefix, std::to_string(effect.serial()))
                                 : game_.dex->pathOf(effect);
  }

  std::optional<detail::HostId> hostIdOf(Value value) {
    const std::uint32_t bits = detail::lowHalf(value);
    if (value.kind() == ValueKind::State) {
      places_.push_back(std::bit_cast<Place>(detail::payloadOf(value)));
      return detail::HostId{std::ssize(places_) - 1};
    }
    if (value.kind() == ValueKind::Effect) {
      return detail::HostId{0, pathOf(Dex::ownedBy(bits))};
    }
    if (detail::typeOf(value) == detail::kEffectType ||
        readHandle(game_, ApiType::ActiveMove, value)) {
      return detail::HostId{0, pathOf(EffectRef(bits))};
    }
    return detail::HostId{bits};
  }

  /// The one hidden cell of a secondary effect is its callbacks.
  Value hide(detail::TypeId type, Value cell) {
    if (type != game_.engine->types[indexOf(ApiType::SecondaryEffect)]) {
      return cell;
    }
    const auto callbacks = static_cast<std::uint32_t>(cell.asInteger());
    secondaries_.push_back(nameOfSecondary(*game_.engine, callbacks, {}));
    return Value::integer(std::ssize(secondaries_) - 1);
  }

  const Game& game_;
  TreeWriter tree_;
  detail::SaveWriter values_;
  /// The definition of the active move that was written last.
  EffectRef move_;
  /// What the scripts' values refer to by position.
  std::vector<Place> places_;
  std::vector<SecondaryName> secondaries_;
};

}  // namespace

Result<std::vector<std::byte>> saveGame(const Game& game) { return Saver(game).save(); }

}  // namespace fxdb::battle::core
