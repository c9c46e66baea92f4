/* The lexemes of yacc and Bison files. Host code is passed over, with an eye on its strings and
 * comments alone, so it may be C, C++, D or Java, in any encoding that extends ASCII. */
#include "notation/reader.h"

static _Noreturn void fail_unclosed(const cfp_reader *r, int32_t offset, const char *opening) {
    cfp_outline_fail(r->outline, "unclosed", offset, cfp_text_of(opening));
}

/* In host code a backslash at the end of a line joins it to the next, even within a lexeme. */
static void pass_splices(cfp_reader *r) {
    for (cfp_glyph c = r->next; cfp_pass_text(r, "\\"); c = r->next) {
        cfp_pass_spaces(r);
        if (!cfp_pass_text(r, "\n")) {
            r->next = c;
            return;
        }
    }
}

/* Passes two characters if they come next. */
static bool pass_pair(cfp_reader *r, const char *pair, bool host) {
    cfp_glyph first = r->next;
    if (first.code != pair[0]) {
        return false;
    }
    cfp_pass(r);
    if (host) {
        pass_splices(r);
    }
    if (!cfp_pass_text(r, pair + 1)) {
        r->next = first;
        return false;
    }
    return true;
}

static void pass_line_comment(cfp_reader *r, bool host) {
    for (;; cfp_pass(r)) {
        if (host) {
            pass_splices(r);
        }
        if (cfp_ends_line(r->next.code)) {
            return;
        }
    }
}

static bool pass_comment(cfp_reader *r, bool host) {
    int32_t offset = r->next.offset;
    if (pass_pair(r, "//", host)) {
        pass_line_comment(r, host);
        return true;
    }
    if (!pass_pair(r, "/*", host)) {
        return false;
    }
    for (; !pass_pair(r, "*/", host); cfp_pass(r)) {
        if (r->next.code == CFP_NO_CHARACTER) {
            fail_unclosed(r, offset, "/*");
        }
    }
    return true;
}

/* Passes a comment, a string or one character. A quote with no partner, as in 1'000, is the last.
 */
static void pass_host_piece(cfp_reader *r) {
    if (!pass_comment(r, true)) {
        int32_t end = cfp_is_one_of(r->next.code, "'\"") ? cfp_quotation_end(r) : CFP_NONE;
        cfp_seek(r, end != CFP_NONE ? end : r->next.next);
    }
}

/* "<%" and "%>" are C's other spelling of the braces, but only "}" ends the code. */
static cfp_lexeme_kind scan_braces(cfp_reader *r) {
    for (int32_t depth = 0; r->next.code != CFP_NO_CHARACTER;) {
        if (cfp_pass_text(r, "}")) {
            if (--depth <= 0) {
                return CFP_LEXEME_CODE;
            }
        } else if (cfp_pass_text(r, "{") || pass_pair(r, "<%", true)) {
            depth++;
        } else if (pass_pair(r, "%>", true)) {
            depth--;
        } else if (!pass_pair(r, "<<", true)) {
            pass_host_piece(r);
        }
    }
    fail_unclosed(r, r->now.offset, "{");
}

static cfp_lexeme_kind scan_prologue(cfp_reader *r) {
    for (; !cfp_pass_text(r, "%}"); pass_host_piece(r)) {
        if (r->next.code == CFP_NO_CHARACTER) {
            fail_unclosed(r, r->now.offset, "%{");
        }
    }
    CFP_PUSH(r->pool, r->text, '{');
    return CFP_LEXEME_DIRECTIVE;
}

/* A type may hold angle brackets of its own, and "->". */
static cfp_lexeme_kind scan_tag(cfp_reader *r) {
    int32_t depth = 0;
    do {
        if (r->next.code == CFP_NO_CHARACTER) {
            fail_unclosed(r, r->now.offset, "<");
        }
        if (!cfp_pass_text(r, "->")) {
            depth += (r->next.code == '<') - (r->next.code == '>');
            cfp_pass(r);
        }
    } while (depth > 0);
    return CFP_LEXEME_TAG;
}

static bool pass_pragma_opening(cfp_reader *r) {
    return cfp_pass_text(r, "// cfparse:");
}

static bool at_identifier(const cfp_reader *r) {
    return cfp_is_word_character(r->next.code) || r->next.code == '.';
}

/* A dash belongs to an identifier unless it starts an arrow. */
static void take_identifier(cfp_reader *r) {
    for (;;) {
        cfp_glyph c = r->next;
        if (!at_identifier(r) && (c.code != '-' || cfp_pass_arrow(r))) {
            r->next = c;
            return;
        }
        cfp_take(r);
    }
}

/* Stops in front of a pragma. Says whether it is on a new line. */
static bool pass_blanks(cfp_reader *r) {
    bool line_start = r->next.offset == r->first;
    for (;;) {
        cfp_glyph c = r->next;
        if (cfp_is_one_of(c.code, " \n,")) {
            line_start |= c.code == '\n';
            cfp_pass(r);
        } else if (line_start && cfp_pass_text(r, "#line ")) {
            cfp_pass_to_line_end(r);
        } else if (pass_pragma_opening(r) || !pass_comment(r, false)) {
            r->next = c;
            return line_start;
        }
    }
}

/* Passes the [name] by which actions may refer to a symbol, if one comes next. */
static void pass_reference(cfp_reader *r) {
    cfp_glyph start = r->next;
    if (!cfp_pass_text(r, "[")) {
        return;
    }
    pass_blanks(r);
    bool named = at_identifier(r);
    while (at_identifier(r) || r->next.code == '-') {
        cfp_pass(r);
    }
    pass_blanks(r);
    if (!named || !cfp_pass_text(r, "]")) {
        r->next = start;
    }
}

/* A quote that touches a name is a prime, unless it opens a literal of one character. */
static void check_no_prime(const cfp_reader *r) {
    if (r->next.code == '\'') {
        cfp_glyph inside = cfp_after(r, r->next);
        if (inside.code != '\\' && cfp_after(r, inside).code != '\'') {
            cfp_reader_fail(r, "yacc_prime");
        }
    }
}

/* A colon, even some lines on, makes a name the left side of a rule. */
static cfp_lexeme_kind scan_identifier(cfp_reader *r) {
    take_identifier(r);
    if (cfp_spells(r, "_") && cfp_pass_text(r, "(")) { /* _("translated alias") */
        r->text.count = 0;
        if (r->next.code == '"') {
            cfp_take_quotation(r);
        }
        if (!cfp_pass_text(r, ")")) {
            fail_unclosed(r, r->now.offset, "_(");
        }
        return CFP_LEXEME_LITERAL;
    }
    check_no_prime(r);
    cfp_glyph end = r->next;
    pass_blanks(r);
    pass_reference(r);
    pass_blanks(r);
    if (cfp_pass_arrow(r)) {
        return CFP_LEXEME_HEAD;
    }
    r->next = end;
    return CFP_LEXEME_NAME;
}

/* Old files have "_" where today's directives have "-". */
static cfp_lexeme_kind scan_directive(cfp_reader *r) {
    cfp_pass(r);
    if (cfp_pass_text(r, "{")) {
        return scan_prologue(r);
    }
    if (cfp_pass_text(r, "?")) { /* a semantic predicate */
        pass_blanks(r);
        return r->next.code == '{' ? scan_braces(r) : CFP_LEXEME_DIRECTIVE;
    }
    if (r->next.code == '%') {
        cfp_take(r);
        return CFP_LEXEME_DIRECTIVE;
    }
    take_identifier(r);
    for (int32_t i = 0; i < r->text.count; i++) {
        if (r->text.at[i] == '_') {
            r->text.at[i] = '-';
        }
    }
    return cfp_spells(r, "empty") ? CFP_LEXEME_EMPTY : CFP_LEXEME_DIRECTIVE;
}

/* A number at the start of a line numbers a rule if a left side or a "|" follows it. */
static void pass_number(cfp_reader *r) {
    cfp_glyph start = r->next;
    if (cfp_pass_numbering(r)) {
        cfp_glyph rest = r->next;
        cfp_begin_lexeme(r);
        bool numbers =
            rest.code == '|' || (cfp_is_letter(rest.code) && scan_identifier(r) == CFP_LEXEME_HEAD);
        r->next = numbers ? rest : start;
    }
}

/* What may be passed over depends on the last lexeme, which is still `now`. */
static void pass_to_lexeme(cfp_reader *r) {
    static const char *const counts[] = {"dprec", "expect", "expect-rr", NULL};
    bool wants_number = r->now.kind == CFP_LEXEME_DIRECTIVE && cfp_spells_one_of(r, counts);
    bool can_be_named = cfp_at_symbol(r) || r->now.kind == CFP_LEXEME_CODE;
    if (pass_blanks(r) && !wants_number) {
        pass_number(r);
    }
    if (can_be_named && r->next.code == '[') {
        pass_reference(r);
        if (pass_blanks(r)) {
            pass_number(r);
        }
    }
}

cfp_lexeme_kind cfp_scan_yacc(cfp_reader *r) {
    pass_to_lexeme(r);
    cfp_begin_lexeme(r);
    int32_t code = r->next.code;
    if (cfp_is_digit(code)) {
        take_identifier(r);
        return CFP_LEXEME_NUMBER;
    }
    if (at_identifier(r)) {
        return scan_identifier(r);
    }
    if (pass_pragma_opening(r)) {
        return CFP_LEXEME_PRAGMA;
    }
    switch (code) {
    case CFP_NO_CHARACTER:
        return CFP_LEXEME_END;
    case '"':
    case '\'':
        cfp_take_quotation(r);
        return code == '"' ? CFP_LEXEME_LITERAL : CFP_LEXEME_CHARACTER;
    case '{':
        return scan_braces(r);
    case '<':
        return scan_tag(r);
    case '%':
        return scan_directive(r);
    default:
        cfp_take(r);
        return CFP_LEXEME_MARK;
    }
}
