/* SPDX-License-Identifier: MIT-0 */
/* ======== color.c: converts the sRGB colours that firmware gives. ======== */
#include "parts.h"

/* The light of an sRGB value, in 1/32768. */
static uint16_t ledtui_linear_of(uint8_t value)
{
    /* sRGB's transfer curve, at the values 0, 8, 16 and so on up to 256. */
    static const uint16_t steps[33] LEDTUI_FLASH = {
        0U, 80U, 170U, 299U, 473U, 695U, 969U, 1296U, 1680U, 2123U, 2629U,
        3198U, 3833U, 4536U, 5309U, 6155U, 7073U, 8068U, 9139U, 10289U, 11519U, 12831U,
        14226U, 15706U, 17273U, 18926U, 20669U, 22501U, 24425U, 26442U, 28553U, 30759U, 33061U
    };
    const unsigned int low = LEDTUI_WORD(steps[value / 8U]);
    const unsigned int high = LEDTUI_WORD(steps[(value / 8U) + 1U]);
    const unsigned int eighths = (unsigned int)value % 8U;
    const unsigned int linear = low + (((high - low) * eighths) / 8U);

    return (value == 0xffU) ? (uint16_t)0x8000U : (uint16_t)linear;
}

/* Gives the light of an sRGB colour on the board's LEDs. */
LEDTUI_SHARED void ledtui_convert(uint8_t red, uint8_t green, uint8_t blue, ledtui_light *light)
{
    uint16_t linear[3];

    linear[0] = ledtui_linear_of(red);
    linear[1] = ledtui_linear_of(green);
    linear[2] = ledtui_linear_of(blue);
    ledtui_mix_color(linear, light);
}
