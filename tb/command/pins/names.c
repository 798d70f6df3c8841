#include "pins/names.h"

#include "base/text.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define MAX_WORDS_IN_PIN 3 /* "r_n_w" */
#define MAX_INDEX_DIGITS 2

static const char *const vocabulary[][WORD_TYPICAL + 1] = {
    [LCDSIM_ROLE_REGISTER] = {[WORD_TYPICAL] = "rs dc cd a0 ao dnc regsel regselect "
                                               "registerselect"},
    [LCDSIM_ROLE_GLYPH] = {[WORD_TYPICAL] = "ac"},
    [LCDSIM_ROLE_DIRECTION] = {[WORD_TYPICAL] = "rw rnw rdwr readwrite"},
    [LCDSIM_ROLE_ENABLE] = {[WORD_COMMON] = "en ena enable strobe", [WORD_TYPICAL] = "e"},
    [LCDSIM_ROLE_WRITE] = {[WORD_COMMON] = "we write", [WORD_TYPICAL] = "wr"},
    [LCDSIM_ROLE_READ] = {[WORD_COMMON] = "re read", [WORD_TYPICAL] = "rd"},
    [LCDSIM_ROLE_SELECT] =
        {[WORD_COMMON] = "ce", [WORD_TYPICAL] = "cs cs1 ss ssel csel chipselect"},
    [LCDSIM_ROLE_DATA] =
        {[WORD_COMMON] = "d dat data dq dout bus databus dbus", [WORD_TYPICAL] = "db"},
    [LCDSIM_ROLE_SERIAL_CLOCK] = {[WORD_SYSTEM] = "clk clock",
                                  [WORD_TYPICAL] = "scl sck sclk sht spiclk serclk serialclock"},
    [LCDSIM_ROLE_SERIAL_IN] = {[WORD_COMMON] = "dat data dout sdo",
                               [WORD_TYPICAL] = "si mosi copi sda sdi sdin din sid sdat sdata"},
    [LCDSIM_ROLE_SERIAL_OUT] = {[WORD_IF_INPUT] = "sdi sdo", [WORD_TYPICAL] = "so miso cipo"},
    [LCDSIM_ROLE_RESET] = {[WORD_SYSTEM] = "rst reset", [WORD_TYPICAL] = "res"},
    [LCDSIM_ROLE_STANDBY] = {[WORD_COMMON] = "standby stby", [WORD_TYPICAL] = "inh inhibit"},
    [LCDSIM_ROLE_OSCILLATOR] = {[WORD_TYPICAL] = "xt"},
    [LCDSIM_ROLE_PORT] = {[WORD_COMMON] = "p"},
};
static const char display_words[] = "lcd clcd glcd charlcd lcm oled disp display";
static const char outward_words[] = "o out output io inout pin pins pad port";
static const char inward_words[] = "i in r reg q int";
static const char neutral_words[] = "w wire s sig tb top fpga spi pmod gpio char";
static const char active_low_words[] = "n b l no ni not";
static const char clock_words[] = "clk clock sysclk aclk hclk pclk mclk";

/* One or more words of a name, run together. */
struct span {
    const char *characters;
    size_t length;
};

static struct span span_of(const struct name *name, size_t first, size_t end)
{
    return (struct span){name->characters + name->starts[first],
                         name->starts[end] - name->starts[first]};
}

static bool listed(const char *list, struct span span)
{
    return is_listed(list, span.characters, span.length);
}

/* Whether a word starts at `text`, given the characters of the word before it. */
static bool starts_word(const char *text, struct span before)
{
    int previous = (unsigned char)text[-1];
    int letter = (unsigned char)text[0];
    if (!isalnum(previous) || !isdigit(previous) != !isdigit(letter))
        return true;
    if (listed("lcd oled", before) || strncasecmp(text, "lcd", 3) == 0)
        return !listed("c g", before);
    if (before.length == 2 && strncasecmp(text - 2, "lcd", 3) == 0)
        return false;
    return isupper(letter) && (islower(previous) || islower((unsigned char)text[1]));
}

void name_split(struct name *name, const char *text)
{
    size_t length = 0;
    name->count = 0;
    for (; *text; text++) {
        if (!isalnum((unsigned char)*text))
            continue;
        size_t start = name->count ? name->starts[name->count - 1] : 0;
        bool starts =
            !length || starts_word(text, (struct span){name->characters + start, length - start});
        if (length == NAME_SIZE - 1 || (starts && name->count == NAME_MAX_WORDS)) {
            name->count = 0;
            return;
        }
        if (starts)
            name->starts[name->count++] = length;
        name->characters[length++] = (char)tolower((unsigned char)*text);
    }
    name->characters[length] = '\0';
    name->starts[name->count] = length;
}

static bool may_be_active_low(const struct lcdsim_pin *pin)
{
    return pin->flags & LCDSIM_PIN_ACTIVE_LOW || pin->role == LCDSIM_ROLE_DIRECTION ||
           pin->role == LCDSIM_ROLE_REGISTER;
}

static bool find_word(struct span span, const struct lcdsim_pin *pin, struct name_match *match)
{
    match->exact = *pin->name == *span.characters && span.length == strcspn(pin->name, "_") &&
                   strncmp(pin->name, span.characters, span.length) == 0;
    for (match->strength = WORD_IF_INPUT;; match->strength++) {
        if (listed(vocabulary[pin->role][match->strength], span))
            return true;
        if (match->strength == WORD_TYPICAL)
            return match->exact;
    }
}

/* Also takes "csn", "csb", "csx" and "ncs". */
static bool find_marked_word(struct span span, const struct lcdsim_pin *pin,
                             struct name_match *match)
{
    if (find_word(span, pin, match))
        return true;
    if (span.length < 3 || !may_be_active_low(pin))
        return false;
    size_t shorter = span.length - 1;
    return (strchr("nbx", span.characters[shorter]) &&
            find_word((struct span){span.characters, shorter}, pin, match)) ||
           (*span.characters == 'n' &&
            find_word((struct span){span.characters + 1, shorter}, pin, match));
}

/* Sorts the words outside the pin's own, which run from `first` to before `end`. */
static void read_rest(const struct name *name, size_t first, size_t end,
                      const struct lcdsim_pin *pin, bool one_bit, struct name_match *match)
{
    bool display = false;
    bool foreign = false;
    for (size_t i = 0; i < name->count; i++) {
        struct span word = span_of(name, i, i + 1);
        bool number = isdigit((unsigned char)*word.characters);
        if (number && i >= end && one_bit && pin->width > 1 && match->index < 0 &&
            word.length <= MAX_INDEX_DIGITS) {
            match->index = word.length == 1
                               ? *word.characters - '0'
                               : 10 * (*word.characters - '0') + word.characters[1] - '0';
            continue;
        }
        strncat(match->stem, word.characters, word.length);
        if (i >= first && i < end)
            continue;
        if (listed(outward_words, word)) {
            match->outward = true;
        } else if (listed(inward_words, word)) {
            match->inward = true;
        } else if (!listed(neutral_words, word) &&
                   !(may_be_active_low(pin) && listed(active_low_words, word))) {
            bool names_display = listed(display_words, word);
            display |= names_display;
            foreign |= !names_display && !number;
            strncat(match->family, word.characters, word.length);
        }
    }
    if (display)
        match->kind = foreign ? FAMILY_NEAR_DISPLAY : FAMILY_DISPLAY;
    else
        match->kind = *match->family ? FAMILY_FOREIGN : FAMILY_NONE;
}

bool name_match(const struct name *name, const struct lcdsim_pin *pin, bool one_bit,
                struct name_match *match)
{
    bool found = false;
    for (size_t words = MAX_WORDS_IN_PIN; words > 0; words--) {
        for (size_t first = 0; first + words <= name->count; first++) {
            struct name_match reading;
            if (!find_marked_word(span_of(name, first, first + words), pin, &reading))
                continue;
            reading = (struct name_match){reading.strength, reading.exact, .index = -1};
            read_rest(name, first, first + words, pin, one_bit, &reading);
            if (!found || strlen(reading.family) < strlen(match->family))
                *match = reading;
            found = true;
        }
    }
    /* The bits of the bus may have only the display's name and a number: lcd_4. */
    if (!found && one_bit && pin->role == LCDSIM_ROLE_DATA && name->count == 2) {
        *match = (struct name_match){WORD_COMMON, .index = -1};
        read_rest(name, 1, 1, pin, true, match);
        found = match->index >= 0 && match->kind == FAMILY_DISPLAY;
    }
    return found;
}

static bool has_word(const struct name *name, const char *list)
{
    for (size_t i = 0; i < name->count; i++)
        if (listed(list, span_of(name, i, i + 1)))
            return true;
    return false;
}

bool name_has_display(const struct name *name)
{
    return has_word(name, display_words);
}

bool name_is_system_clock(const struct name *name)
{
    return has_word(name, clock_words) && !name_has_display(name) && !has_word(name, "spi ser");
}
