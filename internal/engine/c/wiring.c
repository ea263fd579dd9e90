/* SPDX-License-Identifier: MIT-0 */
/* ======== wiring.c: what the encoders ask of a pin. Pins are numbered across all chips. ======== */
#include "parts.h"

/* The light of a pin. */
LEDTUI_SHARED uint16_t ledtui_pin_level(const ledtui_picture *picture, int pin)
{
    const uint8_t led = LEDTUI_BYTE(ledtui_wiring[pin].led);

    return (led == LEDTUI_NO_LED) ? 0U : picture->leds[led].levels[LEDTUI_BYTE(ledtui_wiring[pin].channel)];
}

/* The state that shows on a pin, or no state. */
LEDTUI_SHARED int ledtui_pin_owner(const ledtui_rules *rules, int pin)
{
    const uint8_t led = LEDTUI_BYTE(ledtui_wiring[pin].led);

    return (led == LEDTUI_NO_LED) ? LEDTUI_NO_STATE : rules->owners[led];
}

#if LEDTUI_HAS_HELD_BITS
/* Fixes some bits of a register at a value, whatever the table writes. */
LEDTUI_SHARED void ledtui_hold(ledtui_shadow *shadow, unsigned int reg, uint8_t mask, uint8_t value)
{
    if ((shadow->held_mask[reg] != mask) || (shadow->held[reg] != value)) {
        shadow->held_mask[reg] = mask;
        shadow->held[reg] = value;
        shadow->dirty |= ledtui_bit(reg);
    }
}
#endif
