// Counts the cycles of ledtui_update on an Uno, with a bus that takes no time, and reports them over the real bus.
#include <Arduino.h>
#include <Wire.h>

#include "leds.h"

static ledtui_leds leds;
static uint32_t now_us;
static int32_t wait_us;
static uint16_t most;

static int instant_write(void *, uint8_t, const uint8_t *, size_t) { return 0; }

// A call that overflows the timer counts as the most that there is.
static uint16_t __attribute__((noinline)) timed_update()
{
    noInterrupts();
    TIFR1 = _BV(TOV1);
    TCNT1 = 0;
    wait_us = ledtui_update(&leds, now_us);
    uint16_t cycles = TCNT1;
    if (TIFR1 & _BV(TOV1)) {
        cycles = 0xffff;
    }
    interrupts();
    return cycles;
}

// Makes the updates of some time, and notes the busiest.
static void play(uint32_t length_us)
{
    const uint32_t end_us = now_us + length_us;
    do {
        const uint16_t cycles = timed_update();
        most = cycles > most ? cycles : most;
        now_us += wait_us == LEDTUI_DONE ? length_us : wait_us;
    } while (now_us < end_us);
    now_us = end_us;
}

static void report(uint8_t what, uint16_t cycles)
{
    Wire.beginTransmission(what);
    Wire.write(highByte(cycles));
    Wire.write(lowByte(cycles));
    Wire.endTransmission();
}

static void recolor(uint8_t shade)
{
#if LEDTUI_COLORS > 0
    ledtui_color(&leds, ledtui_color_id(0), 255 - shade, 131, shade);
#else
    (void)shade;
#endif
}

void setup()
{
    Wire.begin();
    TCCR1A = 0;
    TCCR1B = _BV(CS10);
    ledtui_begin(&leds, instant_write, NULL);
    play(100000);

    // Each state comes on over all those before it, with a new colour, level and brightness, and then they go in turn.
    uint16_t idle = 0;
    for (int step = 0; step < 2 * LEDTUI_ID_OFF; step++) {
        const bool on = step < LEDTUI_ID_OFF;
        const ledtui_id id = ledtui_id(on ? step : 2 * LEDTUI_ID_OFF - 1 - step);
        ledtui_set(&leds, id, on);
        ledtui_level(&leds, id, 37 + step);
        ledtui_brightness(&leds, 90 - step);
        recolor(7 * step);
        play(500001);
        timed_update();
        const uint16_t nothing_due = timed_update();
        idle = nothing_due > idle ? nothing_due : idle;
    }
    report(1, idle);
    report(2, most);
}

void loop() {}
