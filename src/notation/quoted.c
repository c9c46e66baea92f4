/* Quotations and regexes. Between plain quotes or slashes every character is itself. Typographic
 * quotes show that a word processor was at work, so what they hold is made plain too. */
#include "base/utf8.h"
#include "notation/reader.h"

enum { LAST_BYTE = 0xFF };

static bool is_plain(cfp_glyph c) {
    return c.next - c.offset == 1;
}

static bool breaks_line(const cfp_reader *r, cfp_glyph c) {
    return c.code == CFP_NO_CHARACTER || cfp_is_one_of(r->source.data[c.offset], "\r\n");
}

static bool closes(cfp_glyph open, cfp_glyph c) {
    return c.code == open.code && (is_plain(c) || !is_plain(open));
}

/* What a backslash escapes: the next character, or the line break if only spaces come before it. */
static cfp_glyph escaped_by(const cfp_reader *r, cfp_glyph backslash) {
    cfp_glyph c = cfp_after(r, backslash);
    while (c.code == ' ') {
        c = cfp_after(r, c);
    }
    return c.code == '\n' ? c : cfp_after(r, backslash);
}

int32_t cfp_quotation_end(const cfp_reader *r) {
    cfp_glyph c = cfp_after(r, r->next);
    for (; !breaks_line(r, c); c = cfp_after(r, c)) {
        if (closes(r->next, c)) {
            return c.next;
        }
        c = c.code == '\\' ? escaped_by(r, c) : c;
    }
    cfp_spend(r->pool, c.offset - r->next.offset);
    return CFP_NONE;
}

/* Takes a stretch of the text as it is, invisible characters and all. */
static void take_verbatim(cfp_reader *r, int32_t from, int32_t to) {
    cfp_bytes_append(r->pool, &r->text, (cfp_text){r->source.data + from, (size_t)(to - from)});
}

static void pass_valid(cfp_reader *r) {
    if (r->next.code == CFP_BAD_BYTE) {
        cfp_outline_fail(r->outline, "encoding", r->next.offset, r->next.plain);
    }
    cfp_pass(r);
}

/* Reads `least` to `most` digits; returns CFP_NONE if there are fewer, or the number is too large.
 */
static int32_t read_digits(cfp_reader *r, int32_t base, int32_t least, int32_t most) {
    int64_t value = 0;
    int32_t count = 0;
    for (; count < most && cfp_digit_value(r->next.code) < base; count++) {
        value = value > CFP_LAST_CODE_POINT ? value : value * base + cfp_digit_value(r->next.code);
        cfp_pass(r);
    }
    return count >= least && value <= CFP_LAST_CODE_POINT ? (int32_t)value : CFP_NONE;
}

static bool add_byte(cfp_reader *r, int32_t value) {
    CFP_PUSH(r->pool, r->text, (char)value);
    return value >= 0 && value <= LAST_BYTE;
}

static bool add_code_point(cfp_reader *r, int32_t code) {
    if (code == CFP_NONE || !cfp_is_scalar_value((uint32_t)code)) {
        return false;
    }
    char bytes[CFP_UTF8_LONGEST];
    int32_t size = cfp_utf8_encode((uint32_t)code, bytes);
    cfp_bytes_append(r->pool, &r->text, (cfp_text){bytes, (size_t)size});
    return true;
}

/* Reads what follows a backslash, and says whether it is an escape. */
static bool take_escape(cfp_reader *r) {
    static const char letters[] = "abfnrtv\\'\"`?/";
    static const char meanings[] = "\a\b\f\n\r\t\v\\'\"`?/";
    int32_t code = r->next.code;
    if (cfp_digit_value(code) < 8) {
        return add_byte(r, read_digits(r, 8, 1, 3));
    }
    if (cfp_pass_text(r, "u{")) {
        return add_code_point(r, read_digits(r, 16, 1, 8)) && cfp_pass_text(r, "}");
    }
    cfp_pass(r);
    if (code == 'x') { /* yacc, like C, takes all the digits */
        return add_byte(r, read_digits(r, 16, 1, r->scan == cfp_scan_yacc ? INT32_MAX : 2));
    }
    if (code == 'u' || code == 'U') {
        int32_t digits = code == 'u' ? 4 : 8;
        return add_code_point(r, read_digits(r, 16, digits, digits));
    }
    return cfp_is_one_of(code, letters) && add_byte(r, meanings[strchr(letters, code) - letters]);
}

/* Returns where the escape ends: invisible characters after it are not part of it. */
static int32_t take_whole_escape(cfp_reader *r) {
    cfp_glyph last = r->next;
    int32_t offset = last.offset;
    cfp_pass(r);
    bool valid = take_escape(r);
    while (cfp_after(r, last).offset < r->next.offset) {
        last = cfp_after(r, last);
    }
    if (!valid) {
        cfp_outline_fail(r->outline, "escape", offset,
                         (cfp_text){r->source.data + offset, (size_t)(last.next - offset)});
    }
    return last.next;
}

void cfp_take_quotation(cfp_reader *r) {
    cfp_glyph open = r->next;
    if (cfp_quotation_end(r) == CFP_NONE) {
        cfp_outline_fail(r->outline, "open_quote", open.offset, open.plain);
    }
    cfp_pass(r);
    for (int32_t from = open.next;;) {
        cfp_glyph c = r->next;
        bool ends_run = c.code == '\\' || closes(open, c);
        if (ends_run && is_plain(open)) {
            take_verbatim(r, from, c.offset);
        }
        if (c.code == '\\') {
            from = take_whole_escape(r);
        } else if (ends_run) {
            break;
        } else if (is_plain(open)) {
            pass_valid(r);
        } else {
            cfp_take(r);
        }
    }
    cfp_pass(r);
}

static void read_flags(cfp_reader *r) {
    for (; cfp_is_word_character(r->next.code); cfp_pass(r)) {
        if (!cfp_is_one_of(r->next.code, "is")) {
            cfp_outline_fail(r->outline, "flag", r->next.offset, r->next.plain);
        }
        *(r->next.code == 'i' ? &r->now.ignore_case : &r->now.dot_all) = true;
    }
}

/* Passes one character of a regex, or two if the first is a backslash. */
static void pass_regex_piece(cfp_reader *r, cfp_glyph open, const char *fault) {
    cfp_pass_text(r, "\\");
    if (breaks_line(r, r->next)) {
        cfp_outline_fail(r->outline, fault, open.offset, open.plain);
    }
    pass_valid(r);
}

static bool pass_named_class(cfp_reader *r) {
    cfp_glyph start = r->next;
    if (cfp_pass_text(r, "[:")) {
        while (cfp_is_letter(r->next.code)) {
            cfp_pass(r);
        }
        if (cfp_pass_text(r, ":]")) {
            return true;
        }
    }
    r->next = start;
    return false;
}

/* A "]" that comes first is a member. */
static void pass_class(cfp_reader *r) {
    cfp_glyph open = r->next;
    cfp_pass(r);
    cfp_pass_text(r, "^");
    do {
        if (!pass_named_class(r)) {
            pass_regex_piece(r, open, "open_class");
        }
    } while (!cfp_pass_text(r, "]"));
}

/* A slash ends the regex unless it is escaped or in a class. */
void cfp_take_regex(cfp_reader *r) {
    cfp_glyph open = r->next;
    for (cfp_pass(r); r->next.code != '/';) {
        if (r->next.code == '[') {
            pass_class(r);
        } else {
            pass_regex_piece(r, open, "open_regex");
        }
    }
    take_verbatim(r, open.next, r->next.offset);
    cfp_pass(r);
    read_flags(r);
}
