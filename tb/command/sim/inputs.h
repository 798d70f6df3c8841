/* The inputs of a design as the user writes them: names, slices and values. */
#ifndef SIM_INPUTS_H
#define SIM_INPUTS_H

#include "sim/backend.h"

/* Some bits of an input port, or of a black box's pin. */
struct input {
    size_t signal;
    unsigned position, width; /* from 0 at the rightmost bit */
};

/* Reads "NAME", "NAME[BIT]" or "NAME[LEFT:RIGHT]", with as much scope as makes it unique. */
bool input_parse(struct input *input, const struct sim_design *design, const char *text,
                 struct lcdsim_error *error);

/* What input_parse() reads back. The caller frees it. */
char *input_format(const struct sim_design *design, struct input input);

/* Reads 12, 0x0C, 0b1100, 4'hC or "text" into `width` bits, one to a byte and the lowest first. */
bool input_parse_value(uint8_t *bits, unsigned width, const char *text, struct lcdsim_error *error);

/* What a name says. A reset that does not say it is active low has no known polarity. */
bool input_is_named_clock(const char *name);
bool input_is_named_reset(const char *name);
bool input_is_named_active_low(const char *name);

/* Whether the name has the frequency in it, as CLOCK_50 has 50 MHz. */
bool input_is_named_for(const char *name, double hz);

bool input_is_named_button(const char *name);
bool input_is_named_bus_strobe(const char *name); /* of Wishbone, Avalon, APB or AXI */

#endif
