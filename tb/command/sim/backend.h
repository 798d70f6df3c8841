/* What `lcdsim sim` asks of a simulator.
 *
 * The driver calls elaborate(), finds the pins, calls find_cone(), works out the rest of the
 * wiring, and calls build() and then run(). It may call elaborate() again with a top, and run()
 * again with other `events`. */
#ifndef SIM_BACKEND_H
#define SIM_BACKEND_H

#include "base/text.h"
#include "pins/pin_map.h"
#include "sim/session.h"

/* The user's design, with every `-f` list read. Each file is known to be readable. */
struct sim_sources {
    struct strings files;
    struct strings folders;    /* of `-I`, then those that hold the files */
    struct strings defines;    /* "NAME" or "NAME=VALUE" */
    struct strings parameters; /* "NAME=VALUE", for the top */
    const char *top;           /* NULL for the back end to find */
};

enum sim_polarity { SIM_POLARITY_UNKNOWN, SIM_ACTIVE_LOW, SIM_ACTIVE_HIGH };

/* How the design uses a signal. A back end that cannot tell leaves it zeroed. */
struct sim_usage {
    bool edge;                /* something waits for an edge of it */
    enum sim_polarity reset;  /* the level at which it sets registers to constants */
    unsigned position;        /* the bit that those two are about, from 0 at the rightmost */
    uint64_t other_resets[2]; /* its other bits that reset at once, by their active level */
    bool black_box_pin;       /* the design's side of it can be driven */
    bool variable;            /* a procedure assigns it, so it cannot take a second driver */
    bool source;              /* it is the output of a primitive's clock or lock, which we drive */

    /* Once the cone is known, which of the lowest 64 bits can reach the chip's pins, which of those
     * clock a register, and which are the reference of a PLL. */
    uint64_t cone_bits, clock_bits, reference_bits;
    bool clocks_the_strobe; /* of those clocks, it is the nearest to the chip's strobe */
};

#define NO_SIGNAL SIZE_MAX

/* A PLL's output, an oscillator, or the lock of a PLL. */
struct sim_source {
    size_t signal;
    bool is_lock, is_oscillator;
    size_t reference;  /* an input or another source; NO_SIGNAL if it is not a plain clock */
    unsigned position; /* in that */
    long multiply, divide, stated_hz;
};

/* A pin of a black box that reaches the chip. */
struct sim_box_pin {
    char *module;
    size_t signal; /* or NO_SIGNAL, if the user cannot drive it */
};

/* All that can reach the chip's pins. */
struct sim_cone {
    bool known;
    bool has_registers;
    struct sim_source *sources;
    size_t source_count;
    struct sim_box_pin *box_pins;
    size_t box_pin_count;
    struct strings memories, other_memories; /* the files of $readmem, inside and outside it */
    bool has_unnamed_memory;                 /* one inside it whose name is worked out in the run */
    struct strings glitches; /* for each strobe that logic drives: "NAME, at FILE:LINE" */
    char *
        places[LCDSIM_PIN_BITS]; /* "FILE:LINE" where each bit of the pin word is driven, or NULL */
};

/* Starts zeroed, and owns its strings. The first part of each scope is the name of a top. The
 * signals of a top's own scope that have a direction are its ports. Others need only be listed for
 * a top with no ports, or for `--pin` to reach them. */
struct sim_design {
    struct strings tops; /* the modules that nothing instantiates */
    struct signal *signals;
    struct sim_usage *usages; /* one for each signal */
    size_t signal_count;
    struct strings black_boxes; /* the modules that are missing */
    struct strings notes;       /* lines for the user about how the sources were read */
    struct sim_cone cone;
    bool has_delays;
    bool finishes; /* it has a statement that ends the simulation */
};

/* Adds a copy of `signal`, and returns its usage, zeroed, to fill in before the next call. */
struct sim_usage *sim_design_add(struct sim_design *design, const struct signal *signal);
bool sim_design_is_port(const struct sim_design *design, size_t signal);
bool sim_design_is_input(const struct sim_design *design, size_t signal); /* of the top */
bool sim_design_has_ports(const struct sim_design *design);
/* A port that a bench can put a net on, as it is not a real or a string. */
bool sim_design_is_logic_port(const struct sim_design *design, size_t signal);
void sim_design_free(struct sim_design *design);

/* A square wave on one bit of an input. It starts low, and edge n (from 1, rising first) comes at
 * n * 10^15 / (2 * millihertz) ps, rounded down. */
struct sim_clock {
    size_t signal;
    unsigned position; /* from 0 at the rightmost bit */
    int64_t millihertz;
};

#define SIM_EVENT_BITS 64

/* A new value for 64 bits of an input, apart from any bit that is a clock. */
struct sim_event {
    lcdsim_ps time_ps;
    size_t signal;
    unsigned word; /* the value goes to the bits from 64 * word up, as far as there are any */
    uint64_t value;
};

/* What to connect. An input with no clock, no event and no pin of the chip on it stays at 0. */
struct sim_wiring {
    const struct sim_design *design; /* with one top */
    const struct lcdsim_chip *chip;
    const struct pin_map *pins;
    uint32_t chip_drives; /* the bits of the pin word that the chip can drive on the chosen bus */
    struct sim_clock *clocks;
    size_t clock_count;
    /* In time order, and after any clock edge of the same time. Where a word has several at one
     * time, the design must see each: that gives a reset its edge at time 0. */
    struct sim_event *events;
    size_t event_count;
    bool delays;    /* obey the design's own delays: always so in a testbench */
    bool testbench; /* the design makes its own clock, and is more than hardware */
    bool from_zero; /* registers with no first value start at 0, even with four states */
    bool dump;      /* write the design's signals as VCD to the plan's `dump_path` */
};

/* The index of the clock, or the bit of the pin word, that is on a bit of a signal; or -1. */
int wiring_clock_on(const struct sim_wiring *wiring, size_t signal, unsigned position);
int wiring_pin_on(const struct sim_wiring *wiring, size_t signal, unsigned position);

/* Whether a clock or the chip drives this bit, so that events must leave it alone. */
bool wiring_is_taken(const struct sim_wiring *wiring, size_t signal, unsigned position);
bool wiring_has_events(const struct sim_wiring *wiring, size_t signal);

/* Whether one of the lowest 64 `bits` of a signal rises and falls at time 0, as a reset does. */
bool wiring_pulses(const struct sim_wiring *wiring, size_t signal, uint64_t bits);

/* In the scratch folder, where a back end leaves the simulator's warnings. */
#define SIM_WARNINGS "warnings.log"
#define SIM_CELLS "lcdsim-cells" /* and where the vendors' primitives are put for it */

#define SIM_PARTIAL_CELL "// Only what is modelled is declared.\n" /* starts each of our own */
#define VERILATOR_BOUND_PS MS(3000)

struct sim_backend {
    const char *name;               /* the value of `--simulator` */
    const char *title;              /* for messages */
    const char *unknown_level_note; /* how its own rules may cause that finding, or NULL */
    /* With no `--time`: when to give up on a screen that does not settle. */
    lcdsim_ps bound_ps;

    /* `scratch` is an empty folder of this run's own, which the driver removes. `sources` and
     * `scratch` last until close(). The result is the `self` of the other calls. */
    void *(*open)(const struct sim_sources *sources, const char *scratch);
    void (*close)(void *self);

    bool (*elaborate)(void *self, struct sim_design *design, struct lcdsim_error *error);
    /* Fills in the cone. Optional; a back end that has it can also run trials side by side. */
    void (*find_cone)(void *self, struct sim_design *design, const struct sim_wiring *wiring);
    /* After a failure: a slower back end that might take the design, or NULL. Optional. */
    const struct sim_backend *(*fallback)(void *self);
    bool (*build)(void *self, const struct sim_wiring *wiring, struct lcdsim_error *error);

    /* Simulates from time 0 with a session made from `plan`, in this process or another, and
     * returns what sim_session_close() did. */
    enum sim_outcome (*run)(void *self, const struct sim_wiring *wiring,
                            const struct sim_plan *plan, struct lcdsim_error *error);
};

/* Listed in backends.c. */
extern const struct sim_backend verilator_backend, netlist_backend;
extern const struct sim_backend icarus_backend, ghdl_backend;

bool is_verilog(const char *path);
bool is_vhdl(const char *path);
bool any_is_vhdl(const struct strings *files);
/* The one for the files and the value of `--simulator`, which may be NULL. */
const struct sim_backend *backends_choose(const char *name, const struct strings *files,
                                          struct lcdsim_error *error);

#endif
