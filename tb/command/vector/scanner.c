#include "vector/scanner.h"

#include "base/numbers.h"
#include "base/units.h"
#include "base/utf8.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

static bool is_digit(char c)
{
    return isdigit((unsigned char)c);
}

static const char *skip(const char *text, const char *separators)
{
    for (;; text += strlen(NO_BREAK_SPACE)) {
        text += strspn(text, separators);
        if (strncmp(text, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE)) != 0)
            return text;
    }
}

static size_t token_length(const char *text, const char *ends)
{
    size_t length = 0;
    while (text[length] && !strchr(" \t,;#\"=", text[length]) && !strchr(ends, text[length]) &&
           skip(text + length, "") == text + length)
        length++;
    return length;
}

static const char *take(struct scanner *scanner, size_t length)
{
    scanner->token.length = 0;
    buffer_append(&scanner->token, scanner->next, length);
    scanner->next += length;
    return scanner->token.text;
}

bool scan_more(struct scanner *scanner)
{
    scanner->next = skip(scanner->next, " \t,;");
    return *scanner->next && *scanner->next != '#';
}

bool scan_keyword(struct scanner *scanner, const char *keyword)
{
    size_t length = strlen(keyword);
    bool found = scan_more(scanner) && token_length(scanner->next, "") == length &&
                 strncasecmp(scanner->next, keyword, length) == 0;
    scanner->next += found ? length : 0;
    return found;
}

bool scan_mark(struct scanner *scanner, char mark)
{
    const char *next = skip(scanner->next, " \t");
    if (*next == mark)
        scanner->next = next + 1;
    return *next == mark;
}

static const char *scan_until(struct scanner *scanner, const char *what, const char *ends)
{
    if (!scan_more(scanner))
        lcdsim_error_set(scanner->error, "%s is missing", what);
    else if (token_length(scanner->next, ends) == 0)
        lcdsim_error_set(scanner->error, "expected %s, not %.40s", what, scanner->next);
    else
        return take(scanner, token_length(scanner->next, ends));
    return NULL;
}

const char *scan_token(struct scanner *scanner, const char *what)
{
    return scan_until(scanner, what, "");
}

const char *scan_quantity(struct scanner *scanner, const char *what)
{
    struct buffer *token = &scanner->token;
    if (!scan_token(scanner, what))
        return NULL;
    if (strspn(token->text, "+-0123456789") == token->length && scanner->next[0] == ',' &&
        is_digit(scanner->next[1])) {
        size_t length = 1 + token_length(scanner->next + 1, "");
        buffer_append(token, scanner->next, length);
        scanner->next += length;
    }
    size_t length = scan_more(scanner) ? token_length(scanner->next, "") : 0;
    if (is_digit(token->text[token->length - 1]) && unit_find(scanner->next, length, ANY_UNIT)) {
        buffer_append(token, scanner->next, length);
        scanner->next += length;
    }
    return token->text;
}

bool scan_number(struct scanner *scanner, const char *what, uint64_t maximum, uint64_t *number)
{
    const char *token = scan_until(scanner, what, "/");
    if (!token)
        return false;
    SCOPED_BUFFER struct buffer bits = {0};
    bool is_number = literal_to_bits(&bits, token), fits = bits_fit(&bits, 64);
    *number = bits_value(&bits);
    if (!is_number)
        return lcdsim_error_set(scanner->error,
                                "'%.40s' is not %s; numbers look like 0x41, 0b1000001 or 65", token,
                                what);
    return (fits && *number <= maximum) ||
           lcdsim_error_set(scanner->error, "%.40s is too large for %s; use 0 to %" PRIu64, token,
                            what, maximum);
}

bool scan_at_string(struct scanner *scanner)
{
    return scan_more(scanner) && *scanner->next == '"';
}

static bool is_escape(const char *text)
{
    return text[1] == '"' || text[1] == '\\' ||
           (tolower((unsigned char)text[1]) == 'x' && digit_value(text[2]) < 16 &&
            digit_value(text[3]) < 16);
}

const char *scan_string(struct scanner *scanner, const char *what)
{
    if (!scan_at_string(scanner)) {
        lcdsim_error_set(scanner->error, "expected %s, in straight double quotes", what);
        return NULL;
    }
    const char *end = ++scanner->next;
    while (*end && *end != '"' && (*end != '\\' || is_escape(end)))
        end += *end == '\\' ? 2 : 1;
    if (*end != '"') {
        lcdsim_error_set(scanner->error, "%s",
                         *end ? "unknown escape; a backslash starts \\\", \\\\ or \\xNN"
                              : "the string has no closing quote");
        return NULL;
    }
    take(scanner, (size_t)(end - scanner->next));
    scanner->next++;
    return scanner->token.text;
}

int scan_escape(const char **text)
{
    if (**text != '\\')
        return -1;
    const char *escape = ++*text;
    if (*escape == '"' || *escape == '\\')
        return -1;
    *text += 3;
    return (int)(digit_value(escape[1]) * 16 + digit_value(escape[2]));
}
