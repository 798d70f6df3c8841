#include "base/numbers.h"

#include <ctype.h>
#include <string.h>

#define MINUS_SIGN "−"
#define MAX_EXPONENT 400
#define MAX_DECIMAL_DIGITS 1000 /* converting takes the square of their count */

unsigned digit_value(char digit)
{
    if (digit >= '0' && digit <= '9')
        return (unsigned)(digit - '0');
    unsigned letter = (unsigned)(digit | ('a' - 'A')) - 'a';
    return letter < 6 ? letter + 10 : 16;
}

/* Moves past a sign, and returns whether it is a minus. */
static bool read_sign(const char **at)
{
    if (**at == '-' || **at == '+')
        return *(*at)++ == '-';
    bool minus = **at == *MINUS_SIGN && starts_with(*at, MINUS_SIGN);
    *at += minus ? strlen(MINUS_SIGN) : 0;
    return minus;
}

static const char *read_exponent(const char *text, struct decimal *number)
{
    if (*text != 'e' && *text != 'E')
        return text;
    const char *at = text + 1;
    bool negative = read_sign(&at);
    if (digit_value(*at) >= 10)
        return text;
    int exponent = 0;
    for (; digit_value(*at) < 10 && exponent < MAX_EXPONENT; at++)
        exponent = 10 * exponent + (*at - '0');
    number->exponent += negative ? -exponent : exponent;
    return at;
}

const char *decimal_read(const char *text, struct decimal *number)
{
    *number = (struct decimal){.negative = read_sign(&text)};
    bool any = false;
    for (;; text++) {
        if (*text >= '0' && *text <= '9') {
            bool fits = number->digits < UINT64_MAX / 10;
            number->digits = fits ? 10 * number->digits + digit_value(*text) : number->digits;
            number->exponent += !fits - (number->mark != 0);
            any = true;
        } else if ((*text == '.' || *text == ',') && !number->mark) {
            number->mark = *text;
            number->ambiguous = *text == ',' && number->digits && strspn(text + 1, DIGITS) == 3;
        } else if (*text == '_' && any) {
            number->grouped = true;
        } else {
            return any ? read_exponent(text, number) : NULL;
        }
    }
}

long double decimal_value(struct decimal number, int exponent)
{
    exponent += number.exponent;
    long double power = 1;
    for (int i = 0; i < MAX_EXPONENT && (i < exponent || i < -exponent); i++)
        power *= 10;
    long double value = exponent < 0 ? number.digits / power : number.digits * power;
    return number.negative ? -value : value;
}

bool decimal_parse(const char *text, size_t length, long double *value, char *mark)
{
    struct decimal number;
    if (decimal_read(text, &number) != text + length || number.grouped)
        return false;
    *value = decimal_value(number, 0);
    if (mark && number.mark)
        *mark = number.mark;
    return true;
}

unsigned literal_base(const char **text)
{
    static const char letters[] = "bodhx";
    static const unsigned bases[] = {2, 8, 10, 16, 16};
    const char *mark = *text + strspn(*text, DIGITS);
    if (*mark == '\'')
        mark += mark[1] == 's' ? 2 : 1;
    else if (**text != '0' || mark != *text + 1)
        return 10;
    const char *letter = *mark ? strchr(letters, tolower((unsigned char)*mark)) : NULL;
    if (!letter)
        return 10;
    *text = mark + 1;
    return bases[letter - letters];
}

/* bits = 10 * bits + digit. There are four more of them afterwards. */
static void add_decimal_digit(struct buffer *bits, unsigned digit)
{
    buffer_append(bits, "0000", 4);
    for (size_t i = bits->length; i-- > 0; digit >>= 1) {
        digit += i >= 4 && bits->text[i - 4] == '1' ? 10 : 0;
        bits->text[i] = digit & 1 ? '1' : '0';
    }
}

bool digits_to_bits(struct buffer *bits, const char *digits, size_t length, unsigned base)
{
    buffer_clear(bits);
    for (size_t i = 0; i < length; i++) {
        unsigned digit = digit_value(digits[i]);
        char level = (char)tolower((unsigned char)digits[i]);
        if (level == '_' && i > 0)
            continue;
        if (base == 10 ? digit >= base || length > MAX_DECIMAL_DIGITS
                       : digit >= base && level != 'x' && level != 'z')
            return false;
        if (base == 10)
            add_decimal_digit(bits, digit);
        for (unsigned bit = base / 2; bit && base != 10; bit /= 2)
            buffer_append(bits, digit >= base ? &level : digit & bit ? "1" : "0", 1);
    }
    return length > 0;
}

bool literal_to_bits(struct buffer *bits, const char *text)
{
    unsigned base = literal_base(&text);
    return digits_to_bits(bits, text, strlen(text), base) && !strpbrk(bits->text, "xz");
}

bool bits_fit(struct buffer *bits, size_t width)
{
    size_t spare = bits->length > width ? bits->length - width : 0;
    bool fits = !memchr(bits->text, '1', spare);
    bits->length -= spare;
    memmove(bits->text, bits->text + spare, bits->length + 1);
    return fits;
}

uint64_t bits_value(const struct buffer *bits)
{
    uint64_t value = 0;
    for (size_t i = 0; i < bits->length; i++)
        value = value << 1 | (bits->text[i] == '1');
    return value;
}
