#include "sim/verilator/netlist.h"
#include "sim/verilog/tokens.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define NOT_FOUND SIZE_MAX

struct reader {
    const struct tree *tree;
    struct sim_design *design;
    const struct strings *stubs;
    struct place *places;
    bool *driven; /* for each signal: the design gives it a value */
};

/* A module's instance, or a generate block in one. */
struct scope {
    const struct scope *outer; /* of a generate block */
    const struct node *body;
    char *name, *path; /* as the user writes it, and as Verilog does */
    size_t first, end; /* its own signals */
};

static enum signal_direction direction_of(const struct node *variable)
{
    const char *direction = node_field(variable, FIELD_DIRECTION);
    return verilog_direction(direction, strlen(direction));
}

static struct sim_usage *add_signal(struct reader *reader, const struct scope *scope,
                                    struct signal signal, const struct node *module)
{
    size_t index = reader->design->signal_count;
    signal.scope = scope->name;
    signal.net = index;
    if (!signal.ranged) {
        signal.ranged = signal.width > 1;
        signal.range.left = (int)signal.width - 1;
        signal.range.right = 0;
    }
    reader->places = grow(reader->places, index, sizeof *reader->places);
    reader->places[index] = (struct place){
        .instance = copy(scope->path),
        .name = verilog_name(signal.name),
        .module = module ? verilog_name(node_field(module, FIELD_SOURCE_NAME)) : NULL,
    };
    reader->driven = grow(reader->driven, index, sizeof *reader->driven);
    reader->driven[index] = signal.direction == SIGNAL_INPUT;
    return sim_design_add(reader->design, &signal);
}

static void add_variables(struct reader *reader, struct scope *scope)
{
    scope->first = reader->design->signal_count;
    for (const struct node *item = scope->body->child; item; item = item->next) {
        if (!node_is(item, "var") || *node_field(item, FIELD_PARAMETER) ||
            starts_with(node_field(item, FIELD_NAME), "__V") ||
            starts_with(node_field(item, FIELD_NAME), "__pinNumber"))
            continue;
        struct signal signal = {.name = node_field(item, FIELD_NAME),
                                .width = tree_width(reader->tree, item),
                                .direction = direction_of(item)};
        signal.ranged = tree_range(reader->tree, item, &signal.range);
        struct sim_usage *usage =
            add_signal(reader, scope, signal, scope->outer ? NULL : scope->body);
        const char *module = node_field(scope->body, FIELD_SOURCE_NAME);
        usage->variable = node_find_child(item, "const") != NULL;
        usage->source = (!strcmp(module, CLOCK_SOURCE) && !strcmp(signal.name, "clock")) ||
                        (!strcmp(module, LOCK_SOURCE) && !strcmp(signal.name, "settled"));
    }
    scope->end = reader->design->signal_count;
}

static size_t find_signal(const struct reader *reader, const struct scope *scope,
                          const struct node *reference)
{
    for (; scope; scope = scope->outer)
        for (size_t i = scope->first; i < scope->end; i++)
            if (strcmp(reader->design->signals[i].name, node_field(reference, FIELD_NAME)) == 0)
                return i;
    return NOT_FOUND;
}

static void mark_target(struct reader *reader, const struct scope *scope, const struct node *target,
                        bool procedural)
{
    size_t signal = node_is(target, "varref") ? find_signal(reader, scope, target) : NOT_FOUND;
    if (signal != NOT_FOUND) {
        reader->driven[signal] = true;
        reader->design->usages[signal].variable |= procedural;
    }
    if (node_child(target, 0))
        mark_target(reader, scope, target->child, procedural);
    if (node_is(target, "concat"))
        mark_target(reader, scope, node_child(target, 1), procedural);
}

static bool is_black_box(const struct reader *reader, const struct node *module)
{
    return strings_has(reader->stubs, node_field(module, FIELD_SOURCE_NAME));
}

/* Marks what the code at and below `node` assigns. */
static void mark_driven(struct reader *reader, const struct scope *scope, const struct node *node)
{
    if (node_is_assignment(node))
        mark_target(reader, scope, node_child(node, 1), !node_is(node, "contassign"));
    const struct node *module =
        node_is(node, "instance") ? tree_follow(reader->tree, node, FIELD_TARGET) : NULL;
    for (const struct node *child = node->child; child; child = child->next) {
        if (!module)
            mark_driven(reader, scope, child);
        else if (direction_of(node_port(module, child)) == SIGNAL_OUTPUT)
            mark_target(reader, scope, child->child, false);
    }
}

/* Whether an expression is made of nets that nothing else drives. */
static bool is_free(const struct reader *reader, const struct scope *scope, const struct node *node)
{
    if (node_is(node, "concat"))
        return is_free(reader, scope, node->child) && is_free(reader, scope, node_child(node, 1));
    if (node_is(node, "sel"))
        return is_free(reader, scope, node->child);
    size_t signal = node_is(node, "varref") ? find_signal(reader, scope, node) : NOT_FOUND;
    return signal != NOT_FOUND && !reader->driven[signal];
}

static void add_black_box_pins(struct reader *reader, const struct scope *outside,
                               const struct scope *box, const struct node *instance)
{
    for (const struct node *pin = instance->child; pin; pin = pin->next) {
        const struct node *port = node_port(box->body, pin), *net = pin->child;
        if (node_is(net, "extend") || node_is(net, "extends"))
            net = net->child;
        if (port && is_free(reader, outside, net)) {
            struct signal signal = {.name = node_field(port, FIELD_NAME),
                                    .width = tree_width(reader->tree, net)};
            add_signal(reader, box, signal, box->body)->black_box_pin = true;
            if (node_is(net, "varref"))
                reader->design->signals[reader->design->signal_count - 1].net =
                    find_signal(reader, outside, net);
        }
    }
}

/* A port and the whole signal on it are one net. */
static void join_nets(struct reader *reader, const struct scope *outside,
                      const struct scope *inside, const struct node *instance)
{
    struct signal *signals = reader->design->signals;
    for (const struct node *pin = instance->child; pin; pin = pin->next) {
        if (!node_is(pin->child, "varref"))
            continue;
        size_t outer = find_signal(reader, outside, pin->child);
        size_t inner = find_signal(reader, inside, node_port(inside->body, pin));
        if (outer != NOT_FOUND && inner != NOT_FOUND &&
            signals[outer].width == signals[inner].width)
            signals[inner].net = signals[outer].net;
    }
}

static void read_scope(struct reader *reader, const struct scope *scope);

static void read_inner_scope(struct reader *reader, const struct scope *scope,
                             const struct node *item)
{
    bool block = node_is(item, "begin");
    struct scope inner = {.outer = block ? scope : NULL,
                          .body = block ? item : tree_follow(reader->tree, item, FIELD_TARGET)};
    if (!inner.body || node_find_child(item, "range"))
        return;
    const char *name = node_field(item, FIELD_NAME);
    SCOPED char *spelled = block ? copy(name) : verilog_name(name);
    inner.name = format("%s%s%s", scope->name, *name ? "." : "", name);
    inner.path = format("%s%s%s", scope->path, *name ? "." : "", spelled);
    if (!block && is_black_box(reader, inner.body)) {
        add_black_box_pins(reader, scope, &inner, item);
    } else {
        add_variables(reader, &inner);
        if (!block)
            join_nets(reader, scope, &inner, item);
        read_scope(reader, &inner);
    }
    free(inner.name);
    free(inner.path);
}

static void read_scope(struct reader *reader, const struct scope *scope)
{
    mark_driven(reader, scope, scope->body);
    for (const struct node *item = scope->body->child; item; item = item->next)
        if (node_is(item, "instance") || node_is(item, "begin"))
            read_inner_scope(reader, scope, item);
}

static bool instantiates(const struct node *node, const struct node *module)
{
    if (node_is(node, "instance"))
        return strcmp(node_field(node, FIELD_TARGET), node_field(module, FIELD_ID)) == 0;
    for (const struct node *child = node->child; child; child = child->next)
        if ((node_is(child, "module") || node_is(child, "begin") || node_is(child, "instance")) &&
            instantiates(child, module))
            return true;
    return false;
}

struct place *netlist_read(struct sim_design *design, const struct tree *tree,
                           const struct strings *stubs)
{
    struct reader reader = {
        .tree = tree, .design = design, .stubs = stubs, .driven = allocate(1, sizeof(bool))};
    const struct node *top = NULL, *netlist = node_find_child(tree->root, "netlist");
    netlist = netlist ? netlist : tree->root;
    for (const struct node *module = netlist->child; module; module = module->next) {
        if (!node_is(module, "module"))
            continue;
        design->has_delays |= node_holds(module, "delay");
        design->finishes |= node_holds(module, "finish") || node_holds(module, "stop");
        bool used = instantiates(netlist, module), missing = is_black_box(&reader, module);
        const char *source_name = node_field(module, FIELD_SOURCE_NAME);
        if (used && missing)
            strings_add_once(&design->black_boxes, "%s", source_name);
        if (used || missing)
            continue;
        top = module;
        const char *name = node_field(module, FIELD_NAME);
        strings_add(&design->tops, "%s", name);
        struct scope scope = {.body = top, .name = copy(name), .path = verilog_name(name)};
        add_variables(&reader, &scope);
        read_scope(&reader, &scope);
        free(scope.name);
        free(scope.path);
    }
    if (design->tops.count == 1)
        usage_find(design, tree, top);
    free(reader.driven);
    return reader.places;
}

struct strings netlist_files(const struct tree *tree)
{
    struct strings files = {0};
    const struct node *list = node_find_child(tree->root, "module_files");
    for (const struct node *file = node_child(list, 0); file; file = file->next)
        strings_add(&files, "%s", node_field(file, FIELD_NAME));
    return files;
}

void places_free(struct place *places, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        free(places[i].instance);
        free(places[i].name);
        free(places[i].module);
    }
    free(places);
}
