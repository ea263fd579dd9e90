/* The firmware of laptop.toml. It only says what is true: the design decides what shows.
 *
 *     ledtui export laptop.toml -o leds.h
 */
#include <stdbool.h>

#include "leds.h"

/* The board's own driver. It returns 0 if the transfer was acknowledged. */
int i2c_write(void *bus, uint8_t address, const uint8_t *data, size_t length);

enum power { SHUT_DOWN, SUSPENDED, RUNNING };

static ledtui_leds leds;

void on_boot(void)
{
    ledtui_begin(&leds, i2c_write, NULL);
}

/* Call this after any of the functions below, and when the microseconds that it returns have passed.
 * LEDTUI_DONE means that the processor may sleep until the next event. */
int32_t run_lights(uint32_t now_us)
{
    return ledtui_update(&leds, now_us);
}

void on_power(enum power now)
{
    ledtui_set(&leds, LEDTUI_ID_ON, now == RUNNING);
    ledtui_set(&leds, LEDTUI_ID_ASLEEP, now == SUSPENDED);
}

void on_battery(int percent, bool charging)
{
    ledtui_level(&leds, LEDTUI_ID_BATTERY, percent);
    ledtui_level(&leds, LEDTUI_ID_CHARGING, percent);
    ledtui_set(&leds, LEDTUI_ID_BATTERY, true);
    ledtui_set(&leds, LEDTUI_ID_CHARGING, charging);
    ledtui_set(&leds, LEDTUI_ID_BATTERY_LOW, percent < 10 && !charging);
}

void on_temperature(bool too_hot)
{
    ledtui_set(&leds, LEDTUI_ID_OVERHEATED, too_hot);
}
