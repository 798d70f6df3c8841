#include "sim/verilog/outline.h"

#include "base/files.h"
#include "sim/verilog/tokens.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void add_once(struct strings *list, const char *start, size_t length)
{
    strings_add_once(list, "%.*s", (int)length, start);
}

static size_t length_of(struct token token)
{
    return (size_t)(token.end - token.start);
}

static struct source_unit *open_unit(struct source_file *file, struct token keyword)
{
    struct token name = token_next(keyword.end);
    if (token_is_among(name, "automatic static"))
        name = token_next(name.end);
    struct token next = token_next(name.end);
    while (token_is_among(next, "import")) {
        while (*next.start && *next.start != ';')
            next = token_next(next.end);
        next = token_next(next.end);
    }
    if (*next.start == '#')
        next = token_after_group(token_next(next.end));
    APPEND(file->units, file->unit_count) = (struct source_unit){
        .name = token_text(name),
        .is_module = token_is_among(keyword, "module macromodule"),
        .is_package = token_is_among(keyword, "package"),
        .has_ports = *next.start == '(' && *token_next(next.end).start != ')',
        .start = keyword.start,
        .end = file->text.text + strlen(file->text.text),
    };
    return &file->units[file->unit_count - 1];
}

static bool is_use(struct token before[2], struct token token)
{
    struct token next = token_next(token.end);
    bool starts_item =
        token_is_among(before[0],
                       "; begin else end endcase endfunction endgenerate endtask generate") ||
        *before[0].start == '`' || *before[1].start == '`' || *before[1].start == ':';
    if (!token_is_name(token) || isdigit((unsigned char)*token.start))
        return false;
    if (starts_with(next.start, "::") || (starts_item && *next.start && strchr("#(`", *next.start)))
        return true;
    return token_is_name(next) && !token_is_among(next, "or") &&
           (starts_item || token_is_among(before[0], "( , )"));
}

static void read_directive(struct source_file *file, struct token token)
{
    struct token next = token_next(token.end);
    if (token_is_among(token, "`include") && *next.start == '"' && length_of(next) > 2)
        add_once(&file->includes, next.start + 1, length_of(next) - 2);
    else if (token_is_among(token, "`define"))
        add_once(&file->defines, next.start, length_of(next));
    else if (token_is_among(token, "`ifdef `ifndef `elsif"))
        add_once(&file->macros, next.start, length_of(next));
    else
        add_once(&file->macros, token.start + 1, length_of(token) - 1);
}

void verilog_file_scan(struct source_file *file)
{
    struct source_unit *unit = NULL;
    struct token before[2] = {token_next(";"), token_next(";")};
    for (struct token token = token_next(file->text.text); *token.start;
         token = token_next(token.end)) {
        if (token_is_among(token, "module macromodule") ||
            (!unit && token_is_among(token, "package interface program primitive"))) {
            unit = open_unit(file, token);
        } else if (unit &&
                   token_is_among(token,
                                  "endmodule endpackage endinterface endprogram endprimitive")) {
            unit->end = token.end;
            unit = NULL;
        } else if (*token.start == '`') {
            read_directive(file, token);
        } else if (*token.start == '"' && length_of(token) > strlen("\".mif\"") &&
                   (!strncasecmp(token.end - 5, ".mif", 4) ||
                    !strncasecmp(token.end - 5, ".hex", 4))) {
            add_once(&file->texts, token.start + 1, length_of(token) - 2);
        } else if (is_use(before, token)) {
            const char *dot = memchr(token.start, '.', length_of(token));
            add_once(unit ? &unit->uses : &file->uses, token.start,
                     dot ? (size_t)(dot - token.start) : length_of(token));
        }
        before[1] = before[0];
        before[0] = token;
    }
}

bool verilog_file_read(struct source_file *file, const char *path, struct lcdsim_error *error)
{
    *file = (struct source_file){.path = copy(path)};
    if (!file_load(&file->text, path, error))
        return false;
    verilog_file_scan(file);
    return true;
}

void source_file_free(struct source_file *file)
{
    for (size_t i = 0; i < file->unit_count; i++) {
        free(file->units[i].name);
        strings_free(&file->units[i].uses);
    }
    free(file->units);
    free(file->path);
    buffer_free(&file->text);
    strings_free(&file->uses);
    strings_free(&file->includes);
    strings_free(&file->defines);
    strings_free(&file->macros);
    strings_free(&file->texts);
    strings_free(&file->labels);
}

/* Adds each NAME of a list of ".NAME(...)", and returns the token after the list. */
static struct token read_named(struct strings *names, struct token open)
{
    struct token end = token_after_group(open);
    for (struct token token = open; token.start < end.start; token = token_next(token.end))
        if (*token.start == '.' && token_is_name(token_next(token.end)))
            add_once(names, token_next(token.end).start, length_of(token_next(token.end)));
    return end;
}

void verilog_find_instances(struct verilog_instances *found, const struct source_file *file,
                            const char *type)
{
    SCOPED_STRINGS struct strings names = {0};
    if (!strstr(file->text.text, type))
        return;
    for (struct token token = token_next(file->text.text); *token.start;
         token = token_next(token.end)) {
        if (!token_is_among(token, type))
            continue;
        struct token name = token_next(token.end);
        if (*name.start == '#')
            name = read_named(&found->parameters, token_next(name.end));
        struct token open = token_next(name.end);
        open = *open.start == '[' ? token_after_group(open) : open;
        if (token_is_name(name) && *open.start == '(') {
            read_named(&found->pins, open);
            add_once(&names, name.start, length_of(name));
        }
    }
    /* What a defparam sets is one token, INSTANCE.NAME, before an equals sign. */
    for (struct token token = token_next(file->text.text); *token.start;
         token = token_next(token.end)) {
        const char *dot = memchr(token.start, '.', length_of(token));
        SCOPED char *instance = dot ? token_text((struct token){token.start, dot}) : NULL;
        if (dot && dot + 1 < token.end && strings_has(&names, instance) &&
            *token_next(token.end).start == '=')
            add_once(&found->parameters, dot + 1, (size_t)(token.end - dot - 1));
    }
    strings_add_each(&found->names, "", &names);
}

void verilog_instances_free(struct verilog_instances *instances)
{
    strings_free(&instances->names);
    strings_free(&instances->pins);
    strings_free(&instances->parameters);
}
