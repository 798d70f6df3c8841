/* Reads from Verilator's errors what a synthesis tool would have taken. */
#include "base/files.h"
#include "sim/verilator/cone.h"
#include "sim/verilator/toolchain.h"

#include <stdlib.h>
#include <string.h>

/* `message` is "%Error...: FILE:LINE:COLUMN" up to `place_end`, and has a quoted name at `name`. */
static struct repair *add_at(struct repairs *repairs, enum repair_kind kind, const char *message,
                             const char *place_end, const char *name)
{
    const char *start = strchr(message, ' ') + 1;
    struct file_place place;
    if (place_end <= start || !file_place_read(&place, start, (size_t)(place_end - start)))
        return NULL;
    name = strchr(name, '\'') + 1;
    SCOPED char *file = format("%.*s", place.path_length, start);
    SCOPED char *net = format("%.*s", (int)strcspn(name, "'"), name);
    return repairs_add(repairs, kind, file, place.line, net);
}

bool refusals_list_repairs(struct repairs *repairs, const char *log)
{
    static const char *const always_made[] = {"syntax error, unexpected '('",
                                              "Instance of module must be named",
                                              "__pinNumber",
                                              "Too many digits",
                                              "Mixing positional",
                                              "Missing/empty"};
    SCOPED_STRINGS struct strings errors = toolchain_messages(log, "%Error");
    bool is_lenient = false;
    for (size_t i = 0; i < errors.count; i++) {
        const char *text = errors.items[i],
                   *twice = strstr(text, ": Duplicate declaration of signal: '");
        const char *inout = strstr(text, ": Unsupported: Inout port"),
                   *name = strstr(text, "VARREF '");
        const char *needs = strstr(text, " requires "), *has = strstr(text, " generates ");
        struct repair *repair =
            inout && needs && name && has ? add_at(repairs, REPAIR_INOUT, text, inout, name) : NULL;
        if (repair) {
            repair->port_width = (unsigned)strtoul(needs + strlen(" requires "), NULL, 10);
            repair->width = (unsigned)strtoul(has + strlen(" generates "), NULL, 10);
        }
        if (twice)
            add_at(repairs, REPAIR_TWICE, text, twice, twice);
        for (size_t mark = 0; mark < COUNT(always_made); mark++)
            is_lenient |= strstr(text, always_made[mark]) != NULL;
    }
    return is_lenient;
}
