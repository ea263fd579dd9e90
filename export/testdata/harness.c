/* Plays the init and every pattern for a while on a pretend clock, and prints the traffic. */
#include <inttypes.h>
#include <stdio.h>

#include "patterns.h"

static uint32_t now = 0xffd00000UL; /* it wraps around after 3 s */
static uint32_t began;
static unsigned transfers;

static int print_write(void *context, uint8_t address, const uint8_t *data, size_t length)
{
    size_t i;
    (void)context;
    printf("%" PRIu32 " %02x", now - began, address);
    for (i = 0; i < length; i++) {
        printf(" %02x", data[i]);
    }
    printf("\n");
    return 0;
}

static int refuse(void *context, uint8_t address, const uint8_t *data, size_t length)
{
    (void)context, (void)address, (void)data, (void)length;
    transfers++;
    return -1;
}

static void play(ledtui_player *player, const uint8_t *table)
{
    int32_t wait;
    ledtui_start(player, table, began = now);
    while ((wait = ledtui_poll(player, now)) >= 0 && now - began + (uint32_t)wait <= WINDOW_US) {
        now += (uint32_t)wait;
    }
    printf("next\n");
}

int main(void)
{
    ledtui_player player;
    int32_t wait;
    size_t i;

    ledtui_setup(&player, refuse, NULL);
    if (ledtui_poll(&player, now) != LEDTUI_DONE || transfers != 0) {
        return 1;
    }
    ledtui_start(&player, ledtui_pattern_off, now);
    while ((wait = ledtui_poll(&player, now)) >= 0) {
        now += (uint32_t)wait;
    }
    transfers = 0;
    if (wait != LEDTUI_BUS_ERROR || ledtui_poll(&player, now) != LEDTUI_BUS_ERROR || transfers != 1) {
        return 2;
    }
    ledtui_setup(&player, print_write, NULL);
    play(&player, ledtui_init);
    for (i = 0; ledtui_list(i) != NULL; i++) {
        play(&player, ledtui_list(i)->table);
    }
    return 0;
}
