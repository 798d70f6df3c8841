#include "trace/csv_times.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/units.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define UNIX_DIGITS 10 /* from 2001 to 2286 */

/* Returns what follows the fraction of a second, if there is one. */
static const char *read_fraction(const char *at, long double *fraction)
{
    *fraction = 0;
    if (*at != '.' && *at != ',')
        return at;
    long double scale = 1;
    for (at++; isdigit((unsigned char)*at); at++, scale *= 10)
        *fraction = *fraction * 10 + (*at - '0');
    *fraction /= scale;
    return at;
}

bool cell_instant(const char *cell, struct instant *instant)
{
    if (strspn(cell, DIGITS) == UNIX_DIGITS && *cell != '0') {
        instant->seconds = strtoll(cell, NULL, 10);
        return !*read_fraction(cell + UNIX_DIGITS, &instant->fraction);
    }
    struct tm date = {0}, zone = {0};
    const char *at = strspn(cell, DIGITS) == 4 ? strptime(cell, "%Y-%m-%d", &date) : NULL;
    at =
        at && (*at == 'T' || *at == 't' || *at == ' ') ? strptime(at + 1, "%H:%M:%S", &date) : NULL;
    at = at ? read_fraction(at, &instant->fraction) : NULL;
    at = at && *at ? strptime(at, "%z", &zone) : at;
    instant->seconds = at ? timegm(&date) - zone.tm_gmtoff : 0;
    return at && !*at;
}

bool cell_duration(const char *cell, long double *time_ps)
{
    if (!*cell || !isalpha((unsigned char)cell[strlen(cell) - 1]))
        return false;
    SCOPED char *joined = copy(cell);
    char *end = joined;
    for (; *cell; cell++)
        if (*cell != ' ')
            *end++ = *cell;
    *end = '\0';
    struct decimal number;
    const char *name = decimal_read(joined, &number);
    const struct unit *unit = name ? unit_find(name, strlen(name), UNIT_OF_TIME) : NULL;
    *time_ps = unit ? decimal_value(number, unit->exponent) : 0;
    return unit != NULL;
}
