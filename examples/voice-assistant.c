/* The firmware of voice-assistant.toml. It only says what is true: the design decides what shows.
 *
 *     ledtui export voice-assistant.toml -o leds.h
 */
#include <stdbool.h>

#include "leds.h"

/* The board's own driver. It returns 0 if the transfer was acknowledged. */
int i2c_write(void *bus, uint8_t address, const uint8_t *data, size_t length);

enum conversation { IDLE, LISTENING, THINKING, REPLYING };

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

void on_app_settings(uint8_t red, uint8_t green, uint8_t blue, int brightness)
{
    ledtui_color(&leds, LEDTUI_COLOR_USER, red, green, blue);
    ledtui_brightness(&leds, brightness);
}

void on_lamp(bool lit)
{
    ledtui_set(&leds, LEDTUI_ID_LAMP, lit);
}

void on_timer(int percent_left, bool rings)
{
    ledtui_level(&leds, LEDTUI_ID_TIMER, percent_left);
    ledtui_set(&leds, LEDTUI_ID_TIMER, percent_left > 0);
    ledtui_set(&leds, LEDTUI_ID_TIMER_RINGS, rings);
}

void on_conversation(enum conversation now)
{
    ledtui_set(&leds, LEDTUI_ID_LISTENING, now == LISTENING);
    ledtui_set(&leds, LEDTUI_ID_THINKING, now == THINKING);
    ledtui_set(&leds, LEDTUI_ID_REPLYING, now == REPLYING);
}

void on_switches(bool muted, bool silent)
{
    ledtui_set(&leds, LEDTUI_ID_MUTED, muted);
    ledtui_set(&leds, LEDTUI_ID_SILENT, silent);
}

void on_volume_step(int percent)
{
    ledtui_level(&leds, LEDTUI_ID_VOLUME, percent);
    ledtui_trigger(&leds, LEDTUI_ID_VOLUME);
}

void on_jack(bool plugged_in)
{
    ledtui_trigger(&leds, plugged_in ? LEDTUI_ID_PLUGGED_IN : LEDTUI_ID_UNPLUGGED);
}

void on_network(bool online)
{
    ledtui_set(&leds, LEDTUI_ID_OFFLINE, !online);
}

void on_error(bool broken)
{
    ledtui_set(&leds, LEDTUI_ID_ERROR, broken);
}

void on_reset_button(bool held)
{
    ledtui_set(&leds, LEDTUI_ID_RESET_HELD, held);
}
