/* SPDX-License-Identifier: MIT-0 */
/* ======== drawing.c: reads a state's drawing. ======== */
#include "parts.h"

/* The columns of a bar. */
#define LEDTUI_BEHIND_TIP 0
#define LEDTUI_AT_TIP 1
#define LEDTUI_BEYOND_TIP 2

/* Scales a level by a share, which is in 1/65535. */
LEDTUI_SHARED uint16_t ledtui_part_of(uint16_t level, uint16_t share)
{
    return (uint16_t)((((uint32_t)level * share) + 0x8000U) >> 16U);
}

/* A percentage in 1/65535. One percent is 655 and 45/128 of those. */
LEDTUI_SHARED uint16_t ledtui_share_of_percent(uint8_t percent)
{
    const unsigned int count = percent;

    return (uint16_t)((count * 655U) + (((count * 45U) + 64U) / 128U));
}

/* Copies a light. Assigning the struct could call memcpy. */
LEDTUI_SHARED void ledtui_copy_light(const ledtui_light *from, ledtui_light *to)
{
    to->levels[0] = from->levels[0];
    to->levels[1] = from->levels[1];
    to->levels[2] = from->levels[2];
#if LEDTUI_CHANNELS > 3
    to->levels[3] = from->levels[3];
#endif
}

/* Whether any channel has enough for the chip to give it current. */
LEDTUI_SHARED bool ledtui_is_lit(const ledtui_light *light)
{
    for (int channel = 0; channel < LEDTUI_CHANNELS; channel++) {
        if (light->levels[channel] > LEDTUI_DARK_LEVEL) {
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

/* How many slots a drawing has. */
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
static void ledtui_find_tip(ledtui_playhead *head, uint8_t level)
{
    const bool partial = head->bar == LEDTUI_PARTIAL_BAR;
    int left = (int)level * head->places; /* in hundredths of an LED */

    if (!partial) {
        left -= 49; /* so that it rounds to the nearest LED */
    }
    head->tip = 0;
    while (left > 100) {
        left -= 100;
        head->tip++;
    }
    head->tip_share = ledtui_share_of_percent(partial ? (uint8_t)left : 100U);
}

/* A state's phase in its drawing. A blink code's drawing has one flash and then the pause, so every flash maps onto that one. */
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
    uint32_t start_us = 0U;
    uint32_t end_us = LEDTUI_LONG(slots[0].end_us);

    head->id = id;
    head->drawing = drawing;
    head->places = (int)LEDTUI_BYTE(ledtui_states[id].places);
    head->zone = LEDTUI_POINTER(ledtui_states[id].zone);
    head->bar = LEDTUI_BYTE(drawing->bar);
    head->tip = -1;
    head->tip_share = 0U;
    head->left_us = LEDTUI_NEVER;
    if (head->bar != LEDTUI_NO_BAR) {
        ledtui_find_tip(head, rules->status[id].level);
    }
    if (ledtui_is_over(rules, id)) {
        head->slot = ledtui_slot_count(drawing) - 1;
        head->into_us = LEDTUI_LONGEST_WAIT_US;
        return;
    }
    head->slot = 0;
    while (end_us <= phase_us) {
        head->slot++;
        start_us = end_us;
        end_us = LEDTUI_LONG(slots[head->slot].end_us);
    }
    head->into_us = phase_us - start_us;
    if (ledtui_slot_count(drawing) > 1) {
        head->left_us = end_us - phase_us;
    }
    if (LEDTUI_VARIANT_IS(ledtui_variant_of(rules, id), LEDTUI_WRAPS) && (head->slot == (ledtui_slot_count(drawing) - 1))) {
        head->left_us += LEDTUI_LONG(slots[0].end_us);
    }
}

/* The LED at a place of a state's drawing. */
LEDTUI_SHARED int ledtui_led_at(const ledtui_playhead *head, int place)
{
    return (head->zone == NULL) ? place : (int)LEDTUI_BYTE(head->zone[place]);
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

        if (share > 0U) {
            for (int channel = 0; channel < LEDTUI_CHANNELS; channel++) {
                light->levels[channel] += ledtui_part_of(show->colors[color].levels[channel], share);
            }
        }
    }
#else
    (void)show;
#endif
}

/* The cells of one slot of a drawing. */
LEDTUI_SHARED const uint8_t *ledtui_row_of(const ledtui_playhead *head, int slot)
{
    const size_t first = (size_t)slot * LEDTUI_BYTE(head->drawing->columns);

    return &LEDTUI_POINTER(head->drawing->cells)[first];
}

/* The index of the shade that a row of cells gives a place. For a bar's tip it is the shade beyond the tip. */
LEDTUI_SHARED uint8_t ledtui_shade_at(const ledtui_playhead *head, const uint8_t *row, int place)
{
    if (head->bar != LEDTUI_NO_BAR) {
        return LEDTUI_BYTE(row[(place < head->tip) ? LEDTUI_BEHIND_TIP : LEDTUI_BEYOND_TIP]);
    }
    return LEDTUI_BYTE(row[(LEDTUI_BYTE(head->drawing->columns) == 1U) ? 0 : place]);
}

/* Gives what a row of cells asks of one place, before brightness. */
LEDTUI_SHARED void ledtui_light_at(const ledtui_show *show, const ledtui_playhead *head, const uint8_t *row, int place, ledtui_light *light)
{
    const ledtui_shade *shades = LEDTUI_POINTER(head->drawing->shades);

    ledtui_light_of(show, &shades[ledtui_shade_at(head, row, place)], light);
    if (place == head->tip) {
        ledtui_light tip;

        ledtui_light_of(show, &shades[LEDTUI_BYTE(row[LEDTUI_AT_TIP])], &tip);
        for (int channel = 0; channel < LEDTUI_CHANNELS; channel++) {
            light->levels[channel] -= ledtui_part_of(light->levels[channel], head->tip_share);
            light->levels[channel] += ledtui_part_of(tip.levels[channel], head->tip_share);
        }
    }
}

/* Whether an LED's owner has a drawing. Raw writes have none. The owner may be LEDTUI_NO_STATE. */
LEDTUI_SHARED bool ledtui_is_drawn(const ledtui_rules *rules, int owner)
{
    return (owner != LEDTUI_NO_STATE) && !LEDTUI_VARIANT_IS(ledtui_variant_of(rules, owner), LEDTUI_RAW);
}

/* Whether a state's brightness leaves it dark in any colour. */
LEDTUI_SHARED bool ledtui_is_too_dim(const ledtui_rules *rules, int id)
{
    return ledtui_brightness_of(rules, id) < LEDTUI_BYTE(ledtui_variant_of(rules, id)->least_brightness);
}

/* A state's brightness, in 1/65535. The id may be LEDTUI_NO_STATE. */
LEDTUI_SHARED uint16_t ledtui_brightness_share(const ledtui_rules *rules, int id)
{
    if ((id == LEDTUI_NO_STATE) || ledtui_is_too_dim(rules, id)) {
        return 0U;
    }
    return ledtui_share_of_percent(ledtui_brightness_of(rules, id));
}

/* Scales a light by a share. */
LEDTUI_SHARED void ledtui_dim_light(ledtui_light *light, uint16_t share)
{
    for (int channel = 0; channel < LEDTUI_CHANNELS; channel++) {
        if (light->levels[channel] > 0U) {
            light->levels[channel] = ledtui_part_of(light->levels[channel], share);
        }
    }
}

/* Whether a state can make any light, at its brightness and in the firmware's present colours. */
LEDTUI_SHARED bool ledtui_has_light(const ledtui_leds *leds, int id)
{
    const ledtui_drawing *drawing = ledtui_drawing_at(&leds->rules, id);
    const uint16_t brightness = ledtui_brightness_share(&leds->rules, id);

    if (brightness == 0U) {
        return false;
    }
    if (drawing == NULL) {
        return true;
    }
    for (uint16_t i = 0U; i < LEDTUI_WORD(drawing->shade_count); i++) {
        ledtui_light light;

        ledtui_light_of(&leds->show, &LEDTUI_POINTER(drawing->shades)[i], &light);
        ledtui_dim_light(&light, brightness);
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
