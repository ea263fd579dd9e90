/* SPDX-License-Identifier: MIT-0 */
/* ======== ktd2052.c: the encoder for a chip with a current register for each pin, and a pattern generator. ======== */
#include "parts.h"

#define LEDTUI_CHIP_PINS 12
#define LEDTUI_CURRENTS_AT 0x03U
/* From here on, each LED has a register that says in which of the generator's slots it is lit. */
#define LEDTUI_SLOT_MASKS_AT 0x11U

/* Shows a picture. The generator stays off, as the copy of its register is 0. */
LEDTUI_SHARED void ledtui_encode(ledtui_leds *leds, const ledtui_picture *picture)
{
    for (int chip = 0; chip < LEDTUI_CHIPS; chip++) {
        ledtui_shadow *shadow = &leds->player.registers.chips[chip];

        for (int pin = 0; pin < LEDTUI_CHIP_PINS; pin++) {
            const uint8_t code = ledtui_current_code(&leds->show, ledtui_pin_level(picture, (chip * LEDTUI_CHIP_PINS) + pin));

            ledtui_put(shadow, LEDTUI_CURRENTS_AT + (unsigned int)pin, code);
        }
        ledtui_put_control(leds, shadow);
    }
}

#if LEDTUI_HAS_HELD_BITS
/* Sets the currents while the generator plays a table. The LEDs of other states are lit in all of its slots. */
LEDTUI_SHARED void ledtui_encode_beside(ledtui_leds *leds, const ledtui_picture *picture)
{
    for (int chip = 0; chip < LEDTUI_CHIPS; chip++) {
        ledtui_shadow *shadow = &leds->player.registers.chips[chip];
        const int first_pin = chip * LEDTUI_CHIP_PINS;

        for (int pin = 0; pin < LEDTUI_CHIP_PINS; pin++) {
            const uint8_t code = ledtui_current_code(&leds->show, ledtui_pin_level(picture, first_pin + pin));

            ledtui_hold(shadow, LEDTUI_CURRENTS_AT + (unsigned int)pin, 0xffU, code);
        }
        for (int output = 0; output < (LEDTUI_CHIP_PINS / 3); output++) {
            const bool is_steady = ledtui_pin_owner(&leds->rules, first_pin + (3 * output)) != leds->show.on_table;
            const uint8_t slots = is_steady ? 0xffU : 0U;

            ledtui_hold(shadow, LEDTUI_SLOT_MASKS_AT + (unsigned int)output, slots, slots);
        }
    }
}
#endif
