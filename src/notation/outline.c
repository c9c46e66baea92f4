#include "notation/outline.h"

#include "lexer/regex.h"

cfp_outline *cfp_outline_new(cfp_pool *pool, cfp_notation notation) {
    cfp_outline *o = CFP_NEW(pool, cfp_outline, 1);
    o->pool = pool;
    o->start = CFP_NONE;
    o->directives = (cfp_directives){.notation = notation, .error = CFP_NONE};
    o->spelt_terminals = notation == CFP_NOTATION_TEXTBOOK;
    o->skips_space = notation != CFP_NOTATION_FULL;
    return o;
}

/* Literals that ignore case are one entry, however they are capitalised. */
static cfp_text key_of(cfp_outline *o, cfp_form form, cfp_text text) {
    o->key.count = 0;
    CFP_PUSH(o->pool, o->key, (char)form);
    cfp_bytes_append(o->pool, &o->key, text);
    for (int32_t i = 1; form == CFP_FORM_CASELESS && i < o->key.count; i++) {
        if (o->key.at[i] >= 'A' && o->key.at[i] <= 'Z') {
            o->key.at[i] = (char)(o->key.at[i] - 'A' + 'a');
        }
    }
    return cfp_bytes_text(&o->key);
}

static cfp_outline_entry add_entry(cfp_outline *o, cfp_form form, cfp_text text, int32_t offset) {
    cfp_outline_info entry = {.form = form, .text = text, .alias_of = CFP_NONE};
    entry.symbol = (cfp_symbol_info){
        .kind = CFP_SYMBOL_LEVEL, .pattern.offset = CFP_NONE, .offset = offset, .source = CFP_NONE};
    if (form != CFP_FORM_NAME && form != CFP_FORM_EXPRESSION) {
        entry.symbol.kind = CFP_SYMBOL_LITERAL;
        entry.symbol.pattern =
            (cfp_pattern){.text = text, .ignore_case = form == CFP_FORM_CASELESS, .offset = offset};
    }
    CFP_PUSH(o->pool, o->entries, entry);
    return o->entries.count - 1;
}

cfp_outline_entry cfp_outline_enter(cfp_outline *o, cfp_form form, cfp_text text, int32_t offset) {
    if (text.size == 0) {
        cfp_outline_fail(o, "empty_symbol", offset, text);
    }
    cfp_text key = key_of(o, form, text);
    int32_t number = cfp_intern(o->pool, &o->keys, key.data, key.size);
    if (number == o->keyed.count) {
        cfp_outline_entry entry = add_entry(o, form, cfp_copy_text(o->pool, text), offset);
        CFP_PUSH(o->pool, o->keyed, entry);
    }
    return o->keyed.at[number];
}

cfp_outline_entry cfp_outline_find(cfp_outline *o, cfp_form form, cfp_text text) {
    cfp_text key = key_of(o, form, text);
    int32_t number = cfp_intern_find(&o->keys, key.data, key.size);
    return number < 0 ? CFP_NONE : o->keyed.at[number];
}

cfp_outline_entry cfp_outline_expression(cfp_outline *o, cfp_expression expression) {
    cfp_outline_entry entry = add_entry(o, CFP_FORM_EXPRESSION, cfp_text_of(""), expression.offset);
    expression.operands =
        CFP_COPY(o->pool, cfp_outline_entry, expression.operands, expression.count);
    o->entries.at[entry].expression = expression;
    return entry;
}

cfp_outline_entry cfp_outline_use(cfp_outline *o, cfp_outline_entry entry, int32_t offset) {
    cfp_outline_info *info = &o->entries.at[entry];
    if (!info->used) {
        info->used = true;
        info->first_use = offset;
    }
    return entry;
}

void cfp_outline_declare(cfp_outline *o, cfp_outline_entry entry, cfp_symbol_kind kind,
                         int32_t offset) {
    cfp_outline_info *info = &o->entries.at[entry];
    bool nonterminal = kind == CFP_SYMBOL_NONTERMINAL;
    if (nonterminal && info->symbol.level > 0) {
        cfp_outline_fail(o, "nonterminal_level", offset, info->text);
    }
    if (info->symbol.kind == CFP_SYMBOL_LEVEL || kind == CFP_SYMBOL_END) {
        info->symbol.kind = kind;
        info->symbol.offset = offset;
    } else if (nonterminal != (info->symbol.kind == CFP_SYMBOL_NONTERMINAL)) {
        cfp_outline_fail(o, "token_and_rule", offset, info->text);
    }
    info->declared = true;
}

void cfp_outline_define(cfp_outline *o, cfp_outline_entry name, cfp_symbol_kind kind,
                        cfp_pattern pattern) {
    cfp_outline_info *info = &o->entries.at[name];
    if (info->symbol.pattern.text.data) {
        cfp_outline_fail(o, "defined_twice", pattern.offset, info->text);
    }
    if (kind == CFP_SYMBOL_PATTERN) {
        cfp_regex_check(o->pool, &pattern, info->text);
    }
    pattern.text = cfp_copy_text(o->pool, pattern.text);
    pattern.rank = o->rank_count++;
    info->symbol.kind = kind;
    info->symbol.pattern = pattern;
}

void cfp_outline_alias(cfp_outline *o, cfp_outline_entry literal, cfp_outline_entry entry) {
    if (o->entries.at[literal].alias_of == CFP_NONE) {
        o->entries.at[literal].alias_of = entry;
        o->entries.at[entry].has_alias = true;
    }
}

void cfp_outline_skip(cfp_outline *o, cfp_pattern pattern) {
    cfp_regex_check(o->pool, &pattern, (cfp_text){0});
    pattern.text = cfp_copy_text(o->pool, pattern.text);
    pattern.rank = o->rank_count++;
    CFP_PUSH(o->pool, o->skips, pattern);
}

void cfp_outline_start(cfp_outline *o, cfp_outline_entry name, int32_t offset) {
    if (o->start != CFP_NONE && o->start != name) {
        cfp_outline_fail(o, "second_start", offset, o->entries.at[o->start].text);
    }
    cfp_outline_declare(o, name, CFP_SYMBOL_NONTERMINAL, offset);
    o->start = name;
}

void cfp_outline_level(cfp_outline *o, cfp_outline_entry entry, cfp_assoc assoc, int32_t offset) {
    cfp_outline_info *info = &o->entries.at[entry];
    if (info->symbol.kind == CFP_SYMBOL_NONTERMINAL) {
        cfp_outline_fail(o, "nonterminal_level", offset, info->text);
    }
    if (info->symbol.level > 0) {
        cfp_outline_fail(o, "second_level", offset, info->text);
    }
    info->symbol.level = o->level_count;
    info->symbol.assoc = assoc;
}

cfp_outline_rule cfp_outline_alternative(cfp_outline_entry lhs, int32_t offset) {
    return (cfp_outline_rule){.rule = {.lhs = lhs, .prec = CFP_NONE, .offset = offset},
                              .label_offset = CFP_NONE,
                              .prec_offset = CFP_NONE};
}

void cfp_outline_add(cfp_outline *o, cfp_outline_rule alternative, const cfp_ints *rhs) {
    cfp_check_rules(o->pool, (int64_t)o->rules.count + 1);
    alternative.rule.rhs = CFP_COPY(o->pool, cfp_outline_entry, rhs->at, rhs->count);
    alternative.rule.length = rhs->count;
    CFP_PUSH(o->pool, o->rules, alternative);
}
