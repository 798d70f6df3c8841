/* Text from outside, such as file and signal names, made harmless for where it is going. */
#ifndef BASE_ESCAPE_H
#define BASE_ESCAPE_H

#include "base/text.h"

#include <stdio.h>

/* Like fprintf(), but in every %s argument, control characters and invalid UTF-8 are spelt out, as
 * in \x1B. The width of a %s counts columns, not bytes. Only a %s takes a `*` width, and it
 * takes no precision. */
void print_plain(FILE *file, const char *format, ...) PRINTF_LIKE(2);

/* The same, but the arguments keep their line ends and tabs. */
void print_lines(FILE *file, const char *format, ...) PRINTF_LIKE(2);

/* The same as print_plain() for HTML and XML: markup characters are escaped too. */
void print_markup(FILE *file, const char *format, ...) PRINTF_LIKE(2);

/* Writes serialised JSON, escaping the control characters that JSON allows but a terminal obeys. */
void print_json(FILE *file, const char *json);

/* How many columns print_plain() takes for `text`. */
int text_columns(const char *text);

/* A copy with U+FFFD for each invalid byte. The caller frees it. */
char *text_repaired(const char *text);

/* For a format that has no escapes: a copy with '?' for each character that is not printable ASCII,
 * or is among `reserved`. The caller frees it. */
char *text_in_ascii(const char *text, const char *reserved);

/* The quote that a shell needs round a word with `text` in it: "'" or "". */
const char *shell_quote(const char *text);

/* Whether the stream is a terminal that obeys escape sequences, and whether it may show colour. */
bool is_terminal(FILE *stream);
bool takes_colour(FILE *stream);

#endif
