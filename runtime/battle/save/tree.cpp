#include "runtime/battle/save/tree.h"

#include <utility>

#include "battle_save_generated.h"
#include "runtime/battle/data/abandon.h"
#include "runtime/format/names.h"

namespace fxdb::battle::core {

static_assert(static_cast<int>(TreeField::Kind::Group) ==
              static_cast<int>(fb::battle::FieldKind::Group));

void TreeWriter::text(std::string_view name, std::string_view value) {
  add(name, TreeField::Kind::Text, positionOf(value));
}

std::size_t TreeWriter::open(std::string_view name) {
  add(name, TreeField::Kind::Group, 0);
  return fields_.size() - 1;
}

void TreeWriter::close(std::size_t group, bool keepIfEmpty) {
  fields_[group].value = static_cast<std::int64_t>(fields_.size() - group - 1);
  if (fields_[group].value == 0 && !keepIfEmpty) {
    fields_.pop_back();
  }
}

void TreeWriter::add(std::string_view name, TreeField::Kind kind, std::int64_t value) {
  fields_.push_back({positionOf(name), kind, value});
}

std::uint32_t TreeWriter::positionOf(std::string_view text) {
  if (const auto known = shared_.find(text); known != shared_.end()) {
    return known->second;
  }
  const auto position = static_cast<std::uint32_t>(texts_.size());
  texts_.emplace_back(text);
  if (text.size() <= detail::kMaxSharedText) {
    shared_.emplace(text, position);
  }
  return position;
}

void TreeWriter::finish(flatbuffers::FlatBufferBuilder& builder) const {
  std::vector<fb::battle::NamedField> written;
  written.reserve(fields_.size());
  for (const TreeField& field : fields_) {
    written.emplace_back(field.name, static_cast<fb::battle::FieldKind>(field.kind), field.value);
  }
  const auto fields = builder.CreateVectorOfStructs(written);
  const auto texts = builder.CreateVectorOfStrings(texts_);
  builder.Finish(fb::battle::CreateSavedBattle(builder, texts, fields));
}

TreeReader::TreeReader(const detail::SaveFile& file) {
  const auto* body = file.body<fb::battle::SavedBattle>();
  if (body == nullptr || body->fields()->size() == 0 ||
      reinterpret_cast<std::uintptr_t>(body->fields()->Data()) % alignof(std::int64_t) != 0) {
    abandon("its structure is invalid");
  }
  std::size_t textBytes = 0;
  for (const flatbuffers::String* text : *body->texts()) {
    textBytes += texts_.emplace_back(text->string_view()).size();
    if (textBytes > file.size()) {
      abandon("its texts overlap");
    }
  }
  std::vector<bool> isUsed(texts_.size());
  // Where the groups that are open end.
  std::vector<std::size_t> ends = {body->fields()->size()};
  for (const fb::battle::NamedField* saved : *body->fields()) {
    while (ends.back() == fields_.size()) {
      ends.pop_back();
    }
    const TreeField& field = fields_.emplace_back(
        TreeField{saved->name(), static_cast<TreeField::Kind>(saved->kind()), saved->value()});
    const bool isGroup = field.kind == TreeField::Kind::Group;
    if (saved->kind() > fb::battle::FieldKind::Group ||
        (isGroup && static_cast<std::uint64_t>(field.value) > ends.back() - fields_.size())) {
      abandon("its fields do not form a tree");
    }
    checkText(field.name, isUsed);
    if (field.kind == TreeField::Kind::Text) {
      checkText(field.value, isUsed);
    } else if (isGroup) {
      ends.push_back(endOf(fields_.size() - 1));
    }
  }
  isRead_.resize(fields_.size());
  isRead_[0] = true;
}

void TreeReader::checkText(std::int64_t position, std::vector<bool>& isUsed) const {
  const auto index = static_cast<std::size_t>(position);
  if (position < 0 || std::cmp_greater_equal(position, texts_.size())) {
    abandon("it refers to a text that it lacks");
  }
  // So that the work of a load follows the size of the save.
  if (isUsed[index] && texts_[index].size() > detail::kMaxSharedText) {
    abandon("it uses a long text twice");
  }
  isUsed[index] = true;
}

std::size_t TreeReader::endOf(std::size_t position) const {
  const TreeField& field = fields_[position];
  const bool isGroup = field.kind == TreeField::Kind::Group;
  return position + 1 + (isGroup ? static_cast<std::size_t>(field.value) : 0);
}

const TreeField& TreeReader::fieldOfKind(Node node, TreeField::Kind kind) const {
  const TreeField& field = fields_[static_cast<std::size_t>(node)];
  if (field.kind != kind) {
    abandon(detail::concat("the field ", detail::quoteName(texts_[field.name]),
                           " holds the wrong kind of value"));
  }
  return field;
}

TreeReader::Node TreeReader::find(Node group, std::string_view name) {
  if (group == Node::Absent) {
    return Node::Absent;
  }
  fieldOfKind(group, TreeField::Kind::Group);
  const auto start = static_cast<std::size_t>(group);
  for (std::size_t position = start + 1; position < endOf(start); position = endOf(position)) {
    if (texts_[fields_[position].name] == name) {
      isRead_[position] = true;
      return static_cast<Node>(position);
    }
  }
  return Node::Absent;
}

std::vector<TreeReader::Node> TreeReader::elements(Node group) {
  std::vector<Node> nodes;
  if (group == Node::Absent) {
    return nodes;
  }
  fieldOfKind(group, TreeField::Kind::Group);
  const auto start = static_cast<std::size_t>(group);
  for (std::size_t position = start + 1; position < endOf(start); position = endOf(position)) {
    isRead_[position] = true;
    const bool isNothing = fields_[position].kind == TreeField::Kind::Nothing;
    nodes.push_back(isNothing ? Node::Absent : static_cast<Node>(position));
  }
  return nodes;
}

std::int64_t TreeReader::number(Node node) const {
  return node == Node::Absent ? 0 : fieldOfKind(node, TreeField::Kind::Number).value;
}

std::string_view TreeReader::text(Node node) const {
  if (node == Node::Absent) {
    return "";
  }
  return texts_[static_cast<std::size_t>(fieldOfKind(node, TreeField::Kind::Text).value)];
}

void TreeReader::requireAllRead() const {
  for (std::size_t position = 0; position < fields_.size(); ++position) {
    if (!isRead_[position]) {
      abandon(detail::concat("the field ", detail::quoteName(texts_[fields_[position].name]),
                             " has no meaning where it stands"));
    }
  }
}

}  // namespace fxdb::battle::core
