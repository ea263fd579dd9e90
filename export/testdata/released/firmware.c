/* Firmware for a KTD2026 that uses every name of the released C export. */
#include <assert.h>
#include <string.h>

#define LEDTUI_TICK_US 1000
#define LEDTUI_MAX_TRANSFER 32
#define LEDTUI_MASK(saved) ((saved) = 0)
#define LEDTUI_UNMASK(saved) ((void)(saved))
#include "leds.h"

#if LEDTUI_LONGEST_TRANSFER > LEDTUI_MAX_TRANSFER || LEDTUI_TICK_US != 1000
#error "the limits are not numbers"
#endif

static uint8_t registers[256];
static uint32_t now;
static int absent;

static int send(void *context, uint8_t address, const uint8_t *data, size_t length)
{
    assert(context == registers && address == 0x30 && length <= LEDTUI_LONGEST_TRANSFER);
    if (!absent) {
        memcpy(&registers[data[0]], &data[1], length - 1);
    }
    return absent;
}

static void run_for(ledtui_leds *leds, int ms)
{
    for (; ms > 0; ms--) {
        now += 1000;
        assert(ledtui_update(leds, now) >= LEDTUI_DONE);
    }
}

static void use_states(void)
{
    static ledtui_leds leds;
    void (*begin)(ledtui_leds *, ledtui_write_fn, void *) = ledtui_begin;
    ledtui_id showing;

    begin(&leds, send, registers);
    ledtui_begin(&leds, send, registers);
    ledtui_set(&leds, LEDTUI_ID_MUTED, 1);
    run_for(&leds, 1000);
    assert(registers[4] == 0x01 && registers[6] == 63 && ledtui_update(&leds, now) == LEDTUI_DONE);

    ledtui_level(&leds, LEDTUI_ID_VOLUME, 100);
    ledtui_trigger(&leds, LEDTUI_ID_VOLUME);
    run_for(&leds, 1000);
    showing = ledtui_showing(&leds);
    assert(showing == LEDTUI_ID_VOLUME && registers[4] == 0x04 && registers[7] == 31);

    ledtui_brightness(&leds, 50);
    run_for(&leds, 2000);
    assert(ledtui_showing(&leds) == LEDTUI_ID_MUTED && registers[6] == 31);

    absent = 1;
    memset(registers, 0, sizeof registers);
    ledtui_refresh(&leds);
    run_for(&leds, 100);
    assert(ledtui_failing(&leds));
    absent = 0;
    run_for(&leds, 1000);
    assert(!ledtui_failing(&leds) && registers[6] == 31);

    ledtui_set(&leds, LEDTUI_ID_MUTED, 0);
    run_for(&leds, 1000);
    assert(ledtui_showing(&leds) == LEDTUI_ID_OFF && registers[4] == 0);
}

static void play(ledtui_player *player, const uint8_t *table)
{
    ledtui_start(player, table, now);
    while (ledtui_poll(player, now) != LEDTUI_DONE) {
        now += 1000;
    }
}

static void use_player(void)
{
    static const uint8_t own_table[] LEDTUI_FLASH = { 0 };
    const ledtui_entry *entry = ledtui_list(0);
    ledtui_player player;

    (void)own_table;
    assert(strcmp(entry->name, "muted") == 0 && entry->init == ledtui_init && entry->table == ledtui_pattern_muted);
    assert(ledtui_list(LEDTUI_ID_OFF)->init == NULL && ledtui_list(3) == NULL);
    ledtui_setup(&player, send, registers);
    play(&player, ledtui_init);
    play(&player, ledtui_pattern_muted);
    assert(registers[4] == 0x01 && registers[6] == 63);

    absent = 1;
    ledtui_start(&player, ledtui_pattern_off, now);
    assert(ledtui_poll(&player, now) == LEDTUI_BUS_ERROR);
    absent = 0;
    play(&player, ledtui_pattern_off);
    assert(registers[4] == 0);
}

int main(void)
{
    use_states();
    use_player();
    return 0;
}
