/* Prints the levels of each colour on standard input, as the exported engine converts it. */
#include <stdio.h>

#include "leds.h"

int main(void)
{
    unsigned int red, green, blue;
    ledtui_light light;

    while (scanf(" #%2x%2x%2x", &red, &green, &blue) == 3) {
        ledtui_convert((uint8_t)red, (uint8_t)green, (uint8_t)blue, &light);
        for (int channel = 0; channel < 4; channel++) {
            printf("%u ", channel < LEDTUI_CHANNELS ? light.levels[channel] : 0U);
        }
    }
    return 0;
}
