#pragma once

// An effect can be written in several ways, and a patch must find its parts in any of them.

#include <string_view>

#include "pipeline/content/field_reader.h"
#include "pipeline/json/json_mixer.h"

namespace fxdb::pipeline {

inline constexpr std::string_view kCallbacksKey = "callbacks";

/// The same effect, or patch of one, with every callback under `callbacks` and each `on_x_order`
/// inside its callback.
Json gatherCallbacks(const Api& api, const Json& effect, JsonMixer& mixer);

/// A callback that is only a program, as an object.
Json toCallbackObject(const Json& callback, JsonMixer& mixer);

/// The key that a callback has today, which may depend on its program.
std::string_view modernKeyOf(const Api& api, const JsonMember& callback, const FieldPlace& effect,
                             const SourceFile& file);

}  // namespace fxdb::pipeline
