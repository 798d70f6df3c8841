#include "sim/verilog/tokens.h"

#include <ctype.h>
#include <string.h>

static bool is_name_character(char c)
{
    return isalnum((unsigned char)c) || c == '_' || c == '$';
}

/* Passes over blanks, comments, attributes, and the directives that say nothing about the design.
 */
static const char *skip_blanks(const char *at)
{
    for (;;) {
        bool is_attribute = starts_with(at, "(*") && at[2 + strspn(at + 2, " ")] != ')';
        const char *close = starts_with(at, "/*") ? strstr(at + 2, "*/")
                            : is_attribute        ? strstr(at + 2, "*)")
                                                  : NULL;
        if (close)
            at = close + 2;
        else if (starts_with(at, "//") ||
                 (*at == '`' &&
                  is_listed(
                      "line timescale default_nettype begin_keywords pragma unconnected_drive",
                      at + 1, strcspn(at + 1, " \t\n"))))
            at = strchrnul(at, '\n');
        else if (isspace((unsigned char)*at))
            at++;
        else
            return at;
    }
}

struct token token_next(const char *at)
{
    struct token token = {.start = at = skip_blanks(at)};
    if (*at == '"') {
        for (at++; *at && *at != '"' && *at != '\n'; at++)
            at += *at == '\\' && at[1];
        at += *at != '\0';
    } else if (*at == '\\') {
        at += strcspn(at, " \t\r\n");
    } else if (*at == '`') {
        while (is_name_character(*++at))
            continue;
    } else if (is_name_character(*at)) {
        bool number = isdigit((unsigned char)*at);
        while (is_name_character(*at) || *at == '.' || (number && *at == '\'') ||
               (number && *at && strchr("+-", *at) && tolower((unsigned char)at[-1]) == 'e'))
            at++;
    } else if (*at) {
        at += at[0] == '#' && at[1] == '#' ? 2 : 1;
    }
    token.end = at;
    return token;
}

bool token_is_among(struct token token, const char *list)
{
    return is_listed(list, token.start, (size_t)(token.end - token.start));
}

bool token_is_name(struct token token)
{
    return is_name_character(*token.start) || *token.start == '\\';
}

struct token token_after_group(struct token open)
{
    struct token token = open;
    for (int depth = 1; depth > 0 && *token.start;) {
        token = token_next(token.end);
        depth += token_is_among(token, "( [ {") - token_is_among(token, ") ] }");
    }
    return token_next(token.end);
}

char *token_text(struct token token)
{
    return format("%.*s", (int)(token.end - token.start), token.start);
}

char *verilog_name(const char *name)
{
    /* The keywords that are likely as names in VHDL or in an older Verilog. */
    static const char keywords[] =
        "alias always always_comb always_ff always_latch assign automatic before bind bins bit "
        "break buf bufif0 bufif1 byte casex casez cell chandle checker class clocking cmos config "
        "const constraint continue cover cross deassign default defparam design disable dist do "
        "edge endcase endmodule enum event eventually expect export extends extern final force "
        "foreach forever fork genvar global highz0 highz1 iff implies import include initial input "
        "inside instance int integer interconnect interface intersect join large let local "
        "localparam logic longint matches medium modport module negedge nmos output packed "
        "parameter pmos posedge primitive priority program property protected pull0 pull1 pulldown "
        "pullup rand real realtime ref reg release repeat restrict scalared sequence shortint "
        "signed small soft solve specify static string strong struct super supply0 supply1 table "
        "tagged task this throughout time tran tri tri0 tri1 typedef union unique unsigned var "
        "vectored virtual void wand weak wildcard wire within wor";
    bool plain =
        (isalpha((unsigned char)*name) || *name == '_') && !is_listed(keywords, name, strlen(name));
    for (const char *at = name; *at; at++)
        plain &= is_name_character(*at);
    return format(plain ? "%s" : "\\%s ", name);
}

const char *verilog_direction_keyword(enum signal_direction direction)
{
    return direction == SIGNAL_INPUT ? "input" : direction == SIGNAL_INOUT ? "inout" : "output";
}

enum signal_direction verilog_direction(const char *word, size_t length)
{
    for (enum signal_direction direction = SIGNAL_INPUT; direction <= SIGNAL_INOUT; direction++)
        if (is_listed(verilog_direction_keyword(direction), word, length))
            return direction;
    return SIGNAL_INTERNAL;
}

void verilog_print_parameters(struct buffer *text, const struct strings *parameters)
{
    for (size_t i = 0; i < parameters->count; i++) {
        const char *setting = parameters->items[i];
        int length = (int)strcspn(setting, "=");
        buffer_print(text, "%s.%.*s(%s)%s", i ? ", " : "#(", length, setting, setting + length + 1,
                     i + 1 == parameters->count ? ") " : "");
    }
}
