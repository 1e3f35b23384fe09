#pragma once

// A handle is a serial number that looks like a pointer. It is looked up and never followed, so one
// that is freed, made up or of another sort is only an error.

#include <memory>
#include <string_view>
#include <utility>

#include "fxdb/fxdb.h"

namespace fxdb::c {

/// What a handle of that type stands for. Each has a `kSort`, which names it in messages.
template <typename Handle>
struct Body;

void* addHandle(std::shared_ptr<void> body, std::string_view sort);
std::shared_ptr<void> findHandle(const void* handle, std::string_view sort, const char* name);
bool isLiveHandle(const void* handle);
/// False if there is no such handle.
bool removeHandle(const void* handle);

template <typename Handle>
Handle* share(std::shared_ptr<Body<Handle>> body) {
  return static_cast<Handle*>(addHandle(std::move(body), Body<Handle>::kSort));
}

template <typename Handle>
Handle* give(Body<Handle> body) {
  return share(std::make_shared<Body<Handle>>(std::move(body)));
}

/// The result keeps the body alive, even if a callback frees the handle.
template <typename Handle>
std::shared_ptr<Body<Handle>> use(const Handle* handle, const char* name) {
  return std::static_pointer_cast<Body<Handle>>(findHandle(handle, Body<Handle>::kSort, name));
}

}  // namespace fxdb::c
