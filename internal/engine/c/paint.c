/* SPDX-License-Identifier: MIT-0 */
/* ======== paint.c: works out the light of each LED. ======== */
#include "parts.h"

/* The states that may set the one fade rate that all LEDs share:
 * the highest that moves, and the highest that has just changed. */
typedef struct {
    int moving;
    int changed;
    uint8_t moving_rate;
    uint8_t changed_rate;
} ledtui_rate_vote;

#if LEDTUI_CODES > 0
/* Aims the ramps of the LEDs that a state owns at the light of its slot. */
static void ledtui_paint_state(ledtui_leds *leds, const ledtui_playhead *head, ledtui_picture *picture)
{
    const uint8_t *row = ledtui_row_of(head, head->slot);

    for (int place = 0; place < head->places; place++) {
        const int led = ledtui_led_at(head, place);

        if (leds->rules.owners[led] == head->id) {
            ledtui_light_at(&leds->show, head, row, place, &picture->leds[led]);
            ledtui_aim_fade(leds, head, place, &picture->leds[led]);
        }
    }
}
#else
/* Gives the LEDs that a state owns the light of its slot.
 * To save time, an LED with the same shade as the one before gets a copy of that light. */
static void ledtui_paint_state(const ledtui_leds *leds, const ledtui_playhead *head, ledtui_picture *picture)
{
    const uint8_t *row = ledtui_row_of(head, head->slot);
    const uint16_t brightness = ledtui_brightness_share(&leds->rules, head->id);
    const ledtui_light *known = NULL;
    uint8_t known_shade = 0U;

    for (int place = 0; place < head->places; place++) {
        const int led = ledtui_led_at(head, place);

        if (leds->rules.owners[led] == head->id) {
            ledtui_light *light = &picture->leds[led];
            const uint8_t shade = ledtui_shade_at(head, row, place);

            if ((known != NULL) && (shade == known_shade) && (place != head->tip)) {
                ledtui_copy_light(known, light);
            } else {
                ledtui_light_at(&leds->show, head, row, place, light);
                ledtui_dim_light(light, brightness);
                known = (place == head->tip) ? NULL : light;
                known_shade = shade;
            }
        }
    }
}

/* Darkens the LEDs that no state draws. */
static void ledtui_paint_rest(const ledtui_rules *rules, ledtui_picture *picture)
{
    for (int led = 0; led < LEDTUI_LEDS; led++) {
        if (!ledtui_is_drawn(rules, rules->owners[led])) {
            ledtui_clear((uint8_t *)&picture->leds[led], sizeof picture->leds[led]);
        }
    }
}
#endif

/* Notes a visible state's fade rate, if it is the highest so far that moves, or that has just changed. */
static void ledtui_vote(const ledtui_leds *leds, const ledtui_playhead *head, bool moves, ledtui_rate_vote *vote)
{
    const ledtui_status *status = &leds->rules.status[head->id];
    const bool changed = status->changed || status->restarted || leds->show.recolored || (head->id == leds->show.on_table);

    if (moves && ledtui_outranks(head->id, vote->moving)) {
        vote->moving = head->id;
        vote->moving_rate = (uint8_t)ledtui_fade_at(head);
    }
    if (changed && ledtui_outranks(head->id, vote->changed)) {
        vote->changed = head->id;
        vote->changed_rate = (uint8_t)ledtui_fade_at(head);
    }
}

/* Settles what all LEDs share. The mode is that of the highest state, and the fade rate is the vote's. */
static void ledtui_choose_mode_and_rate(ledtui_leds *leds, const ledtui_rate_vote *vote)
{
    const ledtui_rules *rules = &leds->rules;
    ledtui_show *show = &leds->show;
    const ledtui_drawing *top = (rules->top == LEDTUI_NO_STATE) ? NULL : ledtui_drawing_at(rules, rules->top);

    if (top != NULL) {
        show->control = LEDTUI_BYTE(top->control);
    }
#if LEDTUI_CODES > 0
    (void)vote; /* a chip with no fade engine has no rate */
#else
    if (vote->moving != LEDTUI_NO_STATE) {
        show->rate = vote->moving_rate;
    } else if (vote->changed != LEDTUI_NO_STATE) {
        show->rate = vote->changed_rate;
    } else if (rules->released && (rules->ending == LEDTUI_NO_STATE)) {
        show->rate = 0U; /* a state that is turned off goes out at once */
    } else {
        /* A fade that is under way keeps its rate. */
    }
#endif
}

/* Works out each LED's light at its state's brightness, the chip's mode and its fade rate.
 * It returns the wait until that light changes, or LEDTUI_NEVER. */
LEDTUI_SHARED uint32_t ledtui_paint(ledtui_leds *leds, ledtui_picture *picture)
{
    const ledtui_rules *rules = &leds->rules;
    ledtui_rate_vote vote;
    uint32_t wait_us = LEDTUI_NEVER;

    vote.moving = LEDTUI_NO_STATE;
    vote.changed = LEDTUI_NO_STATE;
    vote.moving_rate = 0U;
    vote.changed_rate = 0U;
    for (int id = 0; id < LEDTUI_STATES; id++) {
        if (rules->status[id].visible && ledtui_is_drawn(rules, id)) {
            const bool moves = ledtui_moves(leds, id);
            ledtui_playhead head;

            ledtui_find_playhead(rules, id, &head);
            ledtui_paint_state(leds, &head, picture);
            ledtui_vote(leds, &head, moves, &vote);
            if (moves && (id != leds->show.on_table)) {
                wait_us = ledtui_min(wait_us, head.left_us);
            }
        }
    }
#if LEDTUI_CODES > 0
    wait_us = ledtui_min(wait_us, ledtui_run_fades(leds, picture));
#else
    ledtui_paint_rest(rules, picture);
#endif
    ledtui_choose_mode_and_rate(leds, &vote);
    return wait_us;
}

#if LEDTUI_HAS_HELD_BITS
/* Raises each channel of a light to that of another. */
static void ledtui_raise(ledtui_light *light, const ledtui_light *other)
{
    for (int channel = 0; channel < LEDTUI_CHANNELS; channel++) {
        if (other->levels[channel] > light->levels[channel]) {
            light->levels[channel] = other->levels[channel];
        }
    }
}

/* Gives the LEDs that a state owns the most light of any of its slots. The chip's own engine switches that on and off. */
LEDTUI_SHARED void ledtui_paint_brightest(const ledtui_leds *leds, int id, ledtui_picture *picture)
{
    const uint16_t brightness = ledtui_brightness_share(&leds->rules, id);
    ledtui_playhead head;

    ledtui_find_playhead(&leds->rules, id, &head);
    for (int place = 0; place < head.places; place++) {
        const int led = ledtui_led_at(&head, place);

        if (leds->rules.owners[led] == id) {
            for (int slot = 0; slot < ledtui_slot_count(head.drawing); slot++) {
                ledtui_light light;

                ledtui_light_at(&leds->show, &head, ledtui_row_of(&head, slot), place, &light);
                ledtui_dim_light(&light, brightness);
                ledtui_raise(&picture->leds[led], &light);
            }
        }
    }
}
#endif

/* Whether a picture has any light. */
LEDTUI_SHARED bool ledtui_has_any_light(const ledtui_picture *picture)
{
    for (int led = 0; led < LEDTUI_LEDS; led++) {
        if (ledtui_is_lit(&picture->leds[led])) {
            return true;
        }
    }
    return false;
}
