/* SPDX-License-Identifier: MIT-0 */
/* ======== wide.c: mixes a colour on LEDs that can make all of sRGB. ======== */
#include "parts.h"

/* Gives the light of a colour in linear sRGB, in 1/32768, as the sum of its primaries. */
LEDTUI_SHARED void ledtui_mix_color(const uint16_t linear[3], ledtui_light *light)
{
    for (int channel = 0; channel < LEDTUI_CHANNELS; channel++) {
        uint32_t sum = 0U;

        for (int primary = 0; primary < 3; primary++) {
            sum += (uint32_t)linear[primary] * LEDTUI_WORD(ledtui_primaries[primary].levels[channel]);
        }
        light->levels[channel] = (uint16_t)(sum >> 15U);
    }
}
