#pragma once

#include <functional>

namespace fxdb::fb {
struct Callback;
}  // namespace fxdb::fb

namespace fxdb::battle::core {

/// While it lives, the battles of this thread that trace their callbacks give each to it, in place
/// of a `trace` line. That is far cheaper than the line, and other battles never look for it.
class CallbackTap {
 public:
  using Handler = std::function<void(const fb::Callback& callback)>;

  explicit CallbackTap(Handler handler);
  CallbackTap(const CallbackTap&) = delete;
  CallbackTap& operator=(const CallbackTap&) = delete;
  ~CallbackTap();

  /// False if this thread has no tap.
  static bool report(const fb::Callback& callback);

 private:
  Handler handler_;
  const CallbackTap* outer_;
};

}  // namespace fxdb::battle::core
