/* Runs an update after each store of a cancel in turn, as a timer's interrupt would, and prints what shows afterwards. */
#include <stdio.h>

static void after_store(void);

#include "leds.h"

static ledtui_leds leds;
static int stores_left;

static void after_store(void)
{
    stores_left--;
    if (stores_left == 0) {
        ledtui_update(&leds, 50000);
    }
}

static int acknowledge(void *context, uint8_t address, const uint8_t *data, size_t length)
{
    (void)context;
    (void)address;
    (void)data;
    (void)length;
    return 0;
}

int main(void)
{
    int interrupted = 1;

    for (int stores = 1; interrupted; stores++) {
        ledtui_begin(&leds, acknowledge, NULL);
        ledtui_set(&leds, LEDTUI_ID_CODE, 1);
        ledtui_update(&leds, 0);
        ledtui_brightness(&leds, 90); /* so that the interrupting update has work to do */

        stores_left = stores;
        ledtui_cancel(&leds, LEDTUI_ID_CODE);
        interrupted = stores_left <= 0;
        stores_left = -1;

        ledtui_update(&leds, 51000);
        printf("%s\n", ledtui_showing(&leds) == LEDTUI_ID_OFF ? "off" : "shows");
    }
    return 0;
}
