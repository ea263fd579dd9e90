/* SPDX-License-Identifier: MIT-0 */
/* ======== rules.c: takes the events, and says which state each LED shows. ======== */
#include "parts.h"

/* The highest level of a blink code. */
#define LEDTUI_MOST_FLASHES 20U

/* Takes a state back to its beginning. */
static void ledtui_restart(ledtui_status *status)
{
    status->restarted = true;
#if LEDTUI_HAS_CYCLES
    status->phase_us = 0U;
    status->laps = 0U;
#endif
}

#if LEDTUI_HAS_LEVELS
/* Takes a state's level, and restarts the state if it plays differently there. A blink code keeps its count to the end of a cycle that it has to finish. */
static void ledtui_take_level(ledtui_rules *rules, int id, uint8_t asked)
{
    ledtui_status *status = &rules->status[id];
    const bool is_code = LEDTUI_STATE_IS(id, LEDTUI_IS_CODE);
    const uint8_t level = is_code ? (uint8_t)ledtui_min(asked, LEDTUI_MOST_FLASHES) : asked;
    const ledtui_variant *before;

    if (level == status->level) {
        return;
    }
    if (is_code && ledtui_is_finishing(rules, id)) {
        status->awaited = true;
        return;
    }
    before = ledtui_variant_of(rules, id);
    status->level = level;
    status->changed = true;
    if (is_code || (ledtui_variant_of(rules, id) != before)) {
        ledtui_restart(status);
    }
    if (is_code && (status->remaining_ms > 0U)) {
        status->remaining_ms = ledtui_once_ms(rules, id);
    }
}
#endif

/* Starts or ends a state. */
static void ledtui_take_event(ledtui_rules *rules, int id, ledtui_request *request)
{
    ledtui_status *status = &rules->status[id];
    const uint8_t event = LEDTUI_LOAD(request->event);
    const bool on = LEDTUI_LOAD(request->on) != 0U;
    const bool counted = LEDTUI_STATE_IS(id, LEDTUI_COUNTED);
    const bool plays_once = (event == LEDTUI_WAS_TRIGGERED) || (on && counted);

    status->held = on && !counted;
    status->remaining_ms = plays_once ? ledtui_once_ms(rules, id) : 0U;
    if (status->visible || ((event == LEDTUI_WAS_CANCELLED) && (rules->ending == id))) {
        rules->ending = LEDTUI_NO_STATE;
    }
    ledtui_restart(status);
}

/* Takes what firmware said of a state. While the state has to finish its cycle, its event stays pending. */
static void ledtui_take_request(ledtui_rules *rules, int id, ledtui_request *request)
{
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
    if (ledtui_is_finishing(rules, id)) {
        rules->status[id].awaited = true;
        return;
    }
    LEDTUI_STORE(request->busy, 1U); /* so that ledtui_active holds until this update has decided */
    LEDTUI_STORE(request->pending, 0U);
    ledtui_take_event(rules, id, request);
}

/* Whether a state asks for its LEDs now. */
static bool ledtui_contends(const ledtui_status *status, int id)
{
    return ledtui_is_active(status) && (!LEDTUI_STATE_IS(id, LEDTUI_TURNS) || status->has_turn);
}

/* A state's LEDs, or NULL if it has them all. */
static const uint8_t *ledtui_zone(int id)
{
#if LEDTUI_HAS_MIXER
    return LEDTUI_POINTER(ledtui_states[id].zone);
#else
    (void)id;
    return NULL;
#endif
}

/* The highest state that contends for all LEDs, or no state. */
static int ledtui_highest_everywhere(const ledtui_rules *rules)
{
    int highest = LEDTUI_NO_STATE;

    for (int id = 0; id < LEDTUI_STATES; id++) {
        if (ledtui_contends(&rules->status[id], id) && (ledtui_zone(id) == NULL) && ledtui_outranks(id, highest)) {
            highest = id;
        }
    }
    return highest;
}

#if LEDTUI_HAS_MIXER
/* Puts a state on those LEDs of its zone where it is higher than what is wanted so far. */
static void ledtui_claim_zone(int id, ledtui_stored_id *wanted)
{
    const uint8_t *zone = ledtui_zone(id);
    const uint8_t places = LEDTUI_BYTE(ledtui_states[id].places);

    for (uint8_t place = 0U; (zone != NULL) && (place < places); place++) {
        const uint8_t led = LEDTUI_BYTE(zone[place]);

        if (ledtui_outranks(id, wanted[led])) {
            wanted[led] = (ledtui_stored_id)id;
        }
    }
}
#endif

/* Gives each LED the highest state that contends for it. */
static void ledtui_find_wanted(const ledtui_rules *rules, ledtui_stored_id *wanted)
{
    const int everywhere = ledtui_highest_everywhere(rules);

    for (int led = 0; led < LEDTUI_LEDS; led++) {
        wanted[led] = (ledtui_stored_id)everywhere;
    }
#if LEDTUI_HAS_MIXER
    for (int id = 0; id < LEDTUI_STATES; id++) {
        if (ledtui_contends(&rules->status[id], id) && ledtui_outranks(id, everywhere)) {
            ledtui_claim_zone(id, wanted);
        }
    }
#endif
}

/* Prepares a state that had no LED, and is about to show. */
static void ledtui_reveal(ledtui_rules *rules, int id)
{
    ledtui_status *status = &rules->status[id];

    if (!LEDTUI_STATE_IS(id, LEDTUI_CONTINUES)) {
        ledtui_restart(status);
    }
    if (LEDTUI_STATE_IS(id, LEDTUI_WAITS) && (status->remaining_ms > 0U)) {
        status->remaining_ms = ledtui_once_ms(rules, id);
    }
#if LEDTUI_HAS_TURNS
    if (status->has_turn) {
        ledtui_give_turn(rules, id);
    }
#endif
    status->visible = true;
}

/* Gives an LED to another state, unless its present owner has a cycle to finish. */
static void ledtui_hand_over(ledtui_rules *rules, int led, int id)
{
    const int owner = rules->owners[led];

    if ((owner != LEDTUI_NO_STATE) && ledtui_is_finishing(rules, owner)) {
        rules->status[owner].awaited = true;
        return;
    }
    rules->owners[led] = (ledtui_stored_id)id;
    if (id == LEDTUI_NO_STATE) {
        rules->released = true;
        return;
    }
    rules->status[id].changed = true;
    if (!rules->status[id].visible) {
        ledtui_reveal(rules, id);
    }
}

/* Notes which states have an LED, and which of those is the highest. */
static void ledtui_note_visible(ledtui_rules *rules)
{
    int top = LEDTUI_NO_STATE;

    for (int id = 0; id < LEDTUI_STATES; id++) {
        rules->status[id].visible = false;
    }
    for (int led = 0; led < LEDTUI_LEDS; led++) {
        const int id = rules->owners[led];

        if ((id != LEDTUI_NO_STATE) && (id != top)) {
            rules->status[id].visible = true;
            top = ledtui_outranks(id, top) ? id : top;
        }
    }
    rules->top = (ledtui_stored_id)top;
}

/* Takes the events, and gives each LED to a state. */
LEDTUI_SHARED void ledtui_decide(ledtui_rules *rules, ledtui_request *requests)
{
    ledtui_stored_id wanted[LEDTUI_LEDS];

    for (int id = 0; id < LEDTUI_STATES; id++) {
        ledtui_take_request(rules, id, &requests[id]);
    }
#if LEDTUI_HAS_TURNS
    ledtui_pass_turns(rules);
#endif
    ledtui_find_wanted(rules, wanted);
    rules->released = false;
    for (int led = 0; led < LEDTUI_LEDS; led++) {
        if (wanted[led] != rules->owners[led]) {
            ledtui_hand_over(rules, led, wanted[led]);
        }
    }
    ledtui_note_visible(rules);
    for (int id = 0; id < LEDTUI_STATES; id++) {
        const bool busy = (rules->status[id].remaining_ms > 0U) || ledtui_is_finishing(rules, id);

        LEDTUI_STORE(requests[id].busy, busy ? 1U : 0U);
    }
}
