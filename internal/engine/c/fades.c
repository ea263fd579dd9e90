/* SPDX-License-Identifier: MIT-0 */
/* ======== fades.c: the mixer's ramps, for a chip with no fade engine. ======== */
#include "parts.h"

/* Whether two lights are equal. */
static bool ledtui_is_same(const ledtui_light *a, const ledtui_light *b)
{
    for (int channel = 0; channel < LEDTUI_CHANNELS; channel++) {
        if (a->levels[channel] != b->levels[channel]) {
            return false;
        }
    }
    return true;
}

/* Gives the light some time into an LED's ramp. */
static void ledtui_light_after(const ledtui_fade *fade, uint32_t elapsed_us, ledtui_light *light)
{
    const uint32_t share = ledtui_share_of_fade(elapsed_us, fade->length_us, fade->smooth);

    for (int channel = 0; channel < LEDTUI_CHANNELS; channel++) {
        light->levels[channel] = ledtui_between(fade->from.levels[channel], fade->to.levels[channel], share);
    }
}

/* Gives the light of a ramp's latest step. */
LEDTUI_SHARED void ledtui_light_shown(const ledtui_fade *fade, uint32_t now_us, ledtui_light *light)
{
    const uint32_t elapsed_us = now_us - fade->began_us;

    ledtui_light_after(fade, (elapsed_us < fade->length_us) ? ledtui_last_step(elapsed_us) : elapsed_us, light);
}

/* Begins a ramp from the light that is there. */
static void ledtui_start_fade(ledtui_fade *fade, uint32_t length_us, uint32_t now_us)
{
    ledtui_light_after(fade, now_us - fade->began_us, &fade->from);
    fade->began_us = now_us;
    fade->length_us = length_us;
}

/* Gives what a place showed before the playhead's slot. */
static void ledtui_light_before(const ledtui_leds *leds, const ledtui_playhead *head, int place, ledtui_light *light)
{
    if (head->slot > 0) {
        ledtui_light_at(&leds->show, head, ledtui_row_of(head, head->slot - 1), place, light);
    } else if (leds->rules.laps[head->id] > 0U) {
        ledtui_light_at(&leds->show, head, ledtui_row_of(head, ledtui_slot_count(head->drawing) - 1), place, light);
    } else {
        ledtui_clear((uint8_t *)light, sizeof *light);
    }
}

/* Leads an LED to the light of its state's slot. A new slot or a new start ramps from the light that is
 * there. A state that comes from under another, or changes colour, jumps to where it should have been. */
LEDTUI_SHARED void ledtui_aim_fade(ledtui_leds *leds, const ledtui_playhead *head, int place, const ledtui_light *target)
{
    const ledtui_rules *rules = &leds->rules;
    ledtui_fade *fade = &leds->show.fades[ledtui_led_at(head, place)];
    const uint32_t slot_fade_us = ledtui_fade_at(head);
    const bool follows = (fade->id == head->id) && (fade->slot != LEDTUI_NO_SLOT) && (head->id != leds->show.on_table);

    if (rules->status[head->id].restarted || (follows && (fade->slot != head->slot))) {
        const uint8_t old_brightness = ledtui_brightness_of(rules, fade->id);
        const uint8_t new_brightness = ledtui_brightness_of(rules, head->id);

        ledtui_start_fade(fade, slot_fade_us - ledtui_min(head->into_us, slot_fade_us), rules->updated_us);
        for (int channel = 0; channel < LEDTUI_CHANNELS; channel++) {
            fade->from.levels[channel] = ledtui_keep_light(fade->from.levels[channel], old_brightness, new_brightness);
        }
    } else if (!follows || !ledtui_is_same(&fade->to, target)) {
        ledtui_light_before(leds, head, place, &fade->from);
        fade->began_us = rules->updated_us - head->into_us;
        fade->length_us = slot_fade_us;
    } else {
        /* The ramp goes on. */
    }
    ledtui_copy_light(target, &fade->to);
    fade->smooth = LEDTUI_BYTE(head->drawing->smooth) != 0U;
    fade->id = (ledtui_stored_id)head->id;
    fade->slot = (int16_t)head->slot;
    fade->slot_fade_us = slot_fade_us;
}

/* Darkens an LED that no state draws: slowly if its state ran out by itself, and otherwise at once. */
static void ledtui_release_fade(const ledtui_rules *rules, ledtui_fade *fade)
{
    if (fade->slot != LEDTUI_NO_SLOT) {
        ledtui_start_fade(fade, fade->slot_fade_us, rules->updated_us);
        ledtui_clear((uint8_t *)&fade->to, sizeof fade->to);
        fade->slot = LEDTUI_NO_SLOT;
    }
    if (fade->id != rules->ending) {
        fade->length_us = 0U;
    }
}

/* Gives the light of a ramp's present step, and returns the wait until its next step, or LEDTUI_NEVER. */
static uint32_t ledtui_run_fade(const ledtui_rules *rules, ledtui_fade *fade, ledtui_light *light)
{
    const uint32_t elapsed_us = rules->updated_us - fade->began_us;

    if ((elapsed_us >= fade->length_us) || ledtui_is_same(&fade->from, &fade->to)) {
        fade->length_us = 0U;
    }
    ledtui_light_shown(fade, rules->updated_us, light);
    if ((fade->length_us == 0U) || (ledtui_brightness_of(rules, fade->id) == 0U)) {
        return LEDTUI_NEVER;
    }
    return ledtui_min(ledtui_last_step(elapsed_us) + LEDTUI_RAMP_STEP_US, fade->length_us) - elapsed_us;
}

/* Sets every LED to its ramp's present step, at its state's brightness.
 * It returns the wait until the next step that the host has to make, or LEDTUI_NEVER. */
LEDTUI_SHARED uint32_t ledtui_run_fades(ledtui_leds *leds, ledtui_picture *picture)
{
    const ledtui_rules *rules = &leds->rules;
    uint32_t wait_us = LEDTUI_NEVER;

    for (int led = 0; led < LEDTUI_LEDS; led++) {
        ledtui_fade *fade = &leds->show.fades[led];
        const int owner = rules->owners[led];
        uint32_t step_us;

        if (!ledtui_is_drawn(rules, owner)) {
            ledtui_release_fade(rules, fade);
        }
        step_us = ledtui_run_fade(rules, fade, &picture->leds[led]);
        ledtui_dim_light(&picture->leds[led], ledtui_brightness_share(rules, fade->id));
        if ((owner == LEDTUI_NO_STATE) || (owner != leds->show.on_table)) {
            wait_us = ledtui_min(wait_us, step_us);
        }
    }
    return wait_us;
}
