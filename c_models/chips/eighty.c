#include "chips/eighty.h"

#include <limits.h>

#define TALL 0x04 /* of Function Set */

const struct lcdsim_supply eighty_supplies[2] = {{4.5, 5.5, 5.0}, {2.7, 4.5, 3.0}};

enum { PANEL };
const struct lcdsim_option eighty_straps[1] = {
    [PANEL] = {"panel", "16x2|8x1|8x2|16x1|16x4|20x2|20x4|24x2|40x2", "the glass"},
};

/* In the order of the option. A 16x1 is two lines of eight, side by side. */
static const struct {
    unsigned columns, blocks;
    bool side_by_side;
} panels[] = {{16, 2, false}, {8, 1, false},  {8, 2, false},  {8, 2, true},  {16, 4, false},
              {20, 2, false}, {20, 4, false}, {24, 2, false}, {40, 2, false}};

void eighty_layout(const struct core *core, struct panel *panel)
{
    unsigned choice = decoder_options(core)->straps[PANEL];
    unsigned segments = panels[choice].columns * GLYPH_WIDTH;
    panel->block_count = panels[choice].blocks;
    for (unsigned index = 0; index < panel->block_count; index++)
        panel->blocks[index] = (struct block){
            .kind = BLOCK_TEXT,
            .band = panels[choice].side_by_side ? 0 : index,
            .first_common = index % 2 * HD44780_CELL_ROWS,
            .commons =
                panel->block_count == 1 ? hd44780_rows(decoder_state(core)) : HD44780_CELL_ROWS,
            .first_segment = index / 2 * segments,
            .segments = segments,
        };
}

static uint8_t suitable(const struct core *core, uint8_t function)
{
    bool two_lines = panels[decoder_options(core)->straps[PANEL]].blocks > 1;
    return (uint8_t)(two_lines ? function | HD44780_SPLIT : function & ~HD44780_SPLIT);
}

void eighty_power_on(struct core *core, struct eighty_traits traits)
{
    struct eighty *chip = decoder_state(core);
    chip->traits = traits;
    chip->variant = (struct hd44780_variant){.cells = 80,
                                             .cgram_size = 64,
                                             .cgram_mask = 0xFF,
                                             .tall_bit = TALL,
                                             .line_clocks = 200,
                                             .max_vlcd = traits.max_vlcd,
                                             .layout = eighty_layout,
                                             .suitable = suitable};
    hd44780_power_on(core, &chip->variant);
}

void eighty_warm_up(struct core *core)
{
    struct eighty *chip = decoder_state(core);
    chip->threes = UINT_MAX;
    hd44780_warm_up(core);
    chip->fixed_function = chip->lcd.function | HD44780_FUNCTION_SET;
}

void eighty_function_set(struct core *core, uint8_t byte)
{
    struct eighty *chip = decoder_state(core);
    chip->just_narrowed =
        chip->traits.narrows_at_once && !decoder_is_four_bit(core) && !(byte & HD44780_EIGHT_BITS);
    hd44780_function_set(core, byte);
}

static void check_repeat(struct core *core, struct edge edge)
{
    struct eighty *chip = decoder_state(core);
    struct span span = {chip->last_three, edge,
                        chip->threes == 1 ? FIRST_REPEAT_PS : SECOND_REPEAT_PS};
    chip->last_three = edge;
    struct rule *rule = chip->threes++ ? measure_wait(core, INIT_WAIT, span) : NULL;
    chip->hurried |= chip->threes > 1 && length_of(span) < span.limit_ps;
    if (chip->threes == 3 && !chip->hurried)
        decoder_note_reset(core);
    if (!rule)
        return;
    finding_set_message(
        rule, "the start-up's Function Set was repeated after %s; an HD44780 needs %s there",
        lcdsim_time_format(edge.time_ps - span.from.time_ps).text,
        lcdsim_time_format(span.limit_ps).text);
    finding_set_hint(rule, "wait %s after the first, and %s after the second",
                     measure_advice(core, FIRST_REPEAT_PS).text,
                     measure_advice(core, SECOND_REPEAT_PS).text);
}

/* The datasheet draws no wait here, so the KS0066U may not need one. Its clones do. */
static void check_narrowing(struct core *core, struct span span)
{
    struct rule *rule = measure_wait(core, INIT_WAIT, span);
    if (!rule)
        return;
    finding_set_message(rule,
                        "Function Set came %s after the switch to 4 bits; this datasheet draws no "
                        "wait there, but other chips of the class need one",
                        lcdsim_time_format(length_of(span)).text);
    finding_set_hint(rule, "wait at least %s after the lone nibble 2",
                     measure_advice(core, span.limit_ps).text);
}

bool eighty_on_early_access(struct core *core, struct edge edge, enum access_kind kind,
                            uint8_t byte)
{
    struct eighty *chip = decoder_state(core);
    unsigned upper = kind == WRITE_INSTRUCTION ? byte >> 4 : 0;
    if (upper == 3 && chip->threes < 3)
        check_repeat(core, edge);
    else
        chip->threes = UINT_MAX;
    struct span span;
    bool handled = upper == 2 && chip->just_narrowed && decoder_unpolled_wait(core, edge, &span);
    chip->just_narrowed = false;
    if (handled)
        check_narrowing(core, span);
    return handled;
}

/* The mode is judged once a row of Function Sets has ended. A change of the bus's width, or three
 * and one more, begin a new start-up. */
bool eighty_accept(struct core *core, enum access_kind kind, uint8_t byte)
{
    struct eighty *chip = decoder_state(core);
    if (!chip->traits.fixes_mode || kind == READ_STATUS)
        return true;
    uint8_t function = chip->lcd.function | HD44780_FUNCTION_SET;
    if (kind == WRITE_INSTRUCTION && (byte & 0xE0) == HD44780_FUNCTION_SET) {
        if (++chip->function_sets > 3 || (byte ^ function) & HD44780_EIGHT_BITS)
            chip->fixed_function = 0;
        return true;
    }
    uint8_t mode = function & HD44780_SPLIT ? HD44780_SPLIT : HD44780_SPLIT | TALL;
    if (chip->fixed_function && (chip->fixed_function ^ function) & mode)
        finding_raise(
            core, PANEL_MODE,
            "set the lines and the font once, in the start-up, before any other instruction",
            "Function Set 0x%02X changed the lines or the font, which the start-up had fixed with "
            "0x%02X",
            function, chip->fixed_function);
    chip->fixed_function = chip->lcd.function_given ? function : 0;
    chip->function_sets = 0;
    return true;
}
