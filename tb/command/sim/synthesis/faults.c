#include "sim/synthesis/faults.h"

#include "base/files.h"
#include "base/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define FIRST_SOUND_GHDL 5

static bool refuse(const struct vhdl_source *source, size_t token, const char *what,
                   struct lcdsim_error *error)
{
    return lcdsim_error_set(error, "%s:%u: this GHDL may synthesise %s wrongly", source->path,
                            vhdl_line(source, token), what);
}

/* The token after the `<=` or `:=` at `at`, or 0 if there is none. */
static size_t after_assignment(const struct vhdl_source *source, size_t at)
{
    return vhdl_match(source, at, ":=") ? at + 1 : vhdl_match(source, at, "< =") ? at + 2 : 0;
}

static bool starts_statement(const struct vhdl_source *source, size_t at)
{
    return vhdl_match(source, at - 1, ";|begin|then|else|loop|=>");
}

static bool assigns_a_part(struct vhdl_span process, const char *name)
{
    const struct vhdl_source *source = process.source;
    for (size_t at = process.first; at < process.end; at++) {
        if (strcmp(vhdl_token_at(source, at), name) != 0 || !starts_statement(source, at))
            continue;
        size_t end = at + 1;
        while (vhdl_match(source, end, "(|."))
            end = (vhdl_match(source, end, "(") ? vhdl_find(source, end + 1, ")") : end + 1) + 1;
        if (vhdl_match(source, end - 1, ")") && after_assignment(source, end))
            return true;
    }
    return false;
}

/* An impure function loses its writes. And of a constant that a vector is given, the wrong bits are
 * kept where only a part is then assigned. */
static bool check_process(struct vhdl_span process, struct lcdsim_error *error)
{
    const struct vhdl_source *source = process.source;
    for (size_t at = process.first; at < process.end; at++) {
        if (vhdl_match(source, at, "impure function"))
            return refuse(source, at, "an impure function", error);
        size_t value = starts_statement(source, at) ? after_assignment(source, at + 1) : 0;
        const char *name = vhdl_token_at(source, at);
        if (value && !vhdl_match(source, value, "( others => '0'|'1'|'Z' )") &&
            !vhdl_contains((struct vhdl_span){process.source, value, vhdl_find(source, value, ";")},
                           name) &&
            assigns_a_part(process, name))
            return refuse(source, at,
                          phrase_of("%s, which is assigned both whole and in parts,", name).text,
                          error);
    }
    return true;
}

static bool has_lost_value(struct gate_net *net)
{
    for (size_t i = 0; net && gate_is_concatenation(net->gate) && i < net->gate->input_count; i++)
        if (gate_input(net->gate, i) && gate_is(gate_input(net->gate, i)->gate, "$const_X"))
            return true;
    return net && gate_is(net->gate, "$const_X");
}

static bool check_sources(const struct vhdl_outline *outline, struct lcdsim_error *error)
{
    for (size_t i = 0; i < outline->unit_count; i++) {
        struct vhdl_span text = outline->units[i].text;
        for (size_t at = text.first; at < text.end; at++) {
            if (!vhdl_match(text.source, at, "process|function|procedure") ||
                vhdl_match(text.source, at - 1, "end"))
                continue;
            const char *last = vhdl_match(text.source, at, "process")
                                   ? "end process"
                                   : "process|function|procedure";
            size_t end = vhdl_find(text.source, at + 1, last);
            if (!check_process((struct vhdl_span){text.source, at, end < text.end ? end : text.end},
                               error))
                return false;
        }
    }
    return true;
}

static struct vhdl_span line_of(const struct vhdl_outline *outline, const char *file, unsigned line)
{
    for (size_t i = 0; i < outline->source_count && file; i++)
        if (strcmp(outline->sources[i].path, file) == 0)
            return vhdl_line_span(&outline->sources[i], line);
    return (struct vhdl_span){0};
}

/* A signed `resize` keeps the sign, but GHDL makes it the same gate as any other narrowing. */
static bool repair_resize(struct gate *gate, const struct vhdl_outline *outline,
                          struct lcdsim_error *error)
{
    struct vhdl_span line = line_of(outline, gate->file, gate->line);
    if (!vhdl_contains(line, "resize"))
        return true;
    free(gate->kind);
    gate->kind = copy("$sresize");
    return !vhdl_contains(
               line, "to_signed|to_integer|conv_signed|conv_integer|conv_std_logic_vector|sxt") ||
           gate_refuse(gate, "GHDL may synthesise a signed resize wrongly", error);
}

/* Whether an operand was an integer, which GHDL has cut or stretched for that gate. */
static bool was_resized_for(const struct gate_net *operand, const struct gate *gate)
{
    return operand && gate_is(operand->gate, "$utrunc $strunc $sextend") &&
           operand->gate->line == gate->line && operand->gate->column == gate->column;
}

/* Whether a constant is above (1) or below (-1) all that its net can hold. */
static int overshoot(const struct gate_net *net)
{
    if (!net || !net->width || net->width >= 32 || !gate_is(net->gate, "$const_UB32 $const_SB32"))
        return 0;
    if (gate_is(net->gate, "$const_UB32"))
        return gate_number(net->gate, 0) >> net->width != 0;
    int32_t value = (int32_t)gate_number(net->gate, 0), limit = (int32_t)1 << (net->width - 1);
    return (value >= limit) - (value < -limit);
}

/* GHDL cuts an integer to the width of the vector that it is compared with. So a counter that is
 * too narrow would reach its limit. */
static bool repair_comparison(struct gate *gate, const struct vhdl_outline *outline,
                              struct lcdsim_error *error)
{
    for (size_t side = 0; side < 2 && gate->output_count; side++) {
        const struct gate_net *operand = gate_input(gate, side);
        int excess = overshoot(operand) * (side ? -1 : 1); /* of the left over the right */
        struct vhdl_source *source =
            excess ? line_of(outline, gate->file, gate->line).source : NULL;
        /* Those packages cut it too, but to other widths. */
        if (source && vhdl_contains((struct vhdl_span){source, 0, source->count},
                                    "std_logic_arith|std_logic_unsigned|std_logic_signed"))
            return gate_refuse(gate, "a vector is compared with a number that it cannot hold",
                               error);
        if (excess && !gate->outputs[0]->is_folded) {
            bool holds =
                gate_is(gate, excess > 0 ? "$ne $ugt $uge $sgt $sge" : "$ne $ult $ule $slt $sle");
            gate->outputs[0]->is_folded = true;
            gate->outputs[0]->bits = copy(holds ? "1" : "0");
        } else if (was_resized_for(operand, gate) && gate_is(operand->gate, "$utrunc")) {
            gate->inputs[side].net = gate_input(operand->gate, 0);
        } else if (was_resized_for(operand, gate) && gate_is(operand->gate, "$strunc")) {
            return gate_refuse(gate, "GHDL may compare a signed vector with an integer wrongly",
                               error);
        }
    }
    return true;
}

/* GHDL takes an integer minus a signed vector the other way round. */
static bool check_subtraction(const struct gate *gate, const struct vhdl_outline *outline,
                              struct lcdsim_error *error)
{
    const struct gate_net *right = gate_input(gate, 1);
    bool is_constant = right && gate_is(right->gate, "$const_SB32");
    if (!is_constant && (!was_resized_for(right, gate) || gate_is(right->gate, "$utrunc")))
        return true;
    struct vhdl_span line = line_of(outline, gate->file, gate->line);
    int32_t value = is_constant ? (int32_t)gate_number(right->gate, 0) : 0;
    bool is_after =
        is_constant &&
        vhdl_contains(line, phrase_of(value < 0 ? "- ( - %jd" : "- %jd", imaxabs(value)).text);
    bool is_before = is_constant && vhdl_contains(line, phrase_of("%d -", value).text);
    /* Two vectors are stretched too, and two integers have 32 bits. */
    bool is_plain = right->width == 32 || gate_is(right->gate, "$sextend");
    return (!is_before && (is_after || is_plain)) ||
           gate_refuse(gate, "GHDL may subtract a signed vector from an integer wrongly", error);
}

static bool repair_gate(struct gate *gate, const struct vhdl_outline *outline,
                        struct lcdsim_error *error)
{
    if (gate_is(gate, "$eq $ne $ult $ule $ugt $uge $slt $sle $sgt $sge"))
        return repair_comparison(gate, outline, error);
    if (gate_is(gate, "$sub"))
        return check_subtraction(gate, outline, error);
    return !gate_is(gate, "$strunc") || repair_resize(gate, outline, error);
}

/* Bits that nothing assigns are left floating, where they should keep their first value. */
static void repair_unassigned(struct gate_net *net, const char *first)
{
    if (!net || !gate_is_concatenation(net->gate) || (first && strlen(first) != net->width))
        return;
    for (size_t i = 0, done = 0; i < net->gate->input_count && gate_input(net->gate, i); i++) {
        struct gate_net *part = gate_input(net->gate, i);
        for (size_t bit = 0;
             gate_is(part->gate, "$const_Z") && gate_constant(part) && bit < part->width; bit++)
            part->bits[bit] = *(first && done + bit < net->width ? first + done + bit : "0");
        done += part->width;
    }
}

/* The line at which GHDL says that some bits of `name` are never assigned; or none. */
static struct vhdl_span find_unassigned(const struct synthesis *synthesis, const char *name)
{
    SCOPED char *lines = copy(synthesis->messages.text),
                *quoted = format("\"%s\"", strrchr(name, '\\') ? strrchr(name, '\\') + 1 : name);
    for (char *rest = lines, *line; (line = strsep(&rest, "\n"));) {
        char *what = strstr(line, ":warning: no assignment for offset");
        struct file_place place;
        if (what && strcasestr(what, quoted) &&
            file_place_read(&place, line, (size_t)(what - line))) {
            line[place.path_length] = '\0';
            return line_of(&synthesis->copies.outline, line, place.line);
        }
    }
    return (struct vhdl_span){0};
}

static bool repair_old_module(const struct gate_module *module, const struct synthesis *synthesis,
                              struct lcdsim_error *error)
{
    const struct gate *world = module->gates[0];
    for (size_t i = 0; i < world->input_count; i++) {
        struct vhdl_span line = find_unassigned(synthesis, world->inputs[i].pin);
        if (line.source && vhdl_contains(line, ":=") && !vhdl_contains(line, "signal"))
            return refuse(line.source, line.first, "a port that is assigned only in part", error);
        if (line.source)
            repair_unassigned(world->inputs[i].net, NULL);
    }
    for (size_t i = 0; i < module->gate_count; i++) {
        const struct gate *gate = module->gates[i];
        if (!gate_is(gate, "$signal $isignal"))
            continue;
        if (find_unassigned(synthesis, gate->name).source)
            repair_unassigned(gate_input(gate, 0), gate_constant(gate_input(gate, 1)));
        /* A latch that is read only further down the file becomes an X. */
        SCOPED char *name = gate_plain_name(gate->name);
        if (has_lost_value(gate_input(gate, 0)))
            return gate_refuse(
                gate,
                phrase_of("%s may be a latch, which this GHDL synthesises wrongly", name).text,
                error);
    }
    return true;
}

bool faults_repair(struct gates *gates, const struct synthesis *synthesis,
                   struct lcdsim_error *error)
{
    bool is_old = synthesis->release < FIRST_SOUND_GHDL;
    bool sound = !is_old || check_sources(&synthesis->copies.outline, error);
    for (const struct gate_module *module = gates->modules;
         sound && module < gates->modules + gates->module_count; module++) {
        sound = !is_old || !module->gate_count || repair_old_module(module, synthesis, error);
        for (size_t i = 0; i < module->gate_count && sound; i++)
            sound = repair_gate(module->gates[i], &synthesis->copies.outline, error);
    }
    return sound;
}
