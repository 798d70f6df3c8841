/* Runs the session against a four-state simulator in a process of its own.
 *
 * The bench in that process prints a line whenever a pin changes or its wait is over:
 *
 *     @lcdsim TIME ps|fs LEVELS [STRENGTH]...
 *
 * and reads "WAIT ps DRIVE" from its standard input, whose end tells it to stop. LEVELS and DRIVE
 * have a std_ulogic character for each bit of the pin word, the top bit first. Verilog has no
 * characters for weak levels, so it adds the %v of each bit in relay_shared(), the lowest first.
 * All other output is the design's. */
#ifndef SIM_RELAY_RELAY_H
#define SIM_RELAY_RELAY_H

#include "base/process.h"
#include "sim/backend.h"

/* These simulators are much slower than Verilator, so they give up sooner. */
#define RELAY_BOUND_PS INT64_C(2000000000000)

struct relay {
    struct process simulator; /* its `log` takes standard error, and is shown only on a failure */
    /* Returns a line of the design's output as the user should see it, which the caller frees. Sets
     * `end` if the line tells of a failure. */
    char *(*read_output)(void *context, const char *line, enum sim_end *end);
    void *context;
};

/* The bits of the pin word whose signals take the chip's drive. */
uint32_t relay_driven(const struct sim_wiring *wiring);

/* Those of them that the design may drive too. */
uint32_t relay_shared(const struct sim_wiring *wiring);

/* Whether the bench gives the signal values: it is an input of the top, or it has an event. */
bool relay_is_set(const struct sim_wiring *wiring, size_t signal);

enum sim_outcome relay_run(const struct relay *relay, const struct sim_wiring *wiring,
                           const struct sim_plan *plan, struct lcdsim_error *error);

#endif
