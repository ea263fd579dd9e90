/* SPDX-License-Identifier: MIT-0 */
/* ======== drawing.c: reads a state's drawing. ======== */
#include "parts.h"

/* The columns of a bar. */
#define LEDTUI_BEHIND_TIP 0
#define LEDTUI_AT_TIP 1
#define LEDTUI_BEYOND_TIP 2

LEDTUI_SHARED bool ledtui_is_lit(const ledtui_light *light)
{
    for (int channel = 0; channel < LEDTUI_CHANNELS; channel++) {
        if (light->levels[channel] > 0U) {
            return true;
        }
    }
    return false;
}

/* A state's drawing at its level, or NULL for raw writes. */
LEDTUI_SHARED const ledtui_drawing *ledtui_drawing_at(const ledtui_rules *rules, int id)
{
    return LEDTUI_POINTER(ledtui_variant_of(rules, id)->drawing);
}

LEDTUI_SHARED int ledtui_slot_count(const ledtui_drawing *drawing)
{
    return (int)LEDTUI_WORD(drawing->slot_count);
}

/* The fade of the slot that a playhead is in. */
LEDTUI_SHARED uint32_t ledtui_fade_at(const ledtui_playhead *head)
{
    return LEDTUI_LONG(LEDTUI_POINTER(head->drawing->slots)[head->slot].fade);
}

/* Works out how much of a bar a level lights. A bar's level is at least 1. */
static void ledtui_find_tip(ledtui_playhead *head, uint32_t level)
{
    const uint8_t bar = LEDTUI_BYTE(head->drawing->bar);
    const uint32_t hundredths = level * (uint32_t)head->places;
    uint32_t behind = 0U;

    head->tip_share = LEDTUI_WHOLE_SHARE;
    if (bar == LEDTUI_PARTIAL_BAR) {
        behind = ledtui_divide(hundredths - 1U, 100U);
        head->tip_share = ledtui_divide((hundredths - (100U * behind)) * LEDTUI_WHOLE_SHARE, 100U);
    }
    if ((bar == LEDTUI_WHOLE_BAR) && (hundredths >= 50U)) {
        behind = ledtui_divide(hundredths - 50U, 100U);
    }
    head->tip = (int)behind;
}

/* A state's phase in its drawing. That of a blink code has one flash and then the rest, so all flashes map onto the first. */
static uint32_t ledtui_drawn_phase(const ledtui_rules *rules, int id)
{
    const uint32_t phase_us = rules->status[id].phase_us;

    if (LEDTUI_STATE_IS(id, LEDTUI_IS_CODE)) {
        const uint32_t flash_us = LEDTUI_LONG(ledtui_variant_of(rules, id)->flash_us);
        const uint32_t all_flashes_us = flash_us * rules->status[id].level;

        if (phase_us < all_flashes_us) {
            return phase_us - (ledtui_divide(phase_us, flash_us) * flash_us);
        }
        return (phase_us - all_flashes_us) + flash_us;
    }
    return phase_us;
}

/* Finds the slot that a state has reached. The state must have a drawing. */
LEDTUI_SHARED void ledtui_find_playhead(const ledtui_rules *rules, int id, ledtui_playhead *head)
{
    const ledtui_drawing *drawing = ledtui_drawing_at(rules, id);
    const ledtui_slot *slots = LEDTUI_POINTER(drawing->slots);
    const uint32_t phase_us = ledtui_drawn_phase(rules, id);

    head->id = id;
    head->drawing = drawing;
    head->places = (int)LEDTUI_BYTE(ledtui_states[id].places);
    head->left_us = LEDTUI_NEVER;
    ledtui_find_tip(head, rules->status[id].level);
    if (ledtui_is_over(rules, id)) {
        head->slot = ledtui_slot_count(drawing) - 1;
        head->into_us = LEDTUI_LONGEST_WAIT_US;
        return;
    }
    head->slot = 0;
    while (LEDTUI_LONG(slots[head->slot].end_us) <= phase_us) {
        head->slot++;
    }
    head->into_us = (head->slot == 0) ? phase_us : (phase_us - LEDTUI_LONG(slots[head->slot - 1].end_us));
    if (ledtui_slot_count(drawing) > 1) {
        head->left_us = LEDTUI_LONG(slots[head->slot].end_us) - phase_us;
    }
}

/* The LED at a place of a state's drawing. */
LEDTUI_SHARED int ledtui_led_at(int id, int place)
{
    const uint8_t *zone = LEDTUI_POINTER(ledtui_states[id].zone);

    return (zone == NULL) ? place : (int)LEDTUI_BYTE(zone[place]);
}

/* Gives the light of a shade, in the firmware's present colours. */
static void ledtui_light_of(const ledtui_show *show, const ledtui_shade *shade, ledtui_light *light)
{
    for (int channel = 0; channel < LEDTUI_CHANNELS; channel++) {
        light->levels[channel] = LEDTUI_WORD(shade->fixed.levels[channel]);
    }
#if LEDTUI_COLORS > 0
    for (int color = 0; color < LEDTUI_COLORS; color++) {
        const uint16_t share = LEDTUI_WORD(shade->shares[color]);

        for (int channel = 0; (share > 0U) && (channel < LEDTUI_CHANNELS); channel++) {
            const uint32_t part = ((uint32_t)show->colors[color].levels[channel] * share) >> LEDTUI_WHOLE_COLOR_SHIFT;

            light->levels[channel] = (uint16_t)(light->levels[channel] + part);
        }
    }
#else
    (void)show;
#endif
}

/* The shade in one cell of a drawing. */
static const ledtui_shade *ledtui_shade_in(const ledtui_drawing *drawing, int slot, int column)
{
    const size_t row = (size_t)slot * LEDTUI_BYTE(drawing->columns);
    const uint8_t index = LEDTUI_BYTE(LEDTUI_POINTER(drawing->cells)[row + (size_t)column]);

    return &LEDTUI_POINTER(drawing->shades)[index];
}

/* The column of a drawing that a place shows. */
static int ledtui_column_at(const ledtui_playhead *head, int place)
{
    if (LEDTUI_BYTE(head->drawing->columns) == 1U) {
        return 0;
    }
    if (LEDTUI_BYTE(head->drawing->bar) == LEDTUI_NO_BAR) {
        return place;
    }
    return (place < head->tip) ? LEDTUI_BEHIND_TIP : LEDTUI_BEYOND_TIP;
}

/* Gives what a slot of a drawing asks of one place, before brightness. */
LEDTUI_SHARED void ledtui_light_at(const ledtui_show *show, const ledtui_playhead *head, int slot, int place, ledtui_light *light)
{
    ledtui_light_of(show, ledtui_shade_in(head->drawing, slot, ledtui_column_at(head, place)), light);
    if ((place == head->tip) && (LEDTUI_BYTE(head->drawing->bar) != LEDTUI_NO_BAR)) {
        ledtui_light tip;

        ledtui_light_of(show, ledtui_shade_in(head->drawing, slot, LEDTUI_AT_TIP), &tip);
        for (int channel = 0; channel < LEDTUI_CHANNELS; channel++) {
            light->levels[channel] = ledtui_between(light->levels[channel], tip.levels[channel], head->tip_share);
        }
    }
}

/* Whether a state's brightness leaves it dark in any colour. */
LEDTUI_SHARED bool ledtui_is_too_dim(const ledtui_rules *rules, int id)
{
    return ledtui_brightness_of(rules, id) < LEDTUI_BYTE(ledtui_variant_of(rules, id)->least_brightness);
}

/* Whether a state can make any light, at its brightness and in the firmware's present colours. */
LEDTUI_SHARED bool ledtui_has_light(const ledtui_leds *leds, int id)
{
    const ledtui_drawing *drawing = ledtui_drawing_at(&leds->rules, id);

    if (ledtui_is_too_dim(&leds->rules, id)) {
        return false;
    }
    if (drawing == NULL) {
        return true;
    }
    for (uint16_t i = 0U; i < LEDTUI_WORD(drawing->shade_count); i++) {
        ledtui_light light;

        ledtui_light_of(&leds->show, &LEDTUI_POINTER(drawing->shades)[i], &light);
        if (ledtui_is_lit(&light)) {
            return true;
        }
    }
    return false;
}

/* Whether a visible state's light is still going to change from slot to slot. */
LEDTUI_SHARED bool ledtui_moves(const ledtui_leds *leds, int id)
{
    const ledtui_drawing *drawing = ledtui_drawing_at(&leds->rules, id);

    if ((drawing == NULL) || (ledtui_slot_count(drawing) == 1) || ledtui_is_over(&leds->rules, id)) {
        return false;
    }
    return ledtui_has_light(leds, id);
}
