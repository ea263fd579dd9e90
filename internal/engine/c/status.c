/* SPDX-License-Identifier: MIT-0 */
/* ======== status.c: what can be asked of one state. ======== */
#include "parts.h"

/* How a state plays at its level. */
LEDTUI_SHARED const ledtui_variant *ledtui_variant_of(const ledtui_rules *rules, int id)
{
    const ledtui_variant *variant = LEDTUI_POINTER(ledtui_states[id].variants);

    while (LEDTUI_HAS_LEVELS && (LEDTUI_BYTE(variant->up_to) < rules->status[id].level)) {
        variant++;
    }
    return variant;
}

/* The brightness that a state shows at. The id may be LEDTUI_NO_STATE. */
LEDTUI_SHARED uint8_t ledtui_brightness_of(const ledtui_rules *rules, int id)
{
    if ((id != LEDTUI_NO_STATE) && LEDTUI_STATE_IS(id, LEDTUI_HAS_FLOOR)) {
        const uint8_t least = LEDTUI_BYTE(ledtui_states[id].min_brightness);

        if (least > rules->brightness) {
            return least;
        }
    }
    return rules->brightness;
}

/* Whether a state wants to show. */
LEDTUI_SHARED bool ledtui_is_active(const ledtui_status *status)
{
    return status->held || (status->remaining_ms > 0U);
}

/* Whether a state has at least one LED. */
LEDTUI_SHARED bool ledtui_is_visible(const ledtui_rules *rules, int id)
{
#if LEDTUI_HAS_MIXER
    return rules->status[id].visible;
#else
    return id == rules->top;
#endif
}

/* Whether a state ranks above another. Every state ranks above LEDTUI_NO_STATE. */
LEDTUI_SHARED bool ledtui_outranks(int id, int other)
{
    return (other == LEDTUI_NO_STATE) || (LEDTUI_WORD(ledtui_states[id].rank) > LEDTUI_WORD(ledtui_states[other].rank));
}

#if LEDTUI_HAS_CYCLES
/* The length of a state's cycle at its level, or 0 if the rules need not follow it. */
LEDTUI_SHARED uint32_t ledtui_cycle_us(const ledtui_rules *rules, int id)
{
    const ledtui_variant *variant = ledtui_variant_of(rules, id);
    uint32_t cycle_us = LEDTUI_LONG(variant->cycle_us);

#if LEDTUI_HAS_MIXER
    if (LEDTUI_STATE_IS(id, LEDTUI_IS_CODE)) {
        cycle_us += LEDTUI_LONG(variant->flash_us) * rules->status[id].level;
    }
#endif
    return cycle_us;
}

/* Whether a state has played all its repeats. */
LEDTUI_SHARED bool ledtui_is_over(const ledtui_rules *rules, int id)
{
    const uint16_t repeat = LEDTUI_WORD(ledtui_states[id].repeat);

    return (repeat > 0U) && (rules->laps[id] >= repeat);
}
#endif

/* Whether a state is in the middle of a cycle that nothing but a cancel may cut short. */
LEDTUI_SHARED bool ledtui_is_finishing(const ledtui_rules *rules, int id)
{
#if LEDTUI_HAS_FINISH
    return ledtui_is_visible(rules, id) && LEDTUI_STATE_IS(id, LEDTUI_FINISH) && (rules->status[id].phase_us > 0U);
#else
    (void)rules;
    (void)id;
    return false;
#endif
}

/* Whether a change has to wait for the end of a state's cycle. If so, it marks the state as
 * awaited, so that the rules run again at that time. The id may be LEDTUI_NO_STATE. */
LEDTUI_SHARED bool ledtui_must_wait_for(ledtui_rules *rules, int id)
{
    const bool finishing = (id != LEDTUI_NO_STATE) && ledtui_is_finishing(rules, id);

    if (finishing) {
        rules->status[id].awaited = true;
    }
    return finishing;
}

/* How long a trigger shows a state at its level. */
LEDTUI_SHARED uint32_t ledtui_once_ms(const ledtui_rules *rules, int id)
{
#if LEDTUI_HAS_MIXER
    if (LEDTUI_STATE_IS(id, LEDTUI_IS_CODE)) {
        const uint32_t cycle_ms = ledtui_divide(ledtui_cycle_us(rules, id), LEDTUI_US_PER_MS);
        const uint32_t repeat = LEDTUI_WORD(ledtui_states[id].repeat);

        return (repeat > 0U) ? (repeat * cycle_ms) : cycle_ms;
    }
#endif
    return LEDTUI_LONG(ledtui_variant_of(rules, id)->once_ms);
}
