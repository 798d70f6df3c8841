#include "pins/pin_map.h"

#include "base/escape.h"
#include "base/text.h"
#include "model/command.h"
#include "pins/choice.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#define MAX_SUGGESTIONS 8
#define ABSENT "none"

/* Takes "cs" for "cs_n" too, and the datasheet's "R/W". */
static const struct lcdsim_pin *find_pin(const struct lcdsim_chip *chip, const char *name,
                                         struct lcdsim_error *error)
{
    SCOPED_BUFFER struct buffer names = {0};
    const struct lcdsim_pin *pin;
    for (size_t i = 0; (pin = lcdsim_chip_pin_at(chip, i)); i++) {
        size_t stem = strcspn(pin->name, "_");
        if (strcasecmp(name, pin->name) == 0 || strcasecmp(name, pin->label) == 0 ||
            (strlen(name) == stem && strncasecmp(name, pin->name, stem) == 0))
            break;
        buffer_print(&names, " %s", pin->name);
    }
    if (!pin)
        lcdsim_error_set(error, "the %s has no pin '%s'; it has%s", chip->title, name, names.text);
    return pin;
}

static bool request_pin(struct search *search, const struct lcdsim_pin *pin, const char *source,
                        struct lcdsim_error *error)
{
    struct wiring *wiring = &search->requests[pin->role];
    search->requested[pin->role] = true;
    if (strcmp(source, ABSENT) == 0) {
        *wiring = (struct wiring){0};
        return pin->flags & (LCDSIM_PIN_OPTIONAL | LCDSIM_PIN_OUTPUT) ||
               lcdsim_error_set(error, "the %s cannot do without %s", search->chip->title,
                                pin->name);
    }
    if (!wiring_parse(wiring, search->signals, source, error))
        return false;
    unsigned buses = buses_for_width(search, pin, wiring->width);
    if (!buses)
        return lcdsim_error_set(error,
                                "that is %u bit%s, and %s has %u; give a slice such as name[%u:0], "
                                "or a list with the top bit first",
                                wiring->width, wiring->width == 1 ? "" : "s", pin->name, pin->width,
                                pin->width - 1);
    if (!(buses & search->buses))
        return lcdsim_error_set(
            error, "that belongs to the %s bus, which --bus or another --pin rules out",
            lcdsim_chip_bus_at(search->chip, (size_t)__builtin_ctz(buses))->name);
    search->buses &= buses;
    return true;
}

static bool read_request(struct search *search, const char *request, struct lcdsim_error *error)
{
    const char *equals = strchr(request, '=');
    if (!equals || !equals[1])
        return lcdsim_error_set(error, "--pin %s: write PIN=SIGNAL, as in --pin %s=my_signal",
                                request, lcdsim_chip_pin_at(search->chip, 0)->name);
    SCOPED char *name = format("%.*s", (int)(equals - request), request);
    const struct lcdsim_pin *pin = find_pin(search->chip, name, error);
    return (pin && request_pin(search, pin, equals + 1, error)) ||
           lcdsim_error_set(error, "--pin %s: %s", request, error->message);
}

/* Prints `--pin PIN=SIGNAL` as it must be typed in a shell. */
static void print_request(struct buffer *text, const struct search *search,
                          const struct candidate *candidate)
{
    SCOPED char *source = wiring_format(&candidate->wiring, search->signals);
    const char *quote = shell_quote(source);
    buffer_print(text, "--pin %s%s=%s%s", quote, search->pins[candidate->role]->name, source,
                 quote);
}

static bool is_used(const struct search *search, const struct choice *choice, size_t signal)
{
    for (size_t role = 0; role < ROLE_COUNT; role++) {
        const struct wiring *wiring =
            choice->pins[role] ? &choice->pins[role]->wiring : &search->requests[role];
        for (unsigned i = 0; i < wiring->width; i++)
            if (wiring->bits[i].kind == BIT_SIGNAL && wiring->bits[i].signal == signal)
                return true;
    }
    return false;
}

static void print_unused(struct buffer *text, const struct search *search,
                         const struct choice *choice)
{
    size_t count = 0;
    for (size_t i = 0; i < search->signals.count; i++) {
        const struct signal *signal = &search->signals.items[i];
        if (!signal->width || signal->direction == SIGNAL_INPUT || is_used(search, choice, i) ||
            (*choice->scope && strcmp(signal->scope, choice->scope) != 0) ||
            ++count > 2UL * MAX_SUGGESTIONS)
            continue;
        buffer_print(text, "%s%s", count == 1 ? "\n  signals not used: " : ", ", signal->name);
        if (signal->ranged)
            buffer_print(text, "%s", slice_format(signal->range).text);
    }
    if (count > 2UL * MAX_SUGGESTIONS)
        buffer_print(text, " and %zu more", count - 2UL * MAX_SUGGESTIONS);
}

static void print_missing(struct buffer *text, const struct search *search,
                          const struct groups *groups, const struct lcdsim_pin *pin)
{
    buffer_print(text, "\n  no signal is clearly %s: name it with --pin %s=SIGNAL%s", pin->label,
                 pin->name,
                 pin->width > 1 ? " (a bus, a slice, or a list with the top bit first)" : "");
    size_t count = 0;
    for (size_t i = 0; i < groups->candidate_count && count < MAX_SUGGESTIONS; i++) {
        if (groups->candidates[i].role == pin->role) {
            buffer_print(text, count++ ? " or " : "\n    perhaps ");
            print_request(text, search, &groups->candidates[i]);
        }
    }
}

static bool check_choice(const struct search *search, const struct groups *groups,
                         const struct choice *choice, struct lcdsim_error *error)
{
    const char *bus = lcdsim_chip_bus_at(search->chip, choice->bus)->name;
    if (choice->other_bus >= 0) {
        const char *other = lcdsim_chip_bus_at(search->chip, (size_t)choice->other_bus)->name;
        return lcdsim_error_set(error,
                                "the signals fit two buses of the %s; say --bus %s or --bus %s",
                                search->chip->title, bus, other);
    }
    SCOPED_BUFFER struct buffer text = {0};
    bool missing = false;
    for (size_t role = 0; role < ROLE_COUNT; role++) {
        if (!search->pins[role])
            continue;
        if (choice->rivals[role]) {
            buffer_print(&text, "\n  %s is ambiguous: say ", search->pins[role]->label);
            print_request(&text, search, choice->pins[role]);
            buffer_print(&text, " or ");
            print_request(&text, search, choice->rivals[role]);
        } else if (!choice->pins[role] && pin_is_needed(search, role, choice->bus)) {
            print_missing(&text, search, groups, search->pins[role]);
            missing = true;
        }
    }
    if (missing)
        print_unused(&text, search, choice);
    return !text.text || lcdsim_error_set(error, "cannot find the pins of the %s (%s bus):%s",
                                          search->chip->title, bus, text.text);
}

/* In lcdsim's own waveform, the host's drive tells more than the wire does. */
static bool use_host_drive(const struct search *search, const struct lcdsim_pin *pin,
                           struct wiring *wiring)
{
    SCOPED char *name = format(OWN_HOST_SCOPE ".%s", pin->name);
    struct wiring host;
    struct lcdsim_error ignored;
    bool found =
        wiring_parse(&host, search->signals, name, &ignored) && host.width == wiring->width;
    if (found)
        *wiring = host;
    return found;
}

static void map_pin(struct pin_map *map, const struct search *search, const struct choice *choice,
                    const struct lcdsim_pin *pin)
{
    const struct candidate *found = choice->pins[pin->role];
    struct wiring wiring = found ? found->wiring : search->requests[pin->role];
    unsigned wired = pin->role == LCDSIM_ROLE_DATA
                         ? lcdsim_chip_bus_at(search->chip, choice->bus)->data_bits
                         : pin->width;
    struct wiring shown = wiring;
    if (found && pin->role == LCDSIM_ROLE_OSCILLATOR)
        map->own_clock_pin = strcmp(found->scope, OWN_PINS_SCOPE) == 0;
    if (found && pin->role == LCDSIM_ROLE_DATA && strcmp(found->scope, OWN_PINS_SCOPE) == 0)
        map->host_drive = use_host_drive(search, pin, &wiring);
    if (!wiring.width)
        return;
    size_t size = wired * sizeof *wiring.bits;
    memcpy(&map->bits[pin->offset + pin->width - wired], &wiring.bits[wiring.width - wired], size);
    memmove(shown.bits, &shown.bits[shown.width - wired], size);
    shown.width = wired;
    SCOPED char *text = wiring_format(&shown, search->signals);
    snprintf(map->text[pin->offset], PIN_TEXT_SIZE, "%s", text);
}

/* Some analysers call their channels 0, 1, 2... */
static void note_numbered_channel(struct buffer *notes, const struct search *search,
                                  const struct lcdsim_pin *pin)
{
    const struct wiring *request = &search->requests[pin->role];
    for (unsigned bit = 0; bit < request->width; bit++) {
        const char *digit = request->bits[bit].kind == BIT_HIGH ? "1" : "0";
        for (size_t i = 0; request->bits[bit].kind != BIT_SIGNAL && i < search->signals.count;
             i++) {
            if (strcmp(search->signals.items[i].name, digit) == 0) {
                buffer_print(notes,
                             "note: the %s given for %s is a constant; the signal is %s[0]\n",
                             digit, pin->name, digit);
                return;
            }
        }
    }
}

static void fill_map(struct pin_map *map, const struct search *search, const struct choice *choice)
{
    SCOPED_BUFFER struct buffer notes = {0};
    for (size_t role = 0; role < ROLE_COUNT; role++) {
        if (!search->pins[role])
            continue;
        map_pin(map, search, choice, search->pins[role]);
        note_numbered_channel(&notes, search, search->pins[role]);
        if (choice->skipped[role] && !choice->pins[role]) {
            buffer_print(&notes, "note: %s is taken to be unconnected; if it is not, say ",
                         search->pins[role]->label);
            print_request(&notes, search, choice->skipped[role]);
            buffer_print(&notes, "\n");
        }
    }
    snprintf(map->notes, sizeof map->notes, "%s", notes.text ? notes.text : "");
}

bool pin_map_find(struct pin_map *map, struct lcdsim_options *options, const struct signal *signals,
                  size_t signal_count, const char *const *requests, size_t request_count,
                  struct lcdsim_error *error)
{
    memset(map, 0, sizeof *map);
    struct search search = {.chip = lcdsim_options_chip(options),
                            .signals = {signals, signal_count}};
    FOR_EACH (pin, lcdsim_chip_pin_at, search.chip)
        search.pins[pin->role] = pin;
    for (size_t bus = 0; lcdsim_chip_bus_at(search.chip, bus); bus++)
        search.buses |= 1U << bus;
    bool bus_given = lcdsim_options_get(options, "bus") != NULL;
    if (bus_given)
        search.buses = 1U << lcdsim_options_bus(options);
    for (size_t i = 0; i < request_count; i++)
        if (!read_request(&search, requests[i], error))
            return false;

    struct groups groups;
    groups_find(&groups, &search);
    struct choice choice = choice_make(&search, &groups);
    bool found = check_choice(&search, &groups, &choice, error);
    if (found)
        fill_map(map, &search, &choice);
    groups_free(&groups);
    const char *bus = lcdsim_chip_bus_at(search.chip, choice.bus)->name;
    return found && (bus_given || lcdsim_options_set(options, "bus", bus, error));
}

/* A chip select that is wired active has no edge to time, just like an absent one. */
static bool is_always_selected(const struct pin_map *map, const struct lcdsim_pin *pin)
{
    return pin->role == LCDSIM_ROLE_SELECT && pin->flags & LCDSIM_PIN_OPTIONAL &&
           map->bits[pin->offset].kind == (pin->flags & LCDSIM_PIN_ACTIVE_LOW ? BIT_LOW : BIT_HIGH);
}

void pin_map_apply(const struct pin_map *map, const struct lcdsim_chip *chip,
                   struct lcdsim_model *model)
{
    FOR_EACH (pin, lcdsim_chip_pin_at, chip) {
        if (*map->text[pin->offset] && !is_always_selected(map, pin))
            lcdsim_model_name_pin(model, pin, map->text[pin->offset]);
        else if (pin->flags & (LCDSIM_PIN_OPTIONAL | LCDSIM_PIN_OUTPUT))
            lcdsim_model_tie_off(model, pin);
    }
    if (map->own_clock_pin)
        model_allow_crystal(model);
}
