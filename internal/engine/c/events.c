/* SPDX-License-Identifier: MIT-0 */
/* ======== events.c: what firmware says, from any thread or interrupt. ======== */
#include "parts.h"

/* api.h describes the calls.
 *
 * An event is written first, and then the flag that says so. The update clears the flag first,
 * and then reads the event. So no event is lost, whichever of the two interrupts the other. */

/* Whether an id is that of a state. The calls ignore any other. */
static bool ledtui_is_state(ledtui_id id)
{
    const int index = (int)id;

    return (index >= 0) && (index < LEDTUI_STATES);
}

/* Clamps a value to the range from 0 to 100. */
static uint8_t ledtui_percent_of(int value)
{
    if (value < 0) {
        return 0U;
    }
    return (value > 100) ? 100U : (uint8_t)value;
}

/* Leaves an event of a state for the next update. */
static void ledtui_post(ledtui_leds *leds, ledtui_id id, uint8_t event)
{
    LEDTUI_STORE(leds->rules.status[id].request.event, event);
    LEDTUI_STORE(leds->rules.status[id].request.pending, 1U);
    LEDTUI_STORE(leds->news, 1U);
}

/* Leaves a percentage for the next update, if it is a change. */
static void ledtui_post_percent(ledtui_leds *leds, volatile uint8_t *shared, int value)
{
    const uint8_t percent = ledtui_percent_of(value);

    if (LEDTUI_LOAD(*shared) != percent) {
        LEDTUI_STORE(*shared, percent);
        LEDTUI_STORE(leds->news, 1U);
    }
}

/* Clears a flag, and returns whether it was set. */
LEDTUI_SHARED bool ledtui_take_flag(volatile uint8_t *flag)
{
    if (LEDTUI_LOAD(*flag) == 0U) {
        return false;
    }
    LEDTUI_STORE(*flag, 0U);
    return true;
}

LEDTUI_API void ledtui_set(ledtui_leds *leds, ledtui_id id, int on)
{
    const uint8_t truth = (on != 0) ? 1U : 0U;

    if (!ledtui_is_state(id)) {
        return;
    }
    if (LEDTUI_LOAD(leds->rules.status[id].request.on) != truth) {
        LEDTUI_STORE(leds->rules.status[id].request.on, truth);
        ledtui_post(leds, id, LEDTUI_WAS_SET);
    }
}

LEDTUI_API void ledtui_trigger(ledtui_leds *leds, ledtui_id id)
{
    if (ledtui_is_state(id)) {
        ledtui_post(leds, id, LEDTUI_WAS_TRIGGERED);
    }
}

LEDTUI_API void ledtui_cancel(ledtui_leds *leds, ledtui_id id)
{
    if (ledtui_is_state(id)) {
        LEDTUI_STORE(leds->rules.status[id].request.on, 0U);
        ledtui_post(leds, id, LEDTUI_WAS_CANCELLED);
#if LEDTUI_HAS_FINISH
        /* This follows the event. An update that saw the flag alone would begin a new cycle, and the event would wait for its end. */
        LEDTUI_STORE(leds->rules.status[id].request.cancelled, 1U);
        LEDTUI_STORE(leds->news, 1U);
#endif
    }
}

LEDTUI_API void ledtui_stop(ledtui_leds *leds)
{
    for (int id = 0; id < LEDTUI_STATES; id++) {
        ledtui_cancel(leds, (ledtui_id)id);
    }
}

LEDTUI_API void ledtui_level(ledtui_leds *leds, ledtui_id id, int percent)
{
#if LEDTUI_HAS_LEVELS
    if (ledtui_is_state(id)) {
        ledtui_post_percent(leds, &leds->rules.status[id].request.level, percent);
    }
#else
    /* No state of this design has a level. */
    (void)leds;
    (void)id;
    (void)percent;
#endif
}

#if LEDTUI_COLORS > 0
LEDTUI_API void ledtui_color(ledtui_leds *leds, ledtui_color_id color, uint8_t red, uint8_t green, uint8_t blue)
{
    const int index = (int)color;

    if ((index >= 0) && (index < LEDTUI_COLORS)) {
        ledtui_color_request *request = &leds->color_requests[index];

        LEDTUI_STORE(request->red, red);
        LEDTUI_STORE(request->green, green);
        LEDTUI_STORE(request->blue, blue);
        LEDTUI_STORE(request->pending, 1U);
        LEDTUI_STORE(leds->news, 1U);
    }
}
#endif

LEDTUI_API void ledtui_brightness(ledtui_leds *leds, int percent)
{
    ledtui_post_percent(leds, &leds->brightness, percent);
}

LEDTUI_API void ledtui_refresh(ledtui_leds *leds)
{
    LEDTUI_STORE(leds->refresh, 1U);
    LEDTUI_STORE(leds->news, 1U);
}

LEDTUI_API ledtui_id ledtui_showing(const ledtui_leds *leds)
{
    const int id = LEDTUI_LOAD(leds->showing);

    return (ledtui_id)id;
}

LEDTUI_API int ledtui_active(const ledtui_leds *leds, ledtui_id id)
{
    const ledtui_request *request;

    if (!ledtui_is_state(id)) {
        return 0;
    }
    request = &leds->rules.status[id].request;
    if (LEDTUI_LOAD(request->on) != 0U) {
        return 1;
    }
    if (LEDTUI_LOAD(request->pending) != 0U) {
        const uint8_t event = LEDTUI_LOAD(request->event);

        if (event != LEDTUI_WAS_SET) {
            return (event == LEDTUI_WAS_TRIGGERED) ? 1 : 0;
        }
    }
    return (int)LEDTUI_LOAD(request->busy);
}

LEDTUI_API int ledtui_failing(const ledtui_leds *leds)
{
    return (int)LEDTUI_LOAD(leds->failing);
}
