/* SPDX-License-Identifier: MIT-0 */
/* ======== design.h: the types of the design's data, which never changes. ======== */
#ifndef LEDTUI_DESIGN_H
#define LEDTUI_DESIGN_H

#include "port.h"

#if LEDTUI_HAS_MIXER
/* The timing of one slot. */
typedef struct {
    uint32_t end_us; /* from the start of the cycle */
    uint32_t fade;   /* the code of the chip's fade rate or, with no fade engine, the microseconds of the ramp */
} ledtui_slot;

/* A fixed light, plus a share of each of the firmware's colours, in 1/65535. */
typedef struct {
    ledtui_light fixed;
#if LEDTUI_COLORS > 0
    uint16_t shares[LEDTUI_COLORS];
#endif
} ledtui_shade;

/* How a level lights a bar. */
#define LEDTUI_NO_BAR 0U
#define LEDTUI_WHOLE_BAR 1U   /* to the nearest LED */
#define LEDTUI_PARTIAL_BAR 2U /* its tip is lit by the remainder */

/* A pattern as slots and shades, which the mixer can combine with other patterns. */
typedef struct {
    const ledtui_slot *slots;
    const ledtui_shade *shades;
    /* Each slot has a row of indexes into the shades. There is one column for all LEDs, or one for
     * each LED of the zone. A bar has three: the LEDs behind its tip, the tip, and those beyond. */
    const uint8_t *cells;
    uint16_t slot_count;
    uint16_t shade_count;
    uint8_t columns;
    uint8_t bar;
    uint8_t control; /* the chip's mode while this is the highest state */
    uint8_t smooth;  /* 1 if ramps are S-curves */
} ledtui_drawing;

/* Which channel of which LED a pin drives. */
#define LEDTUI_NO_LED 0xffU
typedef struct {
    uint8_t led;
    uint8_t channel;
} ledtui_wire;
#endif

/* The flags of a variant. */
#define LEDTUI_RAW 0x01U         /* its writes expect the chips as the init leaves them, and may leave them in any mode */
#define LEDTUI_FADES_IN 0x02U    /* it should fade from the light that is there, but the chip's timers start from dark */
#define LEDTUI_DARK 0x04U        /* it makes no light */
#define LEDTUI_RAMPED 0x08U      /* its table starts from the levels that are there */
#define LEDTUI_RESUMES 0x10U     /* its table can go on from the present on a chip that was off */
#define LEDTUI_TIMING_ONLY 0x20U /* its table only switches pins on and off, so the mixer may set the currents */
#define LEDTUI_SHARES_CHIP 0x40U /* its table can play while other states hold some LEDs steady */
#define LEDTUI_WRAPS 0x80U       /* its first slot goes on with the light of its last, so a new cycle changes nothing */

/* How a state plays at a range of levels. */
typedef struct ledtui_variant {
    const uint8_t *table; /* NULL if only the mixer plays it */
    uint8_t flags;
    uint8_t up_to;            /* the highest level of that range */
    uint8_t least_brightness; /* below this it makes no light */
    uint32_t once_ms;         /* how long a trigger shows it */
#if LEDTUI_HAS_CYCLES
    uint32_t cycle_us; /* 0 unless the rules have to know how far it has got */
#endif
#if LEDTUI_HAS_MIXER
    const ledtui_drawing *drawing; /* NULL for raw writes */
    uint32_t flash_us;             /* a blink code's cycle is this much longer for each level */
#else
    uint32_t tail_us; /* how long the light takes to go out after a counted state, or under a dark one */
#endif
#if LEDTUI_HAS_TRACES
    const uint8_t *trace; /* ramps that make the same light as the chip's timers */
#endif
#if LEDTUI_HAS_TRACES || LEDTUI_HAS_MIXER
    uint32_t dark_at_us; /* how far into a cycle the light of the chip's timers is out */
#endif
} ledtui_variant;

/* The flags of a state. */
#define LEDTUI_COUNTED 0x01U   /* it yields after its repeats, even if it is still on */
#define LEDTUI_FINISH 0x02U    /* only a cancel can cut its cycle short */
#define LEDTUI_TURNS 0x04U     /* it takes turns with others of its priority */
#define LEDTUI_CONTINUES 0x08U /* while it is hidden, it keeps its place */
#define LEDTUI_WAITS 0x10U     /* while it is hidden, its time stops */
#define LEDTUI_HAS_FLOOR 0x20U /* it has a least brightness of its own */
#define LEDTUI_IS_CODE 0x40U   /* it is a blink code, whose level is its count of flashes */
#define LEDTUI_HOLDS 0x80U     /* it stays as its last slot after its repeats */

/* A pattern that firmware can say is true. */
typedef struct {
    const ledtui_variant *variants; /* in order of level; the last goes up to 100 */
    uint16_t rank;                  /* of two states that want an LED, the higher rank has it */
    uint8_t flags;
    uint8_t min_brightness;
#if LEDTUI_HAS_LEVELS
    uint8_t level; /* until firmware gives another */
#endif
#if LEDTUI_HAS_CYCLES
    uint16_t repeat; /* how many cycles it plays; 0 is for ever */
#endif
#if LEDTUI_HAS_TURNS
    uint16_t next_turn; /* the next id in a ring of the states that take turns with each other */
#endif
#if LEDTUI_HAS_MIXER
    uint8_t places;      /* how many LEDs it draws */
    const uint8_t *zone; /* those LEDs in the order that it draws them, or NULL for all in order */
#endif
} ledtui_state;

/* These test a flag. The settings list the flags that the design uses, so the compiler leaves out the code for the rest. */
#define LEDTUI_STATE_IS(id, flag) (((LEDTUI_STATE_FLAGS & (flag)) != 0U) && ((LEDTUI_BYTE(ledtui_states[(id)].flags) & (flag)) != 0U))
#define LEDTUI_VARIANT_IS(variant, flag) (((LEDTUI_VARIANT_FLAGS & (flag)) != 0U) && ((LEDTUI_BYTE((variant)->flags) & (flag)) != 0U))

#endif /* LEDTUI_DESIGN_H */
