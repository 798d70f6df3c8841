#include "sim/verilator/netlist.h"

#include <stdlib.h>
#include <string.h>

/* An edge that resets states its level outright; constants under a condition only suggest it. */
#define EDGE_WEIGHT 1000000
#define MAJORITY 3

/* Some bits of an input port of the top, under the name that a module has for them. */
struct alias {
    const char *name;
    size_t signal;
    unsigned position;
    bool inverted;
};

struct aliases {
    struct alias *items;
    size_t count;
};

struct finder {
    const struct tree *tree;
    struct sim_design *design;
    long (*votes)[2]; /* for each signal, on the level at which it resets */
};

static void add_alias(struct aliases *aliases, struct alias alias, const char *name)
{
    alias.name = name;
    APPEND(aliases->items, aliases->count) = alias;
}

/* Whether an expression is just an input, or a part or the inverse of one. */
static bool resolve(struct alias *alias, const struct aliases *aliases, const struct node *node)
{
    for (size_t i = 0; node_is(node, "varref") && i < aliases->count; i++) {
        *alias = aliases->items[i];
        if (strcmp(alias->name, node_field(node, FIELD_NAME)) == 0)
            return true;
    }
    long offset = node_is(node, "sel") ? node_constant(node_child(node, 1)) : 0;
    bool inverts = node_is(node, "not") || node_is(node, "lognot");
    if ((!inverts && !node_is(node, "sel")) || offset < 0 || !resolve(alias, aliases, node->child))
        return false;
    alias->position += (unsigned)offset;
    alias->inverted ^= inverts;
    return true;
}

static void vote(struct finder *finder, struct alias alias, bool level, long weight)
{
    struct sim_usage *usage = &finder->design->usages[alias.signal];
    long *votes = finder->votes[alias.signal];
    if (!votes[0] && !votes[1])
        usage->position = alias.position;
    if (usage->position == alias.position)
        votes[level != alias.inverted] += weight;
    else if (weight == EDGE_WEIGHT && alias.position < 64)
        usage->other_resets[level != alias.inverted] |= UINT64_C(1) << alias.position;
}

/* An `if` or a `?:` at the outermost level of a clocked block. */
static void read_choice(struct finder *finder, const struct aliases *aliases,
                        const struct node *choice, const struct node *edges)
{
    struct alias tested, waited;
    if (!resolve(&tested, aliases, choice->child))
        return;
    long when_true = node_count_constants(node_child(choice, 1));
    long when_false = node_count_constants(node_child(choice, 2));
    /* Where the edge and the test disagree, synthesis goes by the test. */
    for (const struct node *item = edges->child; item && edges->child->next; item = item->next)
        if (resolve(&waited, aliases, item->child) && waited.signal == tested.signal &&
            waited.position == tested.position)
            vote(finder, (when_true > 0) != (when_false > 0) ? tested : waited,
                 (when_true > 0) != (when_false > 0)
                     ? when_true > 0
                     : strcmp(node_field(item, FIELD_EDGE), "POS") == 0,
                 EDGE_WEIGHT);
    if (when_true > 0 && when_false < 0)
        vote(finder, tested, true, when_true);
    if (when_false > 0 && when_true < 0)
        vote(finder, tested, false, when_false);
}

static void read_statements(struct finder *finder, const struct aliases *aliases,
                            const struct node *block, const struct node *edges)
{
    for (const struct node *item = block->child; item; item = item->next) {
        if (node_is(item, "begin"))
            read_statements(finder, aliases, item, edges);
        else if (node_is(item, "if"))
            read_choice(finder, aliases, item, edges);
        else if (node_is_assignment(item) && node_is(item->child, "cond"))
            read_choice(finder, aliases, item->child, edges);
    }
}

static void read_always(struct finder *finder, const struct aliases *aliases,
                        const struct node *always)
{
    const struct node *edges = node_find_child(always, "sentree");
    bool clocked = false;
    for (const struct node *item = node_child(edges, 0); item; item = item->next) {
        const char *edge = node_field(item, FIELD_EDGE);
        if (strcmp(edge, "POS") != 0 && strcmp(edge, "NEG") != 0)
            continue;
        clocked = true;
        struct alias waited;
        if (resolve(&waited, aliases, item->child))
            finder->design->usages[waited.signal].edge = true;
    }
    if (clocked)
        read_statements(finder, aliases, always, edges);
}

static void read_block(struct finder *finder, struct aliases *aliases, const struct node *block);

static void read_instance(struct finder *finder, const struct aliases *outer,
                          const struct node *instance)
{
    const struct node *module = tree_follow(finder->tree, instance, FIELD_TARGET);
    struct aliases inner = {0};
    struct alias alias;
    for (const struct node *pin = instance->child; pin; pin = pin->next)
        if (node_is(pin, "port") && resolve(&alias, outer, pin->child))
            add_alias(&inner, alias, node_field(node_port(module, pin), FIELD_NAME));
    if (module && inner.count)
        read_block(finder, &inner, module);
    free(inner.items);
}

static void read_block(struct finder *finder, struct aliases *aliases, const struct node *block)
{
    for (size_t known = SIZE_MAX; known != aliases->count && (known = aliases->count);)
        for (const struct node *item = block->child; item; item = item->next) {
            const struct node *wire = node_is(item, "always") ? item->child : item;
            struct alias alias;
            if (node_is(wire, "contassign") && node_is(node_child(wire, 1), "varref") &&
                !resolve(&alias, aliases, node_child(wire, 1)) &&
                resolve(&alias, aliases, wire->child))
                add_alias(aliases, alias, node_field(node_child(wire, 1), FIELD_NAME));
        }
    for (const struct node *item = block->child; item; item = item->next) {
        if (node_is(item, "always"))
            read_always(finder, aliases, item);
        else if (node_is(item, "instance"))
            read_instance(finder, aliases, item);
        else if (node_is(item, "begin"))
            read_block(finder, aliases, item);
    }
}

void usage_find(struct sim_design *design, const struct tree *tree, const struct node *top)
{
    struct finder finder = {tree, design, allocate(design->signal_count, sizeof *finder.votes)};
    struct aliases inputs = {0};
    for (size_t i = 0; i < design->signal_count; i++)
        if (sim_design_is_input(design, i))
            add_alias(&inputs, (struct alias){.signal = i}, design->signals[i].name);
    read_block(&finder, &inputs, top);
    for (size_t i = 0; i < design->signal_count; i++) {
        const long *votes = finder.votes[i];
        if (votes[0] > MAJORITY * votes[1])
            design->usages[i].reset = SIM_ACTIVE_LOW;
        else if (votes[1] > MAJORITY * votes[0])
            design->usages[i].reset = SIM_ACTIVE_HIGH;
    }
    free(inputs.items);
    free(finder.votes);
}
