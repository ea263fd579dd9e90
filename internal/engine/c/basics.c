/* SPDX-License-Identifier: MIT-0 */
/* ======== basics.c: arithmetic, time and memory. The engine needs no library. ======== */
#include "parts.h"

/* Long division; the divisor must not be 0. Small cores have no divider, and the compiler's own
 * routine is several times this size. */
LEDTUI_SHARED uint32_t ledtui_divide(uint32_t dividend, uint32_t divisor)
{
    uint32_t rest = dividend;
    uint32_t part = divisor;
    uint32_t bit = 1U;
    uint32_t quotient = 0U;

    while (part <= (rest >> 1U)) {
        part <<= 1U;
        bit <<= 1U;
    }
    while (bit != 0U) {
        if (rest >= part) {
            rest -= part;
            quotient |= bit;
        }
        part >>= 1U;
        bit >>= 1U;
    }
    return quotient;
}

/* The lesser of two numbers. */
LEDTUI_SHARED uint32_t ledtui_min(uint32_t a, uint32_t b)
{
    return (a < b) ? a : b;
}

/* Whether a time has come, on a clock that wraps around. The time must be within 35 minutes of now. */
LEDTUI_SHARED bool ledtui_is_due(uint32_t time_us, uint32_t now_us)
{
    return (now_us - time_us) < ((uint32_t)0x80000000UL);
}

/* Scales by a brightness. It rounds to the nearest, which keeps a colour's proportions best. */
LEDTUI_SHARED uint32_t ledtui_dimmed(uint32_t amount, uint32_t brightness)
{
    return ledtui_divide((amount * brightness) + (LEDTUI_FULL_BRIGHTNESS / 2U), LEDTUI_FULL_BRIGHTNESS);
}

/* Sets an object to zeros. The bytes are volatile, or the compiler would turn the loop into a call of memset. */
LEDTUI_SHARED void ledtui_clear(volatile uint8_t *bytes, size_t size)
{
    for (size_t i = 0U; i < size; i++) {
        bytes[i] = 0U;
    }
}
