#include "sim/verilator/stubs.h"

#include "base/files.h"
#include "sim/verilator/toolchain.h"
#include "sim/verilator/wrapper.h"
#include "sim/verilog/tokens.h"

#include <stdlib.h>
#include <string.h>

/* Takes the name that a message quotes after `lead`. One that Verilator made up for a position,
 * such as __pinNumber2, raises `numbered`. */
static bool learn_name(struct strings *names, long *numbered, const char *message, const char *lead)
{
    const char *start = strstr(message, lead);
    if (!start || start > strchrnul(message, '\n'))
        return false;
    start += strlen(lead);
    SCOPED char *name = format("%.*s", (int)strcspn(start, "'\n"), start);
    const char *digits = numbered && strncmp(name, "__p", 3) == 0 ? strstr(name, "Number") : NULL;
    long number = digits ? strtol(digits + strlen("Number"), NULL, 10) : 0;
    bool fresh = digits ? number > *numbered : !strings_has(names, name);
    if (fresh && digits)
        *numbered = number;
    else if (fresh)
        strings_add(names, "%s", name);
    return fresh;
}

static bool learn(struct stubs *stubs, const char *message)
{
    if (learn_name(&stubs->modules, NULL, message, "Cannot find file containing module: '") ||
        learn_name(&stubs->modules, NULL, message, "refers to missing module/interface: '"))
        return true;
    if (!stubs->modules.count)
        return false;
    if (!stubs->narrow && strstr(message, "array") && strstr(message, STUB_PIN_BITS " or "))
        return stubs->narrow = true;
    /* Old releases call a defparam a pin, and only object once it is declared as one. */
    static const char *const leads[] = {"Parameter pin not found: '", "Parameter not found: '",
                                        "non-parameter: Param '", "Duplicate pin connection: '"};
    for (size_t i = 0; i < COUNT(leads); i++)
        if (learn_name(&stubs->parameters, &stubs->numbered_parameters, message, leads[i]))
            return true;
    return learn_name(&stubs->pins, &stubs->numbered_pins, message, "Pin not found: '");
}

bool stubs_learn(struct stubs *stubs, const char *log)
{
    SCOPED_STRINGS struct strings errors = toolchain_messages(log, "%Error");
    bool learned = false;
    for (size_t i = 0; i < errors.count; i++)
        learned |= learn(stubs, errors.items[i]);
    return learned;
}

/* The numbered names come first, since it is their position that counts. */
static struct strings spell(const char *stem, long numbered, const struct strings *names,
                            const struct strings *left_out)
{
    struct strings spelled = {0};
    for (long i = 1; i <= numbered; i++)
        strings_add(&spelled, "%s%ld", stem, i);
    for (size_t i = 0; i < names->count; i++) {
        SCOPED char *name = verilog_name(names->items[i]);
        if (!strings_has(left_out, names->items[i]))
            strings_add_once(&spelled, "%s", name);
    }
    return spelled;
}

static bool is_driven(const struct sim_wiring *wiring, const struct place *places,
                      const char *module, const char *pin)
{
    for (size_t i = 0; wiring && i < wiring->design->signal_count; i++)
        if (wiring->design->usages[i].black_box_pin && strcmp(places[i].module, module) == 0 &&
            strcmp(places[i].name, pin) == 0 && wrapper_drives(wiring, i))
            return true;
    return false;
}

bool stubs_write(const struct stubs *stubs, const struct sim_wiring *wiring,
                 const struct place *places, const char *path, struct lcdsim_error *error)
{
    SCOPED_STRINGS struct strings parameters =
        spell("parameter", stubs->numbered_parameters, &stubs->parameters, &(struct strings){0});
    SCOPED_STRINGS struct strings pins =
        spell("pin", stubs->numbered_pins, &stubs->pins, &stubs->parameters);
    SCOPED_BUFFER struct buffer text = {0};
    buffer_print(&text, "// verilator lint_off WIDTH\n");
    for (size_t i = 0; i < stubs->modules.count; i++) {
        SCOPED char *module = verilog_name(stubs->modules.items[i]);
        buffer_print(&text, "module %s (", module);
        for (size_t pin = 0; pin < pins.count; pin++)
            buffer_print(&text, "%s\n  %s wire %s%s", pin ? "," : "",
                         is_driven(wiring, places, module, pins.items[pin]) ? "output" : "input",
                         stubs->narrow ? "" : "[" STUB_PIN_BITS "-1:0] ", pins.items[pin]);
        buffer_print(&text, ");\n");
        for (size_t parameter = 0; parameter < parameters.count; parameter++)
            buffer_print(&text, "  parameter %s = 0;\n", parameters.items[parameter]);
        buffer_print(&text, "endmodule\n");
    }
    return file_save(path, text.text, text.length, error);
}

void stubs_free(struct stubs *stubs)
{
    strings_free(&stubs->modules);
    strings_free(&stubs->pins);
    strings_free(&stubs->parameters);
    *stubs = (struct stubs){0};
}
