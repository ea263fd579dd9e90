/* SPDX-License-Identifier: MIT-0 */
/* ======== player.c: plays a table on time, even on a slow bus. ======== */
#include "parts.h"

/* How late a transfer may get while the bus is away: five minutes. Older time is dropped, so that the clock cannot wrap. */
#define LEDTUI_MOST_BACKLOG_US ((uint32_t)300000000UL)

/* Plays a table in place of any other. Its first ramp starts from where the last ramp had got to. */
LEDTUI_SHARED void ledtui_load_table(ledtui_player *player, const uint8_t *table, uint32_t now_us)
{
#if LEDTUI_HAS_RAMPS
    ledtui_stop_ramp(player);
#endif
    ledtui_forget(&player->registers);
    player->next = table;
    player->due_us = now_us;
    player->underway = false;
}

/* Goes round the loop again, unless that was its last pass. */
static void ledtui_end_pass(ledtui_player *player)
{
    if (player->passes == 1U) {
        player->next = &player->next[1];
        return;
    }
    if (player->passes > 1U) {
        player->passes--;
    }
    player->next = player->loop;
}

/* Jumps over the passes of the loop that are already in the past. */
static void ledtui_skip_missed_passes(ledtui_player *player, uint32_t length_us, uint32_t now_us)
{
    uint32_t missed = ledtui_divide(now_us - player->due_us, length_us);

    if (player->passes != 0U) {
        missed = ledtui_min(missed, player->passes - 1U);
        player->passes -= missed;
    }
    player->due_us += missed * length_us;
}

/* Takes a step that has a value, other than a ramp. */
static void ledtui_take_value_step(ledtui_player *player, uint8_t op, uint32_t now_us)
{
    const uint32_t value = ledtui_value_at(&player->next[1]);

    player->next = &player->next[LEDTUI_VALUE_STEP_SIZE];
    if (op == LEDTUI_OP_WAIT) {
        player->due_us += value;
    } else if (op == LEDTUI_OP_SETTLE) {
        player->due_us = now_us + value + player->tick_us;
    } else if (op == LEDTUI_OP_LAP) {
        ledtui_skip_missed_passes(player, value, now_us);
#if LEDTUI_HAS_RAMPS
    } else if (op == LEDTUI_OP_RAMPS) {
        ledtui_begin_ramps(player, value);
#endif
    } else {
        /* LEDTUI_OP_LOOP */
        player->loop = player->next;
        player->passes = value;
    }
}

/* Takes a step that is neither a transfer nor a ramp. */
static void ledtui_take_control_step(ledtui_player *player, uint8_t op, uint32_t now_us)
{
    player->underway = true;
    if (op == LEDTUI_OP_END) {
        player->next = NULL;
    } else if (op == LEDTUI_OP_AGAIN) {
        ledtui_end_pass(player);
    } else {
        ledtui_take_value_step(player, op, now_us);
    }
}

/* Takes the steps that are due and need no bus. It returns 0 at a step that needs the bus, or else the wait. */
LEDTUI_SHARED uint32_t ledtui_advance(ledtui_player *player, uint32_t now_us)
{
    while (player->next != NULL) {
        const uint8_t op = LEDTUI_BYTE(player->next[0]);

        if (!ledtui_is_due(player->due_us, now_us)) {
            return player->due_us - now_us;
        }
        if (ledtui_is_set(player->next)) {
            ledtui_record(&player->registers, player->next);
            player->next = ledtui_after_transfer(player->next);
        } else if ((op < LEDTUI_OP_END) || (op == LEDTUI_OP_YIELD)) {
            player->due_us = now_us - ledtui_min(now_us - player->due_us, LEDTUI_MOST_BACKLOG_US);
            return 0U;
#if LEDTUI_HAS_RAMPS
        } else if (op == LEDTUI_OP_RAMP) {
            const uint32_t wait_us = ledtui_continue_ramp(player, now_us);

            if (wait_us > 0U) {
                return wait_us;
            }
#endif
        } else {
            ledtui_take_control_step(player, op, now_us);
        }
    }
    return LEDTUI_NEVER;
}

/* Sends what is due, within the bus budget that is left.
 * If all of it was sent, it also gives the wait until there is more. */
LEDTUI_SHARED ledtui_outcome ledtui_play(ledtui_player *player, uint32_t now_us, uint32_t *wait_us)
{
    for (;;) {
        ledtui_outcome outcome;

        *wait_us = ledtui_advance(player, now_us);
#if LEDTUI_HAS_RAMPS
        ledtui_draw_ramp(player);
#endif
        outcome = ledtui_flush(&player->registers);
        if ((outcome != LEDTUI_SENT) || (*wait_us != 0U) || (player->next == NULL)) {
            return outcome;
        }
        if (LEDTUI_BYTE(player->next[0]) == LEDTUI_OP_YIELD) {
            player->next = &player->next[1];
            return LEDTUI_SENT;
        }
        ledtui_record(&player->registers, player->next);
        outcome = ledtui_send_step(&player->registers, player->next, false);
        if (outcome != LEDTUI_SENT) {
            return outcome;
        }
        player->next = ledtui_after_transfer(player->next);
    }
}

/* Converts a wait to what the API returns. */
LEDTUI_SHARED int32_t ledtui_reported(uint32_t wait_us)
{
    return (wait_us == LEDTUI_NEVER) ? (int32_t)LEDTUI_DONE : (int32_t)wait_us;
}

/* Gives a player that is all zeros its bus and its clock. */
LEDTUI_SHARED void ledtui_connect(ledtui_player *player, ledtui_write_fn write, void *context, uint32_t tick_us)
{
    player->tick_us = tick_us;
    player->registers.write = write;
    player->registers.context = context;
    player->registers.brightness = LEDTUI_FULL_BRIGHTNESS;
#if LEDTUI_HAS_RAMPS
    player->level_brightness = LEDTUI_FULL_BRIGHTNESS;
#endif
}

/* The rest is the calls that api.h describes. */

/* Plays a table whose ramps start from dark. */
LEDTUI_API void ledtui_start(ledtui_player *player, const uint8_t *table, uint32_t now_us)
{
    ledtui_load_table(player, table, now_us);
#if LEDTUI_HAS_RAMPS
    ledtui_clear((uint8_t *)player->from, sizeof player->from);
#endif
}

LEDTUI_API void ledtui_setup_with_tick(ledtui_player *player, ledtui_write_fn write, void *context, uint32_t tick_us)
{
    ledtui_clear((uint8_t *)player, sizeof *player);
    ledtui_connect(player, write, context, tick_us);
}

/* The parentheses keep the name from being taken for the macro that adds the tick. */
LEDTUI_API void(ledtui_setup)(ledtui_player *player, ledtui_write_fn write, void *context)
{
    ledtui_setup_with_tick(player, write, context, LEDTUI_TICK_US);
}

LEDTUI_API int32_t ledtui_poll(ledtui_player *player, uint32_t now_us)
{
    uint32_t wait_us = 0U;
    ledtui_outcome outcome;

    player->registers.spent = 0U;
    outcome = ledtui_play(player, now_us, &wait_us);
    if (outcome == LEDTUI_REFUSED) {
        return LEDTUI_BUS_ERROR;
    }
    return (outcome == LEDTUI_SENT) ? ledtui_reported(wait_us) : 0;
}

LEDTUI_API const ledtui_entry *ledtui_list(size_t index)
{
    return (index <= (size_t)LEDTUI_STATES) ? &ledtui_entries[index] : NULL;
}
