#include "sim/verilator/cone.h"

#include "base/numbers.h"
#include "sim/inputs.h"
#include "sim/verilator/walk.h"

#include <string.h>

static void walk_pin(struct walk *walk, const struct sim_wiring *wiring, unsigned bit)
{
    const struct bit_source *source = &wiring->pins->bits[bit];
    struct net *net = source->kind == BIT_SIGNAL ? walk->graph->by_signal[source->signal] : NULL;
    if (net)
        walk_net(walk, net, source->position < 64 ? UINT64_C(1) << source->position : ALL_BITS);
}

static void add_memory(struct sim_cone *cone, const struct net_driver *driver, bool inside)
{
    SCOPED_BUFFER struct buffer bits = {0}, name = {0};
    if (!node_is(driver->value, "const") ||
        !literal_to_bits(&bits, node_field(driver->value, FIELD_NAME))) {
        cone->has_unnamed_memory |= inside;
        return;
    }
    unsigned char byte = 0;
    buffer_clear(&name);
    for (size_t i = 0; i < bits.length; i++) {
        byte = (unsigned char)(byte << 1 | (bits.text[i] == '1'));
        if ((bits.length - i) % 8 == 1 && byte)
            buffer_append(&name, &byte, 1);
    }
    strings_add(inside ? &cone->memories : &cone->other_memories, "%s", name.text);
}

static long parameter_of(const struct graph_scope *scope, const char *name)
{
    const struct net *net = scope_net(scope, name);
    return net ? node_constant(node_find_child(net->variable, "const")) : 0;
}

static void add_source(struct sim_design *design, struct graph *graph, size_t signal);

/* A reference counts if it is one input or another source, through wires and buffers alone. */
static void find_reference(struct sim_source *source, struct sim_design *design,
                           struct graph *graph, struct net *reference)
{
    struct walk walk = {.graph = graph};
    walk_net(&walk, reference, 1);
    walk_finish(&walk);
    for (size_t i = 0; i < walk.count && !walk.logic && !walk.register_bits; i++) {
        const struct net *net = walk.items[i].net;
        if (net->signal != NO_SIGNAL && (net_is_input(net) || design->usages[net->signal].source)) {
            source->reference = net->signal;
            source->position = (unsigned)__builtin_ctzll(walk.items[i].bits);
        }
    }
    walk_free(&walk);
    if (source->reference == NO_SIGNAL)
        return;
    struct sim_usage *usage = &design->usages[source->reference];
    bool is_new = usage->source && !usage->reference_bits && !usage->cone_bits;
    usage->reference_bits |= UINT64_C(1) << source->position;
    if (is_new)
        add_source(design, graph, source->reference);
}

static void add_source(struct sim_design *design, struct graph *graph, size_t signal)
{
    const struct graph_scope *scope = graph->by_signal[signal]->scope;
    struct net *reference = scope_net(scope, "reference");
    struct sim_source source = {signal,
                                !reference,
                                parameter_of(scope, "OSCILLATOR") == 1,
                                NO_SIGNAL,
                                0,
                                parameter_of(scope, "MULTIPLY"),
                                parameter_of(scope, "DIVIDE"),
                                parameter_of(scope, "HZ")};
    if (reference)
        find_reference(&source, design, graph, reference);
    APPEND(design->cone.sources, design->cone.source_count) = source;
}

static void mark_clocks(struct sim_design *design, struct graph *graph)
{
    struct walk walk = {.graph = graph};
    for (const struct procedure *procedure = graph->procedures; procedure;
         procedure = procedure->next) {
        design->cone.has_registers |= procedure->in_cone;
        for (const struct node *item =
                 procedure->in_cone ? node_find_child(procedure->body, "sentree")->child : NULL;
             item; item = item->next)
            if (!is_asynchronous_reset(procedure, item))
                walk_expression(&walk, procedure->scope, item->child, 1);
    }
    walk_finish(&walk);
    for (size_t i = 0; i < walk.count; i++)
        if (walk.items[i].net->signal != NO_SIGNAL)
            design->usages[walk.items[i].net->signal].clock_bits |= walk.items[i].bits;
    walk_free(&walk);
}

/* An input other than a clock stands still while the design runs, and so does a lock. */
static bool is_a_clock(const struct sim_design *design, const struct net *net, uint64_t bits)
{
    if (net->signal == NO_SIGNAL)
        return false;
    const struct sim_usage *usage = &design->usages[net->signal];
    if (net_is_input(net))
        return usage->clock_bits & bits || input_is_named_clock(net->name);
    return (usage->source && scope_net(net->scope, "reference")) ||
           (usage->black_box_pin && usage->clock_bits & bits);
}

static void check_glitch(struct sim_design *design, struct graph *graph,
                         const struct sim_wiring *wiring, const struct lcdsim_pin *pin)
{
    struct walk walk = {.graph = graph};
    walk_pin(&walk, wiring, pin->offset);
    walk_finish(&walk);
    unsigned changing = walk.register_bits;
    for (size_t i = 0; i < walk.count; i++)
        changing += is_a_clock(design, walk.items[i].net, walk.items[i].bits);
    if (changing > 1 && walk.logic)
        strings_add(&design->cone.glitches, "%s, at %s:%u", wiring->pins->text[pin->offset],
                    tree_file_of(graph->tree, walk.logic->statement),
                    node_line(walk.logic->statement));
    walk_free(&walk);
}

/* The nearest logic, or else the last assignment to the register: the first is often its reset.
 * Lines say which is last, since Verilator swaps the branches of `if (!rst_n)`. */
static char *find_place(struct graph *graph, const struct sim_wiring *wiring, unsigned bit)
{
    struct walk walk = {.graph = graph};
    walk_pin(&walk, wiring, bit);
    walk_finish(&walk);
    const struct net_driver *found = walk.logic;
    for (size_t i = 0; i < walk.count && !found; i++)
        for (const struct net_driver *driver = walk.items[i].net->drivers; driver;
             driver = driver->next)
            if (driver->procedure && driver->procedure->is_clocked &&
                driver_bits(driver, walk.items[i].net) & walk.items[i].bits &&
                (!found || node_line(driver->statement) >= node_line(found->statement)))
                found = driver;
    found = found || !walk.count ? found : walk.items[0].net->last_driver;
    walk_free(&walk);
    return found ? format("%s:%u", tree_file_of(graph->tree, found->statement),
                          node_line(found->statement))
                 : NULL;
}

static bool acts_on_an_edge(const struct sim_wiring *wiring, const struct lcdsim_pin *pin)
{
    if (pin->role == LCDSIM_ROLE_SELECT)
        return lcdsim_chip_bus_at(wiring->chip, 0)->style == LCDSIM_BUS_FRAMED;
    return pin->role == LCDSIM_ROLE_ENABLE || pin->role == LCDSIM_ROLE_WRITE ||
           pin->role == LCDSIM_ROLE_READ || pin->role == LCDSIM_ROLE_SERIAL_CLOCK;
}

static void note_net(struct sim_design *design, const struct net *net)
{
    if (net->signal != NO_SIGNAL)
        design->usages[net->signal].cone_bits = net->cone_bits;
    if (net->scope->is_black_box && net->cone_bits)
        APPEND(design->cone.box_pins, design->cone.box_pin_count) = (struct sim_box_pin){
            copy(node_field(net->scope->body, FIELD_SOURCE_NAME)), net->signal};
    for (const struct net_driver *driver = net->drivers; driver; driver = driver->next)
        if (node_is(driver->statement, "readmem"))
            add_memory(&design->cone, driver, net->cone_bits);
}

/* Marks the input behind the first clock among `items`. */
static void mark_nearest_clock(struct sim_design *design, const struct walk_item *items,
                               size_t count)
{
    for (size_t i = 0; i < count; i++) {
        size_t signal = items[i].net->signal;
        if (signal == NO_SIGNAL || !(design->usages[signal].clock_bits & items[i].bits) ||
            !(net_is_input(items[i].net) || design->usages[signal].source))
            continue;
        for (size_t source = design->cone.source_count; source-- > 0;)
            if (design->cone.sources[source].signal == signal &&
                design->cone.sources[source].reference != NO_SIGNAL)
                signal = design->cone.sources[source].reference;
        design->usages[signal].clocks_the_strobe = true;
        return;
    }
}

void cone_find(struct sim_design *design, struct graph *graph, const struct sim_wiring *wiring)
{
    struct walk walk = {.graph = graph, .through_registers = true};
    FOR_EACH (pin, lcdsim_chip_pin_at, wiring->chip)
        if (acts_on_an_edge(wiring, pin))
            walk_pin(&walk, wiring, pin->offset);
    walk_finish(&walk);
    size_t count = walk.count;
    SCOPED struct walk_item *of_strobes = allocate(count, sizeof *of_strobes);
    for (size_t i = 0; i < count; i++)
        of_strobes[i] = walk.items[i];
    for (unsigned bit = 0; bit < LCDSIM_PIN_BITS; bit++)
        walk_pin(&walk, wiring, bit);
    walk_finish(&walk);
    /* Where the graph has a gap, anything may reach the pins. */
    for (struct graph_scope *scope = graph->scopes; scope && walk.is_lost; scope = scope->next)
        for (size_t i = 0; i < scope->net_count && !scope->is_black_box; i++)
            walk_net(&walk, &scope->nets[i], ALL_BITS);
    walk_finish(&walk);
    for (struct graph_scope *scope = graph->scopes; scope; scope = scope->next)
        for (struct net *net = scope->nets; net && net < scope->nets + scope->net_count; net++) {
            net->cone_bits = net->seen_bits;
            note_net(design, net);
        }
    design->cone.known = true;
    walk_free(&walk);

    mark_clocks(design, graph);
    design->cone.has_registers &= !walk.is_lost;
    for (size_t i = 0; i < design->signal_count; i++)
        if (design->usages[i].source && design->usages[i].cone_bits)
            add_source(design, graph, i);
    mark_nearest_clock(design, of_strobes, count);
    FOR_EACH (pin, lcdsim_chip_pin_at, wiring->chip)
        if (acts_on_an_edge(wiring, pin))
            check_glitch(design, graph, wiring, pin);
    for (unsigned bit = 0; bit < LCDSIM_PIN_BITS; bit++)
        design->cone.places[bit] = find_place(graph, wiring, bit);
}
