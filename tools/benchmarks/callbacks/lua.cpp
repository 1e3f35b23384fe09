// Times the named functions of rules.lua. It is built once for Lua 5.4 and once for LuaJIT.

#include <cstdlib>
#include <lua.hpp>
#include <memory>
#include <string>

#include "tools/benchmarks/callbacks/game.h"
#include "tools/benchmarks/stopwatch.h"

namespace fxdb::bench {
namespace {

enum Member : std::uint8_t { Health, Grounded, MaxHealth, Level, Name, Attack, Defence };
constexpr std::array kMemberNames = {"health", "grounded", "max_health", "level",
                                     "name",   "attack",   "defence"};

/// Lua interns short strings, so a key is recognised by its address.
std::array<const char*, kMemberNames.size()> internedNames;

void check(lua_State* lua, int status) {
  if (status != 0) {
    std::exit(fail(lua_tostring(lua, -1)));
  }
}

/// Skips the test of the metatable that a careful host would make.
Fighter* toFighter(lua_State* lua, int index) {
  return *static_cast<Fighter**>(lua_touserdata(lua, index));
}

int readMember(lua_State* lua) {
  const Fighter& fighter = *toFighter(lua, 1);
  switch (std::ranges::find(internedNames, lua_tostring(lua, 2)) - internedNames.begin()) {
    case Health:
      lua_pushinteger(lua, fighter.health);
      return 1;
    case Grounded:
      lua_pushboolean(lua, static_cast<int>(fighter.grounded));
      return 1;
    case MaxHealth:
      lua_pushinteger(lua, fighter.maxHealth);
      return 1;
    case Level:
      lua_pushinteger(lua, fighter.level);
      return 1;
    case Name:
      lua_pushstring(lua, fighter.name);
      return 1;
    case Attack:
      lua_pushinteger(lua, fighter.attack);
      return 1;
    case Defence:
      lua_pushinteger(lua, fighter.defence);
      return 1;
    default:
      return 0;
  }
}

int callDamage(lua_State* lua) {
  lua_pushinteger(lua, damage(toFighter(lua, 1), static_cast<int>(lua_tonumber(lua, 2))));
  return 1;
}

int callHeal(lua_State* lua) {
  heal(toFighter(lua, 1), static_cast<int>(lua_tonumber(lua, 2)));
  return 0;
}

int callSay(lua_State* lua) {
  std::size_t size = 0;
  const char* text = lua_tolstring(lua, 1, &size);
  say({text, size});
  return 0;
}

int callEveryone(lua_State* lua) {
  lua_pushvalue(lua, lua_upvalueindex(1));
  return 1;
}

void sayBytes(const char* text, std::size_t size) { say({text, size}); }

void pushUserdataList(lua_State* lua) {
  luaL_newmetatable(lua, "Fighter");
  lua_pushcfunction(lua, readMember);
  lua_setfield(lua, -2, "__index");
  lua_pop(lua, 1);

  lua_newtable(lua);
  int position = 0;
  for (Fighter& fighter : game.fighters) {
    *static_cast<Fighter**>(lua_newuserdata(lua, sizeof(Fighter*))) = &fighter;
    luaL_setmetatable(lua, "Fighter");
    lua_rawseti(lua, -2, ++position);
  }
}

void pushCApiHost(lua_State* lua) {
  for (std::size_t member = 0; member < kMemberNames.size(); ++member) {
    lua_pushstring(lua, kMemberNames[member]);
    internedNames[member] = lua_tostring(lua, -1);
    // Keeps the string, and so its address, from the collector.
    luaL_ref(lua, LUA_REGISTRYINDEX);
  }
  constexpr std::array<luaL_Reg, 5> kFunctions = {
      {{"damage", callDamage}, {"heal", callHeal}, {"say", callSay}, {"everyone", callEveryone}}};
  lua_newtable(lua);
  pushUserdataList(lua);
  luaL_setfuncs(lua, kFunctions.data(), 1);
}

void pushFfiHost(lua_State* lua, const std::string& folder) {
  check(lua, luaL_loadfile(lua, (folder + "/ffi_host.lua").c_str()));
  lua_newtable(lua);
  int position = 0;
  for (Fighter& fighter : game.fighters) {
    lua_pushlightuserdata(lua, &fighter);
    lua_rawseti(lua, -2, ++position);
  }
  lua_pushlightuserdata(lua, reinterpret_cast<void*>(damage));
  lua_pushlightuserdata(lua, reinterpret_cast<void*>(heal));
  lua_pushlightuserdata(lua, reinterpret_cast<void*>(sayBytes));
  check(lua, lua_pcall(lua, 4, 1, 0));
}

/// Gives the stack index of the first.
int pushFighters(lua_State* lua, int host) {
  lua_getfield(lua, host, "everyone");
  check(lua, lua_pcall(lua, 0, 1, 0));
  const int list = lua_gettop(lua);
  for (std::size_t position = 1; position <= kFighters; ++position) {
    lua_rawgeti(lua, list, static_cast<int>(position));
  }
  return list + 1;
}

/// Gives its stack index.
int pushRule(lua_State* lua, int host, const std::string& folder, const char* rule) {
  check(lua, luaL_loadfile(lua, (folder + "/rules.lua").c_str()));
  lua_pushvalue(lua, host);
  check(lua, lua_pcall(lua, 1, 1, 0));
  lua_getfield(lua, -1, rule);
  return lua_gettop(lua);
}

void measureRule(benchmark::State& state, const std::string& folder, const char* rule,
                 bool compiled) {
  const std::unique_ptr<lua_State, decltype(&lua_close)> owner(luaL_newstate(), lua_close);
  lua_State* lua = owner.get();
  luaL_openlibs(lua);
  if (compiled) {
    pushFfiHost(lua, folder);
  } else {
    check(lua, luaL_dostring(lua, "if jit then jit.off() end"));
    pushCApiHost(lua);
  }
  // These stay on the stack, which is cheaper to read than the registry.
  const int host = lua_gettop(lua);
  const int firstFighter = pushFighters(lua, host);
  const int function = pushRule(lua, host, folder, rule);

  measureCallback(state, [&](const Hit& hit) {
    lua_pushvalue(lua, function);
    lua_pushinteger(lua, hit.amount);
    lua_pushvalue(lua, firstFighter + static_cast<int>(hit.user));
    lua_pushvalue(lua, firstFighter + static_cast<int>(hit.target));
    check(lua, lua_pcall(lua, 3, 1, 0));
    const auto result = static_cast<std::int64_t>(lua_tonumber(lua, -1));
    lua_pop(lua, 1);
    return result;
  });
}

}  // namespace
}  // namespace fxdb::bench

int main(int count, char** arguments) {
  benchmark::Initialize(&count, arguments);
  const std::string_view mode = count > 3 ? arguments[1] : "";
  if (mode != "interpreted" && mode != "compiled") {
    return fxdb::bench::fail("usage: bench_lua interpreted|compiled FOLDER RULE...");
  }
  const std::string folder = arguments[2];
  for (int index = 3; index < count; ++index) {
    const char* rule = arguments[index];
    benchmark::RegisterBenchmark(rule, fxdb::bench::measureRule, folder, rule, mode == "compiled");
  }
  benchmark::RunSpecifiedBenchmarks();
}
