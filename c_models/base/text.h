/* Strings, text that grows, and lists of strings. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/memory.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>

#define PRINTF_LIKE(index) __attribute__((format(printf, (index), (index) + 1)))

/* Each of these makes a new string, which the caller frees. */
char *copy(const char *text) __attribute__((returns_nonnull));
char *format(const char *pattern, ...) PRINTF_LIKE(1) __attribute__((returns_nonnull));
char *format_list(const char *pattern, va_list arguments) __attribute__((returns_nonnull));

bool starts_with(const char *text, const char *start);
bool starts_with_any_case(const char *text, const char *start);

/* Whether `length` bytes are one of the words of `list`, which has blanks between them. */
bool is_listed(const char *list, const char *text, size_t length);

/* The length of `text` without the blanks at its end. */
int trimmed_length(const char *text);

/* The ending of a noun for that many: "" or "s". */
const char *plural(uint64_t count);

/* FNV-1a. */
#define HASH_START UINT64_C(0xCBF29CE484222325)
#define hash_step(hash, value) (((hash) ^ (value)) * UINT64_C(0x100000001B3))
uint64_t hash_text(const char *text, size_t length);

/* Text or bytes of any length. Starts zeroed, and `text` is NULL until something is added. */
struct buffer {
    char *text;
    size_t length, capacity;
};

__attribute__((cold)) void buffer_grow(struct buffer *buffer, size_t extra);

static inline bool buffer_fits(const struct buffer *buffer, size_t extra)
{
    return buffer->capacity - buffer->length > extra;
}

/* Where up to `extra` bytes may be put. The caller then adds them to `length`. */
static inline void *buffer_room(struct buffer *buffer, size_t extra)
{
    if (!buffer_fits(buffer, extra))
        buffer_grow(buffer, extra);
    return buffer->text + buffer->length;
}

/* These leave a NUL after the text. */
void buffer_append(struct buffer *buffer, const void *bytes, size_t length);
void buffer_print(struct buffer *buffer, const char *pattern, ...) PRINTF_LIKE(2);
void buffer_clear(struct buffer *buffer);

void buffer_free(struct buffer *buffer);
#define SCOPED_BUFFER __attribute__((cleanup(buffer_free)))

/* A line of text that is returned by value, and so needs no memory. What does not fit is lost. */
struct phrase {
    char text[512];
};

struct phrase phrase_of(const char *pattern, ...) PRINTF_LIKE(1);

/* Adds to a phrase, with `separator` before it unless the phrase is empty. */
void phrase_add(struct phrase *phrase, const char *separator, const char *pattern, ...)
    PRINTF_LIKE(3);

/* Starts zeroed. Owns its strings, and keeps a NULL after the last, so `items` serves as an argv.
 */
struct strings {
    char **items;
    size_t count;
};

void strings_add(struct strings *strings, const char *pattern, ...) PRINTF_LIKE(2);

/* The same, unless the list already has it. */
void strings_add_once(struct strings *strings, const char *pattern, ...) PRINTF_LIKE(2);

/* Adds each argument, up to a NULL. */
void strings_add_all(struct strings *strings, ...) __attribute__((sentinel));

/* Adds each of `others`, with `prefix` before it. */
void strings_add_each(struct strings *strings, const char *prefix, const struct strings *others);

/* The index of the first that equals `text`, or else `count`. */
size_t strings_find(const struct strings *strings, const char *text);
bool strings_has(const struct strings *strings, const char *text);
bool strings_has_any_case(const struct strings *strings, const char *text);

/* The first `most` with commas between, and then "and 3 more". The caller frees it. */
char *strings_join(const struct strings *list, size_t most);

void strings_free(struct strings *strings);
#define SCOPED_STRINGS __attribute__((cleanup(strings_free)))

#endif
