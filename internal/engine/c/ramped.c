/* SPDX-License-Identifier: MIT-0 */
/* ======== ramped.c: the encoder for the chips with no fade engine: the KTD202x and the LDS8160. ======== */
#include "parts.h"

/* Prepares the chips from any state. */
LEDTUI_SHARED void ledtui_encode_wake(ledtui_leds *leds)
{
    ledtui_send_first(leds, ledtui_wake);
    ledtui_mark(&leds->player.registers, LEDTUI_FRAME);
}

/* Darkens the chips, and leaves them in their lowest power. */
LEDTUI_SHARED void ledtui_encode_sleep(ledtui_leds *leds)
{
    ledtui_forget(&leds->player.registers);
    ledtui_send_first(leds, LEDTUI_SLEEP_TABLE);
}

/* A pin's light as a level of the chip's curve. Group is the pin's code register, counted from the first. */
static uint16_t ledtui_ramp_level(const ledtui_picture *picture, int pin, unsigned int group)
{
    const uint32_t level = ledtui_pin_level(picture, pin);
#if LEDTUI_RAMPS_CURRENTS
    (void)group;
    return (uint16_t)ledtui_min(level, (uint32_t)LEDTUI_MOST_CODE << 8U);
#else
    /* The codes are duties. The highest gives this many steps of current. */
    const uint32_t full = LEDTUI_BYTE(ledtui_full_duty[group]);

    if (full == 0U) {
        return 0U;
    }
    return (uint16_t)ledtui_divide(ledtui_min(level, full << 8U) * LEDTUI_CURVE_TOP, full);
#endif
}

/* Gives the levels of the pins that share a register. The brightest pin sets their code,
 * so each is limited to the most that the highest state among them asks for. */
static void ledtui_group_levels(const ledtui_rules *rules, const ledtui_picture *picture, int first_pin, unsigned int group, uint16_t *levels)
{
    int highest = LEDTUI_NO_STATE;
    uint16_t most = 0U;

    for (int i = 0; i < (int)LEDTUI_SHARE; i++) {
        const int owner = ledtui_pin_owner(rules, first_pin + i);
        const uint16_t level = ledtui_ramp_level(picture, first_pin + i, group);
        const bool is_higher = (owner != LEDTUI_NO_STATE) && ledtui_outranks(owner, highest);

        if ((level > 0U) && (is_higher || ((owner == highest) && (level > most)))) {
            highest = owner;
            most = level;
        }
        levels[i] = level;
    }
    for (int i = 0; i < (int)LEDTUI_SHARE; i++) {
        levels[i] = (uint16_t)ledtui_min(levels[i], most);
    }
}

/* Shows a picture, or as nearly as the chips can. The highest state is exact. */
LEDTUI_SHARED void ledtui_encode(ledtui_leds *leds, const ledtui_picture *picture)
{
    uint16_t levels[LEDTUI_PINS];
    int pin = 0;

    for (int chip = 0; chip < LEDTUI_CHIPS; chip++) {
        for (unsigned int group = 0U; group < LEDTUI_CODES; group++) {
            ledtui_group_levels(&leds->rules, picture, pin, group, &levels[pin]);
            pin += (int)LEDTUI_SHARE;
        }
    }
    ledtui_put_levels(&leds->player.registers, levels, LEDTUI_FULL_BRIGHTNESS, 0U);
}

#if LEDTUI_HAS_HELD_BITS
/* Sets the currents while the timers play a table. The timers switch only the lit pins of the table's own state.
 * On a chip with timers, no pins share a register. */
LEDTUI_SHARED void ledtui_encode_beside(ledtui_leds *leds, const ledtui_picture *picture)
{
    int pin = 0;

    for (int chip = 0; chip < LEDTUI_CHIPS; chip++) {
        ledtui_shadow *shadow = &leds->player.registers.chips[chip];
        uint8_t held = 0U;
        uint8_t lit = 0U;

        for (unsigned int i = 0U; i < LEDTUI_CODES; i++) {
            const uint32_t steps = ledtui_code_of(ledtui_ramp_level(picture, pin, i));
            const bool is_steady = ledtui_pin_owner(&leds->rules, pin) != leds->show.on_table;

            ledtui_hold(shadow, LEDTUI_FIRST_CODE + i, 0xffU, (uint8_t)((steps == 0U) ? 0U : (steps - LEDTUI_BIAS)));
            if (is_steady || (steps == 0U)) {
                held |= ledtui_enable_field(i);
            }
            if (is_steady && (steps > 0U)) {
                lit |= ledtui_enable_bit(i);
            }
            pin++;
        }
        ledtui_hold(shadow, LEDTUI_ENABLE, held, lit);
    }
}
#endif
