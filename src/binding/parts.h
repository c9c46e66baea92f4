/* The parts of the module cfparse.core. Each adds its functions to the table on top of the stack.
 */
#ifndef CFP_BINDING_PARTS_H
#define CFP_BINDING_PARTS_H

#include <lua.h>

#pragma GCC visibility push(hidden)

void cfp_open_grammar(lua_State *L);
void cfp_open_analysis(lua_State *L);
void cfp_open_ll(lua_State *L);
void cfp_open_precedence(lua_State *L);
void cfp_open_lexer(lua_State *L);
void cfp_open_transform(lua_State *L);
void cfp_open_export(lua_State *L);
void cfp_open_lr(lua_State *L);
void cfp_open_example(lua_State *L);
void cfp_open_language(lua_State *L);
void cfp_open_notation(lua_State *L);
void cfp_open_process(lua_State *L);
void cfp_open_general(lua_State *L);
void cfp_open_forest(lua_State *L);
void cfp_open_parser(lua_State *L);
void cfp_open_parse(lua_State *L);

#pragma GCC visibility pop

#endif
