/* SPDX-License-Identifier: MIT-0 */
/* ======== narrow.c: mixes a colour on LEDs that cannot make all of sRGB. ======== */
#include "parts.h"

/* Each channel's current is counted in parts, of which ledtui_whole_parts make its level in ledtui_full_levels. */

/* The whole parts in a sum of 1/65536 parts. It is 0 for a negative sum. */
static uint16_t ledtui_parts_of(int32_t sum)
{
    uint16_t parts = 0U;

    if (sum > 0) {
        parts = (uint16_t)((uint32_t)sum >> 16U);
    }
    return parts;
}

/* Moves a colour onto the edge of the gamut. What a channel lacks is taken from its substitutes. */
static void ledtui_replace_negatives(int32_t sums[3])
{
    for (int channel = 0; channel < 3; channel++) {
        const uint16_t lack = ledtui_parts_of(-sums[channel]);

        if (lack > 0U) {
            for (int other = 0; other < 3; other++) {
                if (other != channel) {
                    sums[other] -= (int32_t)lack * (int32_t)LEDTUI_LONG(ledtui_substitutes[(3 * channel) + other]);
                }
            }
            sums[channel] = 0;
        }
    }
}

/* Gives the light of a colour in linear sRGB. It takes the nearest colour in u'v' that the LEDs
 * can make, and dims it until no channel is above its full level. */
LEDTUI_SHARED void ledtui_mix_color(const uint16_t linear[3], ledtui_light *light)
{
    int32_t sums[3];
    uint16_t parts[3];
    uint16_t peak = LEDTUI_WORD(ledtui_whole_parts[0]);
    uint32_t reciprocal;

    for (int channel = 0; channel < 3; channel++) {
        int32_t sum = 0;

        for (int primary = 0; primary < 3; primary++) {
            const int16_t weight = (int16_t)LEDTUI_WORD(ledtui_weights[(3 * channel) + primary]);

            sum += (int32_t)weight * (int32_t)linear[primary];
        }
        sums[channel] = sum;
    }
    ledtui_replace_negatives(sums);

    for (int channel = 0; channel < 3; channel++) {
        parts[channel] = ledtui_parts_of(sums[channel]);
        if (parts[channel] > peak) {
            peak = parts[channel];
        }
    }
    reciprocal = ledtui_divide((uint32_t)0xffffffffUL, peak);
    for (int channel = 0; channel < 3; channel++) {
        const uint16_t share = (uint16_t)((parts[channel] * reciprocal) >> 16U);
        const uint16_t level = (uint16_t)(((uint32_t)share * LEDTUI_WORD(ledtui_full_levels[channel])) >> 16U);
        const uint16_t most = LEDTUI_WORD(ledtui_most_levels[channel]);

        light->levels[channel] = (level < most) ? level : most;
    }
#if LEDTUI_CHANNELS > 3
    light->levels[3] = 0U;
#endif
}
