/* SPDX-License-Identifier: MIT-0 */
/* ======== ktd206x.c: the encoder for a chip whose LEDs take each channel from one of two colours. ======== */
#include "parts.h"

#define LEDTUI_OUTPUTS (LEDTUI_PINS / LEDTUI_CHIPS / 3)
#define LEDTUI_FIRST_COLOR_AT 0x03U
#define LEDTUI_SECOND_COLOR_AT 0x06U
/* From here on, each LED has a nibble, the high one first. */
#define LEDTUI_SELECTIONS_AT 0x09U
/* A nibble switches its LED on. Its other bits take red, green and blue from the second colour in place of the first. */
#define LEDTUI_SELECT_ON 0x8U
#define LEDTUI_SELECT_RED 0x4U

/* What one LED asks for. Its weight is 0 if it is dark, and otherwise says how much it matters: by the rank of its state, and then by its light. */
typedef struct {
    uint8_t codes[3];
    uint32_t weight;
} ledtui_wish;

/* The chip's two colours. */
typedef struct {
    uint8_t first[3];
    uint8_t second[3];
} ledtui_two_colors;

static void ledtui_find_wish(const ledtui_leds *leds, const ledtui_picture *picture, int first_pin, ledtui_wish *wish)
{
    const int owner = ledtui_pin_owner(&leds->rules, first_pin);
    unsigned int light = 0U;

    for (int channel = 0; channel < 3; channel++) {
        wish->codes[channel] = ledtui_current_code(&leds->show, picture, first_pin + channel);
        light += wish->codes[channel];
    }
    wish->weight = light;
    if ((light > 0U) && (owner != LEDTUI_NO_STATE)) {
        wish->weight += (uint32_t)LEDTUI_WORD(ledtui_states[owner].rank) << 16U;
    }
}

/* The first colour is that of the LED that matters most. Each channel of the second
 * is that of the LED that matters most among those that differ in this channel. */
static void ledtui_choose_colors(const ledtui_wish *wishes, ledtui_two_colors *colors)
{
    const ledtui_wish *heaviest = &wishes[0];

    for (int output = 1; output < LEDTUI_OUTPUTS; output++) {
        if (wishes[output].weight > heaviest->weight) {
            heaviest = &wishes[output];
        }
    }
    for (int channel = 0; channel < 3; channel++) {
        const uint8_t first = heaviest->codes[channel];
        uint8_t second = first;
        uint32_t weight = 0U;

        for (int output = 0; output < LEDTUI_OUTPUTS; output++) {
            if ((wishes[output].codes[channel] != first) && (wishes[output].weight > weight)) {
                weight = wishes[output].weight;
                second = wishes[output].codes[channel];
            }
        }
        colors->first[channel] = first;
        colors->second[channel] = second;
    }
}

static uint8_t ledtui_distance(uint8_t a, uint8_t b)
{
    return (uint8_t)((a > b) ? (a - b) : (b - a));
}

/* The nibble that comes nearest to a wish. The LED stays off if darkness is nearer. */
static uint8_t ledtui_selection_for(const ledtui_wish *wish, const ledtui_two_colors *colors)
{
    uint8_t nibble = LEDTUI_SELECT_ON;
    uint8_t channel_bit = LEDTUI_SELECT_RED;
    unsigned int error_lit = 0U;
    unsigned int error_dark = 0U;

    for (int channel = 0; channel < 3; channel++) {
        const uint8_t from_first = ledtui_distance(wish->codes[channel], colors->first[channel]);
        const uint8_t from_second = ledtui_distance(wish->codes[channel], colors->second[channel]);

        if (from_second < from_first) {
            nibble |= channel_bit;
            error_lit += from_second;
        } else {
            error_lit += from_first;
        }
        error_dark += wish->codes[channel];
        channel_bit >>= 1U;
    }
    return (error_lit < error_dark) ? nibble : 0U;
}

/* Shows a picture, or as nearly as the chips can. The highest state is exact. */
LEDTUI_SHARED void ledtui_encode(ledtui_leds *leds, const ledtui_picture *picture)
{
    for (int chip = 0; chip < LEDTUI_CHIPS; chip++) {
        ledtui_shadow *shadow = &leds->player.registers.chips[chip];
        ledtui_wish wishes[LEDTUI_OUTPUTS];
        ledtui_two_colors colors;
        unsigned int reg = LEDTUI_SELECTIONS_AT;

        for (int output = 0; output < LEDTUI_OUTPUTS; output++) {
            ledtui_find_wish(leds, picture, 3 * ((chip * LEDTUI_OUTPUTS) + output), &wishes[output]);
        }
        ledtui_choose_colors(wishes, &colors);
        for (unsigned int channel = 0U; channel < 3U; channel++) {
            ledtui_put(shadow, LEDTUI_FIRST_COLOR_AT + channel, colors.first[channel]);
            ledtui_put(shadow, LEDTUI_SECOND_COLOR_AT + channel, colors.second[channel]);
        }
        for (int output = 0; output < LEDTUI_OUTPUTS; output += 2) {
            const uint8_t high = ledtui_selection_for(&wishes[output], &colors);
            const uint8_t low = ledtui_selection_for(&wishes[output + 1], &colors);

            ledtui_put(shadow, reg, (uint8_t)(high << 4U) | low);
            reg++;
        }
        ledtui_put_control(leds, shadow);
    }
}
