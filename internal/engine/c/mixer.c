/* SPDX-License-Identifier: MIT-0 */
/* ======== mixer.c: the show of a design whose states can show together, or change at run time. ========
 *
 * In each update it paints a picture of all LEDs from the states' drawings (paint.c), and the family's
 * encoder turns that into registers. While the chip's own engine can play all that shows, the mixer
 * leaves the light to a table instead (handover.c). The update calls the ledtui_show_ functions. */
#include "parts.h"

/* What the mixer knows of the chips while it drives them. */
#define LEDTUI_POWER_UNKNOWN 0U
#define LEDTUI_POWER_AWAKE 1U
#define LEDTUI_POWER_ASLEEP 2U

/* Whether the table that plays leaves its currents to the mixer. */
static bool ledtui_sets_table_currents(const ledtui_leds *leds)
{
    const int id = leds->show.on_table;

    return (id != LEDTUI_NO_STATE) && LEDTUI_VARIANT_IS(ledtui_variant_of(&leds->rules, id), LEDTUI_TIMING_ONLY);
}

/* Has the current registers scaled for a table. Currents that the mixer sets are dimmed already. */
static void ledtui_dim_table(ledtui_leds *leds)
{
    uint8_t brightness = LEDTUI_FULL_BRIGHTNESS;

    if ((leds->show.on_table != LEDTUI_NO_STATE) && !ledtui_sets_table_currents(leds)) {
        brightness = ledtui_brightness_of(&leds->rules, leds->show.on_table);
    }
    ledtui_set_brightness(&leds->player.registers, brightness);
}

#if LEDTUI_HAS_TABLES
/* Plays a state's table from the start of its cycle. With no state, the mixer takes over. */
static void ledtui_switch_to(ledtui_leds *leds, int id, uint32_t now_us)
{
    const ledtui_rules *rules = &leds->rules;
    const uint8_t *table = NULL;
    uint32_t began_us = now_us;

    leds->show.table_raw = false;
    if (id != LEDTUI_NO_STATE) {
        const ledtui_variant *variant = ledtui_variant_of(rules, id);

        table = LEDTUI_POINTER(variant->table);
        leds->show.table_raw = LEDTUI_VARIANT_IS(variant, LEDTUI_RAW);
        if (!ledtui_is_timeless(rules, id)) {
            began_us -= rules->status[id].phase_us;
        }
    }
    leds->show.on_table = (ledtui_stored_id)id;
    leds->show.power = LEDTUI_POWER_UNKNOWN;
    ledtui_send_first(leds, NULL);
    ledtui_dim_table(leds);
    ledtui_load_table(&leds->player, table, began_us);
}

/* Goes between the mixer and the tables as the states ask. Raw writes have the init before and after them. */
static void ledtui_choose_table(ledtui_leds *leds, uint32_t now_us)
{
    const int id = ledtui_find_table(leds);
    const bool restarted = (id != LEDTUI_NO_STATE) && leds->rules.status[id].restarted;
    const bool was_raw = leds->show.table_raw;

    if ((id != leds->show.on_table) || restarted) {
        ledtui_switch_to(leds, id, now_us);
        if (was_raw || leds->show.table_raw) {
            ledtui_init_again(leds);
        }
    }
}
#endif

/* Whether there is no light to make. */
LEDTUI_SHARED bool ledtui_show_is_dark(const ledtui_show *show)
{
    return (show->power == LEDTUI_POWER_ASLEEP) && (show->wait_us == LEDTUI_NEVER);
}

/* Shows a picture. With no light, and none to come for a while, the chips sleep until there is some.
 * Their last light may still be fading then, so they get the new fade rate if it is retimed. */
static void ledtui_draw_or_sleep(ledtui_leds *leds, const ledtui_picture *picture, bool retimed)
{
    ledtui_show *show = &leds->show;
    const bool lit = ledtui_has_any_light(picture);

    if (!lit && (show->power == LEDTUI_POWER_ASLEEP)) {
        if (retimed) {
            ledtui_encode_sleep(leds);
        }
        return;
    }
    if (!lit && (show->wait_us > LEDTUI_LONG_REST_US)) {
        ledtui_encode_sleep(leds);
        show->power = LEDTUI_POWER_ASLEEP;
        return;
    }
    if (show->power != LEDTUI_POWER_AWAKE) {
        ledtui_encode_wake(leds);
        show->power = LEDTUI_POWER_AWAKE;
    }
    ledtui_encode(leds, picture);
}

#if LEDTUI_HAS_HELD_BITS
/* Leaves it to a table that has not started yet to send the held registers, in its own order.
 * If they went out before it, the codes of night mode would show in normal mode. */
static void ledtui_leave_to_opening(ledtui_leds *leds)
{
    const uint8_t *table = LEDTUI_POINTER(ledtui_variant_of(&leds->rules, leds->show.on_table)->table);

    if (leds->player.next == table) {
        for (int chip = 0; chip < LEDTUI_CHIPS; chip++) {
            leds->player.registers.chips[chip].dirty = 0U;
        }
    }
}
#endif

/* Brings the registers up to date with the states. */
static void ledtui_draw(ledtui_leds *leds)
{
    const uint8_t old_rate = leds->show.rate;
    const bool was_dark = ledtui_show_is_dark(&leds->show);
    ledtui_picture picture;

    ledtui_dim_table(leds);
    leds->show.wait_us = ledtui_paint(leds, &picture);
    if (leds->show.on_table == LEDTUI_NO_STATE) {
        const bool stays_dark = was_dark && ledtui_show_is_dark(&leds->show);
        const bool retimed = (leds->show.rate != old_rate) && !stays_dark;

        ledtui_draw_or_sleep(leds, &picture, retimed);
    }
#if LEDTUI_HAS_HELD_BITS
    if (ledtui_sets_table_currents(leds)) {
        ledtui_paint_brightest(leds, leds->show.on_table, &picture);
        ledtui_encode_beside(leds, &picture);
        ledtui_leave_to_opening(leds);
    }
#endif
}

#if LEDTUI_COLORS > 0
/* Converts the colours that firmware has given since the last update. */
static void ledtui_take_colors(ledtui_leds *leds)
{
    for (int color = 0; color < LEDTUI_COLORS; color++) {
        ledtui_color_request *request = &leds->color_requests[color];

        if (ledtui_take_flag(&request->pending)) {
            const uint8_t red = LEDTUI_LOAD(request->red);
            const uint8_t green = LEDTUI_LOAD(request->green);
            const uint8_t blue = LEDTUI_LOAD(request->blue);

            ledtui_convert(red, green, blue, &leds->show.colors[color]);
            leds->show.recolored = true;
        }
    }
}
#endif

/* Prepares a show that is all zeros, with the firmware's colours at their first values. */
LEDTUI_SHARED void ledtui_show_begin(ledtui_show *show)
{
    show->on_table = LEDTUI_NO_STATE;
#if LEDTUI_COLORS > 0
    for (int color = 0; color < LEDTUI_COLORS; color++) {
        for (int channel = 0; channel < LEDTUI_CHANNELS; channel++) {
            show->colors[color].levels[channel] = LEDTUI_WORD(ledtui_first_colors[color].levels[channel]);
        }
    }
#endif
#if LEDTUI_CODES > 0
    for (int led = 0; led < LEDTUI_LEDS; led++) {
        show->fades[led].id = LEDTUI_NO_STATE;
        show->fades[led].slot = LEDTUI_NO_SLOT;
    }
#endif
}

/* Follows the light that a table has made, so that the next state can fade from it.
 * A cycle that has only just begun is taken for the end of the one before. Otherwise a state that ends
 * with its cycle would fade out from the next cycle's first flash. */
LEDTUI_SHARED void ledtui_show_catch_up(ledtui_leds *leds, uint32_t elapsed_us)
{
    (void)elapsed_us;
    leds->show.recolored = false;
    if (LEDTUI_HAS_TABLES && (leds->show.on_table != LEDTUI_NO_STATE)) {
        ledtui_status *status = &leds->rules.status[leds->show.on_table];
        const uint32_t phase_us = status->phase_us;
        ledtui_picture picture;

        if ((leds->rules.laps[leds->show.on_table] > 0U) && (phase_us < LEDTUI_RAMP_STEP_US)) {
            status->phase_us = ledtui_cycle_us(&leds->rules, leds->show.on_table) - 1U;
        }
        (void)ledtui_paint(leds, &picture);
        status->phase_us = phase_us;
    }
}

/* Follows the rules' decision. */
LEDTUI_SHARED void ledtui_show_choose(ledtui_leds *leds, uint32_t now_us)
{
#if LEDTUI_COLORS > 0
    ledtui_take_colors(leds);
#endif
#if LEDTUI_HAS_TABLES
    ledtui_choose_table(leds, now_us);
#else
    (void)now_us;
#endif
    ledtui_draw(leds);
}

/* Puts the light back on chips that have just had the init. */
LEDTUI_SHARED void ledtui_show_resume(ledtui_leds *leds, uint32_t now_us)
{
    leds->show.on_table = LEDTUI_NO_STATE;
#if LEDTUI_HAS_TABLES
    ledtui_switch_to(leds, ledtui_find_table(leds), now_us);
#else
    leds->show.power = LEDTUI_POWER_UNKNOWN;
    ledtui_load_table(&leds->player, NULL, now_us);
#endif
    ledtui_draw(leds);
}

/* Sends what is due, as ledtui_play does. */
LEDTUI_SHARED ledtui_outcome ledtui_show_play(ledtui_leds *leds, uint32_t now_us, uint32_t *wait_us)
{
    return ledtui_play(&leds->player, now_us, wait_us);
}

/* The wait until the show has to choose again, or LEDTUI_NEVER. */
LEDTUI_SHARED uint32_t ledtui_show_next_change(const ledtui_show *show, uint32_t now_us)
{
    (void)now_us;
    return show->wait_us;
}
