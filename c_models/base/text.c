#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *copy(const char *text)
{
    return allocated(strdup(text));
}

char *format_list(const char *pattern, va_list arguments)
{
    char *text;
    return allocated(vasprintf(&text, pattern, arguments) < 0 ? NULL : text);
}

char *format(const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    char *text = format_list(pattern, arguments);
    va_end(arguments);
    return text;
}

bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

bool starts_with_any_case(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

bool is_listed(const char *list, const char *text, size_t length)
{
    for (size_t size; list && *(list += strspn(list, " ")); list += size)
        if ((size = strcspn(list, " ")) == length && memcmp(list, text, length) == 0)
            return true;
    return false;
}

int trimmed_length(const char *text)
{
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ')
        length--;
    return (int)length;
}

const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

uint64_t hash_text(const char *text, size_t length)
{
    uint64_t hash = HASH_START;
    for (size_t i = 0; i < length; i++)
        hash = hash_step(hash, (unsigned char)text[i]);
    return hash;
}

void buffer_grow(struct buffer *buffer, size_t extra)
{
    buffer->capacity = 2 * (buffer->length + extra) + 64;
    buffer->text = resize(buffer->text, buffer->capacity, 1);
}

void buffer_append(struct buffer *buffer, const void *bytes, size_t length)
{
    void *room = buffer_room(buffer, length);
    if (length > 0)
        memcpy(room, bytes, length);
    buffer->length += length;
    buffer->text[buffer->length] = '\0';
}

void buffer_print(struct buffer *buffer, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    SCOPED char *text = format_list(pattern, arguments);
    va_end(arguments);
    buffer_append(buffer, text, strlen(text));
}

void buffer_clear(struct buffer *buffer)
{
    buffer->length = 0;
    buffer_append(buffer, "", 0);
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->text);
    *buffer = (struct buffer){0};
}

struct phrase phrase_of(const char *pattern, ...)
{
    struct phrase phrase;
    va_list arguments;
    va_start(arguments, pattern);
    vsnprintf(phrase.text, sizeof phrase.text, pattern, arguments);
    va_end(arguments);
    return phrase;
}

void phrase_add(struct phrase *phrase, const char *separator, const char *pattern, ...)
{
    size_t length = strlen(phrase->text);
    if (length)
        snprintf(phrase->text + length, sizeof phrase->text - length, "%s", separator);
    length = strlen(phrase->text);
    va_list arguments;
    va_start(arguments, pattern);
    vsnprintf(phrase->text + length, sizeof phrase->text - length, pattern, arguments);
    va_end(arguments);
}

void strings_add(struct strings *strings, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    char *text = format_list(pattern, arguments);
    va_end(arguments);
    strings->items = grow(strings->items, strings->count + 1, sizeof *strings->items);
    strings->items[strings->count++] = text;
    strings->items[strings->count] = NULL;
}

void strings_add_once(struct strings *strings, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    SCOPED char *text = format_list(pattern, arguments);
    va_end(arguments);
    if (!strings_has(strings, text))
        strings_add(strings, "%s", text);
}

void strings_add_all(struct strings *strings, ...)
{
    va_list arguments;
    va_start(arguments, strings);
    for (const char *text; (text = va_arg(arguments, const char *));)
        strings_add(strings, "%s", text);
    va_end(arguments);
}

void strings_add_each(struct strings *strings, const char *prefix, const struct strings *others)
{
    for (size_t i = 0; i < others->count; i++)
        strings_add(strings, "%s%s", prefix, others->items[i]);
}

size_t strings_find(const struct strings *strings, const char *text)
{
    size_t index = 0;
    while (index < strings->count && strcmp(strings->items[index], text) != 0)
        index++;
    return index;
}

bool strings_has(const struct strings *strings, const char *text)
{
    return strings_find(strings, text) < strings->count;
}

void strings_free(struct strings *strings)
{
    for (size_t i = 0; i < strings->count; i++)
        free(strings->items[i]);
    free(strings->items);
    *strings = (struct strings){0};
}

bool strings_has_any_case(const struct strings *strings, const char *text)
{
    for (size_t i = 0; i < strings->count; i++)
        if (strcasecmp(strings->items[i], text) == 0)
            return true;
    return false;
}

char *strings_join(const struct strings *list, size_t most)
{
    struct buffer text = {0};
    buffer_print(&text, "%s", "");
    for (size_t i = 0; i < list->count && i < most; i++)
        buffer_print(&text, "%s%s", i ? ", " : "", list->items[i]);
    if (list->count > most)
        buffer_print(&text, " and %zu more", list->count - most);
    return text.text;
}
