#include "sim/synthesis/components.h"

#include "base/files.h"
#include "base/memory.h"
#include "sim/synthesis/writer.h"

#include <ctype.h>
#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const struct model *models_find(const struct models *models, const char *name)
{
    for (size_t i = 0; i < models->count; i++)
        if (strcasecmp(models->items[i].name, name) == 0)
            return &models->items[i];
    return NULL;
}

const struct verilog_member *model_member(const struct model *model, const char *name)
{
    for (size_t i = 0; i < model->interface.count; i++)
        if (strcasecmp(model->interface.items[i].name, name) == 0)
            return &model->interface.items[i];
    return NULL;
}

static void read_file(struct models *models, const struct strings *wanted, const char *path)
{
    struct source_file file;
    struct lcdsim_error ignored;
    verilog_file_read(&file, path, &ignored);
    for (size_t i = 0; i < file.unit_count; i++) {
        const struct source_unit *unit = &file.units[i];
        if (strings_has_any_case(wanted, unit->name) && !models_find(models, unit->name))
            APPEND(models->items, models->count) =
                (struct model){copy(unit->name), starts_with(file.text.text, SIM_PARTIAL_CELL),
                               verilog_interface_read(unit)};
    }
    source_file_free(&file);
}

static void read_folder(struct models *models, const struct strings *wanted, const char *folder)
{
    DIR *entries = opendir(folder);
    for (const struct dirent *entry; entries && (entry = readdir(entries));) {
        SCOPED char *path = format("%s/%s", folder, entry->d_name);
        SCOPED char *stem = format("%.*s", (int)strcspn(entry->d_name, "."), entry->d_name);
        if (is_verilog(path) && strings_has_any_case(wanted, stem))
            read_file(models, wanted, path);
    }
    if (entries)
        closedir(entries);
}

void models_read(struct models *models, const struct vhdl_outline *outline,
                 const struct sim_sources *sources)
{
    SCOPED_STRINGS struct strings wanted = {0};
    for (size_t i = 0; i < outline->instance_count; i++)
        if (outline->instances[i].missing)
            strings_add(&wanted, "%s", vhdl_instance_type(&outline->instances[i]));
    for (size_t i = 0; i < sources->files.count && wanted.count; i++)
        if (!is_vhdl(sources->files.items[i]))
            read_file(models, &wanted, sources->files.items[i]);
    for (size_t i = 0; i < sources->folders.count && wanted.count; i++)
        read_folder(models, &wanted, sources->folders.items[i]);
}

void models_free(struct models *models)
{
    for (size_t i = 0; i < models->count; i++) {
        free(models->items[i].name);
        verilog_interface_free(&models->items[i].interface);
    }
    free(models->items);
    *models = (struct models){0};
}

/* A component that is being made for one instance. */
struct clause {
    struct strings names;
    struct buffer declarations, map;
};

static void clause_free(struct clause *clause)
{
    strings_free(&clause->names);
    buffer_free(&clause->declarations);
    buffer_free(&clause->map);
}

static void declare(struct clause *clause, const char *name, const char *mode, const char *type)
{
    buffer_print(&clause->map, "%s", clause->map.length ? ", " : "");
    if (strings_has(&clause->names, name))
        return;
    buffer_print(&clause->declarations, "%s%s : %s%s", clause->names.count ? "; " : "", name, mode,
                 type);
    strings_add(&clause->names, "%s", name);
}

/* A literal shows its own type. A name has the one that the model suggests. */
static const char *generic_type(const struct verilog_member *member, struct vhdl_span actual)
{
    const struct vhdl_source *source = actual.source;
    const char *first = vhdl_token_at(source, actual.first);
    bool is_bits = member->is_vector && !member->is_string;
    if (vhdl_match(source, actual.first, "true|false"))
        return "boolean";
    if (*first == '\'')
        return "bit";
    if (vhdl_match(source, actual.first, "x|b|o") &&
        *vhdl_token_at(source, actual.first + 1) == '"')
        return "bit_vector";
    if (*first == '"')
        return is_bits && first[1 + strspn(first + 1, "01")] == '"' ? "bit_vector" : "string";
    if (isdigit((unsigned char)*first) || *first == '-')
        return vhdl_contains(actual, ".") ? "real" : "integer";
    return member->is_string ? "string"
           : member->is_real ? "real"
           : is_bits         ? "bit_vector"
                             : "integer";
}

static const struct verilog_member *member_at(const struct model *model, size_t position,
                                              bool is_port)
{
    for (size_t i = 0; i < model->interface.count; i++)
        if ((model->interface.items[i].direction != SIGNAL_INTERNAL) == is_port && position-- == 0)
            return &model->interface.items[i];
    return NULL;
}

/* Returns the name of a formal that a whole model lacks, or NULL. */
static const char *read_map(struct clause *clause, const struct model *model, struct vhdl_span rest,
                            bool of_ports)
{
    static const char *const modes[] = {[SIGNAL_INTERNAL] = "",
                                        [SIGNAL_INPUT] = "in ",
                                        [SIGNAL_OUTPUT] = "out ",
                                        [SIGNAL_INOUT] = "inout "};
    struct vhdl_association element;
    for (size_t position = 0; vhdl_next_association(&rest, &element); position++) {
        bool is_named = element.formal != SIZE_MAX;
        const char *formal =
            vhdl_token_at(rest.source, is_named ? element.formal : element.value.first);
        const struct verilog_member *member =
            is_named ? model_member(model, formal) : member_at(model, position, of_ports);
        if (!member && !(model->is_partial && is_named))
            return formal;
        if (!member || vhdl_match(rest.source, element.value.first, "open"))
            continue;
        declare(clause, member->name, modes[member->direction],
                !of_ports           ? generic_type(member, element.value)
                : member->is_vector ? "std_logic_vector"
                                    : "std_logic");
        if (!is_named)
            buffer_print(&clause->map, "%s => ", member->name);
        vhdl_print(&clause->map,
                   (struct vhdl_span){rest.source, is_named ? element.formal : element.value.first,
                                      element.value.end});
    }
    return NULL;
}

/* Older designs set a primitive's INIT by an attribute, and hide the generic from synthesis. */
static void read_attributes(struct clause *clause, const struct model *model,
                            const struct vhdl_instance *instance)
{
    const struct vhdl_source *source = instance->statement.source;
    SCOPED char *pattern =
        format("attribute * of %s : label is *", vhdl_token_at(source, instance->statement.first));
    for (size_t at = instance->statement.first; at-- > instance->owner->text.first;) {
        if (!vhdl_match(source, at, pattern))
            continue;
        const struct verilog_member *member = model_member(model, vhdl_token_at(source, at + 1));
        const char *value = vhdl_token_at(source, at + 7);
        if (!member || !starts_with(member->name, "INIT") || *value != '"' ||
            strings_has(&clause->names, member->name))
            continue;
        declare(clause, member->name, "", "bit_vector");
        buffer_print(&clause->map, "%s => x%s", member->name, value);
    }
}

/* The declaration of an instance's component, as if it were an entity. It may have no source. */
static struct vhdl_unit find_component(const struct vhdl_outline *outline,
                                       const struct vhdl_instance *instance)
{
    SCOPED char *pattern = format(";|is component %s", vhdl_instance_type(instance));
    struct vhdl_unit found = {0};
    if (vhdl_match(instance->statement.source, instance->statement.first + 2,
                   "entity|configuration"))
        return found;
    for (const struct vhdl_unit *unit = outline->units; unit < outline->units + outline->unit_count;
         unit++)
        for (size_t at = unit->text.first;
             at < unit->text.end &&
             (unit == instance->owner || (unit->kind == VHDL_PACKAGE && !found.text.source));
             at++)
            if (vhdl_match(unit->text.source, at, pattern))
                found.text = (struct vhdl_span){unit->text.source, at,
                                                vhdl_find(unit->text.source, at + 1, "end")};
    return found;
}

/* Names each formal of a map, and appends to `rest` the defaults of those that it leaves out. */
static void name_formals(struct vhdl_span map, struct vhdl_objects formals, struct buffer *rest)
{
    SCOPED_STRINGS struct strings given = {0};
    struct vhdl_association element;
    for (size_t i = 0; vhdl_next_association(&map, &element); i++) {
        bool by_position = element.formal == SIZE_MAX && i < formals.count;
        strings_add(&given, "%s",
                    by_position ? vhdl_object_name(&formals.items[i])
                                : vhdl_token_at(map.source, element.formal));
        const char *before = map.source->tokens[element.value.first].before;
        if (by_position)
            vhdl_insert(map.source, element.value.first,
                        phrase_of("%s => %s", given.items[i], before ? before : "").text);
    }
    for (size_t i = 0; i < formals.count; i++) {
        const struct vhdl_object *formal = &formals.items[i];
        if (formal->direction != SIGNAL_INPUT || formal->value.first == formal->value.end ||
            strings_has(&given, vhdl_object_name(formal)))
            continue;
        buffer_print(rest, ", %s => ", vhdl_object_name(formal));
        vhdl_print(rest, formal->value);
    }
    free(formals.items);
}

/* GHDL leaves a component's inout port unconnected, so the instance is made one of the entity. */
static void bind_directly(const struct vhdl_instance *instance, const struct vhdl_unit *component)
{
    struct vhdl_source *source = instance->statement.source;
    SCOPED_BUFFER struct buffer generics = {0}, ports = {0};
    name_formals(instance->generics, vhdl_interface(component, "generic"), &generics);
    name_formals(instance->ports, vhdl_interface(component, "port"), &ports);
    vhdl_drop((struct vhdl_span){source, instance->statement.first + 2, instance->name});
    vhdl_insert(source, instance->name, "entity work.");
    if (ports.length)
        vhdl_insert(source, instance->ports.end, ports.text);
    if (generics.length && instance->generics.first < instance->generics.end) {
        vhdl_insert(source, instance->generics.end, generics.text);
    } else if (generics.length) {
        SCOPED char *map = format("generic map (%s) ", generics.text + strlen(", "));
        vhdl_insert(source, instance->name + 1, map);
    }
}

static void print_clause(struct buffer *text, const char *keyword, const struct buffer *list,
                         const char *end)
{
    if (list->length)
        buffer_print(text, " %s (%s)%s", keyword, list->text, end);
}

static bool declare_component(const struct vhdl_outline *outline,
                              const struct vhdl_instance *instance, const struct model *model,
                              struct lcdsim_error *error)
{
    struct vhdl_source *source = instance->statement.source;
    const char *type = vhdl_instance_type(instance), *unknown_formal = NULL;
    struct clause generics = {0}, ports = {0};
    size_t given = 0;
    if (model) {
        unknown_formal = read_map(&generics, model, instance->generics, false);
        unknown_formal =
            unknown_formal ? unknown_formal : read_map(&ports, model, instance->ports, true);
        given = generics.names.count;
        read_attributes(&generics, model, instance);
    }
    bool is_whole = find_component(outline, instance).text.source && generics.names.count == given;
    if (!is_whole && model && !unknown_formal) {
        SCOPED_BUFFER struct buffer block = {0};
        buffer_print(&block, "block use ieee.std_logic_1164.all; component %s", type);
        print_clause(&block, "generic", &generics.declarations, ";");
        print_clause(&block, "port", &ports.declarations, ";");
        buffer_print(&block, " end component; begin " WRAPPED_INSTANCE " : %s", type);
        print_clause(&block, "generic map", &generics.map, "");
        print_clause(&block, "port map", &ports.map, "");
        buffer_print(&block, "; end block");
        vhdl_replace_instance(instance, block.text);
    }
    clause_free(&generics);
    clause_free(&ports);
    return is_whole || (model && !unknown_formal) ||
           lcdsim_error_set(
               error, "%s:%u: %s has no %s", source->path, vhdl_line(source, instance->name), type,
               unknown_formal ? unknown_formal : "source and no component declaration");
}

bool components_declare(struct vhdl_outline *outline, const struct models *models,
                        struct lcdsim_error *error)
{
    for (size_t i = 0; i < outline->instance_count; i++) {
        const struct vhdl_instance *instance = &outline->instances[i];
        struct vhdl_unit component =
            instance->missing ? (struct vhdl_unit){0} : find_component(outline, instance);
        if (vhdl_contains(component.text, ": inout"))
            bind_directly(instance, &component);
        if (instance->missing &&
            !declare_component(outline, instance, models_find(models, vhdl_instance_type(instance)),
                               error))
            return false;
    }
    return true;
}
