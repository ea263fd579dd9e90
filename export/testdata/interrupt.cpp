// Has a timer trigger a state at each cycle in turn of an update that is taking a set of the
// same state. It writes how many it tried, how many came inside the update, and how many were lost.
#include <Wire.h>
#include "leds.h"

static ledtui_leds leds;
static volatile bool updating, fired;
static volatile unsigned inside;

ISR(TIMER1_COMPA_vect)
{
    TCCR1B = 0;
    ledtui_trigger(&leds, LEDTUI_ID_ONLY);
    inside += updating;
    fired = true;
}

static int acknowledge(void *, uint8_t, const uint8_t *, size_t) { return 0; }

static bool survives(unsigned cycles)
{
    ledtui_begin(&leds, acknowledge, NULL);
    ledtui_set(&leds, LEDTUI_ID_ONLY, 1);
    ledtui_set(&leds, LEDTUI_ID_ONLY, 0);
    fired = false;
    TCNT1 = 0;
    OCR1A = cycles;
    updating = true;
    TCCR1B = 1 << CS10;
    ledtui_update(&leds, 0);
    updating = false;
    while (!fired) {}
    ledtui_update(&leds, 0);
    return ledtui_showing(&leds) == LEDTUI_ID_ONLY;
}

void setup()
{
    unsigned tried = 0, lost = 0;

    TIMSK0 = TCCR1A = TCCR1B = 0;
    TIMSK1 = 1 << OCIE1A;
    while (tried < inside + 10) {
        lost += !survives(8 + tried++);
    }
    Wire.begin();
    Wire.beginTransmission(0x10);
    Wire.print(tried), Wire.print(' '), Wire.print(inside), Wire.print(' '), Wire.print(lost);
    Wire.endTransmission();
}

void loop() {}
