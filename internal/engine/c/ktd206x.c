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

/* A wish is a colour that some LEDs of one state ask for. */
typedef struct {
    uint8_t codes[3];
    uint8_t nibble;  /* what those LEDs get */
    uint16_t rank;   /* of the state */
    uint16_t light;  /* the sum of the codes */
} ledtui_wish;

/* What the LEDs of one chip ask for. The first wish is darkness. */
typedef struct {
    ledtui_wish wishes[1 + LEDTUI_OUTPUTS];
    uint8_t count;
    uint8_t wish_of[LEDTUI_OUTPUTS];
} ledtui_wish_list;

/* The chip's two colours. */
typedef struct {
    uint8_t first[3];
    uint8_t second[3];
} ledtui_two_colors;

/* Whether two wishes are equal. With the same sum and two equal codes, the third is equal too. */
static bool ledtui_is_same_wish(const ledtui_wish *a, const ledtui_wish *b)
{
    return (a->light == b->light) && (a->rank == b->rank) && (a->codes[0] == b->codes[0]) && (a->codes[1] == b->codes[1]);
}

/* Whether a wish matters more than another: by the rank of its state, and then by its light. */
static bool ledtui_outweighs(const ledtui_wish *a, const ledtui_wish *b)
{
    return (a->rank == b->rank) ? (a->light > b->light) : (a->rank > b->rank);
}

/* Finds the wish of the LED on three wires in the list, adds it if it is new, and returns its index.
 * The wish is made in the list's first free entry, so the search ends there at the latest. */
static uint8_t ledtui_add_wish(const ledtui_leds *leds, const ledtui_picture *picture, const ledtui_wire *wires, ledtui_wish_list *list)
{
    const uint8_t led = LEDTUI_BYTE(wires[0].led);
    ledtui_wish *wish = &list->wishes[list->count];
    uint8_t index = 1U;

    if ((led == LEDTUI_NO_LED) || !ledtui_is_lit(&picture->leds[led])) {
        return 0U;
    }
    wish->light = 0U;
    for (uint8_t pin = 0U; pin < 3U; pin++) {
        wish->codes[pin] = ledtui_current_code(&leds->show, picture->leds[led].levels[LEDTUI_BYTE(wires[pin].channel)]);
        wish->light += wish->codes[pin];
    }
    if (wish->light == 0U) {
        return 0U;
    }
    wish->rank = LEDTUI_WORD(ledtui_states[leds->rules.owners[led]].rank);
    while (!ledtui_is_same_wish(&list->wishes[index], wish)) {
        index++;
    }
    if (index == list->count) {
        list->count++;
    }
    return index;
}

/* The first colour is the wish that matters most. Each channel of the second is
 * that of the wish that matters most among those that differ in this channel. */
static void ledtui_choose_colors(const ledtui_wish_list *list, ledtui_two_colors *colors)
{
    const ledtui_wish *darkness = &list->wishes[0];
    const ledtui_wish *first = darkness;

    for (uint8_t i = 1U; i < list->count; i++) {
        if (ledtui_outweighs(&list->wishes[i], first)) {
            first = &list->wishes[i];
        }
    }
    for (uint8_t channel = 0U; channel < 3U; channel++) {
        const ledtui_wish *second = darkness;

        for (uint8_t i = 1U; i < list->count; i++) {
            const ledtui_wish *wish = &list->wishes[i];

            if ((wish->codes[channel] != first->codes[channel]) && ledtui_outweighs(wish, second)) {
                second = wish;
            }
        }
        colors->first[channel] = first->codes[channel];
        colors->second[channel] = (second == darkness) ? first->codes[channel] : second->codes[channel];
    }
}

/* How far apart two codes are. */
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

    for (int channel = 0; channel < 3; channel++) {
        const uint8_t from_first = ledtui_distance(wish->codes[channel], colors->first[channel]);
        const uint8_t from_second = ledtui_distance(wish->codes[channel], colors->second[channel]);

        if (from_second < from_first) {
            nibble |= channel_bit;
            error_lit += from_second;
        } else {
            error_lit += from_first;
        }
        channel_bit >>= 1U;
    }
    return (error_lit < wish->light) ? nibble : 0U;
}

/* Sets one chip's two colours and its selections. */
static void ledtui_put_wishes(ledtui_shadow *shadow, ledtui_wish_list *list)
{
    ledtui_two_colors colors;
    unsigned int reg = LEDTUI_SELECTIONS_AT;

    ledtui_choose_colors(list, &colors);
    for (unsigned int channel = 0U; channel < 3U; channel++) {
        ledtui_put(shadow, LEDTUI_FIRST_COLOR_AT + channel, colors.first[channel]);
        ledtui_put(shadow, LEDTUI_SECOND_COLOR_AT + channel, colors.second[channel]);
    }
    for (uint8_t i = 1U; i < list->count; i++) {
        list->wishes[i].nibble = ledtui_selection_for(&list->wishes[i], &colors);
    }
    for (int output = 0; output < LEDTUI_OUTPUTS; output += 2) {
        const uint8_t high = list->wishes[list->wish_of[output]].nibble;
        const uint8_t low = list->wishes[list->wish_of[output + 1]].nibble;

        ledtui_put(shadow, reg, (uint8_t)(high << 4U) | low);
        reg++;
    }
}

/* Shows a picture, or as nearly as the chips can. The highest state is exact. */
LEDTUI_SHARED void ledtui_encode(ledtui_leds *leds, const ledtui_picture *picture)
{
    const ledtui_wire *wires = ledtui_wiring;

    for (int chip = 0; chip < LEDTUI_CHIPS; chip++) {
        ledtui_shadow *shadow = &leds->player.registers.chips[chip];
        ledtui_wish_list list;

        ledtui_clear((uint8_t *)&list.wishes[0], sizeof list.wishes[0]);
        list.count = 1U;
        for (int output = 0; output < LEDTUI_OUTPUTS; output++) {
            list.wish_of[output] = ledtui_add_wish(leds, picture, wires, &list);
            wires = &wires[3];
        }
        ledtui_put_wishes(shadow, &list);
        ledtui_put_control(leds, shadow);
    }
}
