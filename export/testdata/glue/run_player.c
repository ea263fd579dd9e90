#include "board.h"
#include "leds.h"

static uint32_t micros(void)
{
    now_us += 10;
    assert(now_us < 1000000); /* or the boot has hung */
    return now_us;
}

static int write_leds(void *context, uint8_t address, const uint8_t *data, size_t length)
{
    (void)context;
    return transfer(address, data, length);
}

#include "player.c"

int main(void)
{
    absent = true;
    assert(!start_leds());
    absent = false;
    assert(start_leds());
    while (registers[4] == 0) {
        ledtui_poll(&player, micros());
    }
    return 0;
}
