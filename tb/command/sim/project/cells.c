/* The vendors' primitives: ours from primitives/, and the rest from Yosys if it is installed. */
#include "base/files.h"
#include "common/paths.h"
#include "sim/project/project.h"
#include "sim/verilog/tokens.h"

#include <ctype.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MOST_WORD_BYTES 16
#define YOSYS_CELLS "{/usr/local,/usr}/share/yosys/{xilinx,ice40,ecp5,gowin}/cells_sim.v"

/* Primitives that are modelled as another is, but for their name and perhaps that of one pin. */
static const struct variant {
    const char *name, *model, *pin, *model_pin;
} variants[] = {
    {"BUFGP", "BUFG", "", ""},
    {"BUFH", "BUFG", "", ""},
    {"IBUF", "BUFG", "", ""},
    {"IBUFG", "BUFG", "", ""},
    {"OBUF", "BUFG", "", ""},
    {"IBUFGDS", "IBUFDS", "", ""},
    {"DCM_SP", "DCM", "", ""},
    {"PLLE2_ADV", "PLLE2_BASE", "", ""},
    {"MMCME2_ADV", "MMCME2_BASE", "", ""},
    {"SB_PLL40_PAD", "SB_PLL40_CORE", "PACKAGEPIN", "REFERENCECLK"},
    {"SB_PLL40_2F_PAD", "SB_PLL40_2F_CORE", "PACKAGEPIN", "REFERENCECLK"},
};

struct writer {
    const struct project *project;
    const struct strings *spared;
    const char *folder;
    struct strings wanted, written;
    struct strings any_case; /* the names that VHDL wants */
    struct lcdsim_error *error;
};

static void want(struct writer *writer, const struct strings *uses)
{
    for (size_t i = 0; i < uses->count; i++)
        strings_add_once(&writer->wanted, "%s", uses->items[i]);
}

/* The directives of a library that are outside its modules, from `at` to `end`. */
static void print_directives(struct buffer *text, const struct source_file *library, const char *at,
                             const char *end)
{
    size_t next = 0;
    for (; at < end && *at; at += strspn(at, "\n")) {
        while (next < library->unit_count && library->units[next].end <= at)
            next++;
        int length = (int)strcspn(at, "\n");
        if (*at == '`' && (next == library->unit_count || at < library->units[next].start))
            buffer_print(text, "%.*s\n", length, at);
        at += length;
    }
}

static bool mentions(const struct source_unit *unit, const char *name)
{
    for (struct token token = token_next(unit->start); token.start < unit->end;
         token = token_next(token.end))
        if (token_is_among(token, name))
            return true;
    return false;
}

/* A primitive of ours declares only what it models, and gains whatever else its instances name. */
static void print_widened(struct buffer *text, const struct source_unit *unit,
                          const struct verilog_instances *used)
{
    const char *ports = strchr(unit->start, '(') + 1, *end = unit->end - strlen("endmodule");
    SCOPED_BUFFER struct buffer others = {0};
    buffer_print(text, "%.*s", (int)(ports - unit->start), unit->start);
    for (size_t i = 0; i < used->pins.count; i++) {
        if (mentions(unit, used->pins.items[i]))
            continue;
        buffer_print(text, "%s, ", used->pins.items[i]);
        buffer_print(&others, "  input %s;\n", used->pins.items[i]);
    }
    for (size_t i = 0; i < used->parameters.count; i++)
        if (!mentions(unit, used->parameters.items[i]))
            buffer_print(&others, "  parameter %s = 0;\n", used->parameters.items[i]);
    buffer_print(text, "%.*s%sendmodule\n", (int)(end - ports), ports,
                 others.text ? others.text : "");
}

static bool write_cell(struct writer *writer, const struct source_file *library,
                       const struct source_unit *unit, bool is_ours)
{
    struct verilog_instances used = {0};
    for (size_t i = 0; is_ours && i < writer->project->file_count; i++)
        verilog_find_instances(&used, writer->project->files[i], unit->name);
    bool spared = false;
    for (size_t i = 0; i < used.names.count; i++)
        spared |= strings_has(writer->spared, used.names.items[i]);
    for (size_t i = 0; i < writer->project->file_count; i++)
        for (size_t name = 0; name < writer->spared->count; name++)
            spared |= strings_has_any_case(
                &writer->project->files[i]->labels,
                phrase_of("%s %s", writer->spared->items[name], unit->name).text);
    SCOPED_BUFFER struct buffer text = {0};
    buffer_print(&text, "%s", is_ours ? SIM_PARTIAL_CELL : "");
    buffer_print(&text,
                 "`default_nettype wire\n`define NO_INCLUDES\n`define "
                 "NO_ICE40_DEFAULT_ASSIGNMENTS\n`define LCDSIM_CELLS \"%s/\"\n",
                 writer->folder);
    print_directives(&text, library, library->text.text, unit->start);
    if (is_ours)
        print_widened(&text, unit, &used);
    else
        buffer_print(&text, "%.*s\n", (int)(unit->end - unit->start), unit->start);
    print_directives(&text, library, unit->end, library->text.text + library->text.length);
    verilog_instances_free(&used);
    strings_add(&writer->written, "%s", unit->name);
    want(writer, &unit->uses);
    SCOPED char *path = format("%s/%s.v", writer->folder, unit->name);
    return spared || file_save(path, text.text, text.length, writer->error);
}

/* Yosys declares some cells with no model. Those must stay black boxes. */
static bool is_empty_shell(const struct source_file *library, size_t index)
{
    const struct source_unit *unit = &library->units[index];
    size_t length = (size_t)(unit->end - unit->start);
    bool has_body =
        memmem(unit->start, length, "assign", 6) || memmem(unit->start, length, "always", 6);
    for (size_t i = 0; i < library->unit_count; i++)
        has_body |= i != index && strings_has(&unit->uses, library->units[i].name);
    return !has_body;
}

static void print_variant(struct buffer *text, const struct source_unit *model,
                          const struct variant *variant)
{
    const char *done = model->start;
    for (struct token token = token_next(done); token.start < model->end;
         token = token_next(token.end)) {
        bool is_name = token_is_among(token, variant->model);
        if (!is_name && !token_is_among(token, variant->model_pin))
            continue;
        buffer_print(text, "%.*s%s", (int)(token.start - done), done,
                     is_name ? variant->name : variant->pin);
        done = token.end;
    }
    buffer_print(text, "%.*s\n", (int)(model->end - done), done);
}

static void add_variants(struct source_file *library)
{
    struct source_file whole = {.path = copy(library->path)};
    buffer_print(&whole.text, "%s", library->text.text);
    for (size_t unit = 0; unit < library->unit_count; unit++)
        for (size_t i = 0; i < COUNT(variants); i++)
            if (strcmp(variants[i].model, library->units[unit].name) == 0)
                print_variant(&whole.text, &library->units[unit], &variants[i]);
    verilog_file_scan(&whole);
    source_file_free(library);
    *library = whole;
}

static bool write_library(struct writer *writer, const char *path, bool is_ours)
{
    struct source_file library;
    bool written = verilog_file_read(&library, path, writer->error);
    if (written && is_ours)
        add_variants(&library);
    for (size_t i = 0; i < library.unit_count; i++)
        if (strings_has_any_case(&writer->any_case, library.units[i].name))
            want(writer, &(struct strings){&library.units[i].name, 1});
    for (size_t next = 0; next < writer->wanted.count && written; next++)
        for (size_t i = 0; i < library.unit_count && written; i++)
            if (strcmp(library.units[i].name, writer->wanted.items[next]) == 0 &&
                !strings_has(&writer->written, library.units[i].name) &&
                (is_ours || !is_empty_shell(&library, i)))
                written = write_cell(writer, &library, &library.units[i], is_ours);
    source_file_free(&library);
    return written;
}

static bool write_yosys_cells(struct writer *writer)
{
    glob_t found = {0};
    bool written = true;
    glob(YOSYS_CELLS, GLOB_BRACE, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc && written; i++)
        written = write_library(writer, found.gl_pathv[i], false);
    globfree(&found);
    return written;
}

/* The names of Yosys's cells start with a capital. */
static bool may_want_yosys(const struct writer *writer)
{
    for (size_t i = 0; i < writer->wanted.count; i++)
        if ((isupper((unsigned char)*writer->wanted.items[i]) ||
             strings_has(&writer->any_case, writer->wanted.items[i])) &&
            !strings_has_any_case(&writer->written, writer->wanted.items[i]))
            return true;
    return false;
}

/* Writes BASE.N.words, for each size of word that the memory may have. See lcdsim_memory. */
static bool convert_memory(const struct writer *writer, const struct strings *folders,
                           const char *name, struct lcdsim_error *error)
{
    SCOPED char *path = NULL;
    for (size_t i = 0; i < 2 * folders->count && (!path || access(path, R_OK) != 0); i++) {
        free(path);
        const char *tail = i < folders->count ? name : base_name(name);
        path =
            *tail == '/' ? copy(tail) : format("%s/%s", folders->items[i % folders->count], tail);
    }
    SCOPED_BUFFER struct buffer text = {0};
    if (!path || access(path, R_OK) != 0)
        return true; /* the run reports it, if it is read */
    bool is_mif = has_extension(name, ".mif"), converted = file_load(&text, path, error);
    for (unsigned bytes = !is_mif; converted && bytes <= (is_mif ? 0 : MOST_WORD_BYTES); bytes++) {
        SCOPED_BUFFER struct buffer words = {0};
        SCOPED char *target = format("%s/%s.%u.words", writer->folder, base_name(name), bytes);
        buffer_clear(&words);
        converted = (is_mif ? memory_from_mif(&words, path, text.text, error)
                            : memory_from_hex(&words, path, text.text, bytes, error)) &&
                    file_save(target, words.text, words.length, error);
    }
    return converted;
}

bool cells_write(const struct project *project, const struct strings *folders,
                 const struct strings *spared, const char *folder, struct strings *notes,
                 struct lcdsim_error *error)
{
    static const char *const families[] = {"xilinx", "intel", "lattice", "gowin", "common"};
    struct writer writer = {project, spared, folder, .error = error};
    for (size_t i = 0; i < project->file_count; i++) {
        want(&writer, &project->files[i]->uses);
        for (size_t unit = 0; unit < project->files[i]->unit_count; unit++) {
            want(&writer, &project->files[i]->units[unit].uses);
            if (is_vhdl(project->files[i]->path))
                strings_add_each(&writer.any_case, "", &project->files[i]->units[unit].uses);
            strings_add(&writer.written, "%s", project->files[i]->units[unit].name);
        }
    }
    bool written = make_folders(folder, error);
    SCOPED char *ours = path_of_data("tb/command/sim/project/primitives");
    for (size_t i = 0; i < COUNT(families) && written; i++) {
        SCOPED char *path = format("%s/%s.v", ours, families[i]);
        written = write_library(&writer, path, true);
    }
    written = written && (!may_want_yosys(&writer) || write_yosys_cells(&writer));
    for (size_t i = 0; i < project->file_count && strings_has(&writer.written, "lcdsim_memory");
         i++) {
        struct lcdsim_error fault;
        for (size_t name = 0; name < project->files[i]->texts.count; name++)
            if (!convert_memory(&writer, folders, project->files[i]->texts.items[name], &fault))
                strings_add(notes, "%s", fault.message);
    }
    strings_free(&writer.wanted);
    strings_free(&writer.any_case);
    strings_free(&writer.written);
    return written;
}
