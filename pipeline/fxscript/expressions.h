#pragma once

#include "pipeline/fxscript/names.h"

namespace fxdb::pipeline::fxscript {

/// Parses expressions, with each `def` replaced by what it stands for.
class ExpressionParser {
 public:
  ExpressionParser(Names& names, Expansion& expansion) : names_(names), expansion_(expansion) {}

  Node parse(Cursor& cursor) { return binary(cursor, 1, 0).node; }
  /// Reads a name and its expression.
  void define(Cursor& cursor);
  /// Fails unless it is made of integers and operators alone.
  std::int64_t evaluate(const Node& node) const;

 private:
  struct Parsed {
    Node node;
    std::size_t height = 1;
  };

  Parsed binary(Cursor& cursor, int level, std::size_t depth);
  Parsed prefixed(Cursor& cursor, std::size_t depth);
  Parsed primary(Cursor& cursor, std::size_t depth);
  Parsed named(Cursor& cursor);
  Parsed wrap(Span span, std::string_view form, Parsed first,
              std::optional<Parsed> second = std::nullopt);
  void checkDepth(Span where, std::size_t depth) const;
  void spendOn(const Node& node, Span where);

  Names& names_;
  Expansion& expansion_;
  ByName<Parsed> definitions_;
};

}  // namespace fxdb::pipeline::fxscript
