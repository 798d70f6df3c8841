#include "sim/verilog/interface.h"

#include "base/memory.h"
#include "sim/verilog/tokens.h"

#include <stdlib.h>

#define KEYWORDS "input output inout parameter"

static struct token skip(struct token token)
{
    return token_is_among(token, "( [ {") ? token_after_group(token) : token_next(token.end);
}

/* Returns the token after the declaration that starts at `keyword`. */
static struct token read_declaration(struct verilog_interface *interface, struct token keyword)
{
    struct verilog_member member = {
        .direction = verilog_direction(keyword.start, (size_t)(keyword.end - keyword.start))};
    struct token token = token_next(keyword.end);
    while (*token.start && !token_is_among(token, "; ) localparam " KEYWORDS)) {
        struct token next = skip(token);
        member.is_vector |= *token.start == '[';
        member.is_real |= token_is_among(token, "real");
        if (token_is_name(token) && token_is_among(next, ", ; ) =")) {
            member.name = token_text(token);
            member.is_string = *next.start == '=' && *token_next(next.end).start == '"';
            APPEND(interface->items, interface->count) = member;
            while (*next.start && !token_is_among(next, ", ; )"))
                next = skip(next);
        }
        token = next;
    }
    return token;
}

struct verilog_interface verilog_interface_read(const struct source_unit *module)
{
    struct verilog_interface interface = {0};
    bool in_routine = false;
    for (struct token token = token_next(module->start);
         *token.start && token.start < module->end;) {
        if (token_is_among(token, "function task endfunction endtask"))
            in_routine = token_is_among(token, "function task");
        token = !in_routine && token_is_among(token, KEYWORDS) ? read_declaration(&interface, token)
                                                               : token_next(token.end);
    }
    size_t placed = 0;
    for (struct token token = token_next(module->start); *token.start && placed < interface.count;
         token = token_next(token.end))
        for (size_t i = placed; i < interface.count; i++) {
            struct verilog_member member = interface.items[i];
            if (!token_is_among(token, member.name))
                continue;
            interface.items[i] = interface.items[placed];
            interface.items[placed++] = member;
        }
    return interface;
}

void verilog_interface_free(struct verilog_interface *interface)
{
    for (size_t i = 0; i < interface->count; i++)
        free(interface->items[i].name);
    free(interface->items);
    *interface = (struct verilog_interface){0};
}
