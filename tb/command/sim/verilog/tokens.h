/* The tokens of Verilog, as it was written or after the preprocessor. */
#ifndef SIM_VERILOG_TOKENS_H
#define SIM_VERILOG_TOKENS_H

#include "base/text.h"
#include "pins/pin_map.h"

struct token {
    const char *start, *end;
};

/* The first token from `at` on. At the end of the text it is empty. */
struct token token_next(const char *at);

/* `list` has blanks between its tokens. */
bool token_is_among(struct token token, const char *list);

/* A name, a keyword or a number. A name includes any dots in it. */
bool token_is_name(struct token token);

/* The token after the bracket that closes `open`. */
struct token token_after_group(struct token open);

/* The caller frees it. */
char *token_text(struct token token);

/* A name as Verilog code must spell it. The caller frees it. */
char *verilog_name(const char *name);

/* Between a port's direction and its keyword. Any other word is SIGNAL_INTERNAL. */
enum signal_direction verilog_direction(const char *word, size_t length);
const char *verilog_direction_keyword(enum signal_direction direction);

/* Appends "#(.NAME(VALUE), ...) " for a list of "NAME=VALUE", unless that is empty. */
void verilog_print_parameters(struct buffer *text, const struct strings *parameters);

#endif
