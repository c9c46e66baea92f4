/* What the cfparse command needs of POSIX and Lua does not offer. The library never calls these. */
#ifndef _XOPEN_SOURCE
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): POSIX names it */
#define _XOPEN_SOURCE 700
#endif

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "binding/convert.h"
#include "binding/parts.h"

/* end_on_interrupt(): the interpreter's own handler waits for Lua code to run, which in the middle
 * of a long job is too late. */
static int end_on_interrupt(lua_State *L) {
    (void)L;
    (void)signal(SIGINT, SIG_DFL);
    return 0;
}

/* is_terminal(descriptor) -> boolean */
static int is_terminal(lua_State *L) {
    lua_pushboolean(L, isatty(cfp_check_int(L, 1, 0, STDERR_FILENO)));
    return 1;
}

typedef void signal_handler(int signal);

/* Returns the handler that the alarm had before. */
static signal_handler *set_alarm(signal_handler *handler, unsigned seconds) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    struct sigaction before = {0};
    (void)sigaction(SIGALRM, &action, &before);
    (void)alarm(seconds);
    return before.sa_handler;
}

static void show_next_dot(int signal) {
    (void)signal;
    if (write(STDERR_FILENO, ".", 1) > 0) {
        (void)alarm(1);
    }
}

/* Which handler is installed is the only record of whether anything was shown. */
static void show_first_words(int signal) {
    static const char words[] = "cfparse: working...";
    (void)signal;
    if (write(STDERR_FILENO, words, sizeof words - 1) > 0) {
        set_alarm(show_next_dot, 1);
    }
}

/* show_progress(on) -> whether a line of progress has been begun since the last call
 * The core never calls Lua, so a timer writes the line: after a second, and then a dot a second. */
static int show_progress(lua_State *L) {
    bool on = lua_toboolean(L, 1);
    lua_pushboolean(L, set_alarm(on ? show_first_words : SIG_IGN, on ? 1 : 0) == show_next_dot);
    return 1;
}

static bool write_and_close(FILE *file, cfp_text bytes) {
    if (!file) {
        return false;
    }
    bool written = fwrite(bytes.data, 1, bytes.size, file) == bytes.size;
    return fclose(file) == 0 && written;
}

/* replace_file(path, bytes) -> true, or nil and a reason
 * A regular file is replaced whole or not at all, and keeps its mode and the links that lead to it.
 */
static int replace_file(lua_State *L) {
    const char *path = luaL_checkstring(L, 1);
    cfp_text bytes = cfp_check_text(L, 2);
    struct stat old;
    char target[PATH_MAX];
    bool exists = stat(path, &old) == 0;
    if (exists && (!S_ISREG(old.st_mode) || access(path, W_OK) != 0)) {
        return luaL_fileresult(L, write_and_close(fopen(path, "wb"), bytes), NULL);
    }
    path = realpath(path, target) ? target : path;
    const char *draft = lua_pushfstring(L, "%s.%d.tmp", path, (int)getpid());
    FILE *file = fopen(draft, "wbx");
    if (file && exists) {
        (void)fchmod(fileno(file), old.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
    }
    bool replaced = write_and_close(file, bytes) && rename(draft, path) == 0;
    if (file && !replaced) {
        int reason = errno;
        (void)remove(draft);
        errno = reason;
    }
    return luaL_fileresult(L, replaced, NULL);
}

void cfp_open_process(lua_State *L) {
    static const luaL_Reg functions[] = {{"end_on_interrupt", end_on_interrupt},
                                         {"is_terminal", is_terminal},
                                         {"show_progress", show_progress},
                                         {"replace_file", replace_file},
                                         {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
