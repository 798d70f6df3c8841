/* UTF-8, whatever the locale. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stddef.h>
#include <stdint.h>

#define UTF8_MAX_LENGTH 4
#define NO_BREAK_SPACE "\xC2\xA0"
#define REPLACEMENT_CHARACTER 0xFFFDU

/* The length of the character that the string `text` starts with, or 0 if that is not UTF-8, when
 * `code_point` is the first byte. */
size_t utf8_decode(const char *text, uint32_t *code_point);

/* Writes a character with no NUL after it, and returns its end. */
char *utf8_encode(char *out, uint32_t code_point);

#endif
