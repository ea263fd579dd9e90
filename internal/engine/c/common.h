/* SPDX-License-Identifier: MIT-0 */
/* ======== common.h: constants and types that the engine's parts share. ======== */
#ifndef LEDTUI_COMMON_H
#define LEDTUI_COMMON_H

#include "design.h"

/* The wait when there is nothing more to do. It is longer than any other. */
#define LEDTUI_NEVER ((uint32_t)0xffffffffUL)
/* Half an hour, which is well within the range of the clock. */
#define LEDTUI_LONGEST_WAIT_US ((uint32_t)1800000000UL)
#define LEDTUI_US_PER_MS ((uint32_t)1000UL)
/* The time between two writes of a ramp. */
#define LEDTUI_RAMP_STEP_US ((uint32_t)20000UL)

#define LEDTUI_FULL_BRIGHTNESS 100U
/* A fade's progress counts from 0 to this. */
#define LEDTUI_WHOLE_SHARE ((uint32_t)0x10000UL)

/* The id that stands for no state. */
#define LEDTUI_NO_STATE LEDTUI_STATES

/* The last thing that firmware said of a state. */
#define LEDTUI_WAS_SET 0U
#define LEDTUI_WAS_TRIGGERED 1U
#define LEDTUI_WAS_CANCELLED 2U

/* What became of some transfers. */
typedef enum { LEDTUI_SENT, LEDTUI_OVER_BUDGET, LEDTUI_REFUSED } ledtui_outcome;

#if LEDTUI_HAS_MIXER
/* The light of every LED. */
typedef struct {
    ledtui_light leds[LEDTUI_LEDS];
} ledtui_picture;

/* Where a visible state is in its drawing. */
typedef struct {
    int id;
    const ledtui_drawing *drawing;
    int slot;
    uint32_t into_us; /* since the slot began */
    uint32_t left_us; /* until the light changes, or LEDTUI_NEVER */
    const uint8_t *zone;
    int places;       /* how many LEDs the state draws */
    uint8_t bar;
    int tip;          /* in a bar, the last place that is lit; otherwise -1 */
    uint16_t tip_share; /* how much of the tip is lit */
} ledtui_playhead;

/* Marks a fade that follows no slot. */
#define LEDTUI_NO_SLOT (-1)
#endif

#endif /* LEDTUI_COMMON_H */
