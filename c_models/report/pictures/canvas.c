#include "report/pictures/canvas.h"

#include <math.h>
#include <string.h>

/* In pixels. */
#define PITCH 6
#define DOT 5
#define CELL_GAP 4
#define BAND_GAP 5
#define ICON_HEIGHT 11
#define GLASS_MARGIN 14
#define BEZEL_WIDTH 14
#define BOARD_SIDE 16
#define BOARD_TOP 24
#define PAD_PITCH 16
#define PADS 14

const uint8_t palette[COLOUR_COUNT][3] = {
    [CLEAR] = {255, 255, 255}, [BOARD] = {22, 101, 62},      [PAD] = {216, 184, 96},
    [BEZEL] = {28, 30, 32},    [BEZEL_EDGE] = {66, 70, 74},  [GLASS_SHADE] = {128, 156, 44},
    [GLASS] = {172, 204, 66},  [DOT_UNLIT] = {160, 192, 60}, [DOT_LIT] = {24, 40, 22},
};

struct box {
    int left, top, width, height;
};

struct view *view_new(const struct lcdsim_model *model, const struct lcdsim_screen *screen)
{
    size_t size = sizeof(struct view) + screen->commons * screen->segments;
    struct view *view = allocate(1, size);

    view->size = size;
    view->commons = screen->commons;
    view->segments = screen->segments;
    for (size_t common = 0; common < screen->commons; common++)
        memcpy(view->dots + common * screen->segments, screen->dots[common], screen->segments);

    /* Member by member, so that the padding stays zero. */
    struct panel panel;
    inspect_panel(model, &panel);
    view->panel.block_count = panel.block_count;
    for (size_t index = 0; index < panel.block_count; index++) {
        const struct block *block = &panel.blocks[index];
        memcpy(&view->panel.blocks[index], block, offsetof(struct block, mirrored));
        view->panel.blocks[index].mirrored = block->mirrored;
    }
    return view;
}

static bool is_lit(const struct view *view, size_t common, size_t segment)
{
    return common < view->commons && segment < view->segments &&
           view->dots[common * view->segments + segment] == '#';
}

/* Icons keep to the columns of the text, so a panel has cell gaps throughout or not at all. */
static int cell_gap(const struct panel *panel)
{
    for (size_t index = 0; index < panel->block_count; index++) {
        if (panel->blocks[index].kind == BLOCK_TEXT)
            return CELL_GAP;
    }
    return 0;
}

static int column_left(const struct panel *panel, unsigned column)
{
    return (int)column * PITCH + (int)(column / GLYPH_WIDTH) * cell_gap(panel);
}

/* With the gap that follows it. */
static struct extent band_extent(const struct panel *panel, unsigned band)
{
    struct extent extent = {0, 0};
    for (size_t index = 0; index < panel->block_count; index++) {
        const struct block *block = &panel->blocks[index];
        if (block->band != band)
            continue;
        int height = block->kind == BLOCK_ICONS ? ICON_HEIGHT + 1 : (int)block->commons * PITCH;
        if (height + BAND_GAP > extent.height)
            extent.height = height + BAND_GAP;
        extent.width += column_left(panel, block->segments);
    }
    return extent;
}

static struct extent panel_extent(const struct panel *panel)
{
    struct extent extent = {0, 0};
    for (unsigned band = 0; band < COUNT(panel->blocks); band++) {
        struct extent part = band_extent(panel, band);
        extent.width = part.width > extent.width ? part.width : extent.width;
        extent.height += part.height;
    }
    return (struct extent){extent.width - cell_gap(panel) - (PITCH - DOT),
                           extent.height - BAND_GAP - (PITCH - DOT)};
}

struct extent view_extent(const struct view *view)
{
    struct extent dots = panel_extent(&view->panel);
    return (struct extent){dots.width + 2 * (GLASS_MARGIN + BEZEL_WIDTH + BOARD_SIDE),
                           dots.height + 2 * (GLASS_MARGIN + BEZEL_WIDTH + BOARD_TOP)};
}

/* Fills a box whose corners are rounded by `radius`. */
static void fill(struct canvas *canvas, struct box box, int radius, enum colour colour)
{
    for (int row = 0; row < box.height; row++) {
        int from_edge = row < box.height - 1 - row ? row : box.height - 1 - row;
        int inset = 0;
        if (from_edge < radius) {
            double rise = radius - from_edge - 0.5;
            inset = (int)lround(radius - sqrt(radius * radius - rise * rise));
        }
        uint8_t *line = canvas->pixels + (size_t)(box.top + row) * canvas->stride + 1;
        memset(line + box.left + inset, (int)colour, (size_t)(box.width - 2 * inset));
    }
}

static struct box shrink(struct box box, int across, int down)
{
    return (struct box){box.left + across, box.top + down, box.width - 2 * across,
                        box.height - 2 * down};
}

static void draw_hole(struct canvas *canvas, int x, int y, int radius)
{
    struct box ring = {x - radius, y - radius, 2 * radius, 2 * radius};
    fill(canvas, ring, radius, PAD);
    fill(canvas, shrink(ring, 3, 3), radius - 3, CLEAR);
}

static void draw_board(struct canvas *canvas, struct box board)
{
    int middle = BOARD_TOP / 2;
    fill(canvas, board, 0, CLEAR);
    fill(canvas, board, 6, BOARD);
    for (int corner = 0; corner < 4; corner++)
        draw_hole(canvas, corner & 1 ? board.width - middle : middle,
                  corner & 2 ? board.height - middle : middle, 8);
    for (int pad = 0; pad < PADS && (pad + 6) * PAD_PITCH < board.width; pad++)
        draw_hole(canvas, (pad + 3) * PAD_PITCH, middle, 5);
}

static void draw_module(struct canvas *canvas)
{
    struct box board = {0, 0, canvas->extent.width, canvas->extent.height};
    struct box bezel = shrink(board, BOARD_SIDE, BOARD_TOP);
    struct box glass = shrink(bezel, BEZEL_WIDTH, BEZEL_WIDTH);
    draw_board(canvas, board);
    fill(canvas, bezel, 5, BEZEL_EDGE);
    fill(canvas, shrink(bezel, 2, 2), 3, BEZEL);
    fill(canvas, glass, 6, GLASS_SHADE);
    fill(canvas, (struct box){glass.left + 2, glass.top + 3, glass.width - 2, glass.height - 3}, 6,
         GLASS);
}

static void draw_block(struct canvas *canvas, const struct view *view, const struct block *block,
                       int left, int top)
{
    bool icons = block->kind == BLOCK_ICONS;
    for (unsigned column = 0; column < block->segments; column++) {
        unsigned segment = block_segment(block, column);
        struct box dot = {left + column_left(&view->panel, column), top, DOT,
                          icons ? ICON_HEIGHT : DOT};
        for (unsigned row = 0; row < (icons ? 1 : block->commons); row++, dot.top += PITCH)
            fill(canvas, dot, icons ? 2 : 0,
                 is_lit(view, block->first_common + row, segment) ? DOT_LIT : DOT_UNLIT);
    }
}

void canvas_draw(struct canvas *canvas, const struct view *view)
{
    const struct panel *panel = &view->panel;
    struct extent dots = panel_extent(panel);
    draw_module(canvas);
    int top = (canvas->extent.height - dots.height) / 2;
    for (unsigned band = 0; band < COUNT(panel->blocks); band++) {
        int left = (canvas->extent.width - dots.width) / 2;
        for (size_t index = 0; index < panel->block_count; index++) {
            const struct block *block = &panel->blocks[index];
            if (block->band != band)
                continue;
            draw_block(canvas, view, block, left, top);
            left += column_left(panel, block->segments);
        }
        top += band_extent(panel, band).height;
    }
}
