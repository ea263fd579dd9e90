/* SPDX-License-Identifier: MIT-0 */
/* ======== single.c: the show of a design whose states each take all LEDs. ========
 *
 * It plays the highest state's table, and has the chip sleep while there is no light. The update calls the
 * ledtui_show_ functions; a design with a mixer has them from mixer.c instead. */
#include "parts.h"

/* What happens at the deadline. */
#define LEDTUI_NO_TIMER 0U
#define LEDTUI_UNTIL_TIMERS 1U       /* the chip's timers take over from the trace */
#define LEDTUI_UNTIL_LIGHT_IS_OUT 2U /* the chip goes to sleep */

/* Sets the show's one timer, in place of any that was set. */
static void ledtui_set_timer(ledtui_show *show, uint8_t timer, uint32_t deadline_us)
{
    show->timer = timer;
    show->deadline_us = deadline_us;
}

/* Whether raw writes are playing. */
static bool ledtui_is_raw(const ledtui_show *show)
{
    return (show->playing != NULL) && LEDTUI_VARIANT_IS(show->playing, LEDTUI_RAW);
}

/* Leaves nothing to play. */
static void ledtui_stop_playing(ledtui_leds *leds, uint32_t now_us)
{
    ledtui_start(&leds->player, NULL, now_us);
    leds->show.playing = NULL;
    leds->show.whole = false;
    leds->show.timer = LEDTUI_NO_TIMER;
}

/* Plays the variant's table as if it had started at some time. */
static void ledtui_start_table(ledtui_leds *leds, uint32_t began_us)
{
    ledtui_show *show = &leds->show;
    const uint8_t *table = LEDTUI_POINTER(show->playing->table);

    if (LEDTUI_VARIANT_IS(show->playing, LEDTUI_RAMPED)) {
        ledtui_load_table(&leds->player, table, began_us);
    } else {
        ledtui_start(&leds->player, table, began_us);
    }
#if LEDTUI_HAS_TRACES
    show->began_us = began_us;
    show->on_trace = false;
    if (show->timer == LEDTUI_UNTIL_TIMERS) {
        show->timer = LEDTUI_NO_TIMER;
    }
#endif
}

/* Gives the player the state's brightness. It scales the current registers, unless the ramps write other registers. */
static void ledtui_apply_brightness(ledtui_leds *leds)
{
    uint8_t of_currents = ledtui_brightness_of(&leds->rules, leds->show.id);

#if LEDTUI_HAS_RAMPS && !LEDTUI_RAMPS_CURRENTS
    if ((leds->show.playing != NULL) && LEDTUI_VARIANT_IS(leds->show.playing, LEDTUI_RAMPED)) {
        leds->player.level_brightness = of_currents;
        of_currents = LEDTUI_FULL_BRIGHTNESS;
    }
#endif
    ledtui_set_brightness(&leds->player.registers, of_currents);
}

#if LEDTUI_HAS_TRACES
/* Works out the levels that the chip's own timers have reached, for the next ramp to start from.
 * If the state's time ran out, it stops just short of then. The next cycle's first flash is not light to fade from. */
static void ledtui_follow_timers(ledtui_leds *leds, uint32_t now_us)
{
    const ledtui_show *show = &leds->show;

    if ((show->playing != NULL) && !show->on_trace && (LEDTUI_POINTER(show->playing->trace) != NULL)) {
        /* After half of the clock's range, the timers could be anywhere in their cycle. */
        const uint32_t age_us = (now_us - show->began_us) & ((uint32_t)0x7fffffffUL);
        const uint32_t late_us = now_us - leds->wake_us;
        uint32_t until_us = now_us;

        if (!leds->idle && (late_us < age_us)) {
            until_us = leds->wake_us - 1U;
        }
        ledtui_load_table(&leds->player, LEDTUI_POINTER(show->playing->trace), now_us - age_us);
        (void)ledtui_advance(&leds->player, until_us);
    }
}

/* The chip's timers can only start from dark. So the host plays the first cycle, and fades into it from the light
 * that is there. It plays all the cycles of a state that has repeats. */
static void ledtui_start_trace(ledtui_leds *leds, uint32_t now_us)
{
    ledtui_show *show = &leds->show;

    ledtui_load_table(&leds->player, LEDTUI_POINTER(show->playing->trace), now_us);
    show->on_trace = true;
    show->began_us = now_us + (LEDTUI_LONG(show->playing->once_ms) * LEDTUI_US_PER_MS);
    if (!LEDTUI_STATE_IS(show->id, LEDTUI_COUNTED) && !LEDTUI_STATE_IS(show->id, LEDTUI_HOLDS)) {
        ledtui_set_timer(show, LEDTUI_UNTIL_TIMERS, show->began_us + LEDTUI_LONG(show->playing->dark_at_us));
    }
}
#endif

#if LEDTUI_HAS_RAMPS
/* Leaves the present light for the next ramp to start from, and returns whether there is any. */
static bool ledtui_keep_levels(ledtui_player *player, uint8_t old_brightness, uint8_t new_brightness)
{
    bool lit = false;

    ledtui_stop_ramp(player);
    for (int pin = 0; pin < LEDTUI_PINS; pin++) {
        if (player->from[pin] > 0U) {
            lit = true;
        }
        player->from[pin] = ledtui_keep_light(player->from[pin], old_brightness, new_brightness);
    }
    return lit;
}
#endif

/* Starts the highest state, from the light that is there. */
static void ledtui_start_top(ledtui_leds *leds, uint32_t now_us)
{
    const ledtui_rules *rules = &leds->rules;
    ledtui_show *show = &leds->show;
    const ledtui_variant *variant = ledtui_variant_of(rules, rules->top);
#if LEDTUI_HAS_RAMPS
    const bool lit = ledtui_keep_levels(&leds->player, ledtui_brightness_of(rules, show->id), ledtui_brightness_of(rules, rules->top));
#else
    const bool lit = false;
#endif

    show->id = rules->top;
    show->playing = variant;
    show->whole = rules->status[rules->top].remaining_ms == LEDTUI_LONG(variant->once_ms);
    show->timer = LEDTUI_NO_TIMER;
    if (LEDTUI_VARIANT_IS(variant, LEDTUI_DARK)) {
        ledtui_set_timer(show, LEDTUI_UNTIL_LIGHT_IS_OUT, now_us + LEDTUI_LONG(variant->tail_us));
    }
    ledtui_apply_brightness(leds);
#if LEDTUI_HAS_TRACES
    if (lit && !show->asleep && LEDTUI_VARIANT_IS(variant, LEDTUI_FADES_IN)) {
        ledtui_start_trace(leds, now_us);
        return;
    }
#else
    (void)lit;
#endif
    ledtui_start_table(leds, now_us);
}

/* Goes from what is playing to the highest state, or to none. */
static void ledtui_change(ledtui_leds *leds, uint32_t now_us)
{
    ledtui_show *show = &leds->show;
    const bool was_raw = ledtui_is_raw(show);

#if LEDTUI_HAS_TRACES
    ledtui_follow_timers(leds, now_us);
#endif
    if (leds->rules.top == LEDTUI_NO_STATE) {
        show->id = LEDTUI_NO_STATE;
        ledtui_stop_playing(leds, now_us);
    } else {
        ledtui_start_top(leds, now_us);
    }
    if (!show->asleep) {
        ledtui_send_first(leds, NULL);
        if (was_raw || ledtui_is_raw(show)) {
            ledtui_init_again(leds);
        }
    }
}

/* Acts on the timer if its deadline has come, or at once if the chip sleeps. */
static void ledtui_run_timer(ledtui_leds *leds, uint32_t now_us)
{
    const ledtui_show *show = &leds->show;

    if ((show->timer == LEDTUI_NO_TIMER) || (!show->asleep && !ledtui_is_due(show->deadline_us, now_us))) {
        return;
    }
    if (LEDTUI_HAS_TRACES && (show->timer == LEDTUI_UNTIL_TIMERS) && (show->playing != NULL)) {
        ledtui_start_table(leds, show->began_us);
    } else {
        ledtui_stop_playing(leds, now_us);
    }
}

/* Puts the light back on chips that were off. A table goes on from the present if it can, and otherwise starts afresh. */
LEDTUI_SHARED void ledtui_show_resume(ledtui_leds *leds, uint32_t now_us)
{
    const ledtui_variant *playing = leds->show.playing;

    ledtui_send_first(leds, NULL);
    if (leds->show.asleep || (playing == NULL)) {
        ledtui_send_first(leds, LEDTUI_SLEEP_TABLE);
    } else if (!LEDTUI_VARIANT_IS(playing, LEDTUI_RESUMES)) {
        ledtui_start_table(leds, now_us);
    } else if (leds->player.underway) {
        ledtui_send_first(leds, LEDTUI_POINTER(playing->table));
        ledtui_mark(&leds->player.registers, LEDTUI_FRAME);
    } else {
        leds->player.next = LEDTUI_POINTER(playing->table);
    }
}

/* Has the chip sleep for as long as there is no light to make. */
static void ledtui_sleep_or_wake(ledtui_leds *leds, uint32_t now_us)
{
    ledtui_show *show = &leds->show;
    const uint8_t brightness = ledtui_brightness_of(&leds->rules, show->id);
    const bool dark = (show->playing == NULL) || (brightness < LEDTUI_BYTE(show->playing->least_brightness));

    if (dark == show->asleep) {
        return;
    }
    show->asleep = dark;
    if (ledtui_is_raw(show)) {
        ledtui_init_again(leds);
    }
    if (!leds->initing) {
        ledtui_show_resume(leds, now_us);
    }
}

/* Prepares a show that is all zeros. */
LEDTUI_SHARED void ledtui_show_begin(ledtui_show *show)
{
    show->id = LEDTUI_NO_STATE;
    show->asleep = true;
}

/* No update is due while the chip sleeps, so any time may have passed. This drops what is over the
 * longest wait from the pattern's time, or the player would take its old deadline for a future one. */
LEDTUI_SHARED void ledtui_show_catch_up(ledtui_leds *leds, uint32_t elapsed_us)
{
    if (leds->show.asleep && (elapsed_us > LEDTUI_LONGEST_WAIT_US)) {
        leds->player.due_us += elapsed_us - LEDTUI_LONGEST_WAIT_US;
    }
}

/* Follows the rules' decision. A counted state that has run out keeps its table until its light is out. */
LEDTUI_SHARED void ledtui_show_choose(ledtui_leds *leds, uint32_t now_us)
{
    const ledtui_rules *rules = &leds->rules;
    ledtui_show *show = &leds->show;
    const bool ran_out = (rules->top == LEDTUI_NO_STATE) && (show->id == rules->ending);
    const bool restarted = (rules->top != LEDTUI_NO_STATE) && rules->status[rules->top].restarted;
    bool fades_out;

    if (ran_out && show->whole) {
        show->whole = false;
        ledtui_set_timer(show, LEDTUI_UNTIL_LIGHT_IS_OUT, now_us + LEDTUI_LONG(show->playing->tail_us));
    }
    fades_out = ran_out && (show->timer == LEDTUI_UNTIL_LIGHT_IS_OUT);
    if (!fades_out && ((rules->top != show->id) || restarted)) {
        ledtui_change(leds, now_us);
    }
    ledtui_run_timer(leds, now_us);
    ledtui_apply_brightness(leds);
    ledtui_sleep_or_wake(leds, now_us);
}

/* Whether there is no light to make. */
LEDTUI_SHARED bool ledtui_show_is_dark(const ledtui_show *show)
{
    return show->asleep;
}

/* Sends what is due, as ledtui_play does. */
LEDTUI_SHARED ledtui_outcome ledtui_show_play(ledtui_leds *leds, uint32_t now_us, uint32_t *wait_us)
{
    if (leds->show.asleep) {
        *wait_us = LEDTUI_NEVER;
        return LEDTUI_SENT;
    }
    return ledtui_play(&leds->player, now_us, wait_us);
}

/* The wait until the show has to choose again, or LEDTUI_NEVER. */
LEDTUI_SHARED uint32_t ledtui_show_next_change(const ledtui_show *show, uint32_t now_us)
{
    if ((show->timer == LEDTUI_NO_TIMER) || show->asleep) {
        return LEDTUI_NEVER;
    }
    return show->deadline_us - now_us;
}
