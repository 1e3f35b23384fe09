-- The host as LuaJIT's compiler likes it: it compiles FFI calls, but not those of the C API.
local addresses, damage, heal, say = ...
local ffi = require("ffi")

-- The layout of Fighter in game.h.
ffi.cdef([[
  typedef struct {
    const char* c_name;
    int level, health, max_health, attack, defence;
    bool grounded;
  } Fighter;
]])

ffi.metatype("Fighter", {
  __index = function(fighter, key)
    if key == "name" then
      return ffi.string(fighter.c_name)
    end
  end,
})

local fighters = {}
for index, address in ipairs(addresses) do
  fighters[index] = ffi.cast("Fighter*", address)
end

local say_bytes = ffi.cast("void (*)(const char*, size_t)", say)

return {
  damage = ffi.cast("int (*)(Fighter*, int)", damage),
  heal = ffi.cast("void (*)(Fighter*, int)", heal),
  everyone = function()
    return fighters
  end,
  say = function(text)
    say_bytes(text, #text)
  end,
}
