/* SPDX-License-Identifier: MIT-0 */
/* ======== contest.c: which states ask for LEDs, and what happens to one that gets its first. ======== */
#include "parts.h"

/* Takes a state back to its beginning. */
LEDTUI_SHARED void ledtui_restart(ledtui_rules *rules, int id)
{
    rules->status[id].restarted = true;
#if LEDTUI_HAS_CYCLES
    rules->status[id].phase_us = 0U;
    rules->laps[id] = 0U;
#endif
}

/* Whether a state asks for its LEDs now. */
LEDTUI_SHARED bool ledtui_contends(const ledtui_status *status, int id)
{
    return ledtui_is_active(status) && (!LEDTUI_STATE_IS(id, LEDTUI_TURNS) || status->has_turn);
}

/* Whether a state asks for all LEDs, and not for a zone. */
static bool ledtui_is_everywhere(int id)
{
#if LEDTUI_HAS_MIXER
    return LEDTUI_POINTER(ledtui_states[id].zone) == NULL;
#else
    (void)id;
    return true;
#endif
}

/* The highest state that contends for all LEDs, or no state. */
LEDTUI_SHARED int ledtui_highest_everywhere(const ledtui_rules *rules)
{
    int highest = LEDTUI_NO_STATE;

    for (int id = 0; id < LEDTUI_STATES; id++) {
        if (ledtui_contends(&rules->status[id], id) && ledtui_is_everywhere(id) && ledtui_outranks(id, highest)) {
            highest = id;
        }
    }
    return highest;
}

/* Prepares a state that had no LED, and is about to show. */
LEDTUI_SHARED void ledtui_reveal(ledtui_rules *rules, int id)
{
    if (!LEDTUI_STATE_IS(id, LEDTUI_CONTINUES)) {
        ledtui_restart(rules, id);
    }
    if (LEDTUI_STATE_IS(id, LEDTUI_WAITS) && (rules->status[id].remaining_ms > 0U)) {
        rules->status[id].remaining_ms = ledtui_once_ms(rules, id);
    }
#if LEDTUI_HAS_TURNS
    if (rules->status[id].has_turn && !LEDTUI_STATE_IS(id, LEDTUI_CONTINUES)) {
        ledtui_give_turn(rules, id);
    }
#endif
}
