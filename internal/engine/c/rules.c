/* SPDX-License-Identifier: MIT-0 */
/* ======== rules.c: takes the events, and decides what shows. ======== */
#include "parts.h"

/* The highest level of a blink code. */
#define LEDTUI_MOST_FLASHES 20U

#if LEDTUI_HAS_LEVELS
/* Takes a state's level, and restarts the state if it plays differently there.
 * A blink code keeps its count to the end of a cycle that it has to finish. */
static void ledtui_take_level(ledtui_rules *rules, int id, uint8_t asked)
{
    ledtui_status *status = &rules->status[id];
    const bool is_code = LEDTUI_STATE_IS(id, LEDTUI_IS_CODE);
    const uint8_t level = is_code ? (uint8_t)ledtui_min(asked, LEDTUI_MOST_FLASHES) : asked;
    const ledtui_variant *before;

    if (level == status->level) {
        return;
    }
    if (is_code && ledtui_must_wait_for(rules, id)) {
        return;
    }
    before = ledtui_variant_of(rules, id);
    status->level = level;
    status->changed = true;
    if (is_code || (ledtui_variant_of(rules, id) != before)) {
        ledtui_restart(rules, id);
    }
    if (is_code && (status->remaining_ms > 0U)) {
        status->remaining_ms = ledtui_once_ms(rules, id);
    }
}
#endif

/* Starts or ends a state. A change to what shows, or a cancel of the ending state, also cuts a fade-out short. */
static void ledtui_take_event(ledtui_rules *rules, int id)
{
    ledtui_status *status = &rules->status[id];
    const uint8_t event = LEDTUI_LOAD(status->request.event);
    const bool on = LEDTUI_LOAD(status->request.on) != 0U;
    const bool counted = LEDTUI_STATE_IS(id, LEDTUI_COUNTED);
    const bool plays_once = (event == LEDTUI_WAS_TRIGGERED) || (on && counted);

    status->held = on && !counted;
    status->remaining_ms = plays_once ? ledtui_once_ms(rules, id) : 0U;
    if (ledtui_is_visible(rules, id) || ((event == LEDTUI_WAS_CANCELLED) && (rules->ending == id))) {
        rules->ending = LEDTUI_NO_STATE;
    }
    ledtui_restart(rules, id);
}

/* Takes what firmware said of a state. While the state has to finish its cycle, its event stays pending. */
static void ledtui_take_request(ledtui_rules *rules, int id)
{
    ledtui_request *request = &rules->status[id].request;

#if LEDTUI_HAS_FINISH
    if (ledtui_take_flag(&request->cancelled)) {
        rules->status[id].phase_us = 0U;
    }
#endif
#if LEDTUI_HAS_LEVELS
    ledtui_take_level(rules, id, LEDTUI_LOAD(request->level));
#endif
    if (LEDTUI_LOAD(request->pending) == 0U) {
        return;
    }
    if (ledtui_must_wait_for(rules, id)) {
        return;
    }
    LEDTUI_STORE(request->busy, 1U); /* so that ledtui_active holds until this update has decided */
    LEDTUI_STORE(request->pending, 0U);
    ledtui_take_event(rules, id);
}

/* Takes the events, and gives each LED to a state. */
LEDTUI_SHARED void ledtui_decide(ledtui_rules *rules)
{
    for (int id = 0; id < LEDTUI_STATES; id++) {
        ledtui_take_request(rules, id);
    }
#if LEDTUI_HAS_TURNS
    ledtui_pass_turns(rules);
#endif
    ledtui_assign_leds(rules);
    for (int id = 0; id < LEDTUI_STATES; id++) {
        const bool busy = (rules->status[id].remaining_ms > 0U) || ledtui_is_finishing(rules, id);

        LEDTUI_STORE(rules->status[id].request.busy, busy ? 1U : 0U);
    }
}
