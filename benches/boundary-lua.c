/* The rows of boundary.c that Lua has too. */

#include "timing.h"
#include <lauxlib.h>
#include <lua.h>
#include <lualib.h>

static int add(lua_State *lua) {
  lua_pushinteger(lua, luaL_checkinteger(lua, 1) + luaL_checkinteger(lua, 2));
  return 1;
}

static void call(lua_State *lua, int function, int argument) {
  lua_pushvalue(lua, function);
  lua_pushinteger(lua, argument);
  lua_call(lua, 1, 1);
  lua_pop(lua, 1);
}

static void evaluate(lua_State *lua, const char *text) {
  luaL_loadstring(lua, text);
  lua_call(lua, 0, 1);
}

int main(void) {
  lua_State *lua = luaL_newstate();
  luaL_openlibs(lua); /* This is what turns on the compiler of LuaJIT. */
  lua_register(lua, "add", add);
  evaluate(lua, "return function(n) return n + 1 end");
  evaluate(lua, "return function(count) local n = 0 while n < count do n = add(n, 1) end end");

  MEASURE("C calls a closure", 3000000, 1, call(lua, 1, i));
  MEASURE("the script calls C", 10, 1000000, call(lua, 2, 1000000));
  MEASURE("evaluate a string", 5000, 1, {
    evaluate(lua, "local x = 3 if x > 5 then return 'big' else return x * 2 end");
    lua_pop(lua, 1);
  });
  lua_close(lua);
  return 0;
}
