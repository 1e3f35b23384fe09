#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "fxdb/host.h"
#include "runtime/c/machine_body.h"

namespace fxdb::c {

template <typename Function>
struct Callback {
  Function function = nullptr;
  void* user = nullptr;
};

template <>
struct Body<fxdb_host> {
  static constexpr std::string_view kSort = "fxdb_host";

  struct Function {
    std::uint32_t arity = 0;
    Callback<fxdb_binding> binding;
  };
  struct Member {
    Callback<fxdb_binding> read;
    Callback<fxdb_binding> write;
  };

  std::string api;
  std::map<std::string, Function> functions = {};
  /// By type and name.
  std::map<std::pair<std::string, std::string>, Member> members = {};
  Callback<fxdb_error_handler> onError = {};
  Callback<fxdb_random_source> random = {};
};

/// A Host for one machine, which is about to be made of that pack.
Host hostFor(MachineBody& machine, const Pack& pack, const Body<fxdb_host>& given);

}  // namespace fxdb::c
