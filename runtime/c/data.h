#pragma once

// What an fxdb_data stands for: a tree that was built for the caller, whose leaves may be fields
// of a pack, which are read in place.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "fxdb/machine.h"
#include "fxdb/pack.h"
#include "runtime/c/handles.h"

namespace fxdb::c {

struct Node;

using NodeList = std::vector<Node>;

struct NodeMap {
  NodeList keys;
  NodeList values;

  void add(std::string_view key, Node value);
};

struct Node {
  std::variant<std::monostate, bool, Fraction, std::string, NodeList, NodeMap, fxdb_value, Field>
      held;
};

Node textNode(std::string_view text);
Node integerNode(std::int64_t number);
Node namesNode(const std::vector<std::string>& names);
Node errorNode(const ScriptError& error);

/// A place in a tree or in a pack. Asking for what it does not hold gives nothing.
class Part {
 public:
  Part() = default;
  explicit Part(const Node& node);
  explicit Part(Field field) : field_(field) {}

  /// One of FXDB_DATA_*.
  std::int32_t kind() const;
  std::optional<bool> boolean() const;
  std::optional<Fraction> fraction() const;
  std::optional<std::string_view> text() const;
  std::optional<Effect> effect() const;
  const fxdb_value* value() const { return held<fxdb_value>(); }

  std::size_t count() const;
  /// The position must be below the count. Only a map or an effect has keys.
  Part at(std::size_t position) const;
  Part keyAt(std::size_t position) const;
  Part follow(std::string_view path) const;

 private:
  template <typename T>
  const T* held() const {
    return node_ == nullptr ? nullptr : std::get_if<T>(&node_->held);
  }
  Part step(std::string_view key) const;

  const Node* node_ = nullptr;
  std::optional<Field> field_;
};

template <>
struct Body<fxdb_data> {
  static constexpr std::string_view kSort = "fxdb_data";

  struct Tree {
    Node root;
    /// The one that its fields lie in.
    std::optional<Pack> pack;
  };

  std::shared_ptr<const Tree> tree;
  Part part;
};

fxdb_data* giveData(Node root, std::optional<Pack> pack = {});
fxdb_data* giveBytes(const std::vector<std::byte>& bytes);

/// Fails if the path leads nowhere.
Body<fxdb_data> findData(const fxdb_data* data, const char* path);

}  // namespace fxdb::c
