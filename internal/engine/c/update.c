/* SPDX-License-Identifier: MIT-0 */
/* ======== update.c: one update, from the events to the bus, with its retries. ========
 *
 * An update with no event and nothing due only returns the rest of the last wait. Any other does this:
 *
 *     1. It moves the states on by the time that has passed.
 *     2. The rules take the events, and give each LED to a state.
 *     3. The show starts a table, or changes the copy of the registers.
 *     4. It sends the preface, and then what the player has due, until the bus's budget is spent.
 *     5. It returns the shortest of the waits of the bus, the rules and the show.
 *
 * Only step 4 touches the bus. After a refused transfer it is skipped for a while, and the others go on. */
#include "parts.h"

/* After this many failures in a row, which take 15 ms, the chips may have lost power. */
#define LEDTUI_LOST_AFTER 5U
#define LEDTUI_MOST_FAILURES 16U
/* The wait between two tries doubles from 1 ms, up to one of these. */
#define LEDTUI_LONGEST_RETRY_US ((uint32_t)128000UL)
#define LEDTUI_LONGEST_DARK_RETRY_US ((uint32_t)30000000UL)
/* This is added to each wait of the init, for a clock that counts whole milliseconds. */
#define LEDTUI_SETTLE_MARGIN_US LEDTUI_US_PER_MS

/* Why the bus may not be used yet. */
#define LEDTUI_NOT_PAUSED 0U
#define LEDTUI_SETTLING 1U
#define LEDTUI_BACKING_OFF 2U

/* Keeps off the bus until some time. */
static void ledtui_pause_until(ledtui_leds *leds, uint8_t reason, uint32_t end_us)
{
    leds->pause = reason;
    leds->pause_end_us = end_us;
}

/* Counts a failure, and keeps off the bus for longer after each in a row. A chip that seems lost gets the init again. */
static void ledtui_back_off(ledtui_leds *leds, uint32_t now_us)
{
    const uint32_t failures = ledtui_min((uint32_t)leds->player.registers.failures + 1U, LEDTUI_MOST_FAILURES);
    const uint32_t longest_us = ledtui_show_is_dark(&leds->show) ? LEDTUI_LONGEST_DARK_RETRY_US : LEDTUI_LONGEST_RETRY_US;

    leds->player.registers.failures = (uint8_t)failures;
    if ((failures == LEDTUI_LOST_AFTER) && !leds->initing) {
        ledtui_init_again(leds);
    }
    ledtui_pause_until(leds, LEDTUI_BACKING_OFF, now_us + ledtui_min(LEDTUI_US_PER_MS << (failures - 1U), longest_us));
}

/* Sends one transfer of the preface. If a lost chip answers it, the init starts again,
 * since the chip may have missed the steps before. */
static ledtui_outcome ledtui_send_preface_step(ledtui_leds *leds)
{
    ledtui_registers *registers = &leds->player.registers;
    const bool was_lost = registers->failures >= LEDTUI_LOST_AFTER;
    const ledtui_outcome outcome = ledtui_send_step(registers, leds->preface, leds->initing);

    if (outcome == LEDTUI_SENT) {
        leds->preface = ledtui_after_transfer(leds->preface);
        if (was_lost && (registers->failures == 0U)) {
            ledtui_init_again(leds);
        }
    }
    return outcome;
}

/* Sends the preface, if there is one, and then the show's own writes. It returns as ledtui_play does.
 * The init is played to its end, with its waits. Any other preface ends at its first step that is not a transfer. */
static ledtui_outcome ledtui_send_due(ledtui_leds *leds, uint32_t now_us, uint32_t *wait_us)
{
    *wait_us = 0U;
    while (leds->preface != NULL) {
        const uint8_t *step = leds->preface;
        const uint8_t op = LEDTUI_BYTE(step[0]);

        if (op < LEDTUI_OP_END) {
            const ledtui_outcome outcome = ledtui_send_preface_step(leds);

            if (outcome != LEDTUI_SENT) {
                return outcome;
            }
        } else if (!leds->initing) {
            leds->preface = NULL;
        } else if (op == LEDTUI_OP_END) {
            leds->preface = NULL;
            leds->initing = false;
            ledtui_show_resume(leds, now_us);
        } else if (op == LEDTUI_OP_YIELD) {
            leds->preface = &step[1];
            return LEDTUI_SENT;
        } else {
            /* The only other step of an init is a wait. */
            const uint32_t settle_us = ledtui_value_at(&step[1]) + leds->player.tick_us + LEDTUI_SETTLE_MARGIN_US;

            leds->preface = &step[LEDTUI_VALUE_STEP_SIZE];
            ledtui_pause_until(leds, LEDTUI_SETTLING, now_us + settle_us);
            return LEDTUI_SENT;
        }
    }
    return ledtui_show_play(leds, now_us, wait_us);
}

/* Sends what it may, and returns the wait until it can send more. */
static uint32_t ledtui_use_bus(ledtui_leds *leds, uint32_t now_us)
{
    uint32_t wait_us = 0U;

    leds->player.registers.spent = 0U;
    (void)ledtui_advance(&leds->player, now_us); /* a pattern keeps time while the bus is away */
    if (leds->pause == LEDTUI_NOT_PAUSED) {
        const ledtui_outcome outcome = ledtui_send_due(leds, now_us, &wait_us);

        if (outcome == LEDTUI_OVER_BUDGET) {
            return 0U;
        }
        if (outcome == LEDTUI_REFUSED) {
            ledtui_back_off(leds, now_us);
        }
    }
    return (leds->pause == LEDTUI_NOT_PAUSED) ? wait_us : (leds->pause_end_us - now_us);
}

/* Takes the events, and has the show follow the rules.
 * While all is dark, a missing chip is tried only rarely, so an event ends that pause. */
static void ledtui_follow_rules(ledtui_leds *leds, bool news, uint32_t now_us)
{
    ledtui_rules *rules = &leds->rules;
    const uint32_t elapsed_us = now_us - rules->updated_us;
    const bool tries_at_once = news && (leds->pause == LEDTUI_BACKING_OFF) && ledtui_show_is_dark(&leds->show);

    if (tries_at_once || ledtui_is_due(leds->pause_end_us, now_us)) {
        leds->pause = LEDTUI_NOT_PAUSED;
    }
    if (ledtui_take_flag(&leds->refresh)) {
        ledtui_init_again(leds);
    }
    rules->updated_us = now_us;
    ledtui_pass_time(rules, elapsed_us);
    ledtui_show_catch_up(leds, elapsed_us);
    rules->brightness = LEDTUI_LOAD(leds->brightness);
    ledtui_decide(rules);
    ledtui_show_choose(leds, now_us);
    LEDTUI_STORE(leds->showing, rules->top);
}

/* The rest is the calls that api.h describes. */

LEDTUI_API int32_t ledtui_update(ledtui_leds *leds, uint32_t now_us)
{
    const bool news = ledtui_take_flag(&leds->news);

    if (news || (!leds->idle && ledtui_is_due(leds->wake_us, now_us))) {
        uint32_t wait_us;

        ledtui_follow_rules(leds, news, now_us);
        wait_us = ledtui_use_bus(leds, now_us);
        wait_us = ledtui_min(wait_us, ledtui_next_decision(&leds->rules));
        wait_us = ledtui_min(wait_us, ledtui_show_next_change(&leds->show, now_us));
        leds->idle = wait_us == LEDTUI_NEVER;
        leds->wake_us = now_us + wait_us;
        LEDTUI_STORE(leds->failing, leds->player.registers.failures);
    }
    return ledtui_reported(leds->idle ? LEDTUI_NEVER : (leds->wake_us - now_us));
}

LEDTUI_API void ledtui_begin_with_tick(ledtui_leds *leds, ledtui_write_fn write, void *context, uint32_t tick_us)
{
    ledtui_clear((uint8_t *)leds, sizeof *leds);
    ledtui_connect(&leds->player, write, context, tick_us);
    ledtui_show_begin(&leds->show);
    leds->showing = LEDTUI_NO_STATE;
    leds->brightness = LEDTUI_FULL_BRIGHTNESS;
    leds->rules.ending = LEDTUI_NO_STATE;
    leds->rules.top = LEDTUI_NO_STATE;
#if LEDTUI_HAS_MIXER
    ledtui_give_all(leds->rules.owners, LEDTUI_NO_STATE);
#endif
#if LEDTUI_HAS_LEVELS
    for (int id = 0; id < LEDTUI_STATES; id++) {
        leds->rules.status[id].request.level = LEDTUI_BYTE(ledtui_states[id].level);
    }
#endif
    ledtui_refresh(leds);
}

/* The parentheses keep the name from being taken for the macro that adds the tick. */
LEDTUI_API void(ledtui_begin)(ledtui_leds *leds, ledtui_write_fn write, void *context)
{
    ledtui_begin_with_tick(leds, write, context, LEDTUI_TICK_US);
}
