#pragma once

#include <map>
#include <memory>
#include <optional>

#include "pipeline/content/content.h"
#include "pipeline/json/json_mixer.h"

namespace fxdb::pipeline {

/// Gives the JSON of layers by parsing their files again. A build without patches can therefore
/// free each document as soon as it has been read.
class LayerFiles {
 public:
  LayerFiles(Budget& budget, JsonMixer& mixer, Report& report)
      : budget_(budget), mixer_(mixer), report_(report) {}

  /// As the mixer's values. A table's key is its start. Nothing once the budget is exceeded.
  std::optional<JsonMember> open(const Layer& layer);

 private:
  Budget& budget_;
  JsonMixer& mixer_;
  Report& report_;
  std::map<const SourceFile*, std::unique_ptr<JsonDocument>> documents_;
};

/// Its keys and values, with a long string counted as several.
std::size_t weighJson(const Json& json);

}  // namespace fxdb::pipeline
