/* Runs the C bridge on a pretend board, which asks firmware_test.go for everything. */
#include <string.h>

#include "ask.h"
#include "bridge.h"

static int result(int answer) { return answer >= 0 ? 0 : answer == -2 ? LEDTUI_BRIDGE_TIMEOUT : -5; }

static int i2c_write(void *context, uint8_t address, const uint8_t *data, size_t length)
{
    (void)context;
    return result(ask('w', address, data, length));
}

static int i2c_read(void *context, uint8_t address, const uint8_t *data, size_t length, uint8_t *value)
{
    int answer = ask('r', address, data, length);

    (void)context;
    if (answer >= 0) {
        *value = (uint8_t)answer;
    }
    return result(answer);
}

static void uart_send(void *context, const uint8_t *line, size_t length)
{
    (void)context;
    ask('s', 0, line, length);
}

int main(void)
{
    ledtui_bridge bridge;
    struct uart uart = { { 0 }, 0, 0 };
    int driven = 0;

    memset(&bridge, 0xa5, sizeof bridge);
    ledtui_bridge_begin(&bridge, i2c_write, i2c_read, uart_receive, uart_send, &uart);
    for (;;) {
        asked = 0;
        if (ledtui_bridge_update(&bridge, now_us) != driven) {
            ask('d', (unsigned)(driven = !driven), NULL, 0);
        } else if (!asked) {
            ask('z', 500, NULL, 0);
        }
    }
}
