/* Where the dots of each common and segment lie on the glass. */
#ifndef GLASS_PANEL_H
#define GLASS_PANEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MAX_COMMONS 53
#define MAX_SEGMENTS 400 /* a line of the longest scan, wired or not */
#define MAX_TEXT_ROWS 4
#define MAX_TEXT_COLUMNS 40

enum block_kind {
    BLOCK_TEXT,   /* cells five dots wide, with gaps between them */
    BLOCK_ICONS,  /* one common; a symbol per segment */
    BLOCK_GRAPHIC /* an unbroken matrix */
};

/* A rectangle of dots on consecutive commons and segments. */
struct block {
    enum block_kind kind;
    unsigned band; /* bands stack from the top; blocks of one band stand side by side, in order */
    unsigned first_common, commons;
    unsigned first_segment, segments;
    bool mirrored; /* the segments run right to left */
};

/* The segment of a column, from 0 at the left of the block. */
static inline unsigned block_segment(const struct block *block, unsigned column)
{
    return block->first_segment + (block->mirrored ? block->segments - 1 - column : column);
}

struct panel {
    size_t block_count;
    struct block blocks[MAX_TEXT_ROWS];
};

struct text_grid {
    unsigned rows, columns;
    uint8_t codes[MAX_TEXT_ROWS][MAX_TEXT_COLUMNS];
};

#endif
