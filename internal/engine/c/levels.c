/* SPDX-License-Identifier: MIT-0 */
/* ======== levels.c: turns levels into the codes of a chip with no fade engine. ======== */
#include "parts.h"

/* The chip's code for a level. Code 0 is dark. */
LEDTUI_SHARED uint32_t ledtui_code_of(uint32_t level)
{
#if LEDTUI_CURVE_IS_STRAIGHT
    return (level + 128U) >> 8U;
#else
    /* In 1/65536 of a level, code 1 starts at FIRST, and each code up to KNEE starts STEP later.
     * Each code after that starts GROWTH/65536 times later than the one before. */
    uint32_t next_start = LEDTUI_CURVE_FIRST;
    uint32_t code = 0U;

    while ((code < LEDTUI_CURVE_TOP) && (level >= (next_start >> 16U))) {
        code++;
        if (code < LEDTUI_CURVE_KNEE) {
            next_start += LEDTUI_CURVE_STEP;
        } else {
            next_start += (next_start >> 16U) * LEDTUI_CURVE_GROWTH;
        }
    }
    return code;
#endif
}

/* The bit that lights a pin, in the enable register. */
LEDTUI_SHARED uint8_t ledtui_enable_bit(unsigned int pin)
{
    return (uint8_t)ledtui_bit(pin * LEDTUI_ENABLE_WIDTH);
}

/* Sets the code of the pins that share a register, and returns their enable bits. The code is that of the
 * brightest pin. A pin is lit if it asks for at least half of that. If all are dark, the code stays as it is. */
static uint8_t ledtui_put_group(ledtui_shadow *shadow, unsigned int group, const uint16_t *levels, uint8_t brightness, uint8_t offset)
{
    uint32_t brightest = 0U;
    uint32_t code;
    uint8_t enable = 0U;

    for (unsigned int i = 0U; i < LEDTUI_SHARE; i++) {
        if (levels[i] > brightest) {
            brightest = levels[i];
        }
    }
    code = ledtui_code_of(LEDTUI_RAMPS_CURRENTS ? brightest : ledtui_dimmed(brightest, brightness));
    if (code == 0U) {
        return 0U;
    }
    code = ledtui_min(code + offset, LEDTUI_CURVE_TOP);
    ledtui_put(shadow, LEDTUI_FIRST_CODE + group, (uint8_t)(code - LEDTUI_BIAS));
    for (unsigned int i = 0U; i < LEDTUI_SHARE; i++) {
        if (levels[i] >= (brightest / 2U)) {
            enable |= ledtui_enable_bit((group * LEDTUI_SHARE) + i);
        }
    }
    return enable;
}

/* Turns each pin's level into the chips' codes and enable registers. The brightness scales the
 * levels unless the codes are currents, which are scaled on their way to the bus. */
LEDTUI_SHARED void ledtui_put_levels(ledtui_registers *registers, const uint16_t *levels, uint8_t brightness, uint8_t offset)
{
    unsigned int pin = 0U;

    for (int chip = 0; chip < LEDTUI_CHIPS; chip++) {
        ledtui_shadow *shadow = &registers->chips[chip];
        uint8_t enable = 0U;

        for (unsigned int group = 0U; group < LEDTUI_CODES; group++) {
            enable |= ledtui_put_group(shadow, group, &levels[pin], brightness, offset);
            pin += LEDTUI_SHARE;
        }
        ledtui_put(shadow, LEDTUI_ENABLE, enable);
    }
}
