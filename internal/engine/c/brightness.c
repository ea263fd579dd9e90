/* SPDX-License-Identifier: MIT-0 */
/* ======== brightness.c: what happens to a register's value on its way to the bus. ======== */
#include "parts.h"

/* A register as a mask. */
LEDTUI_SHARED ledtui_mask ledtui_bit(unsigned int reg)
{
    return (ledtui_mask)1U << reg;
}

/* Has the next flush send some registers of every chip, changed or not. */
LEDTUI_SHARED void ledtui_mark(ledtui_registers *registers, ledtui_mask mask)
{
    for (int chip = 0; chip < LEDTUI_CHIPS; chip++) {
        registers->chips[chip].dirty |= mask;
    }
}

#if LEDTUI_BIAS > 0
/* All of a pin's bits in the enable register. */
LEDTUI_SHARED uint8_t ledtui_enable_field(unsigned int pin)
{
    return (uint8_t)(LEDTUI_ENABLE_FIELD << (pin * LEDTUI_ENABLE_WIDTH));
}

/* Switches a pin off while it dims to nothing, on a chip where even code 0 is lit. */
static void ledtui_note_too_dim(ledtui_shadow *shadow, unsigned int pin, bool too_dim)
{
    const uint8_t field = ledtui_enable_field(pin);
    const bool was_too_dim = (shadow->too_dim & field) != 0U;

    if (too_dim != was_too_dim) {
        shadow->too_dim ^= field;
        shadow->dirty |= ledtui_bit(LEDTUI_ENABLE);
    }
}
#endif

/* What a register gets at a brightness. On a chip where code 0 is lit, it also notes the pins that have to be switched off. */
static uint8_t ledtui_dim_register(ledtui_shadow *shadow, unsigned int reg, uint8_t value, uint8_t brightness)
{
    const bool is_current = (LEDTUI_CURRENTS & ledtui_bit(reg)) != 0U;
#if LEDTUI_BIAS > 0
    if (reg == LEDTUI_ENABLE) {
        return (uint8_t)(value & (uint8_t)~shadow->too_dim);
    }
    if (is_current) {
        const uint32_t steps = ledtui_dimmed(ledtui_min(value, LEDTUI_TOP_CODE) + 1U, brightness);

        ledtui_note_too_dim(shadow, reg - LEDTUI_FIRST_CODE, steps == 0U);
        return (uint8_t)((steps == 0U) ? 0U : (steps - 1U));
    }
#else
    (void)shadow;
    if (is_current) {
        return (uint8_t)ledtui_dimmed(ledtui_min(value, LEDTUI_TOP_CODE), brightness);
    }
#endif
    return value;
}

/* Applies the brightness and the held bits to a transfer: its register, and then its data. */
LEDTUI_SHARED void ledtui_adjust(ledtui_shadow *shadow, uint8_t *transfer, size_t length, uint8_t brightness)
{
    unsigned int reg = transfer[0];

    if (!LEDTUI_HAS_HELD_BITS && (brightness == LEDTUI_FULL_BRIGHTNESS)) {
        return;
    }
    for (size_t i = 1U; (i < length) && (reg < LEDTUI_WINDOW); i++) {
        if (brightness < LEDTUI_FULL_BRIGHTNESS) {
            transfer[i] = ledtui_dim_register(shadow, reg, transfer[i], brightness);
        }
#if LEDTUI_HAS_HELD_BITS
        transfer[i] &= (uint8_t)~shadow->held_mask[reg];
        transfer[i] |= shadow->held[reg];
#endif
        reg++;
    }
}

/* Sets the brightness. If it has changed, the next flush sends the currents again. */
LEDTUI_SHARED void ledtui_set_brightness(ledtui_registers *registers, uint8_t brightness)
{
    if (brightness != registers->brightness) {
        registers->brightness = brightness;
        ledtui_mark(registers, LEDTUI_CURRENTS);
#if LEDTUI_BIAS > 0
        ledtui_mark(registers, ledtui_bit(LEDTUI_ENABLE));
#endif
    }
}
