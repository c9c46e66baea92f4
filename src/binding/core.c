/* The private module cfparse.core. */
#include "base/position.h"
#include "binding/call.h"
#include "binding/convert.h"
#include "binding/owner.h"
#include "binding/parts.h"

_Static_assert(LUA_VERSION_NUM == 504, "cfparse needs the headers of Lua 5.4");
_Static_assert(sizeof(lua_Integer) >= sizeof(int64_t) && sizeof(lua_Number) >= sizeof(double),
               "cfparse needs a Lua with 64-bit integers and floats, as it has by default");

/* locate(text, offset) -> line, column */
static int locate(lua_State *L) {
    cfp_text text = cfp_check_text(L, 1);
    lua_Integer offset = luaL_checkinteger(L, 2);
    luaL_argcheck(L, offset >= 1 && (lua_Unsigned)offset - 1 <= text.size, 2, "out of range");
    cfp_position position = cfp_first_position();
    cfp_position_advance(&position, (cfp_text){text.data, (size_t)offset - 1});
    lua_pushinteger(L, position.line);
    lua_pushinteger(L, position.column);
    return 2;
}

/* before(a, b) -> whether a sorts before b by bytes. Lua's own "<" follows the locale. */
static int before(lua_State *L) {
    lua_pushboolean(L, cfp_text_compare(cfp_check_text(L, 1), cfp_check_text(L, 2)) < 0);
    return 1;
}

__attribute__((visibility("default"))) int luaopen_cfparse_core(lua_State *L);

int luaopen_cfparse_core(lua_State *L) {
    static const luaL_Reg functions[] = {{"locate", locate}, {"before", before}, {NULL, NULL}};
    luaL_newlib(L, functions);
    cfp_open_owners(L);
    cfp_open_calls(L);
    cfp_open_grammar(L);
    cfp_open_general(L);
    cfp_open_forest(L);
    cfp_open_analysis(L);
    cfp_open_ll(L);
    cfp_open_precedence(L);
    cfp_open_parser(L);
    cfp_open_parse(L);
    cfp_open_lexer(L);
    cfp_open_transform(L);
    cfp_open_export(L);
    cfp_open_lr(L);
    cfp_open_example(L);
    cfp_open_language(L);
    cfp_open_notation(L);
    cfp_open_process(L);
    return 1;
}
