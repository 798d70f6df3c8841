#include "core/descriptor.h"

#include <string.h>
#include <strings.h>

const struct lcdsim_bus *lcdsim_chip_bus_at(const struct lcdsim_chip *chip, size_t index)
{
    return index < chip_of(chip)->bus_count ? &chip_of(chip)->buses[index] : NULL;
}

const struct lcdsim_pin *lcdsim_chip_pin_at(const struct lcdsim_chip *chip, size_t index)
{
    return index < chip_of(chip)->pin_count ? &chip_of(chip)->pins[index] : NULL;
}

const struct lcdsim_supply *lcdsim_chip_supply_at(const struct lcdsim_chip *chip, size_t index)
{
    return index < chip_of(chip)->supply_count ? &chip_of(chip)->supplies[index] : NULL;
}

/* Names that people know, by how they start, with the nearest chip and what is known to differ. */
static const struct {
    const char *starts, *chip, *difference;
} relatives[] = {
    {"st7066", "hd44780u",
     "The ST7066U is said to need 0.7 VDD on its inputs, which 3.3 V does not reach on a 5 V "
     "module"},
    {"splc780", "hd44780u",
     "A module sheet for the SPLC780D1 allows 100 µs and 4.1 ms for its instructions over "
     "temperature, and needs 0.7 VDD on its inputs"},
    {"1602 lcd1602 1604 2004 lcd2004 16x2 20x4 0802", "hd44780u",
     "That is a module's size, for the panel option, and its chip may be any of the class, so run "
     "with ks0066u as well"},
    {"ks0066 s6a0069", "ks0066u", "No difference is known"},
    {"st7565 st7567", "nju6577s",
     "That chip has 132 columns and other instructions for its bias, power and contrast, so only "
     "the bus's edges and the writes to RAM carry over"},
};

static void name_relative(const char *name, struct lcdsim_error *error)
{
    for (size_t i = 0; i < COUNT(relatives); i++)
        for (const char *start = relatives[i].starts; *start; start += strspn(start, " ")) {
            size_t length = strcspn(start, " ");
            if (strncasecmp(name, start, length) == 0) {
                lcdsim_error_set(error, "%s. The nearest is %s. %s", error->message,
                                 relatives[i].chip, relatives[i].difference);
                return;
            }
            start += length;
        }
}

const struct lcdsim_chip *lcdsim_chip_find(const char *name, struct lcdsim_error *error)
{
    const struct lcdsim_chip *chip;
    for (size_t index = 0; (chip = lcdsim_chip_at(index)); index++) {
        const char *alias = chip_of(chip)->alias;
        if (strcasecmp(chip->name, name) == 0 || (alias && strcasecmp(alias, name) == 0))
            return chip;
    }
    lcdsim_error_set(error, "unknown chip '%.100s'; use one of", name);
    for (size_t index = 0; (chip = lcdsim_chip_at(index)); index++)
        lcdsim_error_set(error, "%s%s %s", error->message, index ? "," : "", chip->name);
    name_relative(name, error);
    return NULL;
}

int lcdsim_chip_encode(const struct lcdsim_chip *chip, uint32_t code_point)
{
    const struct charset *charset = chip_of(chip)->charset;
    return charset ? charset_encode(charset, code_point) : -1;
}
