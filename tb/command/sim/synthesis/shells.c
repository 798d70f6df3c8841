#include "sim/synthesis/shells.h"

#include "base/memory.h"
#include "sim/ghdl/generics.h"
#include "sim/verilog/tokens.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define UNSET "\"lcdsim unset\""
#define REQUEST "lcdsim wants "
#define SEPARATOR "~|~"

struct variant {
    struct strings values; /* for each generic, in Verilog; empty if it is not set */
    struct gates gates;
};

struct shell {
    char *name; /* as the Verilog spells it */
    const struct vhdl_unit *entity;
    struct verilog_instances used;
    struct vhdl_objects generics, ports;
    struct variant *variants;
    size_t variant_count;
};

static char *spelling(const struct vhdl_object *object, const struct strings *used)
{
    for (size_t i = 0; i < used->count; i++)
        if (strcasecmp(used->items[i], vhdl_object_name(object)) == 0)
            return verilog_name(used->items[i]);
    return verilog_name(vhdl_object_name(object));
}

static bool is_of(const struct vhdl_object *object, const char *types)
{
    return vhdl_match(object->type.source, object->type.first, types);
}

static bool add_variant(struct shell *shell, struct synthesis *synthesis,
                        const struct strings *values, struct lcdsim_error *error)
{
    SCOPED_STRINGS struct strings settings = {0};
    struct variant variant = {0};
    for (size_t i = 0; i < shell->generics.count; i++) {
        strings_add(&variant.values, "%s", i < values->count ? values->items[i] : "");
        if (*variant.values.items[i])
            strings_add(&settings, "%s=%s", vhdl_object_name(&shell->generics.items[i]),
                        variant.values.items[i]);
    }
    SCOPED char *name = format("%s__%zu", shell->entity->name, shell->variant_count);
    if (synthesis_run(synthesis, shell->entity, &settings, name, &variant.gates, error)) {
        APPEND(shell->variants, shell->variant_count) = variant;
        return true;
    }
    strings_free(&variant.values);
    gates_free(&variant.gates);
    return false;
}

static struct shell *shell_named(const struct shells *shells, const char *name)
{
    for (size_t i = 0; i < shells->count; i++)
        if (strcmp(shells->items[i].name, name) == 0)
            return &shells->items[i];
    return NULL;
}

static void add_shell(struct shells *shells, struct synthesis *synthesis, const char *name)
{
    const struct vhdl_unit *entity = vhdl_find_unit(&synthesis->copies.outline, VHDL_ENTITY, name);
    if (!entity || shell_named(shells, name))
        return;
    struct shell shell = {copy(name), entity, .generics = vhdl_interface(entity, "generic"),
                          .ports = vhdl_interface(entity, "port")};
    /* The defaults are the likeliest, and they give the ports a width. They need not be legal. */
    struct lcdsim_error ignored;
    add_variant(&shell, synthesis, &(struct strings){0}, &ignored);
    APPEND(shells->items, shells->count) = shell;
}

void shells_find(struct shells *shells, struct synthesis *synthesis, const struct strings *files)
{
    SCOPED struct source_file *read = allocate(files->count, sizeof *read);
    SCOPED_STRINGS struct strings modules = {0}, uses = {0};
    struct lcdsim_error ignored;
    for (size_t i = 0; i < files->count; i++) {
        verilog_file_read(&read[i], files->items[i], &ignored);
        for (size_t unit = 0; unit < read[i].unit_count; unit++) {
            strings_add(&modules, "%s", read[i].units[unit].name);
            strings_add_each(&uses, "", &read[i].units[unit].uses);
        }
    }
    for (size_t i = 0; i < uses.count; i++)
        if (!strings_has(&modules, uses.items[i]))
            add_shell(shells, synthesis, uses.items[i]);
    for (size_t i = 0; i < files->count; i++) {
        for (size_t shell = 0; shell < shells->count; shell++)
            verilog_find_instances(&shells->items[shell].used, &read[i], shells->items[shell].name);
        source_file_free(&read[i]);
    }
}

void shells_free(struct shells *shells)
{
    for (size_t i = 0; i < shells->count; i++) {
        struct shell *shell = &shells->items[i];
        for (size_t variant = 0; variant < shell->variant_count; variant++) {
            strings_free(&shell->variants[variant].values);
            gates_free(&shell->variants[variant].gates);
        }
        verilog_instances_free(&shell->used);
        free(shell->variants);
        free(shell->generics.items);
        free(shell->ports.items);
        free(shell->name);
    }
    free(shells->items);
    *shells = (struct shells){0};
}

/* The net on a port of a netlist, or NULL. Sets `pin` to GHDL's name for the port. */
static const struct gate_net *port_net(const struct variant *variant,
                                       const struct vhdl_object *port, const char **pin)
{
    const struct gate *world = variant->gates.modules->gates[0];
    for (size_t i = 0; i < world->output_count; i++)
        if (strcasecmp((*pin = world->outputs[i]->pin) + 1, vhdl_object_name(port)) == 0)
            return world->outputs[i];
    for (size_t i = 0; i < world->input_count; i++)
        if (strcasecmp((*pin = world->inputs[i].pin) + 1, vhdl_object_name(port)) == 0)
            return world->inputs[i].net;
    return NULL;
}

/* What a parameter means to the generic. The caller frees it. */
static char *meaning(const struct shell *shell, size_t index)
{
    const struct vhdl_object *generic = &shell->generics.items[index];
    SCOPED char *name = spelling(generic, &shell->used.parameters);
    return is_of(generic, "boolean")
               ? format("(%s != 0 && %s != \"FALSE\" && %s != \"false\")", name, name, name)
               : copy(name);
}

static void print_choice(struct buffer *text, const struct shell *shell)
{
    buffer_print(text, "localparam lcdsim_variant =");
    for (size_t variant = 0; variant < shell->variant_count; variant++) {
        for (size_t i = 0; i < shell->generics.count; i++) {
            const char *value = shell->variants[variant].values.items[i];
            SCOPED char *name = spelling(&shell->generics.items[i], &shell->used.parameters),
                        *means = meaning(shell, i);
            buffer_print(text, " %s %s " UNSET " &&", name, *value ? "!=" : "==");
            if (*value)
                buffer_print(text, " %s == %s &&", means, value);
        }
        buffer_print(text, " 1 ? %zu :", variant);
    }
    buffer_print(text, " -1;\n");
}

static void print_request(struct buffer *text, const struct shell *shell)
{
    SCOPED_BUFFER struct buffer arguments = {0};
    buffer_clear(&arguments);
    buffer_print(text, "if (lcdsim_variant < 0) $warning(\"" REQUEST "%s" SEPARATOR, shell->name);
    for (size_t i = 0; i < shell->generics.count; i++) {
        const struct vhdl_object *generic = &shell->generics.items[i];
        SCOPED char *name = spelling(generic, &shell->used.parameters), *means = meaning(shell, i);
        bool is_vector = is_of(generic, VHDL_VECTOR_TYPES);
        buffer_print(text, "%%b%s" SEPARATOR,
                     is_of(generic, "string") ? "\\\"%0s\\\""
                     : is_of(generic, "real") ? "%.17e"
                     : is_vector              ? "%0d'b%b"
                                              : "%0d");
        buffer_print(&arguments, ", %s != " UNSET, name);
        if (is_vector)
            buffer_print(&arguments, ", $bits(%s)", name);
        buffer_print(&arguments, ", %s%s", means, is_of(generic, "real") ? " * 1.0" : "");
    }
    buffer_print(text, "\"%s);\n", arguments.text);
}

static void print_ports(struct buffer *text, const struct shell *shell)
{
    for (size_t i = 0; i < shell->ports.count; i++) {
        const struct vhdl_object *port = &shell->ports.items[i];
        SCOPED char *name = spelling(port, &shell->used.pins);
        buffer_print(text, "%s [(", verilog_direction_keyword(port->direction));
        for (size_t variant = shell->variant_count; variant-- > 0;) {
            const struct gate_net *net =
                port_net(&shell->variants[variant], port, &(const char *){NULL});
            if (variant)
                buffer_print(text, "lcdsim_variant == %zu ? ", variant);
            buffer_print(text, "%u%s", net && net->width ? net->width : 1, variant ? " : " : "");
        }
        buffer_print(text, "%s) - 1:0] %s;\n", shell->variant_count ? "" : "1", name);
    }
}

static void print_variant(struct buffer *text, const struct shell *shell, size_t variant)
{
    const char *before = "", *pin;
    buffer_print(text, "if (lcdsim_variant == %zu) begin : vhdl%zu %s__%zu netlist (", variant,
                 variant, shell->entity->name, variant);
    for (size_t i = 0; i < shell->ports.count; i++) {
        const struct gate_net *net =
            port_net(&shell->variants[variant], &shell->ports.items[i], &pin);
        if (!net || !net->width)
            continue;
        SCOPED char *inner = verilog_name(pin + 1),
                    *outer = spelling(&shell->ports.items[i], &shell->used.pins);
        buffer_print(text, "%s.%s(%s)", before, inner, outer);
        before = ", ";
    }
    buffer_print(text, "); end\n");
}

void shells_write(struct buffer *text, const struct shells *shells)
{
    for (const struct shell *shell = shells->items; shell && shell < shells->items + shells->count;
         shell++) {
        buffer_print(text, "module %s (", shell->name);
        for (size_t i = 0; i < shell->ports.count; i++) {
            SCOPED char *name = spelling(&shell->ports.items[i], &shell->used.pins);
            buffer_print(text, "%s%s", i ? ", " : "", name);
        }
        buffer_print(text, ");\n");
        for (size_t i = 0; i < shell->generics.count; i++) {
            SCOPED char *name = spelling(&shell->generics.items[i], &shell->used.parameters);
            buffer_print(text, "parameter %s = " UNSET ";\n", name);
        }
        print_choice(text, shell);
        print_ports(text, shell);
        print_request(text, shell);
        for (size_t variant = 0; variant < shell->variant_count; variant++)
            print_variant(text, shell, variant);
        buffer_print(text, "endmodule\n");
    }
}

static bool has_variant(const struct shell *shell, const struct strings *values)
{
    for (size_t variant = 0; variant < shell->variant_count; variant++) {
        size_t same = 0;
        while (same < values->count &&
               !strcmp(values->items[same], shell->variants[variant].values.items[same]))
            same++;
        if (same == values->count)
            return true;
    }
    return false;
}

bool shells_learn(struct shells *shells, struct synthesis *synthesis, const char *warnings,
                  bool *has_news, struct lcdsim_error *error)
{
    for (const char *at = warnings; (at = strstr(at, ": " REQUEST));) {
        SCOPED_STRINGS struct strings values = {0};
        SCOPED char *name = NULL;
        at += strlen(": " REQUEST);
        /* Each value follows a 1 if it is set. */
        for (const char *end; (end = strstr(at, SEPARATOR)) && end < strchrnul(at, '\n');
             at = end + strlen(SEPARATOR))
            if (!name)
                name = format("%.*s", (int)(end - at), at);
            else
                strings_add(&values, "%.*s", *at == '1' ? (int)(end - at - 1) : 0, at + 1);
        struct shell *shell = name ? shell_named(shells, name) : NULL;
        *has_news = true;
        if (shell && values.count == shell->generics.count && !has_variant(shell, &values) &&
            !add_variant(shell, synthesis, &values, error))
            return false;
    }
    return true;
}
