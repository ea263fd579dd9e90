/* A stand-in for Zephyr's I2C API. */
#include "../../board.h"

struct device {
    int number;
};

static int i2c_write(const struct device *bus, const uint8_t *data, uint32_t length, uint16_t address)
{
    assert(bus->number == 1);
    return transfer(address, data, length);
}
