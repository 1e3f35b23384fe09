#include <charconv>

#include "runtime/battle/choices/choices.h"
#include "runtime/battle/choices/requests.h"
#include "runtime/format/names.h"

namespace fxdb::battle {
namespace {

using detail::concat;

// By Choice::Kind.
constexpr auto kKeywords =
    std::to_array<std::string_view>({"move", "switch", "team", "select", "learnmove", "item",
                                     "shift", "escape", "forfeit", "pass"});

using NamedMechanic = std::pair<std::string_view, bool Mechanics::*>;
constexpr auto kMechanics = std::to_array<NamedMechanic>({{"mega", &Mechanics::mega},
                                                          {"zmove", &Mechanics::zMove},
                                                          {"ultra", &Mechanics::ultraBurst},
                                                          {"dyna", &Mechanics::dynamax},
                                                          {"tera", &Mechanics::tera}});

std::string_view trim(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

/// Gives the trimmed pieces between separators, empty ones too.
class Pieces {
 public:
  Pieces(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  explicit operator bool() const { return !isDone_; }
  std::string_view next() {
    const std::size_t end = rest_.find(separator_);
    const std::string_view piece = rest_.substr(0, end);
    isDone_ = end == std::string_view::npos;
    rest_ = isDone_ ? "" : rest_.substr(end + 1);
    return trim(piece);
  }
  std::string_view rest() const { return trim(rest_); }

 private:
  std::string_view rest_;
  char separator_;
  bool isDone_ = false;
};

std::optional<int> toInteger(std::string_view text) {
  text.remove_prefix(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
  int number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && end == text.end() ? std::optional(number) : std::nullopt;
}

std::optional<int> toIndex(std::string_view text) {
  return text.starts_with('-') ? std::nullopt : toInteger(text);
}

Error notAnIndex(std::string_view text) { return {concat("'", text, "' is not a number from 0")}; }

std::string argumentsOf(const Choice& choice) {
  if (choice.kind == Choice::Kind::Item) {
    return concat(" ", choice.item, ",", choice.target == 0 ? "" : std::to_string(choice.target),
                  ",", choice.itemMove);
  }
  std::string text = choice.kind < Choice::Kind::Item ? " " + std::to_string(choice.index) : "";
  if (choice.kind == Choice::Kind::Move) {
    text += choice.target == 0 ? "" : "," + std::to_string(choice.target);
    for (const auto& [name, flag] : kMechanics) {
      text += choice.with.*flag ? concat(",", name) : "";
    }
  }
  return text;
}

}  // namespace

std::string toText(std::span<const Choice> choices) {
  std::string text;
  for (std::size_t index = 0; index < choices.size(); ++index) {
    const Choice::Kind kind = choices[index].kind;
    if (index == 0 || kind != Choice::Kind::Pick || choices[index - 1].kind != kind) {
      text += concat(index == 0 ? "" : ";", kKeywords[core::indexOf(kind) % kKeywords.size()]);
    }
    text += argumentsOf(choices[index]);
  }
  return text;
}

namespace core {

Refusal Answer::addText(std::string_view text) {
  for (Pieces parts(text, ';'); parts;) {
    const std::string_view part = parts.next();
    if (const Refusal refusal = addPart(part)) {
      return Error{concat("'", part, "': ", refusal->message)};
    }
  }
  return std::nullopt;
}

Refusal Answer::addPart(std::string_view part) {
  Pieces words(part, ' ');
  const std::string_view keyword = words.next();
  const std::string_view arguments = words.rest();
  if (keyword == "random") {
    return addRandom();
  }
  if (keyword == "randomall") {
    Refusal refusal;
    while (!refusal && !chooser_.isComplete()) {
      refusal = addRandom();
    }
    return refusal;
  }
  const auto kind =
      static_cast<Choice::Kind>(std::ranges::find(kKeywords, keyword) - kKeywords.begin());
  switch (kind) {
    case Choice::Kind::Move:
      return addMove(arguments);
    case Choice::Kind::Item:
      return addItem(arguments);
    case Choice::Kind::Pick:
      return addPicks(arguments);
    case Choice::Kind::Switch:
    case Choice::Kind::Select:
    case Choice::Kind::LearnMove:
      if (arguments.empty() && kind != Choice::Kind::LearnMove) {
        return addRandomMember(kind);
      }
      return toIndex(arguments) ? add({kind, *toIndex(arguments)}) : notAnIndex(arguments);
    default:
      // An unknown keyword gives a kind past the last, which the Chooser refuses.
      return add({kind});
  }
}

Refusal Answer::addMove(std::string_view arguments) {
  Pieces pieces(arguments, ',');
  const std::string_view slot = pieces.next();
  if (!toIndex(slot)) {
    return notAnIndex(slot);
  }
  Choice choice{Choice::Kind::Move, *toIndex(slot)};
  bool picksTarget = false;
  for (bool isFirst = true; pieces; isFirst = false) {
    const std::string_view option = pieces.next();
    const auto* mechanic = std::ranges::find(kMechanics, option, &NamedMechanic::first);
    if (isFirst && toInteger(option)) {
      choice.target = *toInteger(option);
    } else if (mechanic != kMechanics.end()) {
      choice.with.*mechanic->second = true;
    } else if (option == "randomtarget") {
      picksTarget = true;
    } else {
      return Error{concat("a move has no option '", option, "'")};
    }
  }
  return picksTarget ? addWithRandomTarget(choice) : add(choice);
}

Refusal Answer::addItem(std::string_view arguments) {
  Pieces pieces(arguments, ',');
  Choice choice{Choice::Kind::Item};
  choice.item = pieces.next();
  const std::optional<int> target = toInteger(pieces.next());
  if (target == 0) {
    return Error{"0 is not a target"};
  }
  choice.target = target.value_or(0);
  choice.itemMove = pieces.next();
  return add(choice);
}

Refusal Answer::addPicks(std::string_view arguments) {
  std::vector<int> picks;
  for (Pieces pieces(arguments, ' '); pieces && !arguments.empty();) {
    const std::string_view piece = pieces.next();
    if (!toIndex(piece)) {
      return notAnIndex(piece);
    }
    picks.push_back(*toIndex(piece));
  }
  // A short list is filled in team order, and a long one is cut.
  const std::size_t count = pickCount(game_, player_);
  for (int index = 0; picks.size() < count; ++index) {
    if (std::ranges::find(picks, index) == picks.end()) {
      picks.push_back(index);
    }
  }
  Refusal refusal;
  for (std::size_t place = 0; place < count && !refusal; ++place) {
    refusal = add({Choice::Kind::Pick, picks[place]});
  }
  return refusal;
}

}  // namespace core
}  // namespace fxdb::battle
