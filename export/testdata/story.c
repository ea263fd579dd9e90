/* Obeys a script of events, updates and bus faults, and prints what the states do. */
#include <inttypes.h>
#include <stdio.h>

#include "leds.h"

static int64_t passes, refusals;

static int print_write(void *context, uint8_t address, const uint8_t *data, size_t length)
{
    size_t i;
    (void)context;
    if (length > LEDTUI_LONGEST_TRANSFER) {
        printf("longer than LEDTUI_LONGEST_TRANSFER: ");
    }
    printf("%02x", address);
    for (i = 0; i < length; i++) {
        printf(" %02x", data[i]);
    }
    printf("\n");
    return passes-- <= 0 && refusals-- > 0;
}

int main(void)
{
    static ledtui_leds leds;
    char verb;
    int64_t a, b;

    ledtui_begin(&leds, print_write, NULL);
    while (scanf(" %c %" SCNd64 " %" SCNd64, &verb, &a, &b) == 3) {
        switch (verb) {
        case 's': ledtui_set(&leds, (ledtui_id)a, (int)b); break;
        case 't': ledtui_trigger(&leds, (ledtui_id)a); break;
        case 'l': ledtui_level(&leds, (ledtui_id)a, (int)b); break;
        case 'b': ledtui_brightness(&leds, (int)b); break;
        case 'r': ledtui_refresh(&leds); break;
        case 'c': ledtui_cancel(&leds, (ledtui_id)a); break;
        case 'x': ledtui_stop(&leds); break;
#if LEDTUI_COLORS > 0
        case 'k': ledtui_color(&leds, (ledtui_color_id)a, (uint8_t)(b >> 16), (uint8_t)(b >> 8), (uint8_t)b); break;
#endif
        case 'f': passes = a, refusals = b; break;
        default:
            printf("wait %" PRId32, ledtui_update(&leds, (uint32_t)(a + b)));
            printf(" showing %d failing %d active", (int)ledtui_showing(&leds), ledtui_failing(&leds) != 0);
            for (int id = 0; id < (int)LEDTUI_ID_OFF; id++) {
                printf(" %d", ledtui_active(&leds, (ledtui_id)id) != 0);
            }
            printf("\n");
        }
    }
    return 0;
}
