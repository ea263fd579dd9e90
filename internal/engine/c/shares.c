/* SPDX-License-Identifier: MIT-0 */
/* ======== shares.c: light that is part of the way from one level to another. ======== */
#include "parts.h"

/* The level that is a share of the way from one to another. */
LEDTUI_SHARED uint16_t ledtui_between(uint32_t from, uint32_t to, uint32_t share)
{
    const uint32_t sum = (from * (LEDTUI_WHOLE_SHARE - share)) + (to * share);

    return (uint16_t)((sum + (LEDTUI_WHOLE_SHARE / 2U)) >> 16U);
}

#if LEDTUI_CODES > 0
/* Rounds a time down to a whole step of a ramp. */
LEDTUI_SHARED uint32_t ledtui_last_step(uint32_t elapsed_us)
{
    return ledtui_divide(elapsed_us, LEDTUI_RAMP_STEP_US) * LEDTUI_RAMP_STEP_US;
}

/* How far a fade has moved after some time. */
LEDTUI_SHARED uint32_t ledtui_share_of_fade(uint32_t elapsed_us, uint32_t length_us, bool smooth)
{
    uint32_t rest = elapsed_us;
    uint32_t share = 0U;

    if (elapsed_us >= length_us) {
        return LEDTUI_WHOLE_SHARE;
    }
    /* Long division to 16 binary places, since the time multiplied by the whole share would not fit 32 bits. */
    for (int place = 0; place < 16; place++) {
        rest <<= 1U;
        share <<= 1U;
        if (rest >= length_us) {
            rest -= length_us;
            share++;
        }
    }
    if (LEDTUI_HAS_S_CURVES && smooth) {
        /* Smoothstep is x * x * (3 - 2 * x). The last factor gives up two bits, so that the product fits 32. */
        const uint32_t square = (share * share) >> 16U;
        const uint32_t slope = ((3U * LEDTUI_WHOLE_SHARE) - (2U * share)) >> 2U;

        share = (square * slope) >> 14U;
    }
    return share;
}

/* The level that gives the same light when the brightness rises. A ramp can then start from it with no jump. */
LEDTUI_SHARED uint16_t ledtui_keep_light(uint16_t level, uint8_t old_brightness, uint8_t new_brightness)
{
    const bool brightness_differs_by_state = (LEDTUI_STATE_FLAGS & LEDTUI_HAS_FLOOR) != 0U;

    if (brightness_differs_by_state && (new_brightness > old_brightness)) {
        return (uint16_t)ledtui_divide((uint32_t)level * old_brightness, new_brightness);
    }
    return level;
}
#endif
