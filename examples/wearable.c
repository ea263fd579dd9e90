/* The firmware of wearable.toml. It only says what is true: the design decides what shows.
 *
 *     ledtui export wearable.toml -o leds.h
 */
#include <stdbool.h>

#include "leds.h"

/* The board's own driver. It returns 0 if the transfer was acknowledged. */
int i2c_write(void *bus, uint8_t address, const uint8_t *data, size_t length);

static ledtui_leds leds;

void on_boot(void)
{
    ledtui_begin(&leds, i2c_write, NULL);
    ledtui_set(&leds, LEDTUI_ID_ALIVE, true);
}

/* Call this after any of the functions below, and when the microseconds that it returns have passed.
 * LEDTUI_DONE means that the processor may sleep until the next event. */
int32_t run_lights(uint32_t now_us)
{
    return ledtui_update(&leds, now_us);
}

void on_status(bool connected, bool charging, bool recording)
{
    ledtui_set(&leds, LEDTUI_ID_CONNECTED, connected);
    ledtui_set(&leds, LEDTUI_ID_CHARGING, charging);
    ledtui_set(&leds, LEDTUI_ID_RECORDING, recording);
}

void on_phone_light(bool wanted, uint8_t red, uint8_t green, uint8_t blue)
{
    ledtui_color(&leds, LEDTUI_COLOR_PHONE, red, green, blue);
    ledtui_set(&leds, LEDTUI_ID_CUSTOM, wanted);
}

void on_button(int percent_charged)
{
    ledtui_level(&leds, LEDTUI_ID_BATTERY, percent_charged);
    ledtui_trigger(&leds, LEDTUI_ID_BATTERY);
}

void on_packet(void)
{
    ledtui_trigger(&leds, LEDTUI_ID_TRAFFIC);
}

void on_fault(int number)
{
    ledtui_level(&leds, LEDTUI_ID_FAULT, number);
    ledtui_trigger(&leds, LEDTUI_ID_FAULT);
}

void on_recording_stored(bool ok)
{
    ledtui_trigger(&leds, ok ? LEDTUI_ID_SAVED : LEDTUI_ID_FAILED);
}

void on_power_off(void)
{
    ledtui_stop(&leds);
}
