/* SPDX-License-Identifier: MIT-0 */
/* ======== handover.c: says when the mixer can leave the light to a table, and so to the chip's own engine. ======== */
#include "parts.h"

/* How late the chip's own engine may take a pattern over. It can only start at the start of a cycle. */
#define LEDTUI_JOIN_WITHIN_US ((uint32_t)50000UL)

/* Whether it makes no difference when a state's table starts. */
LEDTUI_SHARED bool ledtui_is_timeless(const ledtui_rules *rules, int id)
{
    const ledtui_drawing *drawing = ledtui_drawing_at(rules, id);

    return (drawing == NULL) || ((ledtui_slot_count(drawing) == 1) && !LEDTUI_STATE_IS(id, LEDTUI_COUNTED));
}

/* Whether the ramps of a state's LEDs have all reached dark. */
static bool ledtui_is_all_dark(const ledtui_leds *leds, int id)
{
#if LEDTUI_CODES > 0
    for (int led = 0; led < LEDTUI_LEDS; led++) {
        ledtui_light light;

        ledtui_light_shown(&leds->show.fades[led], leds->rules.updated_us, &light);
        if ((leds->rules.owners[led] == id) && ledtui_is_lit(&light)) {
            return false;
        }
    }
#else
    (void)leds;
    (void)id;
#endif
    return true;
}

/* Whether a state's table can start now, and leave the light undisturbed. */
static bool ledtui_can_join(const ledtui_leds *leds, int id)
{
    const ledtui_variant *variant = ledtui_variant_of(&leds->rules, id);
    const ledtui_status *status = &leds->rules.status[id];
    const uint32_t dark_at_us = LEDTUI_LONG(variant->dark_at_us);
    const bool has_lapped = leds->rules.laps[id] > 0U;

    if (ledtui_is_timeless(&leds->rules, id)) {
        return true;
    }
    if (status->phase_us >= (dark_at_us + LEDTUI_JOIN_WITHIN_US)) {
        return false;
    }
    if (has_lapped && (LEDTUI_WORD(ledtui_states[id].repeat) > 0U)) {
        return false; /* the table would play all the repeats again */
    }
    if (!LEDTUI_VARIANT_IS(variant, LEDTUI_FADES_IN) || (has_lapped && (status->phase_us >= dark_at_us))) {
        return true;
    }
    return ledtui_is_all_dark(leds, id);
}

/* Whether a state's table can play beside steady states, in the mode that the highest state needs. */
static bool ledtui_shares_chip(const ledtui_rules *rules, int id)
{
    const ledtui_drawing *top = ledtui_drawing_at(rules, rules->top);

    if (!LEDTUI_VARIANT_IS(ledtui_variant_of(rules, id), LEDTUI_SHARES_CHIP) || (top == NULL)) {
        return false;
    }
    return LEDTUI_BYTE(top->control) == LEDTUI_BYTE(ledtui_drawing_at(rules, id)->control);
}

/* The state whose table can show all that is visible, or no state. That is a state that shows
 * alone, or the only one that moves among steady states. */
LEDTUI_SHARED int ledtui_find_table(const ledtui_leds *leds)
{
    const ledtui_rules *rules = &leds->rules;
    int id = rules->top;
    int visible = 0;
    int moving = 0;

    for (int other = 0; other < LEDTUI_STATES; other++) {
        if (rules->status[other].visible) {
            visible++;
            if (ledtui_moves(leds, other)) {
                moving++;
                id = other;
            }
        }
    }
    if ((id == LEDTUI_NO_STATE) || (LEDTUI_POINTER(ledtui_variant_of(rules, id)->table) == NULL) || !ledtui_has_light(leds, id)) {
        return LEDTUI_NO_STATE;
    }
    if ((visible > 1) && ((moving != 1) || !ledtui_shares_chip(rules, id))) {
        return LEDTUI_NO_STATE;
    }
    if ((id == leds->show.on_table) && !rules->status[id].restarted) {
        return id;
    }
    return ledtui_can_join(leds, id) ? id : LEDTUI_NO_STATE;
}
