/* SPDX-License-Identifier: MIT-0 */
/* ======== ramps.c: the player's ramps, for a chip with no fade engine. ======== */
#include "parts.h"

/* Takes the value of a RAMPS step. */
LEDTUI_SHARED void ledtui_begin_ramps(ledtui_player *player, uint32_t value)
{
    player->ramping = true;
    player->smooth = (value >> 8U) != 0U;
    player->offset = (uint8_t)value;
    ledtui_mark(&player->registers, LEDTUI_FRAME);
}

/* Gives each pin's level some time into the ramp that is next. */
static void ledtui_levels_after(const ledtui_player *player, uint32_t elapsed_us, uint16_t *levels)
{
    const uint32_t fade_us = ledtui_value_at(&player->next[LEDTUI_VALUE_STEP_SIZE]);
    const uint32_t share = ledtui_share_of_fade(elapsed_us, fade_us, player->smooth);

    for (int pin = 0; pin < LEDTUI_PINS; pin++) {
        const uint8_t *target = &player->next[LEDTUI_RAMP_LEVELS_AT + (2 * pin)];
        const uint32_t high = LEDTUI_BYTE(target[0]);

        levels[pin] = ledtui_between(player->from[pin], (high << 8U) | LEDTUI_BYTE(target[1]), share);
    }
}

/* Moves on through the ramp that is next. It returns the wait until its next step, or 0 if it is over. */
LEDTUI_SHARED uint32_t ledtui_continue_ramp(ledtui_player *player, uint32_t now_us)
{
    const uint32_t length_us = ledtui_value_at(&player->next[1]);
    const uint32_t elapsed_us = now_us - player->due_us;

    if (elapsed_us < length_us) {
        player->into_us = ledtui_last_step(elapsed_us);
        return ledtui_min(player->into_us + LEDTUI_RAMP_STEP_US, length_us) - elapsed_us;
    }
    ledtui_levels_after(player, length_us, player->from);
    player->next = &player->next[LEDTUI_RAMP_LEVELS_AT + (2 * LEDTUI_PINS)];
    player->due_us += length_us;
    player->into_us = 0U;
    return 0U;
}

/* Leaves the levels where the ramp has got to, for the next table to start from. */
LEDTUI_SHARED void ledtui_stop_ramp(ledtui_player *player)
{
    if (player->into_us > 0U) {
        ledtui_levels_after(player, player->into_us, player->from);
    }
    player->into_us = 0U;
    player->ramping = false;
}

/* Brings the registers up to date with the ramp. */
LEDTUI_SHARED void ledtui_draw_ramp(ledtui_player *player)
{
    uint16_t moved[LEDTUI_PINS];
    const uint16_t *levels = player->from;

    if (!player->ramping) {
        return;
    }
    if (player->into_us > 0U) {
        ledtui_levels_after(player, player->into_us, moved);
        levels = moved;
    }
    ledtui_put_levels(&player->registers, levels, player->level_brightness, player->offset);
}
