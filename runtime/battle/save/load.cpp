#include <charconv>

#include "runtime/battle/save/game_fields.h"
#include "runtime/battle/save/save.h"
#include "runtime/battle/save/secondaries.h"
#include "runtime/battle/save/spellings.h"
#include "runtime/battle/save/tree.h"
#include "runtime/save/save_reader.h"
#include "runtime/vm/script_failure.h"

namespace fxdb::battle::core {
namespace {

class Loader {
 public:
  static constexpr bool kChanges = true;

  Loader(Game& game, const detail::SaveFile& file)
      : game_(game),
        tree_(file),
        values_(*game.engine->vm, file,
                [this](ValueKind kind, detail::TypeId type, const detail::HostId& id) {
                  return hostedValue(kind, type, id);
                }) {
    values_.keepHiddenCells([this](detail::TypeId type, Value cell) { return reveal(type, cell); });
  }

  /// Abandons the rule for most damage.
  std::optional<Error> load() {
    const auto settings = std::make_shared<Settings>();
    (*this)("settings", *settings);
    settings->format.slotsPerPlayer = slotsPerPlayerIn(settings->format.type);
    settings->logKeys = logKeys_;
    game_.settings = settings;
    monCount_ = tree_.elements(tree_.find(tree_.find(group_, "battle"), "mons")).size();
    require(monCount_ <= 2 * kMaxMonsPerSide, "is for too many Mons");
    places_ = tree_.elements(tree_.find(group_, "places"));
    secondaries_ = tree_.elements(tree_.find(group_, "secondaries"));
    (*this)("battle", game_);
    if (values_.error()) {
      return values_.error();
    }
    if (!values_.misfits().empty()) {
      abandon(values_.misfits().front());
    }
    tree_.requireAllRead();
    completeLoadedGame(game_, *settings);
    return std::nullopt;
  }

  template <typename T>
  void operator()(const char* name, T& field, Need need = Need::Nothing) {
    get(find(name), field, need);
  }

  void keys(const char* name, std::int64_t& state) {
    std::optional<std::uint32_t> position;
    (*this)(name, position);
    if (position) {
      const Value keys = game_.stateKeys.create();
      state = detail::payloadOf(keys);
      values_.readState(*position, game_.stateKeys, keys, "an effect state");
      for (const detail::Symbol key : game_.stateKeys.keys(keys)) {
        require(key < game_.engine->vm->pack.symbolCount(), "has a key that no script uses");
      }
    }
  }
  void callbacks(const char* name, std::uint32_t& index) { index = callbacksAt(find(name)); }
  void moveFlags(const char* name, Flags& flags) {
    for (const Node element : tree_.elements(find(name))) {
      const Flags flag = game_.dex->flagNamed("move_flag", tree_.text(element));
      require(flag != 0, "has a flag that the pack lacks");
      flags |= flag;
    }
  }
  void logKey(const char* name, const char*& key) {
    const Node node = find(name);
    key = node == Node::Absent ? nullptr : logKeys_->emplace(tree_.text(node)).first->c_str();
  }
  void logText(const char* name, std::uint32_t& offset) {
    const std::string_view text = tree_.text(find(name));
    const auto size = static_cast<std::uint32_t>(text.size());
    offset = static_cast<std::uint32_t>(game_.log.texts.size());
    game_.log.texts.append(reinterpret_cast<const char*>(&size), sizeof size).append(text);
  }

 private:
  using Node = TreeReader::Node;

  Node find(const char* name) {
    name_ = name;
    return tree_.find(group_, name);
  }

  void require(bool holds, std::string_view problem) const {
    if (!holds) {
      abandon(detail::concat("the field '", name_, "' ", problem));
    }
  }

  template <typename T>
  void get(Node node, T& field, Need need) {
    if constexpr (std::integral<T>) {
      getNumber(node, field, need);
    } else if constexpr (std::is_enum_v<T>) {
      const std::optional<T> value = parse<T>(tree_.text(node));
      require(value.has_value(), "is missing, or has a word that means nothing");
      field = value.value_or(T{});
    } else if constexpr (OptionalField<T>) {
      field.reset();
      if (node != Node::Absent) {
        get(node, field.emplace(), need);
      }
    } else if constexpr (ListField<T>) {
      getElements(tree_.elements(node), field, need);
    } else {
      const Node outer = std::exchange(group_, node);
      visitFields(*this, field);
      group_ = outer;
    }
  }
  void get(Node node, std::string& text, Need /*need*/) { text = tree_.text(node); }
  void get(Node node, Id& id, Need /*need*/) {
    id = node == Node::Absent ? Id::None : game_.dex->intern(tree_.text(node));
  }
  void get(Node node, MonId& mon, Need need) {
    const std::int64_t index = tree_.number(node);
    require(node == Node::Absent ? need != Need::Mon : isBelow(index, monCount_), "names no Mon");
    mon = node == Node::Absent ? MonId::None : static_cast<MonId>(index);
  }
  void get(Node node, EffectRef& effect, Need need) {
    effect = node == Node::Absent ? EffectRef{} : effectAt(tree_.text(node));
    require(suits(effect, need), "names no effect of the kind that it needs");
  }
  void get(Node node, Action::Kind& kind, Need /*need*/) {
    const auto* found =
        std::ranges::find(kActionSpellings, tree_.text(node), &ActionSpelling::name);
    require(found != kActionSpellings.end(), "names no action");
    kind = found->kind;
  }
  void get(Node node, MonSet& mons, Need /*need*/) {
    std::vector<MonId> ids;
    get(node, ids, Need::Mon);
    for (const MonId id : ids) {
      mons.set(indexOf(id));
    }
  }
  void get(Node node, ActiveMoves& moves, Need /*need*/) {
    const std::vector<Node> uses = tree_.elements(tree_.find(node, "uses"));
    // They can refer to one another, so all exist before any is read.
    for (const Node use : uses) {
      std::uint32_t serial = 0;
      getNumber(tree_.find(use, "use"), serial, Need::Nothing);
      moves.setSerial(serial - 1);
      const EffectRef self = moves.add().self;
      require(self.serial() == serial && uses_.emplace(serial, self).second, "has a use twice");
    }
    std::uint32_t latest = 0;
    getNumber(tree_.find(node, "latest_use"), latest, Need::Nothing);
    moves.setSerial(latest);
    for (std::size_t slot = 0; slot < uses.size(); ++slot) {
      get(uses[slot], moves.at(slot), Need::Nothing);
    }
  }

  template <typename T>
  void getElements(const std::vector<Node>& nodes, std::vector<T>& list, Need need) {
    for (const Node node : nodes) {
      get(node, list.emplace_back(), need);
    }
  }
  template <typename T, std::size_t Capacity>
  void getElements(const std::vector<Node>& nodes, InlineVector<T, Capacity>& list, Need need) {
    require(nodes.size() <= Capacity, "has too many elements");
    for (const Node node : nodes) {
      get(node, list.add({}), need);
    }
  }
  template <typename T, std::size_t Size>
  void getElements(const std::vector<Node>& nodes, std::array<T, Size>& list, Need need) {
    require(nodes.size() <= Size, "has too many elements");
    for (std::size_t index = 0; index < Size; ++index) {
      get(index < nodes.size() ? nodes[index] : Node::Absent, list[index], need);
    }
  }

  template <typename T>
  void getNumber(Node node, T& field, Need need) {
    const std::int64_t number = tree_.number(node);
    field = static_cast<T>(number);
    require(static_cast<std::int64_t>(field) == number && suits(number, need), "is out of range");
  }

  static bool isBelow(std::int64_t number, std::size_t limit) {
    return number >= 0 && std::cmp_less(number, limit);
  }

  bool suits(std::int64_t number, Need need) const {
    switch (need) {
      case Need::Side:
        return isBelow(number, 2);
      case Need::Player:
        return isBelow(number, game_.settings->players.size());
      case Need::Slot:
        return number >= 0 && number < game_.format().slotsPerPlayer;
      case Need::Positive:
        return number > 0;
      case Need::Count:
        return number >= 0 && number <= INT32_MAX;
      default:
        return true;
    }
  }

  bool suits(EffectRef effect, Need need) const {
    if (need == Need::Nothing || !effect) {
      return need == Need::Nothing || need == Need::EffectOrNone || need == Need::MoveOrNone;
    }
    if (effect.isActiveMove()) {
      return false;
    }
    const EffectInfo& info = (*game_.dex)[effect];
    if (need == Need::Move || need == Need::MoveOrNone) {
      return info.move != nullptr;
    }
    return need != Need::Species || info.is(EffectKind::Species);
  }

  EffectRef effectAt(std::string_view path) {
    if (!path.starts_with(kUsePrefix)) {
      return game_.dex->atPath(path);
    }
    std::uint32_t serial = 0;
    const char* end = path.data() + path.size();
    const auto [stop, error] = std::from_chars(path.data() + kUsePrefix.size(), end, serial);
    const EffectRef expired = EffectRef::activeMove(0, serial);
    require(error == std::errc() && stop == end && expired.serial() == serial, "names no move");
    const auto live = uses_.find(serial);
    return live == uses_.end() ? expired : live->second;
  }

  std::uint32_t callbacksAt(Node node) {
    SecondaryName name;
    get(node, name, Need::Nothing);
    return callbacksNamed(*game_.dex, name);
  }

  /// Undefined, which is a misfit, unless the battle has such a thing.
  Value hostedValue(ValueKind kind, detail::TypeId type, const detail::HostId& id) {
    const auto is = [&](ApiType wanted) { return type == game_.engine->types[indexOf(wanted)]; };
    if (kind == ValueKind::State) {
      Place place;
      if (isBelow(id.number, places_.size())) {
        get(places_[static_cast<std::size_t>(id.number)], place, Need::Nothing);
      }
      return toValue(game_, place);
    }
    if (type == detail::kEffectType || is(ApiType::ActiveMove)) {
      return toValue(game_, effectAt(id.text));
    }
    // The battle, the field and the format are each one of a kind.
    std::size_t count = is(ApiType::Battle) || is(ApiType::Field) || is(ApiType::Format) ? 1 : 0;
    if (is(ApiType::Mon)) {
      count = monCount_;
    } else if (is(ApiType::Side)) {
      count = 2;
    } else if (is(ApiType::Player)) {
      count = game_.settings->players.size();
    } else if (is(ApiType::Accuracy) || is(ApiType::Multihit)) {
      // Two bytes, and above them the flag for `exempt` or for a range.
      count = std::size_t{1} << 17U;
    }
    return isBelow(id.number, count) ? detail::makeValue(kind, type, id.number) : Value{};
  }

  Value reveal(detail::TypeId type, Value cell) {
    if (type != game_.engine->types[indexOf(ApiType::SecondaryEffect)]) {
      return cell;
    }
    require(isBelow(cell.asInteger(), secondaries_.size()), "names no secondary effect");
    return Value::integer(callbacksAt(secondaries_[static_cast<std::size_t>(cell.asInteger())]));
  }

  Game& game_;
  TreeReader tree_;
  detail::SaveReader values_;
  Node group_ = Node::Root;
  /// Of the field that was asked for last.
  const char* name_ = "";
  std::size_t monCount_ = 0;
  std::vector<Node> places_;
  std::vector<Node> secondaries_;
  std::map<std::uint32_t, EffectRef> uses_;
  std::shared_ptr<std::set<std::string>> logKeys_ = std::make_shared<std::set<std::string>>();
};

}  // namespace

Result<std::unique_ptr<Game>> loadGame(const std::shared_ptr<EngineState>& engine,
                                       std::span<const std::byte> bytes) {
  const Result<detail::SaveFile> file = detail::SaveFile::open(bytes, kBattleSort);
  if (!file) {
    return Error{file.error(), file.code()};
  }
  if (!file->isOf(engine->vm->pack)) {
    return otherContent(file->contentHash(), engine->pack);
  }
  auto game = std::make_unique<Game>();
  game->engine = engine;
  game->dex = &engine->dex;
  const std::size_t extraKeys = engine->vm->extraKeys.size();
  std::optional<Error> error;
  try {
    error = Loader(*game, *file).load();
  } catch (const detail::ScriptFailure& failure) {
    error = detail::damagedSave(failure.what());
  }
  engine->vm->extraKeys.resize(extraKeys);
  if (error) {
    return *error;
  }
  return game;
}

Error otherContent(std::string_view contentHash, const Pack& pack) {
  return {detail::concat("the battle needs content with the hash ", contentHash,
                         ", but the Engine's pack has ", pack.contentHash()),
          ErrorCode::Mismatch};
}

}  // namespace fxdb::battle::core
