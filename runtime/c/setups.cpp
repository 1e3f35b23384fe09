#include "runtime/c/setups.h"

#include <limits>
#include <type_traits>
#include <utility>
#include <variant>

#include "runtime/c/arguments.h"
#include "runtime/c/battle_members.h"
#include "runtime/c/path.h"
#include "runtime/format/names.h"

namespace fxdb::c {
namespace {

/// Nothing only makes sure that a part is there.
using Setting = std::variant<std::monostate, Fraction, std::string_view>;

/// Puts one setting at one path. A failure changes nothing.
class Assignment {
 public:
  Assignment(std::string_view path, Setting setting)
      : whole_(path), left_(path), setting_(setting) {}

  template <typename T>
  void to(T& target) {
    if constexpr (detail::kIsOptional<T>) {
      typename T::value_type value = {};
      to(value);
      target = std::move(value);
    } else if constexpr (std::is_scalar_v<T> || std::is_same_v<T, std::string> ||
                         std::is_same_v<T, Fraction>) {
      require(left_.isDone(), FXDB_NOT_FOUND, "is not part of a set-up");
      toLeaf(target);
    } else if (left_.isDone()) {
      given<std::monostate>("has parts, and takes no value itself");
    } else if constexpr (HasMembers<T>) {
      toMember(target, left_.takeStep());
    } else if constexpr (requires { typename T::mapped_type; }) {
      toKey(target, left_.takeStep());
    } else {
      toElement(target, left_.takeStep());
    }
  }

 private:
  void require(bool holds, fxdb_status code, std::string_view problem) const {
    if (!holds) {
      failFor(code, whole_, problem);
    }
  }

  template <typename T>
  T given(std::string_view problem) const {
    require(std::holds_alternative<T>(setting_), FXDB_WRONG_TYPE, problem);
    return std::get<T>(setting_);
  }

  void toLeaf(std::string& text) const { text = given<std::string_view>("takes text"); }
  void toLeaf(Fraction& number) const { number = given<Fraction>("takes a number"); }

  template <typename Enum>
    requires std::is_enum_v<Enum>
  void toLeaf(Enum& value) const {
    const auto parsed = battle::core::parse<Enum>(given<std::string_view>("takes a name"));
    if (!parsed) {
      std::string names;
      for (const char* name : battle::core::Spelling<Enum>::kNames) {
        names += detail::concat(names.empty() ? "" : ", ", name);
      }
      failFor(FXDB_OUT_OF_RANGE, whole_, detail::concat("takes one of ", names));
    }
    value = *parsed;
  }

  template <typename Unsigned>
    requires std::is_unsigned_v<Unsigned>
  void toLeaf(Unsigned& value) const {
    constexpr std::uint64_t kMost = std::numeric_limits<Unsigned>::max();
    const auto number = given<Fraction>("takes an integer");
    require(number.denominator == 1, FXDB_WRONG_TYPE, "takes an integer");
    // So a seed may use all 64 bits.
    const auto bits = static_cast<std::uint64_t>(number.numerator);
    require(bits <= kMost, FXDB_OUT_OF_RANGE, "takes a number from 0 to " + std::to_string(kMost));
    value = static_cast<Unsigned>(bits);
  }

  template <typename Struct>
  void toMember(Struct& owner, std::string_view step) {
    bool isFound = false;
    forEachMember(owner, [&](std::string_view key, auto& member) {
      if (key == step) {
        isFound = true;
        this->to(member);
      }
    });
    require(isFound, FXDB_NOT_FOUND, "is not part of a set-up");
  }

  template <typename Map>
  void toKey(Map& map, std::string_view step) {
    typename Map::mapped_type value = {};
    to(value);
    if constexpr (std::is_same_v<typename Map::key_type, std::string>) {
      map[std::string(step)] = value;
    } else {
      const auto key = parseStep<typename Map::key_type>(step);
      require(key.has_value(), FXDB_NOT_FOUND, "needs a number as its key");
      map[*key] = value;
    }
  }

  template <typename List>
  void toElement(List& list, std::string_view step) {
    const auto position = parseStep<std::size_t>(step);
    require(position.has_value(), FXDB_NOT_FOUND, "needs a position in a list");
    if constexpr (detail::kIsVector<List>) {
      if (*position == list.size()) {
        typename List::value_type added = {};
        to(added);
        list.push_back(std::move(added));
        return;
      }
    }
    require(*position < list.size(), FXDB_OUT_OF_RANGE, "is past the end of its list");
    to(list[*position]);
  }

  std::string_view whole_;
  Path left_;
  Setting setting_;
};

/// Gives the part that it has set.
Body<fxdb_setup> assignSetting(fxdb_setup* setup, const char* path, Setting setting) {
  const auto body = use(setup, "setup");
  const std::string_view rest = readName(path, "path");
  std::string whole =
      detail::concat(body->start, body->start.empty() || rest.empty() ? "" : ".", rest);
  Assignment(whole, setting).to(*body->whole);
  return {body->whole, std::move(whole)};
}

}  // namespace
}  // namespace fxdb::c

using namespace fxdb::c;

fxdb_status fxdb_setup_create(fxdb_setup** setup) {
  return guard([&] {
    auto& result = output(setup, "setup");
    result = give<fxdb_setup>({std::make_shared<fxdb::battle::Setup>(), {}});
  });
}

fxdb_status fxdb_setup_part(fxdb_setup* setup, const char* path, fxdb_setup** part) {
  return guard([&] {
    auto& result = output(part, "part");
    result = give(assignSetting(setup, path, {}));
  });
}

fxdb_status fxdb_setup_integer(fxdb_setup* setup, const char* path, int64_t number) {
  return fxdb_setup_fraction(setup, path, number, 1);
}

fxdb_status fxdb_setup_fraction(fxdb_setup* setup, const char* path, int64_t numerator,
                                int64_t denominator) {
  return guard([&] {
    if (denominator <= 0) {
      failFor(FXDB_OUT_OF_RANGE, "denominator", "must be positive");
    }
    assignSetting(setup, path, fxdb::Fraction{numerator, denominator});
  });
}

fxdb_status fxdb_setup_text(fxdb_setup* setup, const char* path, const char* text, size_t size) {
  return guard([&] { assignSetting(setup, path, readText(text, size)); });
}
