#include "sim/synthesis/gates.h"

#include "base/files.h"
#include "base/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define MAX_WIDTH (1U << 24)
#define MAX_FOLD_DEPTH 200

struct reader {
    struct gates *gates;
    struct gate_module *module; /* NULL in the declaration of a kind of gate */
    struct gate *gate;
    const char *place; /* "FILE:LINE:COLUMN" of the next gate, or NULL */
};

/* Reads "{n12w8}". Returns its end, or NULL. */
static const char *read_net(const char *mark, size_t *id, unsigned *width)
{
    char *end;
    *id = strtoul(mark + strlen("{n"), &end, 10);
    unsigned long bits = *end == 'w' ? strtoul(end + 1, &end, 10) : MAX_WIDTH;
    *width = (unsigned)bits;
    return bits < MAX_WIDTH && *end == '}' ? end + 1 : NULL;
}

/* The PIN of "GATE.PIN{". */
static char *read_pin(const struct gate *gate, const char *at)
{
    at += strspn(at, " ");
    at += starts_with(at, gate->name) && at[strlen(gate->name)] ? strlen(gate->name) + 1 : 0;
    return format("%.*s", (int)strcspn(at, "{"), at);
}

static void read_module(struct reader *reader, const char *line)
{
    const char *name = strstr(line, "} \\");
    struct gates *gates = reader->gates;
    reader->module = NULL;
    reader->gate = NULL;
    if (!name)
        return;
    APPEND(gates->modules, gates->module_count) = (struct gate_module){.name = copy(name + 2)};
    reader->module = &gates->modules[gates->module_count - 1];
}

static bool read_gate(struct reader *reader, const char *line)
{
    const char *kind = strstr(line, "}: ");
    struct gate_module *module = reader->module;
    reader->gate = NULL;
    if (!kind || strcmp(kind, "}: $top") == 0)
        return kind != NULL;
    struct gate *gate = reader->gate = allocate(1, sizeof *gate);
    module->gates = grow(module->gates, module->gate_count, sizeof(struct gate *));
    module->gates[module->gate_count++] = gate;
    gate->name = format("%.*s", (int)strcspn(line, "{"), line);
    gate->kind = copy(kind + strlen("}: "));
    struct file_place place;
    if (reader->place && file_place_read(&place, reader->place, strlen(reader->place))) {
        gate->file = format("%.*s", place.path_length, reader->place);
        gate->line = place.line;
        gate->column = place.column;
    }
    reader->place = NULL;
    return true;
}

static void read_parameters(struct gate *gate, const char *at)
{
    for (size_t length; *(at += strspn(at, " ")); at += length) {
        length = strcspn(at, " ");
        const char *equals = memchr(at, '=', length), *value = equals ? equals + 1 : at;
        strings_add(&gate->parameters, "%.*s", equals ? (int)(equals - at) : 0, at);
        strings_add(&gate->values, "%.*s", (int)(at + length - value), value);
    }
}

static bool read_input(struct gate *gate, const char *line)
{
    const char *mark = strstr(line, "{n");
    struct gate_input input = {.pin = read_pin(gate, line)};
    unsigned width;
    bool read = !mark || read_net(mark, &input.id, &width);
    APPEND(gate->inputs, gate->input_count) = input;
    return read;
}

static bool read_outputs(struct gate *gate, const char *at)
{
    for (const char *mark; at && (mark = strstr(at, "{n"));) {
        struct gate_net *net = allocate(1, sizeof *net);
        gate->outputs = grow(gate->outputs, gate->output_count, sizeof(struct gate_net *));
        gate->outputs[gate->output_count++] = net;
        net->gate = gate;
        net->pin = read_pin(gate, at);
        at = read_net(mark, &net->id, &net->width);
    }
    return at != NULL;
}

static bool read_line(struct reader *reader, const char *line)
{
    const char *rest = line + strcspn(line, " ");
    rest += *rest != '\0';
    if (starts_with(line, "module "))
        read_module(reader, rest);
    else if (starts_with(line, "# "))
        reader->place = rest;
    else if (reader->module && starts_with(line, "instance "))
        return read_gate(reader, rest);
    else if (reader->module && starts_with(line, "parameter ") && strchr(rest, ':')) {
        strings_add(&reader->module->generics, "%.*s", (int)strcspn(rest, ":"), rest);
        strings_add(&reader->module->types, "%s", strchr(rest, ':') + 1);
    } else if (reader->gate && starts_with(line, "parameters "))
        read_parameters(reader->gate, rest);
    else if (reader->gate && starts_with(line, "input "))
        return read_input(reader->gate, rest);
    else if (reader->gate && starts_with(line, "outputs "))
        return read_outputs(reader->gate, rest);
    return true;
}

static int by_id(const void *left, const void *right)
{
    size_t a = (*(struct gate_net *const *)left)->id, b = (*(struct gate_net *const *)right)->id;
    return (a > b) - (a < b);
}

static bool join_nets(const struct gate_module *module)
{
    SCOPED struct gate_net **nets = NULL;
    size_t count = 0;
    for (size_t i = 0; i < module->gate_count; i++)
        for (size_t output = 0; output < module->gates[i]->output_count; output++) {
            nets = grow(nets, count, sizeof(struct gate_net *));
            nets[count++] = module->gates[i]->outputs[output];
        }
    if (count)
        qsort(nets, count, sizeof(struct gate_net *), by_id);
    for (size_t i = 0; i < module->gate_count; i++)
        for (size_t index = 0; index < module->gates[i]->input_count; index++) {
            struct gate_input *input = &module->gates[i]->inputs[index];
            const struct gate_net wanted = {.id = input->id}, *key = &wanted;
            struct gate_net **found =
                count ? bsearch(&key, nets, count, sizeof(struct gate_net *), by_id) : NULL;
            input->net = found ? *found : NULL;
            if (!found && input->id)
                return false;
        }
    return true;
}

bool gates_read(struct gates *gates, const char *text, struct lcdsim_error *error)
{
    struct reader reader = {.gates = gates};
    SCOPED char *lines = copy(text);
    bool read = true;
    for (char *rest = lines, *line; read && (line = strsep(&rest, "\n"));)
        read = read_line(&reader, line + strspn(line, " "));
    for (size_t i = 0; i < gates->module_count && read; i++)
        read = join_nets(&gates->modules[i]);
    return (read && gates->module_count && gates->modules->gate_count) ||
           lcdsim_error_set(error, "this GHDL lists its netlist in a form that is not known");
}

static void gate_free(struct gate *gate)
{
    for (size_t i = 0; i < gate->input_count; i++)
        free(gate->inputs[i].pin);
    for (size_t i = 0; i < gate->output_count; i++) {
        free(gate->outputs[i]->pin);
        free(gate->outputs[i]->bits);
        free(gate->outputs[i]->name);
        free(gate->outputs[i]->home);
        free(gate->outputs[i]);
    }
    free(gate->inputs);
    free(gate->outputs);
    strings_free(&gate->parameters);
    strings_free(&gate->values);
    free(gate->name);
    free(gate->kind);
    free(gate->file);
    free(gate);
}

void gates_free(struct gates *gates)
{
    for (size_t i = 0; i < gates->module_count; i++) {
        struct gate_module *module = &gates->modules[i];
        for (size_t gate = 0; gate < module->gate_count; gate++)
            gate_free(module->gates[gate]);
        free(module->gates);
        free(module->name);
        strings_free(&module->generics);
        strings_free(&module->types);
    }
    free(gates->modules);
    *gates = (struct gates){0};
}

bool gate_is(const struct gate *gate, const char *kinds)
{
    return is_listed(kinds, gate->kind, strlen(gate->kind));
}

bool gate_is_concatenation(const struct gate *gate)
{
    return starts_with(gate->kind, "$concat");
}

struct gate_net *gate_input(const struct gate *gate, size_t index)
{
    return index < gate->input_count ? gate->inputs[index].net : NULL;
}

uint32_t gate_number(const struct gate *gate, size_t parameter)
{
    return parameter < gate->values.count
               ? (uint32_t)strtoul(gate->values.items[parameter], NULL, 10)
               : 0;
}

/* Each 32 bits have a word of values, and with four states, a word that marks X and Z. */
static char literal_bit(const struct gate *gate, unsigned position)
{
    if (gate_is(gate, "$const_X $const_Z"))
        return gate_is(gate, "$const_X") ? 'x' : 'z';
    if (gate_is(gate, "$const_SB32") && position > 31)
        position = 31;
    bool four_states = gate_is(gate, "$const_UL32 $const_log");
    size_t word = (size_t)position / 32 << four_states;
    unsigned value = gate_number(gate, word) >> position % 32 & 1;
    return (four_states && gate_number(gate, word + 1) >> position % 32 & 1 ? "zx" : "01")[value];
}

static const char *fold(struct gate_net *net, unsigned depth)
{
    if (!net || net->is_folded || depth > MAX_FOLD_DEPTH)
        return net ? net->bits : NULL;
    net->is_folded = true;
    const struct gate *gate = net->gate;
    struct buffer bits = {0};
    buffer_clear(&bits);
    if (gate_is(gate,
                "$const_X $const_Z $const_UB32 $const_SB32 $const_UL32 $const_bit $const_log")) {
        for (unsigned position = net->width; position-- > 0;)
            buffer_append(&bits, &(char){literal_bit(gate, position)}, 1);
    } else if (gate_is(gate, "$extract $signal $isignal")) {
        const char *whole = fold(gate_input(gate, 0), depth + 1);
        size_t end = (size_t)gate_number(gate, 0) + net->width;
        if (whole && end <= strlen(whole))
            buffer_append(&bits, whole + strlen(whole) - end, net->width);
    } else if (gate_is_concatenation(gate)) {
        for (size_t i = 0; i < gate->input_count && fold(gate_input(gate, i), depth + 1); i++)
            buffer_print(&bits, "%s", gate_input(gate, i)->bits);
    }
    if (bits.length != net->width)
        buffer_free(&bits);
    return net->bits = bits.text;
}

const char *gate_constant(struct gate_net *net)
{
    return fold(net, 0);
}

const struct gate_module *gates_module_of(const struct gates *gates, const struct gate *gate)
{
    for (size_t i = 0; i < gates->module_count && *gate->kind != '$'; i++)
        if (strcmp(gates->modules[i].name, gate->kind) == 0)
            return &gates->modules[i];
    return NULL;
}

char *gate_plain_name(const char *name)
{
    struct buffer plain = {0};
    buffer_clear(&plain);
    /* A process with no label has a number. */
    name += *name == '%' && strchr(name, '\\') ? strcspn(name, "\\") : 0;
    for (; *name; name++)
        if (!strchr("\\%", *name))
            buffer_append(&plain, isalnum((unsigned char)*name) ? name : "_", 1);
    return plain.text;
}

bool gate_refuse(const struct gate *gate, const char *what, struct lcdsim_error *error)
{
    return gate->file ? lcdsim_error_set(error, "%s:%u: %s", gate->file, gate->line, what)
                      : lcdsim_error_set(error, "%s", what);
}
