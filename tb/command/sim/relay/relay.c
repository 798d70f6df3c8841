#include "sim/relay/relay.h"

#include "base/files.h"
#include "base/interrupt.h"
#include "base/pin_word.h"
#include "sim/say.h"
#include "sim/watchdog.h"
#include "wire/wire.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MARK "@lcdsim "

struct link {
    const struct relay *relay;
    struct sim_session *session;
    struct lcdsim_wire wire;
    int replies; /* -1 once the bench has been told to stop */
    lcdsim_ps now_ps;
    bool started, stop;
    enum sim_end end;
    char *failure; /* the first line that told of one */
};

uint32_t relay_driven(const struct sim_wiring *wiring)
{
    uint32_t driven = 0;
    for (unsigned bit = 0; bit < LCDSIM_PIN_BITS; bit++) {
        if (!(wiring->chip_drives >> bit & 1))
            continue;
        size_t signal = wiring->pins->bits[bit].signal;
        bool only_out = sim_design_is_port(wiring->design, signal) &&
                        wiring->design->signals[signal].direction == SIGNAL_OUTPUT;
        if (!only_out && !wiring->design->usages[signal].variable)
            driven |= UINT32_C(1) << bit;
    }
    return driven;
}

uint32_t relay_shared(const struct sim_wiring *wiring)
{
    const struct lcdsim_pin *data = pin_in_role(wiring->chip, LCDSIM_ROLE_DATA);
    return data ? relay_driven(wiring) & lcdsim_pin_mask(data) : 0;
}

bool relay_is_set(const struct sim_wiring *wiring, size_t signal)
{
    return wiring_has_events(wiring, signal) || sim_design_is_input(wiring->design, signal);
}

static const struct lcdsim_outputs *step_session(void *context, lcdsim_ps time_ps,
                                                 struct lcdsim_levels host)
{
    struct link *link = context;
    const struct sim_answer *answer = sim_session_step(link->session, time_ps, host);
    link->started = true;
    link->stop = answer->stop;
    return &answer->outputs;
}

static uint32_t read_strengths(const char *text, uint32_t shared)
{
    uint32_t pulled = 0;
    for (; shared && strlen(text) >= strlen(" Pu1"); shared &= shared - 1, text += strlen(" Pu1")) {
        /* Pull, large, weak, medium and small. */
        if (strchr("PLWM", text[1]) || strncmp(text, " Sm", 3) == 0)
            pulled |= lowest_bit(shared);
    }
    return pulled;
}

static void close_replies(struct link *link)
{
    if (link->replies >= 0)
        close(link->replies);
    link->replies = -1;
}

static bool answer(struct link *link, const char *request)
{
    char *at;
    lcdsim_ps time = strtoll(request, &at, 10);
    if (strlen(at) < strlen(" ps ") + LCDSIM_PIN_BITS)
        return false;
    link->now_ps = at[1] == 'f' ? time / 1000 : time;
    at += strlen(" ps ");

    uint32_t pulled;
    struct lcdsim_levels pins = lcdsim_wire_read_ulogic(at, &pulled);
    pulled |= read_strengths(at + LCDSIM_PIN_BITS, link->wire.shared);
    lcdsim_wire_step(&link->wire, link->now_ps, pins, pulled);

    char drive[LCDSIM_PIN_BITS];
    lcdsim_wire_write_ulogic(link->wire.drive, drive);
    if (link->stop)
        close_replies(link);
    else
        dprintf(link->replies, "%jd ps %.*s\n", (intmax_t)(link->wire.wake_ps - link->now_ps),
                LCDSIM_PIN_BITS, drive);
    return true;
}

static void pass_on(struct link *link, const char *line)
{
    enum sim_end end = SIM_END_FINISHED;
    SCOPED char *shown = link->relay->read_output(link->relay->context, line, &end);
    say_aside(shown);
    if (end != SIM_END_FINISHED && !link->failure) {
        link->end = end;
        link->failure = format("%.*s", (int)strcspn(shown, "\n"), shown);
    }
}

/* What the watchdog sees. */
static struct {
    pid_t pid;
    volatile lcdsim_ps now_ps;
    volatile sig_atomic_t stalled;
} watched;

static int64_t watched_time(void)
{
    return watched.now_ps;
}

static void on_stall(void)
{
    watched.stalled = true;
    kill(watched.pid, SIGKILL);
}

static void serve(struct link *link, FILE *output)
{
    SCOPED char *line = NULL;
    size_t size = 0;
    while (!interrupted && getline(&line, &size, output) > 0) {
        /* What follows the order to stop is the bench's way of stopping. */
        if (link->stop)
            continue;
        char *mark = strstr(line, MARK);
        bool had_started = link->started;
        if (mark && answer(link, mark + strlen(MARK)))
            *mark = '\0';
        watched.now_ps = link->now_ps;
        if (link->started && !had_started)
            watchdog_start(watched.pid, watched_time, on_stall);
        if (*line)
            pass_on(link, line);
    }
}

/* Returns the simulator's exit status, or -1. */
static int run_simulator(struct link *link, struct lcdsim_error *error)
{
    int replies[2], requests[2];
    FILE *output = NULL;
    if (pipe2(replies, O_CLOEXEC) != 0 || pipe2(requests, O_CLOEXEC) != 0 ||
        !(output = fdopen(requests[0], "r"))) {
        lcdsim_error_set(error, "cannot make a pipe to the simulator: %s", strerror(errno));
        return -1;
    }
    struct process simulator = link->relay->simulator;
    simulator.input = replies[0];
    simulator.output = requests[1];
    link->replies = replies[1];
    pid_t pid = process_start(&simulator, error);
    close(replies[0]);
    close(requests[1]);
    watched.pid = pid;
    serve(link, output);
    watchdog_stop();
    if (pid > 0 && interrupted)
        kill(pid, SIGKILL);
    close_replies(link);

    fclose(output);
    return pid > 0 ? process_wait(pid) : -1;
}

static void pass_on_log(struct link *link)
{
    SCOPED_BUFFER struct buffer log = {0};
    struct lcdsim_error ignored;
    if (link->relay->simulator.log && file_load(&log, link->relay->simulator.log, &ignored))
        pass_on(link, log.text);
}

enum sim_outcome relay_run(const struct relay *relay, const struct sim_wiring *wiring,
                           const struct sim_plan *plan, struct lcdsim_error *error)
{
    struct link link = {.relay = relay, .end = SIM_END_FINISHED};
    link.wire =
        (struct lcdsim_wire){.step = step_session, .chip = &link, .shared = relay_shared(wiring)};
    FOR_EACH (pin, lcdsim_chip_pin_at, wiring->chip)
        if (wiring->pins->bits[pin->offset].kind != BIT_ABSENT)
            lcdsim_wire_know_pin(&link.wire, pin);
    link.session = sim_session_open(plan, error);
    if (!link.session)
        return SIM_ERROR;
    int status = run_simulator(&link, error);
    if (watched.stalled) {
        free(link.failure);
        link.failure = copy(WATCHDOG_MESSAGE);
        link.end = SIM_END_BROKEN;
    } else if (!link.failure && (link.stop || interrupted)) {
        link.end = SIM_END_ASKED;
    } else if (!link.failure && status != 0) {
        pass_on_log(&link);
        free(link.failure);
        link.end = link.started && status < 128 ? SIM_END_FAILED : SIM_END_BROKEN;
        link.failure = status < 0
                           ? copy(error->message)
                           : format("%s ended with status %d", relay->simulator.argv[0], status);
    }
    enum sim_outcome outcome =
        sim_session_close(link.session, link.now_ps, link.end, link.failure, error);
    free(link.failure);
    return outcome;
}
