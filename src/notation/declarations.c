/* Directives, token definitions, labels and %prec. They are those of the full notation; the
 * textbook notation has them too, and a yacc file may hold them in comments. */
#include "notation/reader.h"

cfp_outline_entry cfp_lexeme_entry(cfp_reader *r) {
    cfp_form form = CFP_FORM_NAME;
    if (r->now.kind == CFP_LEXEME_LITERAL) {
        form = r->now.ignore_case ? CFP_FORM_CASELESS : CFP_FORM_LITERAL;
    } else if (r->now.kind == CFP_LEXEME_CHARACTER) {
        form = CFP_FORM_CHARACTER;
    }
    cfp_outline_entry entry = cfp_outline_enter(r->outline, form, r->now.text, r->now.offset);
    r->outline->entries.at[entry].backquoted |= r->now.quoted;
    return entry;
}

cfp_outline_entry cfp_left_side_entry(cfp_reader *r) {
    cfp_outline_entry lhs = cfp_lexeme_entry(r);
    cfp_outline_declare(r->outline, lhs, CFP_SYMBOL_NONTERMINAL, r->now.offset);
    return lhs;
}

static cfp_pattern lexeme_pattern(const cfp_reader *r) {
    return (cfp_pattern){.text = r->now.text,
                         .ignore_case = r->now.ignore_case,
                         .dot_all = r->now.dot_all,
                         .offset = r->now.offset + 1};
}

/* definition -> NAME "=" (REGEX | LITERAL) */
void cfp_read_definition(cfp_reader *r) {
    cfp_outline_entry name = cfp_lexeme_entry(r);
    cfp_outline_declare(r->outline, name, CFP_SYMBOL_EXTERNAL, r->now.offset);
    cfp_advance(r);
    if (r->now.kind == CFP_LEXEME_REGEX) {
        cfp_outline_define(r->outline, name, CFP_SYMBOL_PATTERN, lexeme_pattern(r));
    } else if (r->now.kind == CFP_LEXEME_LITERAL) {
        cfp_outline_alias(r->outline, cfp_lexeme_entry(r), name);
        cfp_outline_define(r->outline, name, CFP_SYMBOL_LITERAL, lexeme_pattern(r));
    } else {
        cfp_reader_expected(r, "pattern");
    }
    cfp_advance(r);
}

int32_t cfp_lexeme_number(const cfp_reader *r) {
    cfp_text text = r->now.text;
    if (r->now.kind != CFP_LEXEME_NUMBER) {
        cfp_reader_expected(r, "number");
    }
    bool hexadecimal = text.size > 2 && text.data[0] == '0' && cfp_is_one_of(text.data[1], "xX");
    int32_t base = hexadecimal ? 16 : 10;
    int64_t value = 0;
    for (size_t i = hexadecimal ? 2 : 0; i < text.size; i++) {
        if (cfp_digit_value(text.data[i]) >= base) {
            cfp_reader_expected(r, "number");
        }
        value = value * base + cfp_digit_value(text.data[i]);
        value = value < INT32_MAX ? value : INT32_MAX;
    }
    return (int32_t)value;
}

bool cfp_at_precedence(const cfp_reader *r, cfp_assoc *assoc) {
    static const char *const names[] = {"precedence", "left", "right", "nonassoc"};
    for (int32_t i = CFP_ASSOC_NONE; i <= CFP_ASSOC_NONASSOC; i++) {
        if (cfp_at(r, CFP_LEXEME_DIRECTIVE, names[i])) {
            *assoc = (cfp_assoc)i;
            return true;
        }
    }
    return false;
}

static cfp_outline_entry read_symbol(cfp_reader *r) {
    if (!cfp_at_symbol(r)) {
        cfp_reader_expected(r, "symbol");
    }
    cfp_outline_entry entry = cfp_lexeme_entry(r);
    cfp_advance(r);
    return entry;
}

static cfp_outline_entry read_name(cfp_reader *r) {
    if (r->now.kind != CFP_LEXEME_NAME) {
        cfp_reader_expected(r, "name");
    }
    return read_symbol(r);
}

static void read_level(cfp_reader *r, cfp_assoc assoc) {
    r->outline->level_count++;
    do {
        int32_t offset = r->now.offset;
        cfp_outline_level(r->outline, read_symbol(r), assoc, offset);
    } while (cfp_at_symbol(r));
}

static void read_start(cfp_reader *r) {
    int32_t offset = r->now.offset;
    cfp_outline_start(r->outline, read_name(r), offset);
}

static void read_nonterminals(cfp_reader *r) {
    do {
        int32_t offset = r->now.offset;
        cfp_outline_declare(r->outline, read_name(r), CFP_SYMBOL_NONTERMINAL, offset);
    } while (cfp_at_symbol(r));
}

static void read_tokens(cfp_reader *r) {
    do {
        int32_t offset = r->now.offset;
        if (r->now.kind == CFP_LEXEME_DEFINITION) {
            cfp_read_definition(r);
        } else {
            cfp_outline_declare(r->outline, read_symbol(r), CFP_SYMBOL_EXTERNAL, offset);
        }
    } while (cfp_at_symbol(r) || r->now.kind == CFP_LEXEME_DEFINITION);
}

/* Regexes take the place of the usual skip of white space, and so does an empty list. */
static void read_skips(cfp_reader *r) {
    r->outline->skips_space &= cfp_at_symbol(r);
    while (cfp_at_symbol(r) || r->now.kind == CFP_LEXEME_REGEX) {
        if (cfp_at_symbol(r)) {
            cfp_outline_entry token = read_symbol(r);
            r->outline->entries.at[token].symbol.skipped = true;
        } else {
            r->outline->skips_space = false;
            cfp_outline_skip(r->outline, lexeme_pattern(r));
            cfp_advance(r);
        }
    }
}

static void read_expect(cfp_reader *r) {
    r->outline->directives.expect_shift_reduce = cfp_lexeme_number(r);
    cfp_advance(r);
}

static void read_expect_rr(cfp_reader *r) {
    r->outline->directives.expect_reduce_reduce = cfp_lexeme_number(r);
    cfp_advance(r);
}

static void read_contextual(cfp_reader *r) {
    r->outline->directives.contextual = true;
}

/* %name IDENTIFIER "name" */
static void read_true_name(cfp_reader *r) {
    cfp_outline_entry entry = read_name(r);
    if (r->now.kind != CFP_LEXEME_LITERAL || r->now.text.size == 0) {
        cfp_reader_expected(r, "literal");
    }
    r->outline->entries.at[entry].symbol.name = cfp_copy_text(r->pool, r->now.text);
    cfp_advance(r);
}

/* For a directive that has done its work before reading began. */
static void read_nothing(cfp_reader *r) {
    (void)r;
}

typedef struct {
    const char *name;
    void (*read)(cfp_reader *r);
    int32_t notation;  /* the only one that has it, or CFP_NONE */
    bool full_lexemes; /* in every notation */
} directive;

static const directive *find_directive(const cfp_reader *r) {
    static const directive directives[] = {
        {"start", read_start, CFP_NONE, false},
        {"nterm", read_nonterminals, CFP_NONE, false},
        {"token", read_tokens, CFP_NONE, true},
        {"skip", read_skips, CFP_NONE, true},
        {"expect", read_expect, CFP_NONE, true},
        {"expect-rr", read_expect_rr, CFP_NONE, true},
        {"contextual", read_contextual, CFP_NONE, true},
        {"ebnf", read_nothing, CFP_NONE, true},
        {"compact", read_nothing, CFP_NOTATION_TEXTBOOK, true},
        {"name", read_true_name, CFP_NOTATION_YACC, true},
    };
    int32_t notation = (int32_t)r->outline->directives.notation;
    for (size_t i = 0; i < sizeof directives / sizeof *directives; i++) {
        const directive *d = &directives[i];
        if (cfp_spells(r, d->name) && (d->notation == CFP_NONE || d->notation == notation)) {
            return d;
        }
    }
    cfp_reader_fail(r, "directive");
}

void cfp_read_directive(cfp_reader *r) {
    cfp_reader outside = *r;
    cfp_assoc assoc = CFP_ASSOC_NONE;
    r->by_line = true;
    if (cfp_at_precedence(r, &assoc)) {
        cfp_advance(r);
        read_level(r, assoc);
    } else {
        const directive *d = find_directive(r);
        r->scan = d->full_lexemes ? cfp_scan_full : r->scan;
        cfp_advance(r);
        d->read(r);
    }
    if (r->now.kind != CFP_LEXEME_END && !cfp_at(r, CFP_LEXEME_MARK, ";")) {
        cfp_reader_expected(r, "line_end");
    }
    r->scan = outside.scan;
    r->by_line = outside.by_line;
}

/* `%prec $` takes a rule's precedence away, as the end of input has none. */
void cfp_set_prec(cfp_reader *r, cfp_outline_rule *alternative) {
    bool end = cfp_at(r, CFP_LEXEME_MARK, "$");
    if (!end && !cfp_at_symbol(r)) {
        cfp_reader_expected(r, "symbol");
    }
    if (alternative->rule.prec != CFP_NONE) {
        cfp_reader_fail(r, "second_prec");
    }
    alternative->rule.prec = cfp_lexeme_entry(r);
    alternative->prec_offset = r->now.offset;
    if (end) {
        cfp_outline_declare(r->outline, alternative->rule.prec, CFP_SYMBOL_END, r->now.offset);
    }
}

void cfp_set_label(cfp_reader *r, cfp_outline_rule *alternative) {
    if (r->now.text.size == 0) {
        cfp_reader_fail(r, "empty_label");
    }
    if (alternative->rule.label.data) {
        cfp_reader_fail(r, "second_label");
    }
    alternative->rule.label = cfp_copy_text(r->pool, r->now.text);
    alternative->label_offset = r->now.offset;
}

static bool has_colon(cfp_reader *r, cfp_outline_entry lhs) {
    cfp_seek(r, r->outline->entries.at[lhs].symbol.offset);
    while (cfp_is_word_character(r->next.code) || r->next.code == ' ') {
        cfp_pass(r);
    }
    return r->next.code == ':' && !cfp_is_one_of(cfp_after(r, r->next).code, ":=");
}

/* "Exercise: sums" is a well-formed rule, and would be the start. What gives it away is that it has
 * nothing to do with the rules below it, and that those have other arrows or it is empty. */
void cfp_check_title(cfp_reader *r) {
    const cfp_outline *o = r->outline;
    if (o->start != CFP_NONE || o->rules.count < 2) {
        return;
    }
    const cfp_rule_info *first = &o->rules.at[0].rule;
    const cfp_outline_info *lhs = &o->entries.at[first->lhs];
    cfp_outline_entry second = o->rules.at[1].rule.lhs;
    bool related = lhs->used;
    for (int32_t i = 0; i < first->length; i++) {
        const cfp_outline_info *entry = &o->entries.at[first->rhs[i]];
        related |= entry->symbol.kind == CFP_SYMBOL_NONTERMINAL || entry->form != CFP_FORM_NAME;
    }
    for (int32_t i = 1; i < o->rules.count; i++) {
        related |= o->rules.at[i].rule.lhs == first->lhs;
    }
    bool stands_out = first->length == 0 || !has_colon(r, second);
    if (!related && stands_out && lhs->text.size > 1 && has_colon(r, first->lhs)) {
        cfp_outline_fail(o, "title", lhs->symbol.offset, lhs->text);
    }
}
