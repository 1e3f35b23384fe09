#include "pipeline/base/json_writer.h"

#include <rapidjson/prettywriter.h>
#include <rapidjson/stringbuffer.h>

#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {

struct JsonWriter::Output {
  template <typename Action>
  void write(Action action) {
    if (style == Style::Compact) {
      action(compact);
    } else {
      action(indented);
    }
  }

  Style style = Style::Compact;
  rapidjson::StringBuffer buffer;
  rapidjson::Writer<rapidjson::StringBuffer> compact{buffer};
  rapidjson::PrettyWriter<rapidjson::StringBuffer> indented{buffer};
};

JsonWriter::JsonWriter(Style style) : output_(std::make_unique<Output>()) {
  output_->style = style;
  output_->indented.SetIndent(' ', 2);
}

JsonWriter::~JsonWriter() = default;

JsonWriter& JsonWriter::beginObject() {
  output_->write([](auto& writer) { writer.StartObject(); });
  return *this;
}

JsonWriter& JsonWriter::endObject() {
  output_->write([](auto& writer) { writer.EndObject(); });
  return *this;
}

JsonWriter& JsonWriter::beginArray(bool oneLine) {
  output_->write([](auto& writer) { writer.StartArray(); });
  output_->indented.SetFormatOptions(oneLine ? rapidjson::kFormatSingleLineArray
                                             : rapidjson::kFormatDefault);
  return *this;
}

JsonWriter& JsonWriter::endArray() {
  output_->write([](auto& writer) { writer.EndArray(); });
  output_->indented.SetFormatOptions(rapidjson::kFormatDefault);
  return *this;
}

JsonWriter& JsonWriter::string(std::string_view text) {
  const std::string valid =
      findInvalidUtf8(text) == std::string_view::npos ? std::string(text) : toValidUtf8(text);
  output_->write([&](auto& writer) {
    writer.String(valid.c_str(), static_cast<rapidjson::SizeType>(valid.size()));
  });
  return *this;
}

JsonWriter& JsonWriter::raw(std::string_view json) {
  output_->write(
      [&](auto& writer) { writer.RawValue(json.data(), json.size(), rapidjson::kNumberType); });
  return *this;
}

std::string JsonWriter::text() const {
  return printableJson({output_->buffer.GetString(), output_->buffer.GetSize()});
}

}  // namespace fxdb::pipeline
