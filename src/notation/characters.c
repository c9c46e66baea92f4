#include "notation/characters.h"

#include "base/utf8.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef struct {
    int32_t first, last;
} range;

typedef struct {
    range codes;
    const char *plain;
} fold;

/* In order of code. Slides break a line with \v, and the pages of a PDF end in \f. */
static const fold folds[] = {
    {{'\t', '\t'}, " "},       {{'\v', '\r'}, "\n"},
    {{0x1A, 0x1A}, ""}, /* the end-of-file mark of DOS */
    {{0x85, 0x85}, "\n"},      {{0xA0, 0xA0}, " "},
    {{0xAD, 0xAD}, ""},        {{0xB4, 0xB4}, "'"},
    {{0x2B9, 0x2B9}, "'"},     {{0x2BC, 0x2BC}, "'"},
    {{0x2000, 0x200A}, " "},   {{0x200B, 0x200F}, ""},
    {{0x2010, 0x2015}, "-"},   {{0x2018, 0x201B}, "'"},
    {{0x201C, 0x201F}, "\""},  {{0x2028, 0x2029}, "\n"},
    {{0x202A, 0x202E}, ""},    {{0x202F, 0x202F}, " "},
    {{0x2032, 0x2032}, "'"},   {{0x2033, 0x2033}, "''"},
    {{0x2034, 0x2034}, "'''"}, {{0x205F, 0x205F}, " "},
    {{0x2060, 0x2069}, ""},    {{0x2212, 0x2212}, "-"},
    {{0x2217, 0x2217}, "*"},   {{0x2223, 0x2223}, "|"},
    {{0x2502, 0x2502}, "|"},   {{0x3000, 0x3000}, " "},
    {{0xFB00, 0xFB00}, "ff"},  {{0xFB01, 0xFB01}, "fi"},
    {{0xFB02, 0xFB02}, "fl"},  {{0xFB03, 0xFB03}, "ffi"},
    {{0xFB04, 0xFB04}, "ffl"}, {{0xFE00, 0xFE0F}, ""},
    {{0xFEFF, 0xFEFF}, ""},    {{0xFF5C, 0xFF5C}, "|"},
};

static bool is_among(int32_t code, const range *ranges, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (code >= ranges[i].first && code <= ranges[i].last) {
            return true;
        }
    }
    return false;
}

static cfp_glyph decode(cfp_text text, int32_t offset) {
    cfp_text rest = {text.data + offset, text.size - (size_t)offset};
    if (rest.size == 0) {
        return (cfp_glyph){CFP_NO_CHARACTER, rest, offset, offset};
    }
    uint32_t code = 0;
    int32_t size = cfp_utf8_decode(rest, &code);
    if (size == 0) {
        return (cfp_glyph){CFP_BAD_BYTE, {rest.data, 1}, offset, offset + 1};
    }
    cfp_glyph c = {(int32_t)code, {rest.data, (size_t)size}, offset, offset + size};
    for (size_t i = 0; i < COUNT(folds) && folds[i].codes.first <= (int32_t)code; i++) {
        if ((int32_t)code <= folds[i].codes.last) {
            c.plain = cfp_text_of(folds[i].plain);
            c.code = (unsigned char)c.plain.data[0];
        }
    }
    if (code == '\r' && rest.size > 1 && rest.data[1] == '\n') {
        c.next++;
    }
    return c;
}

cfp_glyph cfp_glyph_at(cfp_text text, int32_t offset) {
    int32_t byte = (size_t)offset < text.size ? (unsigned char)text.data[offset] : 0;
    if (byte >= ' ' && byte <= '~') {
        return (cfp_glyph){byte, {text.data + offset, 1}, offset, offset + 1};
    }
    cfp_glyph c = decode(text, offset);
    while (c.plain.size == 0 && c.code != CFP_NO_CHARACTER) {
        c = decode(text, c.next);
    }
    return c;
}

bool cfp_is_upper_case(int32_t code) {
    static const range capitals[] = {
        {'A', 'Z'}, {0xC0, 0xD6}, {0xD8, 0xDE}, {0x391, 0x3A9}, {0x400, 0x42F}};
    return is_among(code, capitals, COUNT(capitals));
}

bool cfp_is_lower_case(int32_t code) {
    static const range small[] = {
        {'a', 'z'}, {0xDF, 0xF6}, {0xF8, 0xFF}, {0x3AC, 0x3CE}, {0x430, 0x45F}};
    return is_among(code, small, COUNT(small));
}

bool cfp_is_letter_mark(int32_t code) {
    static const range marks[] = {{0xB2, 0xB3},     {0xB9, 0xB9},     {0x300, 0x36F},
                                  {0x1D62, 0x1D6A}, {0x2070, 0x209C}, {0x2C7C, 0x2C7C}};
    return is_among(code, marks, COUNT(marks));
}

/* Beyond ASCII, whatever lies outside the blocks of punctuation and signs counts as a letter. */
bool cfp_is_word_character(int32_t code) {
    static const range signs[] = {
        {0x80, 0xA9},     {0xAB, 0xB1},     {0xB6, 0xB8},     {0xBB, 0xBF},      {0xD7, 0xD7},
        {0xF7, 0xF7},     {0x2010, 0x205E}, {0x20A0, 0x20CF}, {0x2190, 0x2BFF},  {0x2E00, 0x2E7F},
        {0x3001, 0x3004}, {0x3008, 0x3020}, {0xE000, 0xF8FF}, {0xFF01, 0xFF0F},  {0xFF1A, 0xFF20},
        {0xFF3B, 0xFF40}, {0xFF5B, 0xFF65}, {0xFFF0, 0xFFFF}, {0x1F000, 0x1FAFF}};
    if (code < 0x80) {
        return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z') || cfp_is_digit(code) ||
               code == '_';
    }
    return !is_among(code, signs, COUNT(signs));
}

bool cfp_is_bracket(int32_t code) {
    static const range brackets[] = {{0x2308, 0x230B}, {0x2329, 0x232A}, {0x27E6, 0x27EF},
                                     {0x2983, 0x2998}, {0x3008, 0x3011}, {0xFF08, 0xFF09}};
    return cfp_is_one_of(code, "()[]{}") || is_among(code, brackets, COUNT(brackets));
}
