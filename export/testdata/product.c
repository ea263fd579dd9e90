/* A board for an example's firmware. It plays one of the stories in stories.h, and prints each transfer and wake-up. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "firmware.c"

/* The board boots a second before the story starts. */
static int64_t clock_us = -1000000;

int i2c_write(void *bus, uint8_t address, const uint8_t *data, size_t length)
{
    (void)bus;
    printf("%" PRId64 " %02x", clock_us, address);
    for (size_t i = 0; i < length; i++) {
        printf("%02x", data[i]);
    }
    printf("\n");
    return 0;
}

/* Sleeps until the next event, but for the wake-ups that the lights ask for. */
static void sleep_until(int64_t ms)
{
    const int64_t event_us = ms * 1000;

    while (clock_us < event_us) {
        const int32_t wait_us = run_lights((uint32_t)clock_us);

        if (wait_us == LEDTUI_DONE || clock_us + wait_us >= event_us) {
            clock_us = event_us;
        } else {
            clock_us += wait_us;
            printf("%" PRId64 " wake\n", clock_us);
        }
    }
}

int main(int count, char **arguments)
{
    on_boot();
    switch (count == 2 ? atoi(arguments[1]) : -1) {
#include "stories.h"
    default:
        return 2;
    }
    return 0;
}
