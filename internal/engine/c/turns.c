/* SPDX-License-Identifier: MIT-0 */
/* ======== turns.c: states of one priority that take turns. ======== */
#include "parts.h"

/* The state that follows another in its round, active or not. */
static int ledtui_next_in_turn(int id)
{
    return (int)LEDTUI_WORD(ledtui_states[id].next_turn);
}

/* The next active state that a state takes turns with, or the state itself if there is none. */
static int ledtui_rival_of(const ledtui_rules *rules, int id)
{
    int next = ledtui_next_in_turn(id);

    while ((next != id) && !ledtui_is_active(&rules->status[next])) {
        next = ledtui_next_in_turn(next);
    }
    return next;
}

/* Whether a state, or any that it takes turns with, has the turn. */
static bool ledtui_is_turn_taken(const ledtui_rules *rules, int id)
{
    int next = ledtui_next_in_turn(id);

    while ((next != id) && !rules->status[next].has_turn) {
        next = ledtui_next_in_turn(next);
    }
    return rules->status[next].has_turn;
}

/* Whether some active state would make light at its brightness. */
static bool ledtui_has_bright_state(const ledtui_rules *rules)
{
    for (int id = 0; id < LEDTUI_STATES; id++) {
        const uint8_t least = LEDTUI_BYTE(ledtui_variant_of(rules, id)->least_brightness);

        if (ledtui_is_active(&rules->status[id]) && (ledtui_brightness_of(rules, id) >= least)) {
            return true;
        }
    }
    return false;
}

/* Whether the end of a state's turn may change the light. */
LEDTUI_SHARED bool ledtui_is_turn_contested(const ledtui_rules *rules, int id)
{
    if (!rules->status[id].has_turn || !ledtui_is_visible(rules, id)) {
        return false;
    }
    return (ledtui_rival_of(rules, id) != id) && ledtui_has_bright_state(rules);
}

/* Gives a state a whole turn. */
LEDTUI_SHARED void ledtui_give_turn(ledtui_rules *rules, int id)
{
    rules->status[id].has_turn = true;
    rules->status[id].turn_ms = ledtui_once_ms(rules, id);
}

/* Passes a state's turn to its rival. An active state with no rival keeps the turn. */
static void ledtui_end_turn(ledtui_rules *rules, int id)
{
    ledtui_status *status = &rules->status[id];
    const int rival = ledtui_rival_of(rules, id);

    status->turn_ms = 0U;
    status->has_turn = (rival == id) && ledtui_is_active(status);
    if (rival != id) {
        ledtui_give_turn(rules, rival);
    }
}

/* Gives the turn to one active state of each group that takes turns. */
LEDTUI_SHARED void ledtui_pass_turns(ledtui_rules *rules)
{
    for (int id = 0; id < LEDTUI_STATES; id++) {
        const ledtui_status *status = &rules->status[id];
        const bool active = ledtui_is_active(status);

        if (status->has_turn && ((status->turn_ms == 0U) || !active)) {
            ledtui_end_turn(rules, id);
        }
        if (active && LEDTUI_STATE_IS(id, LEDTUI_TURNS) && !ledtui_is_turn_taken(rules, id)) {
            ledtui_give_turn(rules, id);
        }
    }
}
