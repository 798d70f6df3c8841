/* Levels and roles of the pin word of <lcdsim/chip.h>. */
#ifndef BASE_PIN_WORD_H
#define BASE_PIN_WORD_H

#include <lcdsim/model.h>

#define BYTE_BITS 8
#define ROLE_COUNT (LCDSIM_ROLE_PORT + 1)
#define ROLE(name) (1U << LCDSIM_ROLE_##name)

static inline uint32_t lowest_bit(uint32_t bits)
{
    return bits & (~bits + 1);
}

/* The bits that are not at the same level. */
static inline uint32_t levels_differ(struct lcdsim_levels one, struct lcdsim_levels other)
{
    return (one.high ^ other.high) | (one.x ^ other.x) | (one.z ^ other.z);
}

static inline struct lcdsim_levels levels_release(struct lcdsim_levels levels, uint32_t bits)
{
    return (struct lcdsim_levels){levels.high & ~bits, levels.x & ~bits, levels.z | bits};
}

/* The chip's pin in a role, whichever buses use it, or NULL. */
static inline const struct lcdsim_pin *pin_in_role(const struct lcdsim_chip *chip, unsigned role)
{
    const struct lcdsim_pin *pin;
    for (size_t i = 0; (pin = lcdsim_chip_pin_at(chip, i)) && pin->role != role;)
        i++;
    return pin;
}

#endif
