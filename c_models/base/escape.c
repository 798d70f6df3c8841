#include "base/escape.h"

#include "base/utf8.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SPELLING_SIZE 12

enum target { PLAIN, LINES, MARKUP };

struct character {
    uint32_t code; /* or the byte, if it is not valid UTF-8 */
    size_t length;
    bool valid;
};

static struct character decode(const char *text)
{
    uint32_t code;
    size_t length = utf8_decode(text, &code);
    return (struct character){code, length ? length : 1, length > 0};
}

/* Besides C0 and C1: line separators, the marks that reorder text, and what XML forbids. */
static bool is_control(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

/* Returns the length of the spelling, or 0 if the character can stand as it is. */
static int spell(struct character character, char spelling[SPELLING_SIZE])
{
    if (character.valid && !is_control(character.code))
        return 0;
    if (character.code == '\n')
        return snprintf(spelling, SPELLING_SIZE, "\\n");
    return snprintf(spelling, SPELLING_SIZE, character.length == 1 ? "\\x%02X" : "\\u%04X",
                    character.code);
}

/* wcwidth() needs a UTF-8 locale, which is not a library's to choose. */
static int columns_of(uint32_t code)
{
    if (code >= 0x300 && code < 0x370)
        return 0;
    bool wide = (code >= 0x2E80 && code < 0xD7A4) || (code >= 0xFF01 && code <= 0xFF60);
    return wide ? 2 : 1;
}

int text_columns(const char *text)
{
    int columns = 0;
    while (*text) {
        char spelling[SPELLING_SIZE];
        struct character character = decode(text);
        int spelt = spell(character, spelling);
        columns += spelt ? spelt : columns_of(character.code);
        text += character.length;
    }
    return columns;
}

static const char *entity(uint32_t code)
{
    switch (code) {
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '&':
        return "&amp;";
    case '"':
        return "&quot;";
    case '\'':
        return "&#39;";
    default:
        return NULL;
    }
}

static void put_text(FILE *file, const char *text, int width, enum target target)
{
    int padding = width ? abs(width) - text_columns(text) : 0;
    if (width > 0 && padding > 0)
        fprintf(file, "%*s", padding, "");
    while (*text) {
        char spelling[SPELLING_SIZE];
        struct character character = decode(text);
        bool is_layout = target == LINES && (*text == '\n' || *text == '\t');
        if (!is_layout && spell(character, spelling))
            fputs(spelling, file);
        else if (target == MARKUP && entity(character.code))
            fputs(entity(character.code), file);
        else
            for (size_t i = 0; i < character.length; i++)
                putc_unlocked(text[i], file);
        text += character.length;
    }
    if (width < 0 && padding > 0)
        fprintf(file, "%*s", padding, "");
}

/* Prints the conversion that starts at `format`, and returns what follows it. */
static const char *convert(FILE *file, const char *format, va_list *arguments, enum target target)
{
    size_t length = strspn(format + 1, "-+*.0123456789lz") + 2;
    char conversion[16];
    snprintf(conversion, sizeof conversion, "%.*s", (int)length, format);
    char type = format[length - 1];
    int width = strchr(conversion, '*') ? va_arg(*arguments, int) * (format[1] == '-' ? -1 : 1)
                                        : (int)strtol(format + 1, NULL, 10);
    /* NOLINTBEGIN(bugprone-branch-clone): it does not tell the types in va_arg() apart. */
    if (type == 's')
        put_text(file, va_arg(*arguments, const char *), width, target);
    else if (type == '%')
        fputc('%', file);
    else if (type == 'f' || type == 'g')
        fprintf(file, conversion, va_arg(*arguments, double));
    else if (strstr(conversion, "ll"))
        fprintf(file, conversion, va_arg(*arguments, long long));
    else if (strpbrk(conversion, "lz"))
        fprintf(file, conversion, va_arg(*arguments, long));
    else
        fprintf(file, conversion, va_arg(*arguments, int));
    /* NOLINTEND(bugprone-branch-clone) */
    return format + length;
}

static void print_safely(FILE *file, const char *format, va_list *arguments, enum target target)
{
    flockfile(file);
    while (*format) {
        size_t literal = strcspn(format, "%");
        fwrite(format, 1, literal, file);
        format += literal;
        if (*format)
            format = convert(file, format, arguments, target);
    }
    funlockfile(file);
}

void print_plain(FILE *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_safely(file, format, &arguments, PLAIN);
    va_end(arguments);
}

void print_lines(FILE *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_safely(file, format, &arguments, LINES);
    va_end(arguments);
}

void print_markup(FILE *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_safely(file, format, &arguments, MARKUP);
    va_end(arguments);
}

void print_json(FILE *file, const char *json)
{
    const char *unwritten = json;
    while (*json) {
        struct character character = decode(json);
        if (character.code != '\n' && is_control(character.code)) {
            fwrite(unwritten, 1, (size_t)(json - unwritten), file);
            fprintf(file, "\\u%04" PRIX32, character.code);
            unwritten = json + character.length;
        }
        json += character.length;
    }
    fprintf(file, "%s\n", unwritten);
}

char *text_repaired(const char *text)
{
    char *repaired = allocate(strlen(text) + 1, UTF8_MAX_LENGTH), *end = repaired;
    for (struct character character; *text; text += character.length) {
        character = decode(text);
        end = utf8_encode(end, character.valid ? character.code : REPLACEMENT_CHARACTER);
    }
    return repaired;
}

char *text_in_ascii(const char *text, const char *reserved)
{
    char *ascii = allocate(strlen(text) + 1, 1);
    for (char *end = ascii; *text; text += decode(text).length)
        *end++ = (char)(*text < ' ' || *text > '~' || strchr(reserved, *text) ? '?' : *text);
    return ascii;
}

const char *shell_quote(const char *text)
{
    return strpbrk(text, " \"'[]()|\\$<>;&*#~") ? "'" : "";
}

bool is_terminal(FILE *stream)
{
    const char *kind = getenv("TERM");
    return isatty(fileno(stream)) && !(kind && strcmp(kind, "dumb") == 0);
}

bool takes_colour(FILE *stream)
{
    const char *refusal = getenv("NO_COLOR");
    return is_terminal(stream) && !(refusal && *refusal);
}
