#include "sim/backend.h"

#include <stdlib.h>
#include <string.h>

struct sim_usage *sim_design_add(struct sim_design *design, const struct signal *signal)
{
    size_t index = design->signal_count++;
    design->signals = grow(design->signals, index, sizeof *design->signals);
    design->usages = grow(design->usages, index, sizeof *design->usages);
    design->signals[index] = *signal;
    design->signals[index].scope = copy(signal->scope);
    design->signals[index].name = copy(signal->name);
    design->usages[index] = (struct sim_usage){0};
    return &design->usages[index];
}

bool sim_design_is_port(const struct sim_design *design, size_t signal)
{
    return design->signals[signal].direction != SIGNAL_INTERNAL &&
           !strchr(design->signals[signal].scope, '.');
}

bool sim_design_is_input(const struct sim_design *design, size_t signal)
{
    return sim_design_is_port(design, signal) && design->signals[signal].direction == SIGNAL_INPUT;
}

bool sim_design_has_ports(const struct sim_design *design)
{
    for (size_t i = 0; i < design->signal_count; i++)
        if (sim_design_is_port(design, i))
            return true;
    return false;
}

bool sim_design_is_logic_port(const struct sim_design *design, size_t signal)
{
    return sim_design_is_port(design, signal) && design->signals[signal].width;
}

void sim_design_free(struct sim_design *design)
{
    for (size_t i = 0; i < design->signal_count; i++) {
        free((char *)design->signals[i].scope);
        free((char *)design->signals[i].name);
    }
    for (size_t i = 0; i < design->cone.box_pin_count; i++)
        free(design->cone.box_pins[i].module);
    free(design->cone.box_pins);
    free(design->cone.sources);
    strings_free(&design->cone.memories);
    strings_free(&design->cone.other_memories);
    strings_free(&design->cone.glitches);
    for (size_t bit = 0; bit < LCDSIM_PIN_BITS; bit++)
        free(design->cone.places[bit]);
    free(design->signals);
    free(design->usages);
    strings_free(&design->tops);
    strings_free(&design->black_boxes);
    strings_free(&design->notes);
    *design = (struct sim_design){0};
}
