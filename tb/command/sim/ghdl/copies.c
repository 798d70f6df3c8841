#include "sim/ghdl/copies.h"

#include "base/files.h"

#include <stdlib.h>
#include <string.h>

bool vhdl_copies_read(struct vhdl_copies *copies, const struct sim_sources *sources,
                      const char *scratch, struct lcdsim_error *error)
{
    copies->scratch = scratch;
    for (size_t i = 0; i < sources->files.count; i++) {
        if (is_verilog(sources->files.items[i]))
            continue;
        strings_add(&copies->paths, "%s/%zu.vhd", scratch, copies->originals.count);
        strings_add(&copies->originals, "%s", sources->files.items[i]);
    }
    return vhdl_outline_read(&copies->outline, &copies->originals, error);
}

bool vhdl_copies_write(const struct vhdl_copies *copies, struct lcdsim_error *error)
{
    bool written = true;
    for (size_t i = 0; i < copies->paths.count && written; i++) {
        SCOPED_BUFFER struct buffer text = {0};
        vhdl_copy(&text, &copies->outline.sources[i]);
        written = file_save(copies->paths.items[i], text.text, text.length, error);
    }
    return written;
}

void vhdl_copies_free(struct vhdl_copies *copies)
{
    vhdl_outline_free(&copies->outline);
    strings_free(&copies->originals);
    strings_free(&copies->paths);
}

struct strings vhdl_copies_command(const struct vhdl_copies *copies, const char *command,
                                   const char *standard)
{
    struct strings argv = {0};
    /* Synthesis tools take the Synopsys packages, and more than the standard allows. */
    strings_add_all(&argv, "ghdl", command, standard, "-fsynopsys", "-fexplicit", "-frelaxed",
                    "-Wno-hide", NULL);
    strings_add(&argv, "--workdir=%s", copies->scratch);
    return argv;
}

char *vhdl_copies_rename(const struct vhdl_copies *copies, const char *text)
{
    struct buffer named = {0};
    for (const char *copy; (copy = strstr(text, copies->scratch));) {
        buffer_append(&named, text, (size_t)(copy - text));
        text = copy + strlen(copies->scratch);
        text += *text == '/';
        char *end;
        size_t index = strtoul(text, &end, 10);
        if (end > text && index < copies->paths.count && strncmp(end, ".vhd", 4) == 0) {
            buffer_print(&named, "%s", copies->originals.items[index]);
            text = end + 4;
        }
    }
    buffer_print(&named, "%s", text);
    return named.text;
}
