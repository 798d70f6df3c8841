/* What drives the design's inputs: `--clock`, `--reset` and `--set`, and what they leave unsaid. */
#ifndef SIM_STIMULUS_H
#define SIM_STIMULUS_H

#include "sim/driver.h"
#include "sim/inputs.h"

enum reset_basis { RESET_GIVEN, RESET_BY_USE, RESET_BY_NAME, RESET_GUESSED };

struct reset {
    struct input input;
    bool active_low;
    enum reset_basis basis;
    bool may_flip; /* the other polarity is worth a try */
    bool flipped;
};

/* As it is driven, which a trial may have changed. */
static inline bool reset_is_active_low(const struct reset *reset)
{
    return reset->active_low != reset->flipped;
}

/* An input that nothing else drives, and that a trial may hold at all ones. */
struct hold {
    size_t signal;
    bool high;
};

struct assignment {
    struct input input;
    lcdsim_ps time_ps;
    uint8_t *bits;
    const char *text; /* NULL for the lock of a PLL */
};

/* Starts zeroed but for the design, the chip, the pins and `chip_drives` of `wiring`. */
struct stimulus {
    struct sim_wiring wiring;
    struct reset *resets;
    size_t reset_count;
    lcdsim_ps reset_ps; /* when the resets end */
    struct assignment *assignments;
    size_t assignment_count;
    struct hold *holds;
    size_t hold_count;
    /* The user's clocks. One that only feeds a PLL need not run, and so is not in the wiring. */
    struct sim_clock *clocks;
    size_t clock_count;
    struct strings undriven; /* the PLLs whose reference has no known frequency */
};

/* Fills in the rest. */
bool stimulus_make(struct stimulus *stimulus, const struct sim_request *request,
                   struct lcdsim_error *error);

/* Its parts, in clocks.c: one `--clock`; and after all of those, the PLLs and the checks. */
bool clocks_add(struct stimulus *stimulus, const char *text, struct lcdsim_error *error);
bool clocks_complete(struct stimulus *stimulus, const struct sim_request *request,
                     struct lcdsim_error *error);

/* Reads the name of one bit that is still free. A black box's pin means its lowest bit. */
bool stimulus_parse_bit(struct input *input, const struct stimulus *stimulus, const char *text,
                        size_t length, struct lcdsim_error *error);

/* Whether a bit of a signal can reach the pins, or may for all that is known. */
bool stimulus_matters(const struct stimulus *stimulus, size_t signal, unsigned position);

/* Whether the design seems to be a slave on a processor's bus. */
bool stimulus_is_for_a_slave(const struct stimulus *stimulus);

/* Whether a bit of a signal has a clock, a reset, a value or an output of the chip on it. */
bool stimulus_drives(const struct stimulus *stimulus, size_t signal, unsigned position);

void stimulus_free(struct stimulus *stimulus);

/* Replaces the events of `stimulus->wiring`. */
void events_make(struct stimulus *stimulus);

#endif
