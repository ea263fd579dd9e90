#include "stm32.c"

int main(void)
{
    static I2C_HandleTypeDef bus = { 1 };

    start_leds(&bus);
    for (; now_us < 2000000; now_us += 100) {
        update_leds(true);
    }
    assert(registers[4] != 0 && leds.player.tick_us == 1000);
    return 0;
}
