#include "sim/inputs.h"

#include "base/numbers.h"
#include "pins/names.h"

#include <math.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_LISTED 24
#define RESET_WORD "(a|h|i|p|s|hw|sys|cpu|btn)*(rst|reset|clr|clear)"

static bool can_drive(const struct sim_design *design, size_t signal)
{
    return design->signals[signal].width && (design->usages[signal].black_box_pin ||
                                             (sim_design_is_port(design, signal) &&
                                              design->signals[signal].direction != SIGNAL_OUTPUT));
}

static enum name_fit fit_of(const struct sim_design *design, size_t index, const char *name)
{
    const struct signal *signal = &design->signals[index];
    return can_drive(design, index) ? name_fit(signal->scope, signal->name, name, strlen(name))
                                    : NAME_DIFFERS;
}

/* Lists what can be driven and fits `name` at least that well. */
static char *list_inputs(const struct sim_design *design, const char *name, enum name_fit least)
{
    struct buffer list = {0};
    size_t count = 0;
    for (int boxes = 0; boxes <= 1; boxes++) {
        for (size_t i = 0; i < design->signal_count; i++) {
            if (!can_drive(design, i) || design->usages[i].black_box_pin != boxes ||
                fit_of(design, i, name) < least || count++ >= MAX_LISTED)
                continue;
            SCOPED char *text =
                input_format(design, (struct input){i, 0, design->signals[i].width});
            buffer_print(&list, "%s%s", count > 1 ? ", " : "", text);
        }
    }
    buffer_print(&list, "%s", !count ? "none" : count > MAX_LISTED ? " and more" : "");
    return list.text;
}

/* A port wins over a black box's pin of the same name. */
static bool find_input(size_t *signal, const struct sim_design *design, const char *name,
                       struct lcdsim_error *error)
{
    size_t count = 0;
    int best = 0;
    for (size_t i = 0; i < design->signal_count; i++) {
        enum name_fit fit = fit_of(design, i, name);
        int rank = 2 * (int)fit + sim_design_is_port(design, i);
        if (!fit || rank < best)
            continue;
        *signal = i;
        count = rank > best ? 1 : count + 1;
        best = rank;
    }
    if (count == 1)
        return true;
    SCOPED char *list = list_inputs(design, name, (enum name_fit)(best / 2));
    if (count)
        lcdsim_error_set(error, "'%s' could be any of %s", name, list);
    else
        lcdsim_error_set(error, "%s has no input '%s'; it has %s", design->tops.items[0], name,
                         list);
    return false;
}

bool input_parse(struct input *input, const struct sim_design *design, const char *text,
                 struct lcdsim_error *error)
{
    struct range slice;
    size_t length = slice_split(text, &slice);
    char *name = length ? format("%.*s", (int)length, text) : copy(text);
    *input = (struct input){0};
    bool found = find_input(&input->signal, design, name, error);
    free(name);
    if (!found)
        return false;
    const struct signal *signal = &design->signals[input->signal];
    long low = length ? range_position(signal->range, slice.right) : 0;
    long high = length ? range_position(signal->range, slice.left) : (long)signal->width - 1;
    if (low < 0 || high < low || high >= signal->width)
        return lcdsim_error_set(error, "%s is not within %s[%d:%d]", text + length, signal->name,
                                signal->range.left, signal->range.right);
    input->position = (unsigned)low;
    input->width = (unsigned)(high - low + 1);
    return true;
}

char *input_format(const struct sim_design *design, struct input input)
{
    const struct signal *signal = &design->signals[input.signal];
    const char *below_top = strchr(signal->scope, '.');
    struct buffer text = {0};
    buffer_print(&text, "%s%s%s", below_top ? below_top + 1 : "", below_top ? "." : "",
                 signal->name);
    struct range slice = {range_index(signal->range, input.position + input.width - 1),
                          range_index(signal->range, input.position)};
    bool whole = input.width == signal->width ||
                 (design->usages[input.signal].black_box_pin && !input.position);
    if (!whole)
        buffer_print(&text, "%s", slice_format(slice).text);
    return text.text;
}

bool input_parse_value(uint8_t *bits, unsigned width, const char *text, struct lcdsim_error *error)
{
    SCOPED_BUFFER struct buffer literal = {0}, value = {0};
    size_t length = strlen(text);
    bool quoted = length > 2 && text[0] == '"' && text[length - 1] == '"';
    buffer_print(&literal, "%s", quoted ? "0x" : text);
    for (size_t i = 1; quoted && i < length - 1; i++)
        buffer_print(&literal, "%02x", (unsigned char)text[i]);
    bool parsed = (literal_to_bits(&value, literal.text) ||
                   lcdsim_error_set(
                       error, "'%s' is not a value; write 12, 0x0C, 0b1100 or '\"text\"'", text)) &&
                  (bits_fit(&value, width) || lcdsim_error_set(error, "%s does not fit in %u bit%s",
                                                               text, width, plural(width)));
    for (size_t i = 0; i < width; i++)
        bits[i] = i < value.length && value.text[value.length - 1 - i] == '1';
    return parsed;
}

static bool has_word(const char *text, const char *pattern)
{
    struct name name;
    name_split(&name, text);
    regex_t expression;
    if (regcomp(&expression, pattern, REG_EXTENDED | REG_NOSUB) != 0)
        return false;
    bool found = false;
    for (size_t i = 0; i < name.count && !found; i++) {
        SCOPED char *word = format("%.*s", (int)(name.starts[i + 1] - name.starts[i]),
                                   name.characters + name.starts[i]);
        found = regexec(&expression, word, 0, NULL, 0) == 0;
    }
    regfree(&expression);
    return found;
}

bool input_is_named_clock(const char *name)
{
    return has_word(name, "clk|clock|^(osc|xtal|ck|mhz)$") && !has_word(name, "^(en|enable|sel)$");
}

bool input_is_named_reset(const char *name)
{
    return has_word(name, "^(n?" RESET_WORD "(n|b|i|ni|in)?|n?resn?|por)$");
}

bool input_is_named_active_low(const char *name)
{
    return has_word(name, "^(n|ni|b|l|bar|low|nres|resn|n" RESET_WORD "|" RESET_WORD "(n|b|ni))$");
}

bool input_is_named_for(const char *name, double hz)
{
    char pattern[32];
    snprintf(pattern, sizeof pattern, "^%.0f$", floor(hz / 1e6));
    return has_word(name, pattern);
}

bool input_is_named_button(const char *name)
{
    return has_word(name, "^(key|btn|button|pb|push|sw|switch|dip)(e?s)?$");
}

bool input_is_named_bus_strobe(const char *name)
{
    return has_word(name, "^(stb|cyc|chipselect|avs|psel|hsel|awvalid|wvalid|tvalid)$");
}
