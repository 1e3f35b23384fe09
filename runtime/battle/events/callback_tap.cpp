#include "runtime/battle/events/callback_tap.h"

#include <utility>

#include "runtime/platform/compiler.h"

namespace fxdb::battle::core {
namespace {

const CallbackTap*& tapOfThread() {
  FXDB_THREAD_LOCAL const CallbackTap* tap = nullptr;
  return tap;
}

}  // namespace

CallbackTap::CallbackTap(Handler handler)
    : handler_(std::move(handler)), outer_(std::exchange(tapOfThread(), this)) {}

CallbackTap::~CallbackTap() { tapOfThread() = outer_; }

bool CallbackTap::report(const fb::Callback& callback) {
  const CallbackTap* tap = tapOfThread();
  if (tap != nullptr) {
    tap->handler_(callback);
  }
  return tap != nullptr;
}

}  // namespace fxdb::battle::core
