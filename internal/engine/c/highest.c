/* SPDX-License-Identifier: MIT-0 */
/* ======== highest.c: gives all LEDs to the highest state, in a design with no mixer. ======== */
#include "parts.h"

/* Gives the LEDs to the highest state, unless the state that has them has a cycle to finish. */
LEDTUI_SHARED void ledtui_assign_leds(ledtui_rules *rules)
{
    const int highest = ledtui_highest_everywhere(rules);

    if ((highest == rules->top) || ledtui_must_wait_for(rules, rules->top)) {
        return;
    }
    rules->top = (ledtui_stored_id)highest;
    if (highest != LEDTUI_NO_STATE) {
        ledtui_reveal(rules, highest);
    }
}
