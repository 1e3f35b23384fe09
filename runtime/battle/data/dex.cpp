#include "runtime/battle/data/dex.h"

#include "runtime/battle/data/fields.h"
#include "runtime/pack/pack_data.h"
#include "runtime/platform/pages.h"

namespace fxdb::battle::core {
namespace {

using detail::concat;
using detail::kNone;
using detail::PackAccess;

/// Scripts can make up names, and an Engine keeps each for as long as it lives.
constexpr std::size_t kMaxAddedNames = 1U << 16U;
constexpr std::size_t kLongestAddedName = 1024;

const char* logPrefixOf(EffectKind kind, Field fields) {
  if (kind != EffectKind::Condition) {
    return kKindNames[indexOf(kind)];
  }
  return kConditionLogPrefixes[fields["condition_type"].enumerator().value_or(0) %
                               kConditionLogPrefixes.size()];
}

bool ownsCondition(EffectKind kind) {
  return kind == EffectKind::Ability || kind == EffectKind::Item || kind == EffectKind::Move;
}

Matchup matchupIn(Field cell) {
  const Fraction number = cell.fraction().value_or(Fraction{1, 1});
  if (number.numerator <= 0) {
    return Matchup::Immune;
  }
  if (number.numerator <= number.denominator / 2) {
    return Matchup::Resisted;
  }
  return number.numerator <= number.denominator ? Matchup::Neutral : Matchup::Strong;
}

}  // namespace

std::uint32_t callbacksIn(Field effect) {
  const std::optional<Effect> found = effect.effect();
  return found ? PackAccess::index(*found) : 0;
}

Dex::Dex(const Pack& pack)
    : pack_(PackAccess::data(pack)),
      symbolCount_(pack_.symbolCount()),
      events_(pack_.api->events()->size()),
      firstExtra_(2 * (pack_.entries.size() + 1)) {
  constexpr std::size_t kUsualExtras = 256;
  effects_ = detail::makeZeroedVector<std::unique_ptr<EffectInfo>>(firstExtra_, kUsualExtras);
  for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
    kinds_[kind] = pack_.findKind(kKindNames[kind]);
  }
  std::array<std::pair<detail::Symbol, Event>, kEventNames.size()> bySymbol;
  for (std::size_t event = 0; event < bySymbol.size(); ++event) {
    bySymbol[event] = {pack_.findSymbol(kEventNames[event]), static_cast<Event>(event)};
  }
  for (std::uint32_t index = 0; index < events_.size(); ++index) {
    const detail::Symbol name = pack_.event(index).name();
    if (const auto* known = findIf(bySymbol, [name](auto each) { return each.first == name; })) {
      events_[index] = known->second;
    }
  }
  readTypeChart(pack.table("type_chart")["types"]);
  findWellKnown();
  firstOwnEffect_ = effects_.size();
  firstOwnId_ = symbolCount_ + addedNames_.size();
}

std::string_view Dex::text(Id id) const {
  if (id == Id::None) {
    return {};
  }
  return isInPack(id) ? pack_.text(static_cast<detail::Symbol>(id))
                      : addedNames_[indexOf(id) - symbolCount_];
}

Id Dex::intern(std::string_view text) {
  if (const detail::Symbol symbol = pack_.findSymbol(text); symbol != kNone) {
    return static_cast<Id>(symbol);
  }
  if (const auto added = addedIds_.find(text); added != addedIds_.end()) {
    return added->second;
  }
  if (addedNames_.size() == kMaxAddedNames || text.size() > kLongestAddedName) {
    abandon("an id that the pack lacks is too long, or there are too many of them");
  }
  const auto id = static_cast<Id>(symbolCount_ + addedNames_.size());
  const std::scoped_lock lock(additions_);
  addedIds_.emplace(addedNames_.emplace_back(text), id);
  return id;
}

Id Dex::idOf(std::string_view name) {
  return detail::isId(name) ? intern(name) : intern(detail::toId(name));
}

Id Dex::idOf(Field field) {
  const std::optional<std::string_view> name = field.text();
  return name ? idOf(*name) : Id::None;
}

EffectRef Dex::find(EffectKind kind, Id id) {
  const std::uint32_t entry =
      isInPack(id) ? pack_.findEntry(kinds_[indexOf(kind)], static_cast<detail::Symbol>(id))
                   : kNone;
  if (entry == kNone) {
    return {};
  }
  const EffectRef found = load(entry, false);
  return kind == EffectKind::Species && (*this)[found].id != id ? cosmeticForme(found, id) : found;
}

EffectRef Dex::find(EffectKind kind, std::string_view name) {
  return find(kind, static_cast<Id>(pack_.findSymbol(detail::toId(name))));
}

EffectRef Dex::require(EffectKind kind, Id id) {
  const EffectRef found = find(kind, id);
  if (!found) {
    abandon(concat("there is no ", kKindNames[indexOf(kind)], " '", text(id), "'"));
  }
  return found;
}

EffectRef Dex::condition(Id id) {
  if (const auto known = conditions_.find(id); known != conditions_.end()) {
    return known->second;
  }
  const EffectRef found = lookUpCondition(id);
  conditions_.emplace(id, found);
  return found;
}

EffectRef Dex::lookUpCondition(Id id) {
  for (std::size_t index = 0; index < kinds_.size(); ++index) {
    const auto kind = static_cast<EffectKind>(index);
    if (const EffectRef found = find(kind, id)) {
      return ownsCondition(kind) ? conditionOf(found) : found;
    }
  }
  auto unknown = std::make_unique<EffectInfo>(PackAccess::field(pack_, kNone, {}));
  unknown->id = id;
  unknown->name = id;
  return addExtra(std::move(unknown), concat("unknown:", text(id)));
}

EffectRef Dex::conditionOf(EffectRef owner) {
  const EffectInfo& info = (*this)[owner];
  if (!ownsCondition(info.kind) || info.isOwnedCondition) {
    abandon(
        concat("'", text(info.id), "' is not an ability, item or move, so it has no condition"));
  }
  return isEntry(owner) ? load((owner.bits() / 2) - 1, true)
                        : conditionOf(require(info.kind, info.id));
}

EffectRef Dex::fromOwner(std::uint32_t owner) {
  return load(detail::ownerEntry(owner), detail::ownerField(owner) != 0);
}

EffectRef Dex::load(std::uint32_t entry, bool ownedCondition) {
  const std::uint32_t index = (2 * (entry + 1)) + (ownedCondition ? 1 : 0);
  if (!effects_[index]) {
    std::unique_ptr<EffectInfo> info = decode(entry, ownedCondition);
    effects_[index] = std::move(info);
  }
  return EffectRef(index);
}

EffectRef Dex::addExtra(std::unique_ptr<EffectInfo> info, std::string path) {
  const std::scoped_lock lock(additions_);
  extraPaths_.push_back(std::move(path));
  effects_.push_back(std::move(info));
  return EffectRef(static_cast<std::uint32_t>(effects_.size() - 1));
}

std::unique_ptr<EffectInfo> Dex::decode(std::uint32_t entry, bool ownedCondition) {
  const Entry written = PackAccess::entry(pack_, entry);
  auto info = std::make_unique<EffectInfo>(written.playedAs().fields());
  const Field fields = info->fields;
  info->kind = static_cast<EffectKind>(std::ranges::find(kinds_, pack_.entries[entry].kind()) -
                                       kinds_.begin());
  info->isOwnedCondition = ownedCondition;
  info->id = static_cast<Id>(pack_.entries[entry].id());
  info->name = intern(fields["name"].text().value_or(written.id()));
  info->logPrefix = logPrefixOf(info->kind, fields);
  info->owner = detail::makeOwner(entry, ownedCondition ? 1 : 0);
  info->flags = flagsIn(fields["flags"]);
  attachCallbacks(*info, ownedCondition || info->kind == EffectKind::Condition
                             ? written["condition"]
                             : fields["effect"]);
  if (info->kind == EffectKind::Move) {
    info->move = std::make_unique<MoveData>(readMove(*this, info->id, fields));
  } else if (info->kind == EffectKind::Species) {
    info->species = readSpecies(fields);
    info->hasFormes = fields["formes"].size() > 0;
  } else if (info->kind == EffectKind::Item) {
    const Field special = fields["special_data"];
    for (std::size_t part = 0; part < special.size(); ++part) {
      info->hasSpecialData = info->hasSpecialData || special.at(part);
    }
  }
  return info;
}

void Dex::attachCallbacks(EffectInfo& info, Field effect) const {
  info.callbacks = callbacksIn(effect);
  info.hearing = hearingOf(info.callbacks);
  const Effect object = PackAccess::effect(pack_, info.owner, info.callbacks);
  info.duration = optionalNumber<std::uint8_t>(object["duration"]);
  info.noCopy = isSet(object["no_copy"]);
  info.copyWithBoosts = isSet(object["copy_with_boosts"]);
}

Hearing Dex::hearingOf(std::uint32_t callbacks) const {
  Hearing hearing;
  for (const fb::Callback& callback :
       detail::slice(pack_.callbacks, pack_.effects[callbacks].callbacks())) {
    if (const std::optional<Event> event = events_[callback.event()]) {
      (callback.prefix() == 0 ? hearing.own : hearing.prefixed).add(*event);
    }
  }
  return hearing;
}

Field Dex::attribute(EffectRef effect, std::string_view name) const {
  return PackAccess::effect(pack_, (*this)[effect].owner, (*this)[effect].callbacks)[name];
}

EffectRef Dex::cosmeticForme(EffectRef species, Id id) {
  if (const auto known = cosmeticFormes_.find(id); known != cosmeticFormes_.end()) {
    return known->second;
  }
  const Field names = (*this)[species].fields["cosmetic_formes"];
  EffectRef forme = species;
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::string_view name = names.at(index).text().value_or("");
    if (detail::toId(name) == text(id)) {
      std::unique_ptr<EffectInfo> info = decode((species.bits() / 2) - 1, false);
      info->id = id;
      info->name = intern(name);
      forme = addExtra(std::move(info), concat("species:", text(id)));
    }
  }
  return cosmeticFormes_[id] = forme;
}

EffectRef Dex::localMove(EffectRef owner, Id id) {
  EffectRef& known = localMoves_[{owner.bits(), id}];
  if (known) {
    return known;
  }
  const Field fields = attribute(owner, "local_data")["moves"][text(id)];
  if (!fields) {
    abandon(concat("'", text((*this)[owner].id), "' has no local move '", text(id), "'"));
  }
  auto info = std::make_unique<EffectInfo>(fields);
  info->kind = EffectKind::Move;
  info->id = id;
  info->name = intern(fields["name"].text().value_or(text(id)));
  info->logPrefix = logPrefixOf(info->kind, fields);
  info->owner = (*this)[owner].owner;
  info->flags = flagsIn(fields["flags"]);
  info->move = std::make_unique<MoveData>(readMove(*this, id, fields));
  attachCallbacks(*info, fields["effect"]);
  return known = addExtra(std::move(info), concat(pathOf(owner), "/local:", text(id)));
}

const std::vector<EffectRef>& Dex::allMoves() {
  const fb::Range& entries = pack_.kinds[kinds_[indexOf(EffectKind::Move)]].entries();
  while (allMoves_.size() < entries.count()) {
    allMoves_.push_back(
        load(entries.first() + static_cast<std::uint32_t>(allMoves_.size()), false));
  }
  return allMoves_;
}

Flags Dex::flagNamed(std::string_view enumeration, std::string_view name) const {
  const std::optional<detail::TypeId> type = pack_.findType(enumeration);
  for (const fb::Spelling& spelling : pack_.spellingsOf(pack_.findSymbol(name))) {
    if (spelling.type() == type) {
      return Flags{1} << (spelling.value() % 64U);
    }
  }
  return 0;
}

void Dex::readTypeChart(Field chart) {
  for (std::size_t attacker = 0; attacker < chart_.size(); ++attacker) {
    const Field row = chart[Spelling<Type>::kNames[attacker]];
    if (row) {
      attackingTypes_.add(static_cast<Type>(attacker));
    }
    for (std::size_t cell = 0; cell < row.size(); ++cell) {
      if (const std::optional<Type> defender = enumIn<Type>(row.keyAt(cell))) {
        chart_[attacker][indexOf(*defender)] = matchupIn(row.at(cell));
      }
    }
  }
}

void Dex::findWellKnown() {
  known_.charge = flagNamed("move_flag", "Charge");
  known_.contact = flagNamed("move_flag", "Contact");
  known_.maxMove = flagNamed("move_flag", "Max");
  known_.zMove = flagNamed("move_flag", "Z");
  known_.ball = flagNamed("item_flag", "Ball");
  known_.fainted = intern("fnt");
  known_.substitute = intern("substitute");
  known_.zPower = intern("zpower");
  known_.recharge = intern("recharge");
  known_.idleMove = intern("pass");
  known_.struggle = find(EffectKind::Move, "struggle");

  using Named = std::pair<EffectRef WellKnown::*, std::string_view>;
  static constexpr auto kEffects = std::to_array<Named>({
      {&WellKnown::mon, "mon"},
      {&WellKnown::affection, "affection"},
      {&WellKnown::disobedience, "disobedience"},
      {&WellKnown::terastallization, "terastallization"},
      {&WellKnown::start, "start"},
      {&WellKnown::update, "update"},
      {&WellKnown::switchIn, "switchin"},
      {&WellKnown::switchOut, "switchout"},
      {&WellKnown::faint, "faint"},
      {&WellKnown::caught, "catch"},
      {&WellKnown::autoShift, "autoshift"},
      {&WellKnown::playerChoice, "playerchoice"},
      {&WellKnown::playerUsedItem, "playeruseditem"},
      {&WellKnown::trapped, "trapped"},
      {&WellKnown::noPp, "nopp"},
      {&WellKnown::unavailable, "unavailable"},
      {&WellKnown::drain, "drain"},
      {&WellKnown::recoil, "recoil"},
      {&WellKnown::struggleRecoil, "strugglerecoil"},
      {&WellKnown::dynamax, "dynamax"},
  });
  for (const auto& [member, id] : kEffects) {
    known_.*member = condition(intern(id));
  }
  for (std::size_t type = 0; type < known_.types.size(); ++type) {
    known_.types[type] = condition(idOf(concat(Spelling<Type>::kNames[type], "type")));
    known_.allTypes |= (*this)[known_.types[type]].hearing;
  }
}

}  // namespace fxdb::battle::core
