/* What the stand-ins share: a clock, and a KTD2026 that may be absent. */
#pragma once
#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <sys/socket.h> /* which has a send */

static uint32_t now_us;
static uint8_t registers[256];
static bool absent;

static int transfer(unsigned address, const uint8_t *data, size_t length)
{
    if (absent || address != 0x30) {
        return -1;
    }
    memcpy(&registers[data[0]], &data[1], length - 1);
    return 0;
}
