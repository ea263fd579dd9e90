/* SPDX-License-Identifier: MIT-0 */
/* ======== api.h: what firmware calls. Nothing here blocks or allocates. ======== */
#ifndef LEDTUI_API_H
#define LEDTUI_API_H

#include "types.h"

/* The most bytes that your write function can send at once. */
#ifndef LEDTUI_MAX_TRANSFER
#if defined(ARDUINO) && defined(I2C_BUFFER_LENGTH)
#define LEDTUI_MAX_TRANSFER I2C_BUFFER_LENGTH
#elif defined(TwoWire_h) && defined(BUFFER_LENGTH)
#define LEDTUI_MAX_TRANSFER BUFFER_LENGTH
#elif defined(ARDUINO) && defined(__AVR__)
#define LEDTUI_MAX_TRANSFER 32
#else
#define LEDTUI_MAX_TRANSFER 255
#endif
#endif
#if LEDTUI_LONGEST_TRANSFER > LEDTUI_MAX_TRANSFER
#error "a write is longer than the I2C buffer (32 bytes in Wire), which would cut it; split it in the design, or define LEDTUI_MAX_TRANSFER"
#endif

/* Where the tables are kept. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define LEDTUI_FLASH PROGMEM
#else
#define LEDTUI_FLASH
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* What a call returns in place of a wait. */
enum { LEDTUI_DONE = -1, LEDTUI_BUS_ERROR = -2 };

/* ---- States: say what is true, and the most important of it shows. ----
 *
 * Call ledtui_begin before anything else, and ledtui_update from one thread only. The other calls
 * are safe in any thread or interrupt. They take no lock and mask no interrupt, since each only
 * reads and writes single bytes. Run ledtui_update after an event.
 *
 * There is one exception. With over 255 states on an 8-bit core, call ledtui_showing from the thread of the update. */

/* Starts with no state true. The init goes out by itself, before any pattern. The context is passed to write. */
LEDTUI_API void ledtui_begin(ledtui_leds *leds, ledtui_write_fn write, void *context);

/* Says whether a state is true. Saying so again changes nothing. */
LEDTUI_API void ledtui_set(ledtui_leds *leds, ledtui_id id, int on);

/* Plays a state from its start, once through, and then drops it. */
LEDTUI_API void ledtui_trigger(ledtui_leds *leds, ledtui_id id);

/* Turns a state off and drops its trigger, even in the middle of a cycle that it should finish. */
LEDTUI_API void ledtui_cancel(ledtui_leds *leds, ledtui_id id);

/* Cancels every state. */
LEDTUI_API void ledtui_stop(ledtui_leds *leds);

/* Sets the level of a state that has one, from 0 to 100. */
LEDTUI_API void ledtui_level(ledtui_leds *leds, ledtui_id id, int percent);

#if LEDTUI_COLORS > 0
/* Gives one of the firmware's colours an sRGB value. No pattern restarts. An update that runs in the
 * middle of this call may mix the old value with the new one, and the next update corrects that. */
LEDTUI_API void ledtui_color(ledtui_leds *leds, ledtui_color_id color, uint8_t red, uint8_t green, uint8_t blue);
#endif

/* Scales all currents, from 0 to 100. */
LEDTUI_API void ledtui_brightness(ledtui_leds *leds, int percent);

/* Sends everything again, for a chip that has lost power. */
LEDTUI_API void ledtui_refresh(ledtui_leds *leds);

/* The only call that touches the bus, for about 5 ms at most. It returns the microseconds from
 * now_us until it is needed again, perhaps 0, or LEDTUI_DONE if that is not before the next event.
 * After a bus error it backs off and tries again. The clock may wrap around; call at most 30 minutes late. */
LEDTUI_API int32_t ledtui_update(ledtui_leds *leds, uint32_t now_us);

/* The highest state that showed at the last update, or LEDTUI_ID_OFF. */
LEDTUI_API ledtui_id ledtui_showing(const ledtui_leds *leds);

/* Nonzero while a state is on or has yet to play out, even if it is hidden. */
LEDTUI_API int ledtui_active(const ledtui_leds *leds, ledtui_id id);

/* Nonzero while the bus refuses. */
LEDTUI_API int ledtui_failing(const ledtui_leds *leds);

/* ---- The player: one table at a time, in place of the states. ----
 *
 * Play ledtui_init to its end once after power-on. No call may interrupt another on the same player. */

/* Prepares a player. The context is passed to write. */
LEDTUI_API void ledtui_setup(ledtui_player *player, ledtui_write_fn write, void *context);

/* Starts a table, in place of whatever was playing. The next poll sends its first writes. */
LEDTUI_API void ledtui_start(ledtui_player *player, const uint8_t *table, uint32_t now_us);

/* Sends the writes that are due. It returns the microseconds from now_us until it is needed again,
 * or LEDTUI_DONE. After LEDTUI_BUS_ERROR, the next call tries the same write again.
 * The clock may wrap around; call at most 30 minutes late. */
LEDTUI_API int32_t ledtui_poll(ledtui_player *player, uint32_t now_us);

typedef struct {
    const char *name;
    const uint8_t *init; /* NULL if the pattern needs none */
    const uint8_t *table;
} ledtui_entry;

/* Lists the patterns from index 0, in the order of their ids, and then "off". Past that it returns NULL. */
LEDTUI_API const ledtui_entry *ledtui_list(size_t index);

/* ---- A clock that moves in steps. ----
 *
 * Define LEDTUI_TICK_US as the microseconds of a step, such as 1000 for millis() * 1000, in the file
 * that calls ledtui_begin or ledtui_setup. A wait that a chip needs is then never cut short. */
LEDTUI_API void ledtui_begin_with_tick(ledtui_leds *leds, ledtui_write_fn write, void *context, uint32_t tick_us);
LEDTUI_API void ledtui_setup_with_tick(ledtui_player *player, ledtui_write_fn write, void *context, uint32_t tick_us);

#ifdef LEDTUI_TICK_US
#define ledtui_begin(leds, write, context) ledtui_begin_with_tick((leds), (write), (context), LEDTUI_TICK_US)
#define ledtui_setup(player, write, context) ledtui_setup_with_tick((player), (write), (context), LEDTUI_TICK_US)
#else
#define LEDTUI_TICK_US 0U
#endif

#ifdef __cplusplus
}
#endif

#endif /* LEDTUI_API_H */
