/* The screen in a box: text as text, and a dot matrix in block characters. */
#include "base/escape.h"
#include "report/formats.h"

static void print_border(FILE *stream, const char *left, int columns, const char *right)
{
    fprintf(stream, "  %s", left);
    for (int i = 0; i < columns; i++)
        fputs("─", stream);
    fprintf(stream, "%s\n", right);
}

static void print_text(FILE *stream, const struct lcdsim_screen *screen)
{
    int columns = 0;
    for (size_t row = 0; row < screen->rows; row++)
        if (text_columns(screen->text[row]) > columns)
            columns = text_columns(screen->text[row]);
    print_border(stream, "┌", columns, "┐");
    for (size_t row = 0; row < screen->rows; row++)
        print_plain(stream, "  │%-*s│\n", columns, screen->text[row]);
    print_border(stream, "└", columns, "┘");
}

static bool is_lit(const struct lcdsim_screen *screen, const struct block *block, unsigned row,
                   unsigned column)
{
    unsigned common = block->first_common + row;
    unsigned segment = block_segment(block, column);
    return row < block->commons && common < screen->commons && segment < screen->segments &&
           screen->dots[common][segment] == '#';
}

/* Two rows of dots to a line, which keeps the dots about square. */
static void print_matrix(FILE *stream, const struct lcdsim_screen *screen,
                         const struct block *block)
{
    static const char *const halves[] = {" ", "▀", "▄", "█"};
    print_border(stream, "┌", (int)block->segments, "┐");
    for (unsigned row = 0; row < block->commons; row += 2) {
        fputs("  │", stream);
        for (unsigned column = 0; column < block->segments; column++)
            fputs(halves[is_lit(screen, block, row, column) +
                         2 * is_lit(screen, block, row + 1, column)],
                  stream);
        fputs("│\n", stream);
    }
    print_border(stream, "└", (int)block->segments, "┘");
}

static void print_icons(FILE *stream, const struct lcdsim_screen *screen, const struct block *block)
{
    unsigned lit = 0;
    for (unsigned column = 0; column < block->segments; column++)
        lit += is_lit(screen, block, 0, column);
    if (!lit)
        return;
    fputs("   ", stream);
    for (unsigned column = 0; column < block->segments; column++)
        fputs(is_lit(screen, block, 0, column) ? "■" : "·", stream);
    fprintf(stream, "\n   %u of %u icons lit\n", lit, block->segments);
}

void terminal_print_screen(FILE *stream, struct lcdsim_model *model)
{
    const struct lcdsim_screen *screen = lcdsim_model_screen(model);
    struct panel panel;
    inspect_panel(model, &panel);
    if (screen->rows)
        print_text(stream, screen);
    for (size_t i = 0; i < panel.block_count; i++)
        if (panel.blocks[i].kind == BLOCK_GRAPHIC)
            print_matrix(stream, screen, &panel.blocks[i]);
    for (size_t i = 0; i < panel.block_count; i++)
        if (panel.blocks[i].kind == BLOCK_ICONS)
            print_icons(stream, screen, &panel.blocks[i]);
}
