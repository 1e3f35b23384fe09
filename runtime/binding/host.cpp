#include "fxdb/host.h"

#include "runtime/binding/bindings.h"

namespace fxdb {

Host::Host(std::string_view api) : bindings_(std::make_unique<detail::Bindings>()) {
  bindings_->api = api;
}
Host::Host(Host&& other) noexcept = default;
Host& Host::operator=(Host&& other) noexcept = default;
Host::~Host() = default;

Host& Host::onError(std::function<void(const ScriptError&)> handler) {
  bindings_->onError = std::move(handler);
  return *this;
}

Host& Host::randomSource(std::function<std::uint32_t()> draw) {
  bindings_->randomSource = std::move(draw);
  return *this;
}

Host& Host::addType(std::string_view name, detail::HostType type) {
  bindings_->types[std::string(name)] = std::move(type);
  return *this;
}

Host& Host::addEvent(std::string_view name, std::vector<detail::NativeType> arguments) {
  bindings_->events[std::string(name)] = std::move(arguments);
  return *this;
}

Host& Host::addField(std::string_view kind, std::string_view name, detail::NativeType type) {
  bindings_->fields[std::string(kind)][std::string(name)] = type;
  return *this;
}

Host& Host::addFunction(std::string_view name, detail::Callable callable) {
  bindings_->functions[std::string(name)] = std::move(callable);
  return *this;
}

Host& Host::addAccessor(std::string_view type, std::string_view name, bool write,
                        detail::Callable callable) {
  detail::Bindings::Member& member = bindings_->members[std::string(type)][std::string(name)];
  (write ? member.write : member.read) = std::move(callable);
  return *this;
}

}  // namespace fxdb
