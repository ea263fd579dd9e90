/* SPDX-License-Identifier: MIT-0 */
/* ======== zones.c: gives each LED to the highest state whose zone has it. ======== */
#include "parts.h"

/* Gives all LEDs to one state. The ids are volatile, or the compiler would turn the loop into a call of memset. */
LEDTUI_SHARED void ledtui_give_all(volatile ledtui_stored_id *owners, int id)
{
    for (int led = 0; led < LEDTUI_LEDS; led++) {
        owners[led] = (ledtui_stored_id)id;
    }
}

/* Makes a state the wanted owner of each LED of its zone that no higher state has claimed. */
static void ledtui_claim_zone(int id, ledtui_stored_id *wanted)
{
    const uint8_t *zone = LEDTUI_POINTER(ledtui_states[id].zone);
    const uint8_t places = LEDTUI_BYTE(ledtui_states[id].places);

    if (zone == NULL) {
        return;
    }
    for (uint8_t place = 0U; place < places; place++) {
        const uint8_t led = LEDTUI_BYTE(zone[place]);

        if (ledtui_outranks(id, wanted[led])) {
            wanted[led] = (ledtui_stored_id)id;
        }
    }
}

/* Finds the wanted owner of each LED: the highest state that contends for it. */
static void ledtui_find_wanted(const ledtui_rules *rules, ledtui_stored_id *wanted)
{
    const int everywhere = ledtui_highest_everywhere(rules);

    ledtui_give_all(wanted, everywhere);
    for (int id = 0; id < LEDTUI_STATES; id++) {
        if (ledtui_contends(&rules->status[id], id) && ledtui_outranks(id, everywhere)) {
            ledtui_claim_zone(id, wanted);
        }
    }
}

/* Gives an LED to another state, unless its present owner has a cycle to finish. */
static void ledtui_hand_over(ledtui_rules *rules, int led, int id)
{
    if (ledtui_must_wait_for(rules, rules->owners[led])) {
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
        rules->status[id].visible = true;
    }
}

/* Notes which states have an LED, and which of those is the highest.
 * To save time, it skips an LED that has the same state as the one before. */
static void ledtui_note_visible(ledtui_rules *rules)
{
    int top = LEDTUI_NO_STATE;
    int noted = LEDTUI_NO_STATE;

    for (int id = 0; id < LEDTUI_STATES; id++) {
        rules->status[id].visible = false;
    }
    for (int led = 0; led < LEDTUI_LEDS; led++) {
        const int id = rules->owners[led];

        if ((id != LEDTUI_NO_STATE) && (id != noted)) {
            noted = id;
            rules->status[id].visible = true;
            if (ledtui_outranks(id, top)) {
                top = id;
            }
        }
    }
    rules->top = (ledtui_stored_id)top;
}

/* Hands each LED to the state that should have it. */
LEDTUI_SHARED void ledtui_assign_leds(ledtui_rules *rules)
{
    ledtui_stored_id wanted[LEDTUI_LEDS];
    bool differs = false;

    ledtui_find_wanted(rules, wanted);
    rules->released = false;
    for (int led = 0; led < LEDTUI_LEDS; led++) {
        if (wanted[led] != rules->owners[led]) {
            ledtui_hand_over(rules, led, wanted[led]);
            differs = true;
        }
    }
    if (differs) {
        ledtui_note_visible(rules);
    }
}
