#include "base/files.h"
#include "sim/backend.h"

#include <strings.h>

bool is_verilog(const char *path)
{
    return has_extension(path, ".v .sv");
}

bool is_vhdl(const char *path)
{
    return has_extension(path, ".vhd .vhdl");
}

bool any_is_vhdl(const struct strings *files)
{
    for (size_t i = 0; i < files->count; i++)
        if (is_vhdl(files->items[i]))
            return true;
    return false;
}

const struct sim_backend *backends_choose(const char *name, const struct strings *files,
                                          struct lcdsim_error *error)
{
    if (!name || strcasecmp(name, verilator_backend.name) == 0)
        return any_is_vhdl(files) ? &netlist_backend : &verilator_backend;
    if (strcasecmp(name, ghdl_backend.name) == 0)
        return &ghdl_backend;
    if (strcasecmp(name, icarus_backend.name) != 0)
        lcdsim_error_set(error, "unknown simulator '%s'; choose from verilator icarus ghdl", name);
    else if (any_is_vhdl(files))
        lcdsim_error_set(error, "Icarus Verilog cannot run VHDL; drop --simulator icarus");
    else
        return &icarus_backend;
    return NULL;
}
