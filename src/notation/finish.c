/* Turns an outline into a grammar: settles what each entry is, names the symbols, and checks what
 * can only be checked of the whole. Linear in the outline. */
#include "notation/outline.h"

typedef struct {
    cfp_outline *o;
    cfp_draft *draft;
    cfp_interner taken;  /* names that no literal can have */
    cfp_symbol *symbols; /* by entry */
    cfp_ints scratch;
} resolver;

static bool is_undefined(const cfp_outline_info *entry) {
    return entry->form == CFP_FORM_NAME && entry->symbol.kind == CFP_SYMBOL_LEVEL;
}

static bool is_called(const cfp_outline_info *entry, const char *name) {
    return entry->form == CFP_FORM_NAME && cfp_text_equal(entry->text, cfp_text_of(name));
}

/* The fault carries the names that are defined, one a line, for a suggestion. */
static _Noreturn void fail_undefined(const cfp_outline *o, const char *code,
                                     cfp_outline_entry entry, int32_t offset) {
    cfp_bytes known = {0};
    for (cfp_outline_entry e = 0; e < o->entries.count; e++) {
        const cfp_outline_info *info = &o->entries.at[e];
        if (info->form == CFP_FORM_NAME && (info->declared || info->symbol.level > 0)) {
            cfp_bytes_append(o->pool, &known, info->text);
            CFP_PUSH(o->pool, known, '\n');
        }
    }
    cfp_fail_with(o->pool,
                  (cfp_fault){code, offset, o->entries.at[entry].text, cfp_bytes_text(&known)});
}

/* Says what a name is that nothing has defined. One that is left so only names a level. */
static void settle_name(cfp_outline *o, cfp_outline_entry name) {
    cfp_outline_info info = o->entries.at[name];
    bool needed = info.used || info.symbol.skipped;
    bool yacc_token = o->directives.notation == CFP_NOTATION_YACC && info.symbol.level > 0;
    if (o->spelt_terminals && (needed || !info.backquoted)) {
        cfp_outline_entry literal =
            cfp_outline_enter(o, CFP_FORM_LITERAL, info.text, info.symbol.offset);
        cfp_outline_entry token = o->entries.at[literal].alias_of;
        cfp_outline_alias(o, name, token == CFP_NONE ? literal : token);
    } else if (needed && (yacc_token || is_called(&info, "error"))) {
        cfp_outline_declare(o, name, CFP_SYMBOL_EXTERNAL, info.symbol.offset);
    } else if (needed) {
        fail_undefined(o, "undefined", name, info.used ? info.first_use : info.symbol.offset);
    }
}

static void merge_alias(cfp_outline *o, const cfp_outline_info *alias) {
    cfp_outline_info *entry = &o->entries.at[alias->alias_of];
    if (alias->symbol.level > 0 && entry->symbol.level > 0) {
        cfp_outline_fail(o, "second_level", alias->symbol.offset, alias->text);
    }
    if (alias->symbol.level > 0) {
        entry->symbol.level = alias->symbol.level;
        entry->symbol.assoc = alias->symbol.assoc;
    }
    if (alias->symbol.offset < entry->symbol.offset && !entry->declared) {
        entry->symbol.offset = alias->symbol.offset;
    }
    entry->symbol.skipped |= alias->symbol.skipped;
    entry->used |= alias->used;
}

/* The end of input cannot stand in a rule, so a name for it that does is a token like any other. */
static void settle_kind(cfp_outline_info *entry) {
    cfp_symbol_info *symbol = &entry->symbol;
    if (symbol->kind == CFP_SYMBOL_END && (entry->used || symbol->level > 0)) {
        symbol->kind = CFP_SYMBOL_EXTERNAL;
        symbol->names_end = true;
    } else if (symbol->kind == CFP_SYMBOL_LITERAL && !entry->used && !entry->declared &&
               !symbol->skipped) {
        symbol->kind = CFP_SYMBOL_LEVEL;
        symbol->pattern = (cfp_pattern){.offset = CFP_NONE};
    }
}

static void settle_entries(cfp_outline *o) {
    for (cfp_outline_entry e = 0; e < o->entries.count; e++) {
        if (is_undefined(&o->entries.at[e])) {
            settle_name(o, e);
        }
    }
    for (cfp_outline_entry e = 0; e < o->entries.count; e++) {
        if (o->entries.at[e].alias_of != CFP_NONE) {
            merge_alias(o, &o->entries.at[e]);
        }
    }
    for (cfp_outline_entry e = 0; e < o->entries.count; e++) {
        settle_kind(&o->entries.at[e]);
    }
}

static cfp_outline_entry meaning_of(const cfp_outline *o, cfp_outline_entry entry) {
    return o->entries.at[entry].alias_of == CFP_NONE ? entry : o->entries.at[entry].alias_of;
}

/* The name that an entry must have; none for a literal, which is called what is free. */
static cfp_text fixed_name(const cfp_outline_info *entry) {
    return entry->symbol.name.data || entry->form != CFP_FORM_NAME ? entry->symbol.name
                                                                   : entry->text;
}

/* Returns whether the name was still free. */
static bool take(resolver *r, cfp_text name) {
    int32_t count = r->taken.keys.count;
    return cfp_intern(r->o->pool, &r->taken, name.data, name.size) == count;
}

static void take_fixed_names(resolver *r) {
    take(r, cfp_text_of("$"));
    take(r, cfp_text_of("ε"));
    for (cfp_outline_entry e = 0; e < r->o->entries.count; e++) {
        const cfp_outline_info *entry = &r->o->entries.at[e];
        cfp_text name = fixed_name(entry);
        bool is_symbol = entry->alias_of == CFP_NONE && entry->symbol.kind != CFP_SYMBOL_END;
        if (is_symbol && name.data && !take(r, name)) {
            cfp_outline_fail(r->o, "name_taken", entry->symbol.offset, name);
        }
    }
}

static bool has_space(cfp_text text) {
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] == ' ' || (text.data[i] >= '\t' && text.data[i] <= '\r')) {
            return true;
        }
    }
    return false;
}

static cfp_text quote(cfp_pool *pool, cfp_text text) {
    static const char escaped[] = "\t\n\v\f\r\"\\";
    static const char letters[] = "tnvfr\"\\";
    cfp_bytes quoted = {0};
    CFP_PUSH(pool, quoted, '"');
    for (size_t i = 0; i < text.size; i++) {
        const char *found = memchr(escaped, text.data[i], sizeof escaped - 1);
        if (found) {
            CFP_PUSH(pool, quoted, '\\');
        }
        CFP_PUSH(pool, quoted, *(found ? &letters[found - escaped] : &text.data[i]));
    }
    CFP_PUSH(pool, quoted, '"');
    return cfp_bytes_text(&quoted);
}

/* A literal is called by its text, in quotes if that is taken or holds white space. */
static cfp_text literal_name(resolver *r, cfp_text text) {
    if (!has_space(text) && take(r, text)) {
        return text;
    }
    cfp_text name = quote(r->o->pool, text);
    while (!take(r, name)) {
        name = quote(r->o->pool, name);
    }
    return name;
}

/* Symbols are numbered in order of first mention, under any spelling. */
static void make_symbol(resolver *r, cfp_outline_entry e) {
    const cfp_outline_info *entry = &r->o->entries.at[e];
    cfp_symbol_info info = entry->symbol;
    if (info.kind == CFP_SYMBOL_END) {
        r->symbols[e] = CFP_END;
        return;
    }
    info.name = fixed_name(entry).data ? fixed_name(entry) : literal_name(r, entry->text);
    r->symbols[e] = cfp_draft_symbol(r->draft, info.name, info.kind);
    r->draft->symbols.at[r->symbols[e]] = info;
    if (info.kind == CFP_SYMBOL_EXTERNAL && is_called(entry, "error")) {
        r->draft->directives.error = r->symbols[e];
    }
}

static void make_symbols(resolver *r) {
    take_fixed_names(r);
    r->symbols = cfp_new_filled(r->o->pool, r->o->entries.count, CFP_NONE);
    for (cfp_outline_entry e = 0; e < r->o->entries.count; e++) {
        cfp_outline_entry meaning = meaning_of(r->o, e);
        if (r->o->entries.at[e].form != CFP_FORM_EXPRESSION && r->symbols[meaning] == CFP_NONE) {
            make_symbol(r, meaning);
        }
        r->symbols[e] = r->symbols[meaning];
    }
}

/* The result lasts until the next call. */
static const cfp_symbol *symbols_of(resolver *r, const cfp_outline_entry *entries, int32_t count) {
    CFP_RESERVE(r->o->pool, r->scratch, (int64_t)count + 1);
    for (int32_t i = 0; i < count; i++) {
        r->scratch.at[i] = entries[i] == CFP_BAR ? CFP_BAR : r->symbols[entries[i]];
    }
    return r->scratch.at;
}

/* An expression's entry comes after those of its operands. */
static void make_helpers(resolver *r) {
    cfp_shared_helpers shared = {0};
    for (cfp_outline_entry e = 0; e < r->o->entries.count; e++) {
        if (r->o->entries.at[e].form == CFP_FORM_EXPRESSION) {
            cfp_expression expression = r->o->entries.at[e].expression;
            expression.operands = symbols_of(r, expression.operands, expression.count);
            r->symbols[e] = cfp_ebnf_helper(r->draft, &shared, expression);
        }
    }
}

static void check_prec(const resolver *r, const cfp_outline_rule *alternative) {
    cfp_outline_entry prec = alternative->rule.prec;
    const cfp_symbol_info *symbol = &r->draft->symbols.at[r->symbols[prec]];
    if (symbol->kind == CFP_SYMBOL_NONTERMINAL) {
        cfp_outline_fail(r->o, "nonterminal_level", alternative->prec_offset, symbol->name);
    }
    if (symbol->kind == CFP_SYMBOL_LEVEL && symbol->level == 0) {
        fail_undefined(r->o, "no_level", prec, alternative->prec_offset);
    }
}

/* One table holds the actions of labels, tokens and left sides, so their names must differ. */
static void check_label(const resolver *r, const cfp_outline_rule *alternative) {
    cfp_text label = alternative->rule.label;
    cfp_symbol namesake = cfp_draft_find(r->draft, label);
    if (namesake == CFP_NONE || namesake == r->symbols[alternative->rule.lhs]) {
        return;
    }
    cfp_symbol_kind kind = r->draft->symbols.at[namesake].kind;
    if (kind == CFP_SYMBOL_NONTERMINAL) {
        cfp_outline_fail(r->o, "label_is_rule", alternative->label_offset, label);
    }
    if (kind == CFP_SYMBOL_PATTERN || kind == CFP_SYMBOL_EXTERNAL) {
        cfp_outline_fail(r->o, "label_is_token", alternative->label_offset, label);
    }
}

static void make_rule(resolver *r, const cfp_outline_rule *alternative) {
    const cfp_rule_info *written = &alternative->rule;
    const cfp_symbol *rhs = symbols_of(r, written->rhs, written->length);
    cfp_rule_info *rule = cfp_draft_rule(r->draft, r->symbols[written->lhs], rhs, written->length);
    rule->offset = written->offset;
    rule->label = written->label;
    if (written->label.data) {
        check_label(r, alternative);
    }
    if (written->prec != CFP_NONE) {
        check_prec(r, alternative);
        rule->prec = r->symbols[written->prec];
    }
}

/* The usual skip takes one character at a time, so that a token such as "\n" always beats it. */
static void set_directives(resolver *r) {
    cfp_outline *o = r->o;
    if (o->skips_space) {
        cfp_outline_skip(o, (cfp_pattern){.text = cfp_text_of("\\s"), .offset = CFP_NONE});
    }
    r->draft->directives = o->directives;
    r->draft->directives.skips = o->skips.at;
    r->draft->directives.skip_count = o->skips.count;
}

cfp_grammar *cfp_outline_finish(cfp_pool *pool, cfp_outline *o) {
    if (o->start == CFP_NONE && o->rules.count == 0) {
        cfp_outline_fail(o, "no_rules", 0, cfp_text_of(""));
    }
    resolver r = {.o = o, .draft = cfp_draft_new(o->pool, o->directives.notation)};
    settle_entries(o);
    set_directives(&r);
    make_symbols(&r);
    make_helpers(&r);
    for (int32_t i = 0; i < o->rules.count; i++) {
        make_rule(&r, &o->rules.at[i]);
    }
    r.draft->start = r.symbols[o->start != CFP_NONE ? o->start : o->rules.at[0].rule.lhs];
    return cfp_draft_finish(pool, r.draft);
}
