/* Numbers as people and files write them. The simulator that loads the library may have set any
 * locale, so these do not use strtod(). */
#ifndef BASE_NUMBERS_H
#define BASE_NUMBERS_H

#include "base/text.h"

#define DIGITS "0123456789"

/* A number as digits and a power of ten, so that "1.53 ms" is exact. */
struct decimal {
    uint64_t digits;
    int exponent;
    bool negative;
    char mark;      /* the decimal point or comma, or 0 */
    bool grouped;   /* it has underscores */
    bool ambiguous; /* its comma could also separate thousands */
};

/* Reads the "-1.5", "1,5", "1_000" or "1.5E-06" that `text` starts with. Returns its end, or NULL.
 */
const char *decimal_read(const char *text, struct decimal *number);

/* The number times ten to the power of `exponent`. */
long double decimal_value(struct decimal number, int exponent);

/* Reads a number in a data file, which must take all `length` bytes and have no underscore. `mark`
 * may be NULL; it is set to the decimal mark, if there is one. */
bool decimal_parse(const char *text, size_t length, long double *value, char *mark);

/* From 0 to 15, or more if it is no hexadecimal digit. */
unsigned digit_value(char digit);

/* Moves past a prefix such as 0x, 0b, 8'h or 'sd, and returns its base; 10 if there is none. */
unsigned literal_base(const char **text);

/* Replaces `bits` with the value of `length` digits, as '0' and '1' with the top bit first. They
 * may have underscores between them, and unless they are decimal, x and z. */
bool digits_to_bits(struct buffer *bits, const char *digits, size_t length, unsigned base);

/* The same for all of a number with its prefix, and with no x or z. */
bool literal_to_bits(struct buffer *bits, const char *text);

/* Drops the bits above `width`. Returns false if one of them is 1. */
bool bits_fit(struct buffer *bits, size_t width);

/* The value of the lowest 64 bits. */
uint64_t bits_value(const struct buffer *bits);

#endif
