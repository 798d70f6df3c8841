#include "trace/csv_cells.h"

#include "base/numbers.h"
#include "base/utf8.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

char cells_delimiter(const char *line)
{
    bool quoted = false;
    for (; *line; line++) {
        quoted ^= *line == '"';
        if (!quoted && (*line == '\t' || *line == ';'))
            return *line;
    }
    return ',';
}

static char *trim(char *start, char *end)
{
    for (;;) {
        if (start < end && (*start == ' ' || *start == '\t'))
            start++;
        else if (start < end && (end[-1] == ' ' || end[-1] == '\t'))
            end--;
        else if (end - start > 1 && memcmp(start, NO_BREAK_SPACE, 2) == 0)
            start += 2;
        else if (end - start > 1 && memcmp(end - 2, NO_BREAK_SPACE, 2) == 0)
            end -= 2;
        else
            break;
    }
    *end = '\0';
    return start;
}

/* Vivado does not escape a quote, so a quoted cell ends at a quote before a delimiter. */
static char *find_closing_quote(char *quote, char delimiter)
{
    while ((quote = strchr(quote + 1, '"'))) {
        char next = quote[1 + strspn(quote + 1, " ")];
        if (!next || next == delimiter)
            break;
    }
    return quote;
}

void cells_split(struct cells *cells, const char *line, char delimiter)
{
    cells->text.length = cells->count = 0;
    buffer_append(&cells->text, line, strlen(line));
    char *at = cells->text.text;
    bool closes = true; /* so that a line of open quotes is searched only once */
    for (size_t index = 0; at; index++) {
        if (index == cells->capacity)
            APPEND(cells->items, cells->capacity) = NULL;
        while (*at == ' ')
            at++;
        char *quote = *at == '"' && closes ? find_closing_quote(at, delimiter) : NULL;
        closes &= *at != '"' || quote;
        char *end = quote ? quote : at;
        while (*end && *end != delimiter)
            end++;
        char *next = *end ? end + 1 : NULL;
        cells->items[index] = quote ? trim(at + 1, quote) : trim(at, end);
        cells->count = *cells->items[index] ? index + 1 : cells->count;
        at = next;
    }
}

void cells_free(struct cells *cells)
{
    free(cells->items);
    buffer_free(&cells->text);
}

enum radix radix_named(const char *name)
{
    static const struct {
        const char *start;
        enum radix radix;
    } names[] = {{"bin", RADIX_BINARY},  {"oct", RADIX_OCTAL},        {"hex", RADIX_HEX},
                 {"dec", RADIX_DECIMAL}, {"unsigned", RADIX_DECIMAL}, {"signed", RADIX_DECIMAL}};
    for (size_t i = 0; i < COUNT(names); i++)
        if (starts_with_any_case(name, names[i].start))
            return names[i].radix;
    return RADIX_TEXT;
}

/* A negative value is in two's complement. */
static bool read_decimal(struct buffer *bits, const char *cell, unsigned width)
{
    bool negative = *cell == '-';
    if (!digits_to_bits(bits, cell + negative, strlen(cell + negative), 10))
        return false;
    if (!negative || !strchr(bits->text, '1'))
        return true;
    if (!bits_fit(bits, width))
        return false;
    size_t padding = width - bits->length;
    buffer_room(bits, padding);
    memmove(bits->text + padding, bits->text, bits->length + 1);
    memset(bits->text, '0', padding);
    bits->length = width;
    for (char *bit = strrchr(bits->text, '1'); bit > bits->text;)
        *--bit ^= 1;
    return *bits->text == '1';
}

static bool read_cell(struct buffer *bits, const char *cell, enum radix radix, unsigned width)
{
    size_t length = strlen(cell);
    bool stated = radix != RADIX_MARKED && radix != RADIX_LIKELY_HEX;
    if (radix == RADIX_TEXT)
        return false;
    if (radix == RADIX_DECIMAL)
        return read_decimal(bits, cell, width);
    if (radix == RADIX_OCTAL)
        return digits_to_bits(bits, cell, length, 8);
    if (strncasecmp(cell, "0x", 2) == 0 && length > 2 && radix != RADIX_BINARY)
        return digits_to_bits(bits, cell + 2, length - 2, 16);
    if (*cell == 'h' && length > 1 && radix != RADIX_BINARY)
        return digits_to_bits(bits, cell + 1, length - 1, 16);
    if (*cell == 'b' && length == width + 1UL && radix != RADIX_HEX && width > 1)
        return digits_to_bits(bits, cell + 1, width, 2);
    if (!stated && length == width + 2UL && strncasecmp(cell, "0b", 2) == 0)
        return digits_to_bits(bits, cell + 2, width, 2);
    if (radix == RADIX_BINARY || (!stated && (length == width || strcmp(cell, "0") == 0)))
        return digits_to_bits(bits, cell, length, 2);
    bool suffix = length > 1 && tolower((unsigned char)cell[length - 1]) == 'h';
    return (suffix || radix != RADIX_MARKED) && digits_to_bits(bits, cell, length - suffix, 16);
}

bool cell_bits(struct buffer *bits, const char *cell, enum radix radix, unsigned width)
{
    return !strchr(cell, '_') && read_cell(bits, cell, radix, width) && bits_fit(bits, width);
}
