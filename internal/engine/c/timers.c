/* SPDX-License-Identifier: MIT-0 */
/* ======== timers.c: moves the states on in time. ======== */
#include "parts.h"

/* Whether a state's remaining time is being counted. */
static bool ledtui_is_running_out(const ledtui_rules *rules, int id)
{
    return (rules->status[id].remaining_ms > 0U) && (ledtui_is_visible(rules, id) || !LEDTUI_STATE_IS(id, LEDTUI_WAITS));
}

/* Counts down a state's remaining time and its turn. It returns whether either has time left. */
static bool ledtui_run_timers(ledtui_rules *rules, int id, uint32_t passed_ms)
{
    ledtui_status *status = &rules->status[id];

    if (ledtui_is_running_out(rules, id)) {
        status->remaining_ms -= ledtui_min(status->remaining_ms, passed_ms);
        if ((status->remaining_ms == 0U) && ledtui_is_visible(rules, id)) {
            rules->ending = (ledtui_stored_id)(LEDTUI_STATE_IS(id, LEDTUI_COUNTED) ? id : LEDTUI_NO_STATE);
        }
    }
#if LEDTUI_HAS_TURNS
    if (ledtui_is_visible(rules, id)) {
        status->turn_ms -= ledtui_min(status->turn_ms, passed_ms);
    }
    if (status->turn_ms > 0U) {
        return true;
    }
#endif
    return status->remaining_ms > 0U;
}

#if LEDTUI_HAS_CYCLES
/* Moves a state on through its cycles. It stops at the end of a cycle if the state is to give way there. */
static void ledtui_advance_phase(ledtui_rules *rules, int id, uint32_t elapsed_us)
{
    ledtui_status *status = &rules->status[id];
    const uint32_t cycle_us = ledtui_cycle_us(rules, id);
    const uint32_t left_us = cycle_us - status->phase_us;
    uint32_t whole_cycles;

    if ((cycle_us == 0U) || ledtui_is_over(rules, id)) {
        return;
    }
    if (elapsed_us < left_us) {
        status->phase_us += elapsed_us;
        return;
    }
    whole_cycles = ledtui_divide(elapsed_us - left_us, cycle_us);
    rules->laps[id] = (uint16_t)ledtui_min(whole_cycles + rules->laps[id] + 1U, 0xffffU);
    status->phase_us = (elapsed_us - left_us) - (whole_cycles * cycle_us);
    if (status->awaited || ledtui_is_over(rules, id) || !ledtui_is_active(status)) {
        status->phase_us = 0U;
    }
}
#endif

/* Moves every state on by the time since the last update, and clears the flags that last for one update.
 * Timers count whole milliseconds, so the rest is carried over while any timer has time left. */
LEDTUI_SHARED void ledtui_pass_time(ledtui_rules *rules, uint32_t elapsed_us)
{
    const uint32_t passed_us = elapsed_us + rules->carry_us;
    const uint32_t passed_ms = ledtui_divide(passed_us, LEDTUI_US_PER_MS);

    rules->carry_us = 0U;
    for (int id = 0; id < LEDTUI_STATES; id++) {
        ledtui_status *status = &rules->status[id];

        if (ledtui_run_timers(rules, id, passed_ms)) {
            rules->carry_us = passed_us - (passed_ms * LEDTUI_US_PER_MS);
        }
#if LEDTUI_HAS_CYCLES
        if (ledtui_is_visible(rules, id) || (LEDTUI_STATE_IS(id, LEDTUI_CONTINUES) && ledtui_is_active(status))) {
            ledtui_advance_phase(rules, id, elapsed_us);
        }
        status->awaited = false;
        status->changed = false;
#endif
        status->restarted = false;
    }
}

/* The wait until a timer has counted some milliseconds, but at most the longest wait. */
static uint32_t ledtui_wait_for(const ledtui_rules *rules, uint32_t ms)
{
    return (ledtui_min(ms, LEDTUI_LONGEST_WAIT_US / LEDTUI_US_PER_MS) * LEDTUI_US_PER_MS) - rules->carry_us;
}

/* The wait until a trigger, a count, an awaited cycle or a turn ends, or LEDTUI_NEVER. */
LEDTUI_SHARED uint32_t ledtui_next_decision(const ledtui_rules *rules)
{
    uint32_t wait_us = LEDTUI_NEVER;

    for (int id = 0; id < LEDTUI_STATES; id++) {
        const ledtui_status *status = &rules->status[id];

        if (ledtui_is_running_out(rules, id)) {
            wait_us = ledtui_min(wait_us, ledtui_wait_for(rules, status->remaining_ms));
        }
#if LEDTUI_HAS_FINISH
        if (status->awaited && (status->phase_us > 0U)) {
            wait_us = ledtui_min(wait_us, ledtui_cycle_us(rules, id) - status->phase_us);
        }
#endif
#if LEDTUI_HAS_TURNS
        if (ledtui_is_turn_contested(rules, id)) {
            wait_us = ledtui_min(wait_us, ledtui_wait_for(rules, status->turn_ms));
        }
#endif
    }
    return wait_us;
}
