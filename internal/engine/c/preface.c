/* SPDX-License-Identifier: MIT-0 */
/* ======== preface.c: transfers that go out before the player goes on. ======== */
#include "parts.h"

/* Queues the init. The show resumes after it. */
LEDTUI_SHARED void ledtui_init_again(ledtui_leds *leds)
{
    leds->preface = ledtui_init;
    leds->initing = true;
}

/* Queues a table's opening transfers; NULL withdraws them. During the init it does nothing. */
LEDTUI_SHARED void ledtui_send_first(ledtui_leds *leds, const uint8_t *table)
{
    if (!leds->initing) {
        leds->preface = table;
    }
}
