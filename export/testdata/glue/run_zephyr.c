#include "zephyr.c"

int main(void)
{
    static const struct device bus = { 1 };

    start_leds(&bus);
    for (; now_us < 3000000; now_us += 1000) {
        if (now_us == 1000000) {
            assert(!work.scheduled && registers[4] == 0 && leds.player.tick_us == 10000);
            show_charging(true);
        }
        if (work.scheduled && work.due_us <= now_us) {
            work.scheduled = false;
            work.work.handler(&work.work);
        }
    }
    assert(registers[4] != 0);
    return 0;
}
