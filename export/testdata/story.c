/* Obeys a script of events, updates and bus faults, and prints what the states do. */
#include <inttypes.h>
#include <stdio.h>

#include "leds.h"

static int64_t passes, refusals;

static int print_write(void *context, uint8_t address, const uint8_t *data, size_t length)
{
    size_t i;
    (void)context;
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
        case 'f': passes = a, refusals = b; break;
        default:
            printf("wait %" PRId32, ledtui_update(&leds, (uint32_t)(a + b)));
            printf(" showing %d failing %d\n", (int)ledtui_showing(&leds), ledtui_failing(&leds) != 0);
        }
    }
    return 0;
}
