/* Plays the first state, or with "player" the first pattern, on a clock that moves in ticks of
 * LEDTUI_TICK_US, if there are any. The transfers from argv[2] to before argv[3] are refused,
 * and the clock starts at argv[4]. It prints the others with their true times. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "leds.h"

static uint32_t now = 100;
static int transfers, first_refused, first_heard;

static uint32_t micros(void)
{
    now += 7;
#if LEDTUI_TICK_US
    return now - now % LEDTUI_TICK_US;
#else
    return now;
#endif
}

static int print_write(void *context, uint8_t address, const uint8_t *data, size_t length)
{
    int refused = transfers >= first_refused && transfers < first_heard;
    size_t i;

    (void)context;
    transfers++;
    now += 90 * (uint32_t)(length + 1);
    if (!refused) {
        printf("%" PRIu32 " %02x ", now, address);
        for (i = 0; i < length; i++) {
            printf("%02x", data[i]);
        }
        printf("\n");
    }
    return refused;
}

int main(int argc, char **argv)
{
    static ledtui_leds leds;
    ledtui_player player;

    now += (uint32_t)atoi(argv[argc - 1]);
    first_refused = atoi(argv[2]);
    first_heard = atoi(argv[3]);
    if (argv[1][0] == 'p') {
        ledtui_setup(&player, print_write, NULL);
        ledtui_start(&player, ledtui_init, micros());
        while (ledtui_poll(&player, micros()) != LEDTUI_DONE) {}
        ledtui_start(&player, ledtui_list(0)->table, micros());
        while (ledtui_poll(&player, micros()) != LEDTUI_DONE) {}
    } else {
        ledtui_begin(&leds, print_write, NULL);
        ledtui_set(&leds, (ledtui_id)0, 1);
        while (ledtui_update(&leds, micros()) != LEDTUI_DONE) {}
    }
    return 0;
}
