#include "sim/stimulus.h"

static struct sim_event *last_event(const struct sim_wiring *wiring, size_t signal, unsigned word)
{
    for (size_t i = wiring->event_count; i-- > 0;)
        if (wiring->events[i].signal == signal && wiring->events[i].word == word)
            return &wiring->events[i];
    return NULL;
}

/* Changes one bit. It joins the word's last event if that has the same time and is not among the
 * first `sealed`. */
static void set_bit(struct sim_wiring *wiring, size_t sealed, lcdsim_ps time_ps, size_t signal,
                    unsigned position, bool level)
{
    struct sim_event *event = last_event(wiring, signal, position / SIM_EVENT_BITS);
    if (!event || event->time_ps != time_ps || event < wiring->events + sealed) {
        struct sim_event next = {time_ps, signal, position / SIM_EVENT_BITS,
                                 event ? event->value : 0};
        wiring->events = grow(wiring->events, wiring->event_count, sizeof next);
        event = &wiring->events[wiring->event_count++];
        *event = next;
    }
    uint64_t mask = UINT64_C(1) << position % SIM_EVENT_BITS;
    event->value = level ? event->value | mask : event->value & ~mask;
}

static void set_resets(struct stimulus *stimulus, size_t sealed, lcdsim_ps time_ps, bool active)
{
    for (size_t i = 0; i < stimulus->reset_count; i++) {
        const struct reset *reset = &stimulus->resets[i];
        set_bit(&stimulus->wiring, sealed, time_ps, reset->input.signal, reset->input.position,
                active != reset_is_active_low(reset));
    }
}

/* Plays the assignments of `time_ps` in the order given, and returns the time of the next. */
static lcdsim_ps assign(struct stimulus *stimulus, lcdsim_ps time_ps)
{
    lcdsim_ps next_ps = LCDSIM_NEVER;
    for (size_t i = 0; i < stimulus->assignment_count; i++) {
        const struct assignment *made = &stimulus->assignments[i];
        for (unsigned bit = 0; made->time_ps == time_ps && bit < made->input.width; bit++)
            set_bit(&stimulus->wiring, 0, time_ps, made->input.signal, made->input.position + bit,
                    made->bits[bit]);
        if (made->time_ps > time_ps && made->time_ps < next_ps)
            next_ps = made->time_ps;
    }
    return next_ps;
}

void events_make(struct stimulus *stimulus)
{
    struct sim_wiring *wiring = &stimulus->wiring;
    wiring->event_count = 0;
    /* These have events even at 0, so that one build serves every trial. */
    for (const struct hold *hold = stimulus->holds;
         hold && hold < stimulus->holds + stimulus->hold_count; hold++)
        for (unsigned bit = 0; bit < wiring->design->signals[hold->signal].width; bit++)
            set_bit(wiring, 0, 0, hold->signal, bit, hold->high);
    lcdsim_ps next_ps = assign(stimulus, 0);
    /* Active from the very start, and then again, since a first level is not an edge. */
    set_resets(stimulus, 0, 0, true);
    set_resets(stimulus, wiring->event_count, 0, false);
    set_resets(stimulus, wiring->event_count, 0, true);
    while (next_ps < stimulus->reset_ps)
        next_ps = assign(stimulus, next_ps);
    set_resets(stimulus, 0, stimulus->reset_ps, false);
    while (next_ps != LCDSIM_NEVER)
        next_ps = assign(stimulus, next_ps);
}
