/* All that a chip's instruction decoder may ask of the core, or tell it. */
#ifndef CORE_DECODER_H
#define CORE_DECODER_H

#include "core/access.h"
#include "core/measure.h"
#include "core/options.h"

/* The HD44780's waits between its three function sets. */
#define FIRST_REPEAT_PS US(4100)
#define SECOND_REPEAT_PS US(100)

void *decoder_state(const struct core *core);
const struct lcdsim_options *decoder_options(const struct core *core);

/* How many data lines are wired. */
unsigned decoder_data_bits(const struct core *core);

bool decoder_pin_is_active(const struct core *core, enum lcdsim_role role);
const char *decoder_pin_name(const struct core *core, enum lcdsim_role role);

bool decoder_is_four_bit(const struct core *core);
void decoder_set_four_bit(struct core *core, bool four_bit);
void decoder_enable_serial_out(struct core *core, bool enabled);
void decoder_set_port(struct core *core, uint32_t levels);
void decoder_divide_clock(struct core *core, unsigned divider);

/* Says that instructions have done the work of the power-on reset. */
void decoder_note_reset(struct core *core);
/* Says that the byte being executed is a character code. */
void decoder_note_character(struct core *core);

/* Gives the span from the last write to `edge`, against the time that the slowest part takes for
 * that write. Returns false if the host has polled, or the chip is busy with something else. */
bool decoder_unpolled_wait(const struct core *core, struct edge edge, struct span *span);

bool decoder_hides_cursor(const struct core *core);

#endif
