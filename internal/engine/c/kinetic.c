/* SPDX-License-Identifier: MIT-0 */
/* ======== kinetic.c: what the encoders of the KTD2052 and the KTD206x share. ======== */
#include "parts.h"

#define LEDTUI_CONTROL 0x02U
#define LEDTUI_MODE_MASK 0xc0U
#define LEDTUI_MODE_NIGHT 0x40U

/* Whether the chips are in night mode. */
static bool ledtui_is_night(const ledtui_show *show)
{
    return (show->control & LEDTUI_MODE_MASK) == LEDTUI_MODE_NIGHT;
}

/* The current code of a level. In night mode a code gives a sixteenth of the current. */
LEDTUI_SHARED uint8_t ledtui_current_code(const ledtui_show *show, unsigned int level)
{
    const unsigned int code = ledtui_is_night(show) ? ((level + 8U) / 16U) : ((level + 128U) / 256U);

    return (uint8_t)((code < LEDTUI_MOST_CODE) ? code : LEDTUI_MOST_CODE);
}

/* Sets the mode and the fade rate. Night mode goes out before the codes that are meant for it, and normal mode after its codes. */
LEDTUI_SHARED void ledtui_put_control(ledtui_leds *leds, ledtui_shadow *shadow)
{
    ledtui_put(shadow, LEDTUI_CONTROL, leds->show.control | leds->show.rate);
    leds->player.registers.last = ledtui_is_night(&leds->show) ? 0U : ledtui_bit(LEDTUI_CONTROL);
}

/* Prepares the chips from any state. */
LEDTUI_SHARED void ledtui_encode_wake(ledtui_leds *leds)
{
    ledtui_mark(&leds->player.registers, LEDTUI_FRAME);
}

/* Switches the chips off. They fade out at the present rate, and then shut down by themselves. */
LEDTUI_SHARED void ledtui_encode_sleep(ledtui_leds *leds)
{
    ledtui_registers *registers = &leds->player.registers;
    const uint8_t off = leds->show.control & (uint8_t)~LEDTUI_MODE_MASK;

    ledtui_forget(registers);
    for (int chip = 0; chip < LEDTUI_CHIPS; chip++) {
        ledtui_put(&registers->chips[chip], LEDTUI_CONTROL, off | leds->show.rate);
    }
    ledtui_mark(registers, ledtui_bit(LEDTUI_CONTROL));
}
