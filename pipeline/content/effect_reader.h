#pragma once

#include "pipeline/content/field_reader.h"

namespace fxdb::pipeline {

/// Reads an effect object. One that is malformed is reported, and reads as the empty effect.
Datum readEffect(FieldReader& fields, const Json& json, const FieldPlace& place);

/// Callbacks may also stand directly in the effect object, under such a key.
bool isCallbackKey(const Api& api, std::string_view key);

/// The stand-in for a broken callback: a program that does nothing, and unlike an empty one
/// replaces a delegate's.
Node makeNoOp(Span where);

}  // namespace fxdb::pipeline
