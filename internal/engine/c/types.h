/* SPDX-License-Identifier: MIT-0 */
/* ======== types.h: the engine's memory. Every field is private. ========
 *
 * Firmware leaves events in this memory. Each update takes them through these parts, in this order:
 *
 *     rules      decide which state each LED shows, and how far that state has got
 *     show       turns that decision into light. It is single.c, or else mixer.c.
 *     player     plays a table on time
 *     registers  keep a copy of the chips' registers, and send the changes
 *
 * The engine's comments use these words:
 *
 *     state      a pattern that firmware can turn on. It is "counted" if it ends after its repeats.
 *     variant    how a state plays at a range of levels
 *     level      of a state, the percentage that firmware gives it; of a pin or channel, its light
 *     slot       a step of a pattern: a time, a fade, and a colour for each LED
 *     table      a pattern as I2C transfers and waits. Its "opening" is the transfers at its start.
 *     drawing    a pattern as slots and colours ("shades"), which the mixer can combine with others
 *     place      an LED's index in the zone of a state
 *     share      a fraction in 16 bits
 *     code       the value of a current or duty register
 *     ramp       a fade that the host makes in steps, for a chip with no fade engine
 *     trace      ramps that make the same light as a pattern on the chip's own timers
 *     preface    transfers that go out before the player goes on, such as the init
 *     raw        of a pattern: written by hand as register writes */
#ifndef LEDTUI_TYPES_H
#define LEDTUI_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "settings.h"

/* Sends one I2C transfer to a 7-bit address, and returns 0 if it was acknowledged. */
typedef int (*ledtui_write_fn)(void *context, uint8_t address, const uint8_t *data, size_t length);

/* A bit for each register. */
#if LEDTUI_WINDOW > 16
typedef uint32_t ledtui_mask;
#else
typedef unsigned int ledtui_mask;
#endif

/* A state's id, in the smallest type that also holds LEDTUI_ID_OFF. */
#if LEDTUI_STATES > 127
typedef int16_t ledtui_stored_id;
#else
typedef int8_t ledtui_stored_id;
#endif

/* The copy of one chip's registers. */
typedef struct {
    ledtui_mask dirty; /* the registers that the chip has yet to get */
    uint8_t too_dim;   /* the enable bits of the pins that the brightness leaves dark */
    uint8_t values[LEDTUI_WINDOW];
#if LEDTUI_HAS_HELD_BITS
    /* The bits in held_mask go out as they are in held, whatever a table writes. */
    uint8_t held_mask[LEDTUI_WINDOW];
    uint8_t held[LEDTUI_WINDOW];
#endif
} ledtui_shadow;

/* The chips' registers, and the only way to the bus. */
typedef struct {
    uint8_t brightness; /* in percent; it scales the current registers on their way out */
    uint8_t spent;      /* bytes of the bus's budget, in this call */
    uint8_t failures;   /* refused transfers in a row */
    ledtui_mask last;   /* the register that a flush sends after all others */
    ledtui_shadow chips[LEDTUI_CHIPS];
    ledtui_write_fn write;
    void *context;
} ledtui_registers;

/* Plays a table on time, even on a slow bus. */
typedef struct {
    bool underway; /* the table's opening transfers are over */
#if LEDTUI_HAS_RAMPS
    bool ramping;
    bool smooth;
    uint8_t offset;             /* added to each code */
    uint8_t level_brightness;   /* scales the levels, where ramps do not write the current registers */
    uint16_t from[LEDTUI_PINS]; /* each pin's level when the ramp began */
    uint32_t into_us;           /* how far the ramp has got, in whole steps */
#endif
    const uint8_t *next;
    const uint8_t *loop;
    uint32_t passes; /* left of the loop; 0 is for ever */
    uint32_t due_us; /* when the next step is due; in a ramp, when the ramp began */
    uint32_t tick_us;
    ledtui_registers registers;
} ledtui_player;

/* What firmware has said of one state. Interrupts may write it, so each field is one byte. */
typedef struct {
    volatile uint8_t on;
    volatile uint8_t event;   /* the last of the LEDTUI_WAS_ events */
    volatile uint8_t pending; /* the rules have yet to take that event */
    volatile uint8_t busy;    /* the rules' answer: the state has yet to play out */
#if LEDTUI_HAS_LEVELS
    volatile uint8_t level;
#endif
#if LEDTUI_HAS_FINISH
    volatile uint8_t cancelled; /* a cancel came; it cuts the cycle short even if another event has followed */
#endif
} ledtui_request;

/* The status of one state. */
typedef struct {
    ledtui_request request;
    bool held; /* it stays active until firmware turns it off */
    uint8_t level;
    bool restarted : 1; /* it went back to its start in this update */
    bool visible : 1;   /* it has at least one LED, in a design with a mixer */
    bool changed : 1;   /* it got an LED or a level in this update */
    bool awaited : 1;   /* something has to wait until it has finished its cycle */
    bool has_turn : 1;
#if LEDTUI_HAS_CYCLES
    uint32_t phase_us; /* how far it is into its cycle */
#endif
#if LEDTUI_HAS_TURNS
    uint32_t turn_ms; /* left of its turn */
#endif
    uint32_t remaining_ms; /* until its trigger or its repeats run out */
} ledtui_status;

/* Which state each LED shows, and how far that state has got. An id may be LEDTUI_ID_OFF. */
typedef struct {
    ledtui_stored_id top;    /* the highest state that shows */
    ledtui_stored_id ending; /* the counted state that last ran out by itself, whose light may fade out */
    uint8_t brightness;
#if LEDTUI_HAS_MIXER
    bool released; /* some LED was left with no state in this update */
    ledtui_stored_id owners[LEDTUI_LEDS];
#endif
    uint32_t carry_us; /* the part of a millisecond that the timers have yet to count */
    uint32_t updated_us;
    ledtui_status status[LEDTUI_STATE_ROWS];
#if LEDTUI_HAS_CYCLES
    uint16_t laps[LEDTUI_STATE_ROWS]; /* how many cycles each state has played */
#endif
} ledtui_rules;

#if LEDTUI_HAS_MIXER
/* The light of one LED: red, green, blue and perhaps white, in 1/256 of the chip's step of current. */
typedef struct {
    uint16_t levels[LEDTUI_CHANNELS];
} ledtui_light;

/* One LED's ramp, which the mixer makes on a chip with no fade engine. */
typedef struct {
    ledtui_light from;
    ledtui_light to;
    uint32_t began_us;
    uint32_t length_us;
    uint32_t slot_fade_us; /* the slot's whole fade, at which the LED goes out if the state ends there */
    int16_t slot;          /* the slot that the ramp leads to */
    ledtui_stored_id id;   /* the state that last had the LED */
    bool smooth;
} ledtui_fade;

/* The show of a design with a mixer. */
typedef struct {
    ledtui_stored_id on_table; /* the state whose table is playing, or LEDTUI_ID_OFF */
    bool table_raw;            /* that table is raw writes */
    bool recolored;            /* firmware changed a colour in this update */
    uint8_t power;             /* one of the LEDTUI_POWER_ values */
    uint8_t control;           /* the chip's mode */
    uint8_t rate;              /* the chip's fade rate */
    uint32_t wait_us;          /* from the last update until the mixer's light changes */
#if LEDTUI_COLORS > 0
    ledtui_light colors[LEDTUI_COLORS];
#endif
#if LEDTUI_CODES > 0
    ledtui_fade fades[LEDTUI_LEDS];
#endif
} ledtui_show;
#else
/* The show of a design with no mixer, where one state plays at a time. */
typedef struct {
    ledtui_stored_id id; /* the state that was last started */
    bool whole;          /* its table started with its count, so the two end together */
    bool on_trace;       /* the host makes the light of the chip's timers */
    bool asleep;
    uint8_t timer; /* what happens at the deadline */
    uint32_t deadline_us;
    uint32_t began_us; /* when the table began; on a trace, when its first cycle ends */
    const struct ledtui_variant *playing; /* NULL once there is nothing to play */
} ledtui_show;
#endif

/* An sRGB colour that firmware has given. */
typedef struct {
    volatile uint8_t red;
    volatile uint8_t green;
    volatile uint8_t blue;
    volatile uint8_t pending;
} ledtui_color_request;

/* The states of a product. Only what is volatile is shared with interrupts. */
typedef struct {
    volatile uint8_t news; /* there was some event since the last update */
    volatile uint8_t refresh;
    volatile uint8_t brightness;
    volatile uint8_t failing;
    volatile ledtui_stored_id showing;

    bool idle;     /* nothing is due before the next event */
    bool initing;  /* the preface is the init */
    uint8_t pause; /* why the bus may not be used before pause_end_us */

    ledtui_show show;
    ledtui_player player;

    uint32_t wake_us; /* when the next update is due, unless the engine is idle */
    uint32_t pause_end_us;
    const uint8_t *preface; /* what goes out before the player goes on: the init, the sleep, or a table's opening */

    ledtui_rules rules;
#if LEDTUI_COLORS > 0
    ledtui_color_request color_requests[LEDTUI_COLORS];
#endif
} ledtui_leds;

#endif /* LEDTUI_TYPES_H */
