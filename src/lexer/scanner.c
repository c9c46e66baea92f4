/* The careful path of the scanner, for all that cfp_scan_quickly leaves: backing up, characters
 * outside ASCII, the window's end, hooks and %contextual.
 *
 * Cost: linear in the input, since a scan that backs up leaves its dead ends in lexer/memo.h.
 * The factor is the number of states, and hooks can undo the bound, so much rereading costs steps.
 */
#include "lexer/scanner.h"

enum { UNDECIDED = INT32_MIN }; /* the result of a scan that is to go on */
enum { FREE_READINGS = 128, STEPS_FOR_A_BYTE = 2 };

typedef enum {
    AT_LIMIT,    /* it got as far as it was asked to */
    AT_DEAD_END, /* no match is longer */
    AT_CUT       /* the window ends inside a character */
} stop;

static void enter_phase(cfp_scanner *scanner, cfp_scan_phase phase) {
    scanner->phase = phase;
    if (phase == CFP_BETWEEN_TOKENS) {
        scanner->declined.count = 0;
        if (scanner->base + (int64_t)scanner->at >= scanner->memo.horizon) {
            cfp_memo_clear(&scanner->memo);
        }
    }
    scanner->quick_size = phase == CFP_BETWEEN_TOKENS && !scanner->memo.pool ? scanner->size : 0;
}

/* Bytes that were read in vain are free up to a multiple of the input, and then cost steps. */
static void pay_for_waste(cfp_scanner *scanner, int64_t bytes) {
    int64_t free = FREE_READINGS * (scanner->base + (int64_t)scanner->size);
    scanner->waste += bytes > 0 ? bytes : 0;
    if (scanner->waste > free) {
        cfp_spend(scanner->pool, STEPS_FOR_A_BYTE * (scanner->waste - free));
        scanner->waste = free;
    }
}

static void begin_match(cfp_scanner *scanner, bool unrestricted) {
    cfp_progress start = {0, scanner->lexer->start};
    scanner->match = (cfp_match){start, start, CFP_NONE, .unrestricted = unrestricted};
    enter_phase(scanner, CFP_MATCHING);
}

void cfp_scanner_begin(cfp_scanner *scanner, cfp_pool *pool, const cfp_lexer *lexer) {
    *scanner = (cfp_scanner){.lexer = lexer, .pool = pool, .text = ""};
}

void cfp_scanner_slide(cfp_scanner *scanner, cfp_text window, size_t dropped, bool final) {
    scanner->text = window.data;
    scanner->size = window.size;
    scanner->final = final;
    scanner->base += (int64_t)dropped;
    scanner->at -= dropped;
    scanner->from = scanner->from > dropped ? scanner->from - dropped : 0;
    scanner->hook_end = scanner->at + scanner->match.best.length;
    enter_phase(scanner, scanner->phase);
}

void cfp_scanner_seek(cfp_scanner *scanner, size_t at) {
    if ((scanner->base + (int64_t)at) / CFP_MEMO_STRIDE < scanner->memo.origin) {
        cfp_memo_clear(&scanner->memo);
    }
    scanner->at = at;
    enter_phase(scanner, CFP_BETWEEN_TOKENS);
}

static bool competes(const cfp_scanner *scanner, cfp_entry entry, const cfp_bits *allowed) {
    const cfp_entry_info *info = &scanner->lexer->entries[entry];
    for (int32_t i = 0; i < scanner->declined.count; i++) {
        if (scanner->declined.at[i] == entry) {
            return false;
        }
    }
    return !allowed || info->skipped || cfp_bits_has(allowed, info->terminal);
}

/* Says whether the best match, a keyword, is the front of a word that `longer` matches. A pattern
 * that can hold a space is for free text, and makes a word only of letters that touch it. */
static bool extends_keyword(const cfp_scanner *scanner, cfp_entry longer) {
    const cfp_match *match = &scanner->match;
    int32_t count = 0;
    const cfp_entry *rivals = cfp_interned_ints(&scanner->lexer->verdicts, match->rivals, &count);
    for (int32_t i = 0; i < count; i++) {
        if (rivals[i] == longer) {
            return !scanner->lexer->entries[longer].spaced ||
                   cfp_is_word_byte((uint8_t)scanner->text[scanner->at + match->best.length]);
        }
    }
    return false;
}

/* Takes note of what matches up to where the scan now is. */
static void weigh(cfp_scanner *scanner, cfp_verdict verdict, const cfp_bits *allowed) {
    cfp_match *match = &scanner->match;
    int32_t count = 0;
    const cfp_entry *entries = cfp_interned_ints(&scanner->lexer->verdicts, verdict, &count);
    bool overrun = false;
    for (int32_t i = 0; i < count; i++) {
        if (competes(scanner, entries[i], allowed)) {
            uint8_t last = (uint8_t)scanner->text[scanner->at + match->now.length - 1];
            bool keyword =
                allowed && scanner->lexer->entries[entries[i]].literal && cfp_is_word_byte(last);
            match->entry = entries[i];
            match->best = match->now;
            match->rivals = keyword ? verdict : 0;
            return;
        }
        overrun |= extends_keyword(scanner, entries[i]);
    }
    if (overrun) {
        match->entry = CFP_NONE;
        match->best = match->now;
        match->rivals = 0;
    }
}

/* Says whether more input could make a character of the bytes from `at` to the window's end. */
static bool is_cut(const cfp_scanner *scanner, size_t at) {
    bool cut = !scanner->final && scanner->size - at < CFP_UTF8_LONGEST &&
               (uint8_t)scanner->text[at] >= 0xC0;
    while (cut && ++at < scanner->size) {
        cut = cfp_utf8_is_continuation(scanner->text[at]);
    }
    return cut;
}

/* Reads one character outside ASCII, unless that is a dead end or the character is cut. */
static stop step_wide(const cfp_scanner *scanner, cfp_progress *progress) {
    const cfp_lexer *lexer = scanner->lexer;
    size_t at = scanner->at + progress->length;
    cfp_character character = 0;
    int32_t size =
        cfp_character_read((cfp_text){scanner->text + at, scanner->size - at}, &character);
    if (character >= CFP_FIRST_STRAY && is_cut(scanner, at)) {
        return AT_CUT;
    }
    char bytes[CFP_UTF8_LONGEST];
    cfp_lexer_state state = progress->state;
    for (int32_t i = 0, count = cfp_character_spell(character, bytes); i < count; i++) {
        state = cfp_lexer_row_of(lexer, state)->next[lexer->class_of[(uint8_t)bytes[i]]];
    }
    if (state == CFP_LEXER_DEAD) {
        return AT_DEAD_END;
    }
    *progress = (cfp_progress){progress->length + (size_t)size, state};
    return AT_LIMIT;
}

/* Reads one character, and then the run of the state that it leads to, up to `limit`. */
static inline stop step(const cfp_scanner *scanner, cfp_progress *progress, size_t limit) {
    const cfp_lexer *lexer = scanner->lexer;
    size_t at = scanner->at + progress->length;
    size_t column = lexer->column[(uint8_t)scanner->text[at]];
    cfp_lexer_state state = cfp_lexer_row_of(lexer, progress->state)->next[column];
    if (state == CFP_LEXER_DEAD) {
        return AT_DEAD_END;
    }
    if (state == lexer->undecoded) {
        return step_wide(scanner, progress);
    }
    at = cfp_lexer_pass_run(lexer, state, scanner->text, at + 1, limit);
    *progress = (cfp_progress){at - scanner->at, state};
    return AT_LIMIT;
}

static stop advance(cfp_scanner *scanner, size_t limit, const cfp_bits *allowed) {
    cfp_progress *now = &scanner->match.now;
    while (scanner->at + now->length < limit) {
        stop result = step(scanner, now, limit);
        if (result != AT_LIMIT) {
            return result;
        }
        cfp_verdict verdict = cfp_lexer_row_of(scanner->lexer, now->state)->verdict;
        if (verdict != 0) {
            weigh(scanner, verdict, allowed);
        }
    }
    return AT_LIMIT;
}

static cfp_situation situation_at(const cfp_scanner *scanner, cfp_progress progress,
                                  const cfp_bits *allowed) {
    int64_t offset = scanner->base + (int64_t)(scanner->at + progress.length);
    return (cfp_situation){offset, progress.state, scanner->match.rivals, allowed};
}

/* The place in the window of the first multiple of the stride after `progress`. */
static size_t next_checkpoint(const cfp_scanner *scanner, cfp_progress progress) {
    size_t at = scanner->at + progress.length;
    return at + CFP_MEMO_STRIDE - (size_t)((uint64_t)scanner->base + at) % CFP_MEMO_STRIDE;
}

/* Goes again over what was read in vain, and notes its checkpoints. A state on no cycle is passed
 * at most once a token, and so needs no note. */
static void note_dead_ends(cfp_scanner *scanner, const cfp_bits *allowed) {
    cfp_progress progress = scanner->match.best;
    size_t end = scanner->at + scanner->match.now.length;
    for (size_t limit = 0; (limit = next_checkpoint(scanner, progress)) + CFP_UTF8_LONGEST < end;) {
        while (scanner->at + progress.length < limit) {
            step(scanner, &progress, limit);
        }
        if (cfp_lexer_row_of(scanner->lexer, progress.state)->cyclic) {
            if (!scanner->memo.pool) {
                cfp_memo_open(&scanner->memo, scanner->pool, scanner->lexer,
                              scanner->base + (int64_t)scanner->at);
            }
            cfp_memo_note(&scanner->memo, situation_at(scanner, progress, allowed),
                          scanner->base + (int64_t)scanner->reach);
        }
    }
}

/* Reads on until no match can be longer, and sets `reach`. Says false if the window ends first. */
static bool find_longest(cfp_scanner *scanner, const cfp_bits *allowed) {
    const cfp_progress *now = &scanner->match.now;
    stop result = AT_LIMIT;
    while (result == AT_LIMIT && scanner->at + now->length < scanner->size) {
        size_t limit = next_checkpoint(scanner, *now);
        bool checks = scanner->base + (int64_t)limit < scanner->memo.horizon;
        result = advance(scanner, checks ? limit : scanner->size, allowed);
        if (checks && result == AT_LIMIT) {
            int64_t reach = cfp_memo_recall(&scanner->memo, situation_at(scanner, *now, allowed),
                                            &scanner->waste);
            if (reach != CFP_NONE) {
                scanner->reach = (size_t)(reach - scanner->base);
                return true;
            }
        }
    }
    scanner->reach = scanner->at + now->length;
    if (scanner->final && scanner->reach == scanner->size &&
        scanner->open_state == CFP_LEXER_DEAD) {
        scanner->open_from = scanner->base + (int64_t)scanner->at;
        scanner->open_state = now->state;
    }
    return result == AT_DEAD_END || scanner->final ||
           (now->length > 0 && cfp_lexer_row_of(scanner->lexer, now->state)->closed);
}

/* Takes the match as far as the window allows, and says whether its phase is over. */
static bool go_on_matching(cfp_scanner *scanner, const cfp_bits *allowed) {
    cfp_match *match = &scanner->match;
    allowed = match->unrestricted ? NULL : allowed;
    if (!find_longest(scanner, allowed)) {
        return false;
    }
    pay_for_waste(scanner, (int64_t)(match->now.length - match->best.length));
    if (scanner->declined.count == 0) {
        note_dead_ends(scanner, allowed);
    }
    if (match->entry == CFP_NONE && allowed) {
        begin_match(scanner, true);
    } else if (match->entry != CFP_NONE && scanner->lexer->entries[match->entry].hooked) {
        scanner->hooked = scanner->lexer->entries[match->entry].terminal;
        scanner->hook_end = scanner->at + match->best.length;
        enter_phase(scanner, CFP_AWAITING_HOOK);
    } else {
        enter_phase(scanner, CFP_MATCHED);
    }
    return true;
}

void cfp_scanner_settle(cfp_scanner *scanner, bool matched, size_t end) {
    pay_for_waste(scanner, (int64_t)scanner->hook_end - (int64_t)(matched ? end : scanner->at));
    if (matched) {
        scanner->match.best.length = end - scanner->at;
        enter_phase(scanner, CFP_MATCHED);
    } else {
        CFP_PUSH(scanner->pool, scanner->declined, scanner->match.entry);
        begin_match(scanner, scanner->match.unrestricted);
    }
}

/* Gives a result that the quick path can tell, or else begins a match. The longest match of all is
 * the longest of those allowed, if it is one of them. */
static cfp_symbol begin_token(cfp_scanner *scanner, const cfp_bits *allowed) {
    cfp_symbol terminal = cfp_scan_quickly(scanner, &scanner->from, &scanner->at);
    if (terminal > 0 && (!allowed || cfp_bits_has(allowed, terminal))) {
        return terminal;
    }
    scanner->at = scanner->from;
    if (scanner->at == scanner->size) {
        return scanner->final ? CFP_END : CFP_SCAN_MORE;
    }
    begin_match(scanner, false);
    return UNDECIDED;
}

/* Moves past the finished match, if there is one. */
static cfp_symbol end_token(cfp_scanner *scanner) {
    cfp_entry entry = scanner->match.entry;
    scanner->from = scanner->at;
    scanner->at += entry == CFP_NONE ? 0 : scanner->match.best.length;
    enter_phase(scanner, CFP_BETWEEN_TOKENS);
    if (entry == CFP_NONE) {
        return CFP_SCAN_ERROR;
    }
    const cfp_entry_info *info = &scanner->lexer->entries[entry];
    return info->skipped ? UNDECIDED : info->terminal;
}

cfp_symbol cfp_scan(cfp_scanner *scanner, const cfp_bits *allowed) {
    cfp_symbol result = UNDECIDED;
    while (result == UNDECIDED) {
        switch (scanner->phase) {
        case CFP_BETWEEN_TOKENS:
            result = begin_token(scanner, allowed);
            break;
        case CFP_MATCHING:
            result = go_on_matching(scanner, allowed) ? UNDECIDED : CFP_SCAN_MORE;
            break;
        case CFP_AWAITING_HOOK:
            result = CFP_SCAN_HOOK;
            break;
        case CFP_MATCHED:
            result = end_token(scanner);
            break;
        }
    }
    return result;
}
